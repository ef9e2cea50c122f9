// The mechanism in motion, from the frames that the server sent, and the slider that stands it elsewhere.
import { $, say } from "../core/dom.js";
import { bench, show } from "./bench.js";
import { drawMoving } from "./drawing.js";
import { phrase } from "./phrases.js";

const PERIOD_MS = 3000;
const calm = matchMedia("(prefers-reduced-motion: reduce)");
let run = null; // { started, once }
let request;

/** One that cannot go round goes to and fro. */
function frameAfter(share) {
  const { coordinates, loops } = bench.scene;
  const period = loops ? coordinates.length : Math.max(1, 2 * coordinates.length - 2);
  const frame = (bench.frame + Math.floor(share * period)) % period;
  return frame < coordinates.length ? frame : period - frame;
}

function tick(now) {
  run.started ??= now;
  const share = (now - run.started) / PERIOD_MS;
  if (!bench.scene || (run.once && share >= 1)) return stop();
  drawMoving(frameAfter(share));
  request = requestAnimationFrame(tick);
}

function start(once) {
  cancelAnimationFrame(request);
  run = { once };
  request = requestAnimationFrame(tick);
  showControls();
}

export function stop() {
  cancelAnimationFrame(request);
  run = null;
  drawMoving(null);
  showControls();
}

const playing = () => run !== null && !run.once;

/** Takes the mechanism through its motion once, to show what an edit has made of it. */
export const showMotion = () => playing() || calm.matches || start(true);
export const endShowing = () => run?.once && stop();

/** The scene's frames in the order of the input's coordinate, as the slider has them. */
function ordered() {
  const { coordinates, loops } = bench.scene;
  const frames = coordinates.map((_, frame) => frame);
  const rising = coordinates.filter((value, frame) => value > coordinates[frame - 1]).length > frames.length / 2;
  return loops ? frames.sort((a, b) => coordinates[a] - coordinates[b]) : rising ? frames : frames.reverse();
}

export function showControls() {
  say($("build-play"), phrase(playing() ? "stop" : "play"));
  $("build-paper").classList.toggle("playing", playing());
  if (!bench.scene) return;
  const shown = bench.scene.poses[bench.frame];
  $("build-pose").max = bench.scene.coordinates.length - 1;
  $("build-pose").value = ordered().indexOf(bench.frame);
  $("build-pose").setAttribute("aria-valuetext", shown);
  say($("build-pose-value"), shown);
}

$("build-play").addEventListener("click", () => (playing() ? stop() : start(false)));
$("build-pose").addEventListener("input", () => {
  const frame = ordered()[$("build-pose").valueAsNumber];
  stop();
  show({ frame });
});
