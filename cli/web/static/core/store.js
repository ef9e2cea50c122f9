// All that the student typed or chose, kept in localStorage across a reload.
const KEY = "kulman";
const LANGUAGES = ["en", "ru", "uk"];
export const PAPERS = ["A4", "A3", "A2", "A1", "A0"];

const isRecord = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

// Each of these takes whatever was stored, and gives a value that the page can use.
const text = (value) => (typeof value === "string" ? value : "");
const number = (value) => (Number.isFinite(value) ? value : null);
const oneOf = (choices, usual = choices[0]) => (value) => (choices.includes(value) ? value : usual);
const texts = (value) =>
  Object.fromEntries(Object.entries(isRecord(value) ? value : {}).filter(([, v]) => typeof v === "string"));
const record = (shape) => (value) =>
  Object.fromEntries(Object.entries(shape).map(([key, clean]) => [key, clean(value?.[key])]));

const spoken = navigator.languages.map((tag) => tag.split("-")[0]).find((code) => LANGUAGES.includes(code));
const job = record({
  text,
  name: text,
  variant: text,
  settings: texts,
  at: text,
  hand: oneOf(["ruler", "ideal"]),
  paper: oneOf(PAPERS),
});
const whole = record({
  lang: oneOf(LANGUAGES, spoken),
  tab: text,
  draft: job, // as typed
  good: job, // as last accepted by the server
  original: text, // the task file before any editing
  edited: text, // the id of the field that was changed last
  phi: number,
  drawing: text,
  step: number,
  kind: text,
  mus: texts,
  readings: texts,
  print: texts,
});

function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY));
  } catch {
    return null;
  }
}

export const state = whole(stored());

// `kulman serve --lang` asks for a language once; after that the student's own choice holds.
const asked = new URLSearchParams(location.search).get("lang");
if (LANGUAGES.includes(asked)) {
  keep({ lang: asked });
  history.replaceState(null, "", location.pathname);
}

export function keep(changes) {
  Object.assign(state, changes);
  try {
    localStorage.setItem(KEY, JSON.stringify(state));
  } catch {
    // Storage is full or forbidden: the page works on, from memory.
  }
}

/** A copy of a record with one text put in, or taken out when it is empty. */
export function withText(entries, key, value) {
  const { [key]: _, ...others } = entries;
  return value === "" ? others : { ...others, [key]: value };
}
