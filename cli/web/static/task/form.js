// The task's fields: the variant, the given numbers, the options and the file's text, with their errors.
import { $, afterTyping, el, fillSelect, flag, say } from "../core/dom.js";
import { PAPERS, state, withText } from "../core/store.js";
import { word } from "../core/words.js";
import { change, edit, submit, task, whenJudged } from "./job.js";

const TYPED = ["variant", "at", "text"];
const papers = document.querySelectorAll("[data-paper]");
const givenInputs = () => [...$("given").querySelectorAll("input")];
const setting = (name) => (Object.hasOwn(state.draft.settings, name) ? state.draft.settings[name] : undefined);

function entry(name) {
  const id = `settings.${name}`;
  const input = el("input", { id, "data-name": name, autocomplete: "off", "aria-describedby": `${id}-error` });
  input.addEventListener("input", () => {
    edit(id, { settings: withText(state.draft.settings, name, input.value.trim()) });
  });
  input.addEventListener("blur", showValues);
  afterTyping(input, submit);
  const [letter, ...index] = name.split("_");
  const label = el("label", { for: id, class: "math", title: name }, letter, el("sub", {}, index.join(" ")));
  return el("div", { class: "entry" }, label, input, el("p", { id: `${id}-error`, class: "error", role: "alert" }));
}

function showValues() {
  for (const input of givenInputs()) {
    const { name } = input.dataset;
    const value = setting(name) ?? task?.given.find((given) => given.name === name)?.value ?? "";
    if (input !== document.activeElement) input.value = value;
    input.classList.toggle("changed", setting(name) !== undefined);
  }
  $("reset").hidden = Object.keys(state.draft.settings).length === 0;
}

function showDraft() {
  for (const id of [...TYPED, "hand"]) if ($(id).value !== state.draft[id]) $(id).value = state.draft[id];
  for (const select of papers) select.value = state.draft.paper;
}

export function showForm() {
  const names = task.given.map(({ name }) => name);
  if (String(names) !== String(givenInputs().map((input) => input.dataset.name))) {
    $("given").replaceChildren(...names.map(entry));
  }
  showValues();
  say($("given-hint"), word(names.length ? "given_hint" : "given_none"));
  $("variant-field").hidden = !task.variants && !state.draft.variant;
  say($("variant-hint"), word(task.coded ? "variant_coded" : "variant_range", { last: task.variants - 1 }));
  say($("at-hint"), word("at_hint", { last: task.positions * task.turns - 1 }));
  $("at").placeholder = state.good.at ? "" : task.at.join(", ").replaceAll("deg", "°");
}

/** The field that the server names; for a fault of the task as a whole, the one that was changed last. */
function fieldOf(refusal, fields) {
  const named = refusal.field === "text" ? "" : refusal.field;
  const [found] = [named, state.edited].flatMap((id) => fields.filter((field) => field.id === id));
  if (found?.id === "variant") $("variant-field").hidden = false;
  return (task && found) || $("text");
}

function showRefusal(refusal) {
  const fields = [...TYPED.map($), ...givenInputs()];
  const faulty = refusal && fieldOf(refusal, fields);
  for (const field of fields) flag(field, field === faulty ? refusal.message : "");
  const line = faulty === $("text") ? refusal.line : null;
  if (faulty === $("text")) $("editor").open = true;
  $("to-line").hidden = !line;
  $("to-line").value = line;
  $("to-line").textContent = word("to_line", { line });
  $("unaccepted").hidden = !refusal || !task;
  showValues();
}

function goToLine() {
  const editor = $("text");
  const lines = editor.value.split("\n");
  const index = Math.min(Number($("to-line").value), lines.length) - 1;
  const start = lines.slice(0, index).reduce((sum, line) => sum + line.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + lines[index].length);
  editor.scrollTop = (index / lines.length) * editor.scrollHeight - editor.clientHeight / 2;
}

for (const id of TYPED) {
  $(id).addEventListener("input", () => edit(id, { [id]: $(id).value }));
  afterTyping($(id), submit, id === "text" ? 800 : 400);
}
for (const select of papers) {
  fillSelect(select, PAPERS.map((paper) => [paper, paper]), state.draft.paper);
  select.addEventListener("change", () => change({ paper: select.value }));
}
$("hand").addEventListener("change", () => change({ hand: $("hand").value }));
$("reset").addEventListener("click", () => {
  change({ settings: {} });
  $("at").focus();
});
$("to-line").addEventListener("click", goToLine);
document.addEventListener("draftchanged", showDraft);
whenJudged(showRefusal);
showDraft();
