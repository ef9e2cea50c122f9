// The task's fields as a whole: the variant, the positions, the paper and the file's text, and whose an error is.
import { $, afterTyping, fillSelect, flag, say } from "../core/dom.js";
import { PAPERS, jobOf, state } from "../core/store.js";
import { word } from "../core/words.js";
import { refusalParts } from "./advice.js";
import { hasEntries, loadEntries, showEntryRefusal } from "./entries.js";
import { givenInputs, showGivens, showValues } from "./givens.js";
import { change, edit, submit, task, whenJudged } from "./job.js";
import { optionInputs, showChosen, showOptions } from "./options.js";

const TYPED = ["variant", "at", "text"];
const papers = document.querySelectorAll("[data-paper]");
const bare = ({ text, name } = state.draft) => jobOf({ text, name });

function showDraft() {
  for (const id of [...TYPED, "hand"]) if ($(id).value !== state.draft[id]) $(id).value = state.draft[id];
  for (const select of papers) select.value = state.draft.paper;
  showChosen();
}

export function showForm() {
  showGivens();
  showOptions();
  $("variant-field").hidden = !task.variants && !state.draft.variant;
  $("variant").placeholder = task.variant;
  say($("variant-hint"), word(task.coded ? "variant_coded" : "variant_range", { last: task.variants - 1 }));
  $("at-field").hidden = !task.positions && !state.draft.at;
  say($("at-hint"), word("at_hint", { last: task.positions * task.turns - 1 }));
  $("at").placeholder = state.good.at ? "" : task.at.join(", ").replaceAll("deg", "°");
}

/** The field that the server names; for a fault of the task as a whole, the one that was changed last. */
function fieldOf(refusal, fields) {
  const ids = [refusal.field === "text" ? "" : refusal.field, `option-${refusal.field}`, state.edited];
  const [found] = ids.flatMap((id) => fields.filter((field) => field.id === id));
  if (found?.id === "variant") $("variant-field").hidden = false;
  found?.closest("details")?.setAttribute("open", "");
  if (!task || refusal.line) return $("text");
  return found ?? (hasEntries() ? $("entries") : $("letters").id === state.edited ? $("letters") : $("text"));
}

function showRefusal(refusal) {
  const fields = [...TYPED.map($), ...givenInputs(), ...optionInputs()];
  const faulty = refusal && fieldOf(refusal, fields);
  const told = refusal ? refusalParts(refusal) : [];
  const message = told[0]?.textContent ?? told[0];
  for (const field of [...fields, $("letters")]) flag(field, field === faulty ? message : "");
  if (faulty && faulty !== $("entries")) $(`${faulty.id}-error`).append(...told.slice(1));
  showEntryRefusal(faulty === $("entries") ? refusal : null);
  const line = faulty === $("text") ? refusal.line : null;
  if (faulty === $("text")) $("editor").open = true;
  $("to-line").hidden = !line;
  $("to-line").value = line;
  $("to-line").textContent = word("to_line", { line });
  $("unaccepted").hidden = !refusal || !task;
  $("unchosen").hidden = !refusal || Boolean(task) || JSON.stringify(bare()) === JSON.stringify(state.draft);
  showValues();
  loadEntries();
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
  givenInputs()[0]?.focus();
});
$("revert").addEventListener("click", () => change(state.good));
$("unchosen").addEventListener("click", () => change(bare()));
$("to-line").addEventListener("click", goToLine);
document.addEventListener("draftchanged", showDraft);
whenJudged(showRefusal);
showDraft();
