// Turns the crank, by the slider or by itself, and shows the mechanism with its two plans.
import { Channel } from "../core/api.js";
import { $, say } from "../core/dom.js";
import { roomIn, showFigure } from "../core/figure.js";
import { keep, state } from "../core/store.js";
import { word } from "../core/words.js";
import { job, task } from "../task/job.js";

const DEGREES_PER_MS = 0.04;
const CALM_PAUSE_MS = 1500;
const calm = matchMedia("(prefers-reduced-motion: reduce)");
const channel = new Channel("frame", { overtaken: true });
let animation = null;

function show(frame) {
  for (const part of ["mechanism", "velocity", "acceleration"]) {
    showFigure($(`motion-${part}`), frame[part], word(part));
  }
  say($("motion-caption"), frame.caption);
  say($("motion-error"), "");
}

/** The slider always has 360 steps. An input with a stated travel tells what they stand for. */
function reading(step) {
  if (!task.slider) return `${step}°`;
  const { ends: [from, to], unit } = task.slider;
  const value = (from + ((to - from) * step) / 360).toLocaleString(state.lang, { maximumSignificantDigits: 4, useGrouping: false });
  return unit === "°" ? `${value}°` : `${value} ${unit}`;
}

/** A crank goes round, and an input with a stated travel goes to and fro. */
const wrapped = (step) => (task.slider ? 360 - Math.abs((step % 720) - 360) : step % 360);

function turnTo(degrees) {
  $("phi").value = degrees;
  const phi = $("phi").valueAsNumber;
  $("phi").setAttribute("aria-valuetext", reading(phi));
  say($("phi-value"), reading(phi));
  channel.send({ ...job(), phi, ...roomIn($("motion-velocity")) }, show, (error) => {
    if (error.unanswered) leave();
    say($("motion-error"), word("picture_kept", { reason: error.message }));
  });
}

/** With reduced motion, the crank goes from one numbered position to the next, with a pause at each. */
function travel(from, ms) {
  if (!calm.matches) return from + ms * DEGREES_PER_MS;
  const pitch = 360 / task.positions;
  return (Math.round(from / pitch) + Math.floor(ms / CALM_PAUSE_MS)) * pitch;
}

function run() {
  const from = $("phi").valueAsNumber;
  let started;
  const tick = (now) => {
    started ??= now;
    const phi = wrapped(Math.round(travel(from, now - started)));
    if (phi !== $("phi").valueAsNumber) turnTo(phi);
    animation = requestAnimationFrame(tick);
  };
  animation = requestAnimationFrame(tick);
  showButton();
}

function showButton() {
  say($("run"), word(animation === null ? "run" : "stop"));
  $("motion-error").setAttribute("aria-live", animation === null ? "polite" : "off");
}

export const suitsTask = () => task.phi !== undefined;

export function leave() {
  if (animation === null) return;
  cancelAnimationFrame(animation);
  animation = null;
  keep({ phi: $("phi").valueAsNumber });
  showButton();
}

export function refresh() {
  say($("phi").labels[0], task.slider?.label ?? word("phi"));
  showButton();
  turnTo(state.phi ?? task.phi);
}

$("run").addEventListener("click", () => (animation === null ? run() : leave()));
$("phi").addEventListener("input", () => {
  leave();
  keep({ phi: $("phi").valueAsNumber });
  turnTo(state.phi);
});
