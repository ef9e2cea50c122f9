// The bundled machines, as pictures to pick from.
import { ask, sampleText } from "../core/api.js";
import { $, attempt, el } from "../core/dom.js";
import { forgetRecent, recentWorks } from "../core/storage.js";
import { isUnsaved, state } from "../core/store.js";
import { word } from "../core/words.js";
import { replaceTask, replaceWork, whenAccepted } from "./job.js";

const SHELVES = {
  machines: "shelf_machines",
  examples: "shelf_examples",
  templates: "shelf_templates",
  mechanics: "shelf_mechanics",
};
let picked = "";

async function pick(name) {
  picked = name;
  const text = await sampleText(name);
  if (picked !== name || !replaceTask(text, name, name)) return;
  $("gallery").querySelector("summary").focus();
}

function tile({ name, title, variants }) {
  return el(
    "button",
    { "data-sample": name, click: () => attempt($("gallery-error"), () => pick(name)) },
    el("img", { loading: "lazy", alt: "", src: `/api/samples/${name}.svg` }),
    title,
    el("span", { class: "hint" }, variants ? word("variants", { last: variants - 1 }) : ""),
  );
}

function markCurrent() {
  for (const button of $("shelves").querySelectorAll("button")) {
    button.setAttribute("aria-current", button.dataset.sample === state.good.name);
  }
}

function recentRow(work) {
  const when = new Date(work.time).toLocaleString(state.lang, { dateStyle: "medium", timeStyle: "short" });
  const forget = () => {
    if (!confirm(word("forget_sure"))) return;
    forgetRecent(work.key);
    showRecent();
  };
  return el(
    "li",
    {},
    el("button", { click: () => replaceWork(work) }, work.title || work.draft.name),
    el("span", { class: "hint" }, work.time ? when : ""),
    el("button", { click: forget, "aria-label": word("forget"), title: word("forget") }, "×"),
  );
}

/** Other works that this browser holds and no file does. */
function showRecent() {
  const typed = ({ draft, readings }) => JSON.stringify([draft, readings]);
  const seen = new Set([typed(state)]);
  const works = recentWorks().filter((work) => isUnsaved(work) && !seen.has(typed(work)) && seen.add(typed(work)));
  $("recent").replaceChildren(...works.map(recentRow));
  $("recent-box").hidden = works.length === 0;
}

export async function showGallery() {
  const { lang } = state;
  const samples = await ask(`samples?lang=${lang}`);
  if (lang !== state.lang) return;
  const shelves = Object.entries(SHELVES).flatMap(([shelf, heading]) => [
    el("h3", {}, word(heading)),
    el("div", { class: "shelf" }, ...samples.filter((sample) => sample.shelf === shelf).map(tile)),
  ]);
  $("shelves").replaceChildren(...shelves);
  markCurrent();
  showRecent();
}

document.addEventListener("taskreplaced", () => {
  $("gallery").open = !state.draft.text;
  showRecent();
});
$("gallery").addEventListener("toggle", showRecent);
whenAccepted(markCurrent);
