// Goes through a construction step by step, with each step's instruction.
import { Channel } from "../core/api.js";
import { $, el, fillSelect, math, rich, say } from "../core/dom.js";
import { roomIn, showFigure } from "../core/figure.js";
import { goTo as visit, keep, state } from "../core/store.js";
import { word } from "../core/words.js";
import { noteItems, refusalParts, seekAdvice } from "../task/advice.js";
import { job, task, tellingDrawing } from "../task/job.js";
import { offerDrawing } from "./downloads.js";
import { preparePointing } from "./pointing.js";

const channel = new Channel("drawing");
const table = $("segments").tBodies[0];
let steps = [];

/** Counted from 1. With no step chosen, the construction is shown finished. */
const place = () => Math.max(1, Math.min(Math.round(state.step ?? steps.length), steps.length));

function showFigureAt(number) {
  const drawn = new Set();
  const undrawn = new Set();
  for (const group of $("steps-figure").querySelectorAll("g[data-step]")) {
    const step = Number(group.dataset.step);
    group.classList.toggle("later", step > number);
    group.classList.toggle("current", step === number && state.step !== null);
    for (const { dataset } of group.querySelectorAll("[data-part]")) {
      (step > number ? undrawn : drawn).add(dataset.part);
    }
  }
  for (const row of table.rows) {
    row.classList.toggle("later", undrawn.has(row.dataset.part) && !drawn.has(row.dataset.part));
  }
}

function showStep() {
  const [number, count] = [place(), steps.length];
  const step = steps[number - 1];
  const finished = state.step === null;
  const heading = finished ? word("finished", { count }) : word("step_of", { number, count });
  const formulas = finished || !step ? [] : step.formulas;
  $("instruction").replaceChildren(
    el("h2", {}, heading),
    el("p", {}, ...(finished || !step ? [word("finished_hint")] : rich(step.text))),
    ...formulas.map((formula) => el("p", { class: "math" }, ...rich(formula))),
  );
  showFigureAt(step?.number ?? Infinity);
  Object.assign($("step"), { max: count, value: number });
  $("step").setAttribute("aria-valuetext", heading);
  say($("step-next"), word(finished ? "step_start" : "step_next"));
  for (const id of ["step-first", "step-back"]) $(id).setAttribute("aria-disabled", number === 1 && !finished);
  $("step-last").setAttribute("aria-disabled", finished);
}

function goTo(step) {
  if (!steps.length) return;
  keep({ step: step > steps.length ? null : Math.max(step, 1) });
  showStep();
}

const forward = () => goTo(state.step === null ? 1 : place() + 1);
const back = () => goTo(state.step === null ? steps.length : place() - 1);

function tableRow({ segment, shown, mm, symbol, value, link }) {
  return el(
    "tr",
    { "data-part": segment, "data-link": link, tabindex: -1 },
    el("td", {}, math(shown)),
    el("td", { class: "number" }, mm),
    el("td", {}, math(symbol)),
    el("td", {}, value),
  );
}

function show(drawing) {
  steps = drawing.steps;
  showFigure($("steps-figure"), drawing.figure, drawing.caption);
  showFigure($("steps-sketch"), drawing.sketch, word("mechanism"));
  $("steps-caption").replaceChildren(drawing.caption, el("br"), math(drawing.scale));
  table.replaceChildren(...drawing.rows.map(tableRow));
  $("segments-box").hidden = drawing.rows.length === 0;
  $("steps-notes").replaceChildren(...noteItems(drawing.notes));
  for (const part of $("steps").querySelectorAll(".stepper, #step, #instruction")) part.hidden = steps.length === 0;
  say($("steps-error"), "");
  preparePointing();
  showStep();
}

function load() {
  channel.send({ ...job(), drawing: $("drawing").value, ...roomIn($("steps-figure")) }, show, (error) => {
    const kept = steps.length ? word("picture_kept", { reason: "" }) : "";
    $("steps-error").replaceChildren(...refusalParts(error), kept);
  });
}

export function refresh() {
  const drawings = [...task.drawings, ...task.charts];
  const names = drawings.map(({ name }) => name);
  const chosen = names.includes(state.drawing) ? state.drawing : tellingDrawing(names);
  fillSelect($("drawing"), drawings.map(({ name, caption }) => [name, caption]), chosen);
  load();
  seekAdvice();
}

$("drawing").addEventListener("change", () => {
  visit({ drawing: $("drawing").value, step: null });
  load();
});
$("steps-files").append(...offerDrawing($("drawing")));
$("step").addEventListener("input", () => goTo($("step").valueAsNumber));
$("step-first").addEventListener("click", () => goTo(1));
$("step-back").addEventListener("click", back);
$("step-next").addEventListener("click", forward);
$("step-last").addEventListener("click", () => goTo(Infinity));
$("steps").addEventListener("keydown", (event) => {
  const act = { ArrowLeft: back, ArrowRight: forward }[event.key];
  if (!act || event.altKey || event.target.matches("select, input, .enlarged")) return;
  event.preventDefault();
  act();
});
