// The student's own letter for each point. Every drawing, step and file then uses it.
import { $, afterTyping, el } from "../core/dom.js";
import { state, withText } from "../core/store.js";
import { change } from "../task/job.js";

const inputs = () => [...$("letters").querySelectorAll("input")];

function submit() {
  const pairs = inputs().filter(({ value }) => value.trim()).map((input) => `${input.dataset.point}=${input.value.trim()}`);
  change({ options: withText(state.draft.options, "letters", pairs.join(",")) }, "letters");
}

function field(point) {
  const input = el("input", { "data-point": point, placeholder: point, maxlength: 24, autocomplete: "off" });
  afterTyping(input, submit, 900);
  return el("label", { class: "math" }, `${point} →`, input);
}

export function showLetters(points) {
  if (String(points) !== String(inputs().map((input) => input.dataset.point))) {
    $("letters").replaceChildren(...points.map(field));
  }
  const own = new Map((state.draft.options.letters ?? "").split(",").map((pair) => pair.split("=")));
  for (const input of inputs()) if (input !== document.activeElement) input.value = own.get(input.dataset.point) ?? "";
  $("letters-box").hidden = points.length === 0;
}
