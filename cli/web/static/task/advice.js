// Warnings and advice, each with a button that follows it where options can.
import { request } from "../core/api.js";
import { $, el, rich } from "../core/dom.js";
import { keep, state } from "../core/store.js";
import { word } from "../core/words.js";
import { change, job, whenAccepted } from "./job.js";

const lists = document.querySelectorAll("[data-advice]");
let asked = ""; // the job and the language that the lists are for
let timer;

function apply({ sheet_paper: sheet, paper = state.draft.paper, hand = state.draft.hand, ...options }) {
  if (sheet) {
    $("sheet_paper").value = sheet;
    keep({ print: { ...state.print, sheet_paper: sheet } });
  }
  change({ paper, hand, options: { ...state.draft.options, ...options } }, "");
}

const namesOptions = (error) => Boolean(error.note) && / \(?--[a-z]/.test(error.message);
const advises = (note) => Object.keys(note?.changes ?? {}).length > 0;

/** A note's text and its button. */
export function noteParts(note) {
  const button = el("button", { type: "button", class: "apply", click: () => apply(note.changes) }, word("apply"));
  return [el("span", {}, ...rich(note.text)), ...(advises(note) ? [button] : [])];
}

export const noteItems = (notes) => notes.map((note) => el("li", { class: "warning" }, ...noteParts(note)));

/** A refusal, in the page's own words if it names options. */
export const refusalParts = (error) => (namesOptions(error) ? noteParts(error.note) : [error.message]);

/** Advice on the work as a whole is found by trial, so it is asked for after a pause, and nothing waits for it. */
export function seekAdvice(pause = 0) {
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const wanted = JSON.stringify([job(), state.lang]);
    if (asked === wanted) return;
    asked = wanted;
    const answer = await request("advice", job()).then((response) => response.json(), () => null);
    if (asked !== wanted) return;
    if (!answer) asked = "";
    for (const list of lists) list.replaceChildren(...noteItems(answer?.notes ?? []));
  }, pause);
}

whenAccepted(() => {
  clearTimeout(timer);
  asked = "";
  for (const list of lists) list.replaceChildren();
});
