// The task as typed (the draft) and as last accepted. Every drawing is made from the accepted one.
import { Channel, ask } from "../core/api.js";
import { fingerprint, isUnsaved, jobOf, keep, state, viewOf, workOf } from "../core/store.js";
import { word } from "../core/words.js";

// A comma is decimal inside an angle, and otherwise parts two positions.
const POSITION = /-?\d+(?:[.,]\d+)?\s*(?:deg|град|°)|[^\s,;]+/gi;

const channel = new Channel("task");
const accepted = [];
const judged = [];
let outdated = false; // whether `task` still describes the work before this one

/** The server's description of the accepted task, or null. */
export let task = null;

export const whenAccepted = (listener) => accepted.push(listener);

/** The listener gets the draft's Refusal, or null when the draft is good. */
export const whenJudged = (listener) => judged.push(listener);

export function job({ at, variant, ...rest } = state.good) {
  return { ...rest, variant: variant.trim(), at: at.match(POSITION) ?? undefined };
}

/** Of these drawings' names, one to start with. At the zero position the output is at rest, and its plan shows little. */
export const tellingDrawing = (names) => names.find((name) => /^velocity-(?!0$)/.test(name)) ?? names[0];

export const isAccepted = () => JSON.stringify(state.draft) === JSON.stringify(state.good);

function accept(good, answer) {
  [task, outdated] = [answer, false];
  keep({ good });
  for (const listener of accepted) listener();
}

function judge(refusal) {
  if (outdated) {
    [task, outdated] = [null, false];
    document.dispatchEvent(new Event("taskdropped"));
  }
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

/** Changes the draft from outside its own fields, shows that in them, and submits it. */
export function change(changes, field = state.edited) {
  edit(field, changes);
  document.dispatchEvent(new Event("draftchanged"));
  submit();
}

/** Puts an edited text in place of the task's. `changes` may alter more of the draft along with it. */
export const setText = (text, changes = {}) => change({ text, ...changes }, "text");

/** The text of a draft with its variant, its changed numbers and its scales written in. */
export async function wholeText(draft = state.draft) {
  // Text that the form adds nothing to stays as it stands, even half written.
  const plain = !draft.variant && Object.keys({ ...draft.settings, ...draft.own_mu }).length === 0 && !draft.options.free_scales;
  return plain ? draft.text : (await ask("save", job(draft))).text;
}

/** Asks again, after a reload or in another language: first for the accepted task, then for the draft. */
export function resume() {
  const { good, draft } = state;
  if (!good.text && !draft.text) {
    channel.cancel();
    return judge(null);
  }
  if (!good.text || isAccepted()) return submit();
  const answered = (answer) => {
    accept(good, answer);
    submit();
  };
  channel.send(job(good), answered, submit);
}

/** A work that starts from this draft, with its first view. */
export function freshWork(draft, sample = "") {
  return { ...workOf({ draft, original: draft.text, sample, saved: fingerprint(draft) }), ...viewOf() };
}

/** Puts another work in place of this one, without asking. */
export function takeUp(work, how) {
  outdated = true;
  keep(work, how);
  for (const name of ["taskreplaced", "draftchanged"]) document.dispatchEvent(new Event(name));
  resume();
}

/** Starts on another work, from which Back returns. False if the student would rather stay with theirs. */
export function replaceWork(work) {
  if (isUnsaved() && !confirm(word("replace"))) return false;
  takeUp({ ...workOf(work), ...viewOf(work), tab: state.tab }, { newPlace: true });
  return true;
}

/** The same, for a task file. `sample` names the bundled sample that it is. */
export function replaceTask(text, name, sample = "") {
  const { hand, paper } = state.draft;
  return replaceWork(freshWork(jobOf({ text, name, hand, paper }), sample));
}
