// All that the student typed or chose: their own settings, their work on one task, and the view of it.
export const LANGUAGES = ["en", "ru", "uk"];
export const PAPERS = ["A4", "A3", "A2", "A1", "A0"];

const isRecord = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

// Each of these takes whatever was stored or linked to, and gives a value that the page can use.
const text = (value) => (typeof value === "string" ? value : "");
const number = (value) => (Number.isFinite(value) ? value : null);
const oneOf = (choices, usual = choices[0]) => (value) => (choices.includes(value) ? value : usual);
const texts = (value) =>
  Object.fromEntries(Object.entries(isRecord(value) ? value : {}).filter(([, v]) => typeof v === "string"));
const record = (shape) => (value) =>
  Object.fromEntries(Object.entries(shape).map(([key, clean]) => [key, clean(value?.[key])]));

const spoken = navigator.languages.map((tag) => tag.split("-")[0]).find((code) => LANGUAGES.includes(code));

/** The task file with the choices that are not in it. */
export const jobOf = record({
  text,
  name: text,
  variant: text,
  settings: texts,
  at: text,
  hand: oneOf(["ruler", "ideal"]),
  paper: oneOf(PAPERS),
  own_mu: texts, // the scales in use, by plan
  options: texts, // further options of the commands, by name
});

/** What belongs to the student, whatever the task. A link never holds it. */
export const personalOf = record({ lang: oneOf(LANGUAGES, spoken), print: texts });

export const workOf = record({
  draft: jobOf, // as typed
  good: jobOf, // as last accepted by the server
  original: text, // the task file before any editing
  sample: text, // the bundled sample that `original` is, if it is one
  saved: text, // the `fingerprint` of the draft when it was last opened or saved
  edited: text, // the id of the field that was changed last
  mus: texts, // as typed on the scales tab
  readings: texts,
  answers: texts, // to the exercises
});

export const viewOf = record({
  tab: text,
  phi: number,
  drawing: text,
  step: number,
  kind: text, // of scale
  seed: number, // of the exercises
  plan: text, // the drawing beside the readings
});

export const state = { ...personalOf(), ...workOf(), ...viewOf() };
const listeners = [];

/** The listener hears of every change, with the changes and whether they make a new place for Back. */
export const whenKept = (listener) => listeners.push(listener);

export function keep(changes, { newPlace = false } = {}) {
  Object.assign(state, changes);
  for (const listener of listeners) listener(changes, newPlace);
}

/** Changes the view so that Back returns to the present one. */
export function goTo(view) {
  keep(view, { newPlace: Object.keys(view).some((key) => view[key] !== state[key]) });
}

/** A short digest of what a saved task file would hold. */
export function fingerprint({ text: file, settings }) {
  let hash = 0;
  for (const letter of JSON.stringify([file, settings])) hash = (hash * 131 + letter.codePointAt(0)) % 68719476731;
  return String(hash);
}

/** Whether a work holds anything typed that is in no file. */
export function isUnsaved({ draft, original, saved, readings } = state) {
  const changed = draft.text !== original || Object.keys(draft.settings).length > 0;
  return (changed && fingerprint(draft) !== saved) || Object.keys(readings).length > 0;
}

/** A copy of a record with one text put in, or taken out when it is empty. */
export function withText(entries, key, value) {
  const { [key]: _, ...others } = entries;
  return value === "" ? others : { ...others, [key]: value };
}
