// The task as typed (the draft) and as last accepted. Every drawing is made from the accepted one.
import { Channel } from "../core/api.js";
import { keep, state } from "../core/store.js";
import { word } from "../core/words.js";

// A comma is decimal inside an angle, and otherwise parts two positions.
const POSITION = /-?\d+(?:[.,]\d+)?\s*(?:deg|град|°)|[^\s,;]+/gi;

const channel = new Channel("task");
const accepted = [];
const judged = [];

/** The server's description of the accepted task, or null. */
export let task = null;

export const whenAccepted = (listener) => accepted.push(listener);

/** The listener gets the draft's Refusal, or null when the draft is good. */
export const whenJudged = (listener) => judged.push(listener);

export function job({ at, variant, ...rest } = state.good) {
  return { ...rest, variant: variant.trim(), at: at.match(POSITION) ?? undefined };
}

export const isAccepted = () => JSON.stringify(state.draft) === JSON.stringify(state.good);

function accept(good, answer) {
  task = answer;
  keep({ good });
  for (const listener of accepted) listener();
}

function judge(refusal) {
  for (const listener of judged) listener(refusal);
}

export function edit(field, changes) {
  keep({ draft: { ...state.draft, ...changes }, edited: field });
}

export function submit() {
  const { draft } = state;
  const answered = (answer) => {
    accept(draft, answer);
    judge(null);
  };
  channel.send(job(draft), answered, judge);
}

/** Asks again, after a reload or in another language: first for the accepted task, then for the draft. */
export function resume() {
  const { good, draft } = state;
  if (!good.text && !draft.text) return;
  if (!good.text || isAccepted()) return submit();
  const answered = (answer) => {
    accept(good, answer);
    submit();
  };
  channel.send(job(good), answered, submit);
}

/** Puts another task file in place of this one. False if the student would rather keep their work. */
export function replaceTask(text, name) {
  const { draft, original, readings } = state;
  const worked = draft.text !== original || Object.keys({ ...draft.settings, ...readings }).length > 0;
  if (worked && !confirm(word("replace"))) return false;
  keep({ original: text, phi: null, drawing: "", step: null, mus: {}, readings: {} });
  edit("text", { text, name, variant: "", settings: {}, at: "" });
  document.dispatchEvent(new Event("taskreplaced"));
  submit();
  return true;
}
