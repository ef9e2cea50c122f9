// The options of the work that the task's subject offers.
import { $, afterTyping, el, fillSelect, say } from "../core/dom.js";
import { state, withText } from "../core/store.js";
import { edit, submit, task } from "./job.js";

export const optionInputs = () => [...$("options").querySelectorAll("[data-option]")];

function field({ name, type }) {
  const id = `option-${name}`;
  const attributes = { id, "data-option": name, "aria-describedby": `${id}-error` };
  const input = el(type === "list" ? "select" : "input", { ...attributes, type: type === "tick" ? "checkbox" : undefined });
  input.addEventListener("input", () => {
    const value = type === "tick" ? (input.checked ? "on" : "") : input.value.trim();
    edit(id, { options: withText(state.draft.options, name, value) });
    if (type !== "number") submit();
  });
  if (type === "number") afterTyping(input, submit);
  const parts = type === "tick" ? [input, el("label", { for: id })] : [el("label", { for: id }), input];
  const error = el("p", { id: `${id}-error`, class: "error", role: "alert" });
  return el("div", { class: type === "tick" ? "field tick wide" : "field" }, ...parts, error);
}

export function showChosen() {
  for (const input of optionInputs()) {
    const value = state.draft.options[input.dataset.option] ?? "";
    if (input.type === "checkbox") input.checked = Boolean(value);
    else if (input.value.trim() !== value) input.value = value;
    if (input.selectedIndex === -1) input.selectedIndex = 0;
  }
}

export function showOptions() {
  if (String(task.options.map(({ name }) => name)) !== String(optionInputs().map((input) => input.dataset.option))) {
    $("options").replaceChildren(...task.options.map(field));
  }
  for (const { name, label, type, choices, usual } of task.options) {
    const input = $(`option-${name}`);
    say(input.labels[0], label);
    if (type === "list") fillSelect(input, choices, "");
    if (type === "number") input.placeholder = usual;
  }
  showChosen();
}
