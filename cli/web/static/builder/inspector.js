// The fields and buttons of the selected part.
import { $, el, fillSelect, say } from "../core/dom.js";
import { bench, edit, show } from "./bench.js";

let built = ""; // what the fields were made for

/** An input that hands over what was typed on Enter or on leaving it, and goes back to its value if that is refused. */
export function field(attributes, use) {
  const input = el("input", { autocomplete: "off", autocapitalize: "off", spellcheck: "false", enterkeyhint: "done", ...attributes });
  const restore = () => {
    input.value = input.defaultValue;
    if (input === document.activeElement) input.select();
  };
  input.addEventListener("focus", () => input.select());
  input.addEventListener("keydown", ({ key }) => key === "Escape" && restore());
  input.addEventListener("change", async () => {
    const typed = input.value;
    if (typed.trim()) await use(typed);
    if (input.value === typed) restore();
  });
  return input;
}

/** Gives a field its value, but leaves alone what is being typed in it. */
export function fill(input, value) {
  const typing = input.value !== input.defaultValue;
  if (input.defaultValue === value) return;
  input.defaultValue = value;
  if (!typing) input.value = value;
  if (!typing && input === document.activeElement) input.select();
}

function row({ key, label, unit, choices }) {
  const use = (value) => edit({ action: "set", target: key, value });
  const attributes = { "data-property": key };
  const control = choices.length ? el("select", { ...attributes, change: () => use(control.value) }) : field(attributes, use);
  if (choices.length) fillSelect(control, choices, "");
  return el("label", { class: unit ? "numeric" : "" }, el("span", {}, unit ? `${label}, ${unit}` : label), control);
}

function rebuild({ key, properties, actions }) {
  const focused = $("build-inspector").contains(document.activeElement) && document.activeElement;
  const button = ({ action, label }) => el("button", { "data-action": action, click: () => edit({ action, target: key }) }, label);
  $("build-properties").replaceChildren(...properties.map(row));
  $("build-actions").replaceChildren(...actions.map(button));
  if (focused && !focused.isConnected) {
    (controls().find((control) => control.dataset.property === focused.dataset.property) ?? $("build-part")).focus();
  }
}

const controls = () => [...$("build-properties").querySelectorAll("[data-property]")];

export function showInspector() {
  const { parts, selected, scene } = bench;
  const part = parts.find(({ key }) => key === selected);
  const titles = parts.map(({ key, title }) => [key, title]);
  const wanted = JSON.stringify([titles, part], (name, value) => (name === "value" ? undefined : value));
  if (wanted !== built) {
    built = wanted;
    fillSelect($("build-part"), titles, selected);
    rebuild(part);
  }
  controls().forEach((control, index) => {
    const { value, choices } = part.properties[index];
    if (choices.length) control.value = value;
    else fill(control, value);
  });
  say($("build-structure"), scene.structure.replaceAll("->", "→"));
}

$("build-part").addEventListener("change", () => show({ selected: $("build-part").value }));
