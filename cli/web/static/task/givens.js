// The task's named numbers, each with its symbol, its meaning and its unit.
import { $, afterTyping, el, math, rich, say } from "../core/dom.js";
import { state, withText } from "../core/store.js";
import { described, messages, withUnit, withoutUnit } from "../core/typed.js";
import { word } from "../core/words.js";
import { edit, submit, task } from "./job.js";

const own = (record, key) => (Object.hasOwn(record, key) ? record[key] : undefined);
const fieldOf = (name) => task?.fields.find((field) => field.name === name);
export const givenInputs = () => [...$("given").querySelectorAll("input")];
// Each of the task's notes, with the number whose change brought it up; "" if it came with the task.
let causes = null;

function entry({ name }) {
  const id = `settings.${name}`;
  const input = el("input", { id, "data-name": name, autocomplete: "off", "aria-describedby": described(id) });
  input.addEventListener("input", () => {
    edit(id, { settings: withText(state.draft.settings, name, withUnit(input.value, fieldOf(name)?.unit)) });
  });
  input.addEventListener("blur", showValues);
  afterTyping(input, submit);
  const parts = [el("label", { for: id }), input, el("span", { id: `${id}-unit`, class: "unit" })];
  return el("div", { class: "entry", "data-given": name }, ...parts, ...messages(id));
}

/** An accepted number is shown in the field's unit, whatever it was typed in. A formula stays a formula. */
export function showValues() {
  for (const input of givenInputs()) {
    const { name } = input.dataset;
    const [typed, { value = "", unit = "" } = {}] = [own(state.draft.settings, name), fieldOf(name)];
    const isNumber = /^[-+−]?[\d\s.,]+(e[-+]?\d+)?[^\d*+(-]*$/i.test(typed);
    const settled = typed === own(state.good.settings, name) && isNumber;
    if (input !== document.activeElement) input.value = typed === undefined || settled ? value : withoutUnit(typed, unit);
    input.classList.toggle("changed", typed !== undefined);
  }
  $("reset").hidden = Object.keys(state.draft.settings).length === 0;
}

export const unplacedNotes = () => task.notes.filter((note) => !causes?.get(note));

function traceNotes() {
  const edited = givenInputs().find((input) => input.id === state.edited && input.classList.contains("changed"));
  const cause = (note) => (causes ? (causes.get(note) ?? edited?.dataset.name ?? "") : "");
  causes = new Map(task.notes.map((note) => [note, fieldOf(cause(note)) ? cause(note) : ""]));
}

export function showGivens() {
  const fields = [...task.fields].sort((one, other) => one.derived - other.derived);
  if (String(fields.map(({ name }) => name)) !== String(givenInputs().map((input) => input.dataset.name))) {
    $("given").replaceChildren(...fields.map(entry));
  }
  showValues();
  traceNotes();
  for (const { name, symbol, meaning, unit, derived, warning } of fields) {
    const id = `settings.${name}`;
    const hint = el("span", { class: "hint" }, derived ? ` (${word("derived")})` : "");
    $(id).labels[0].replaceChildren(el("span", {}, ...rich(meaning), hint), math(symbol));
    $(id).labels[0].title = name;
    say($(`${id}-unit`), unit);
    say($(`${id}-warning`), [warning, ...task.notes.filter((note) => causes.get(note) === name)].join(" ").trim());
  }
}

for (const name of ["taskreplaced", "languagechanged"]) document.addEventListener(name, () => (causes = null));
