// Mouse, fingers and arrow keys on the paper: selecting, dragging, moving the view.
import { $ } from "../core/dom.js";
import { aim, click, isAdding } from "./adding.js";
import { attempt, bench, complain, coordinate, dropAttempts, edit, look, show } from "./bench.js";
import { partAt } from "./drawing.js";
import { between, distance, minus, plus } from "./plane.js";
import { endShowing } from "./playing.js";
import { grid, placeOf, pointOf, slide, toPaper, toPlane } from "./view.js";

const SELECTABLE = ["point", "load", "link", "guide"];
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const paper = $("build-paper");
const pointers = new Map(); // where each one that is down was last
let press = null; // { start, part, offset, moved, coordinate, good }
let nudging = false;

const reachOf = ({ pointerType }) => (pointerType === "touch" ? 16 : 7);
const draggable = (part) => /^(point|guide):/.test(part);

function placeIn({ clientX, clientY }) {
  const { left, top } = paper.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

const moveTo = (target, [x, y], more) => ({ action: "move", target, picks: [{ x, y }], grid: grid(), ...more });
const dragTo = (held, place) => moveTo(held.part, toPlane(plus(place, held.offset)), { coordinate: held.coordinate });

/** A drop where the links do not assemble leaves the last place where they did, and the reason in sight. */
async function drop(held, place) {
  dropAttempts();
  if (place && (await edit(dragTo(held, place)))) return;
  const reason = place ? $("build-error").textContent : "";
  if (!place || !held.good || !(await edit(held.good))) await look(true).catch(() => {});
  complain(reason);
}

function redraw() {
  show();
  aim(null);
}

/** Gives up a drag that is under way. */
export function letGo() {
  if (press?.moved && draggable(press.part)) drop(press, null);
  press = null;
}

paper.addEventListener("pointerdown", (event) => {
  if (event.target.closest("input, button") || event.button > 1) return;
  const start = placeIn(event);
  paper.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, start);
  endShowing();
  if (pointers.size > 1) return letGo();
  const { part, at } = partAt(start, reachOf(event), isAdding() || event.button ? [] : SELECTABLE);
  press = { start, part, offset: minus(at, start), moved: false, coordinate: coordinate() };
});

paper.addEventListener("pointermove", (event) => {
  const [place, last] = [placeIn(event), pointers.get(event.pointerId)];
  if (!last) {
    if (isAdding()) return aim(place, reachOf(event));
    const { part } = partAt(place, reachOf(event), event.target.closest("input, button") ? [] : SELECTABLE);
    paper.dataset.over = draggable(part) ? "draggable" : part && "part";
    return part === bench.hovered || show({ hovered: part });
  }
  if (press && !press.moved && distance(place, press.start) < reachOf(event) / 2 + 1) return;
  pointers.set(event.pointerId, place);
  if (press) press.moved = true;
  if (press && draggable(press.part)) {
    const [held, change] = [press, dragTo(press, place)];
    return attempt(change, () => (held.good = change));
  }
  const [other] = [...pointers].filter(([id]) => id !== event.pointerId).map(([, at]) => at);
  if (other) slide(between(last, other), between(place, other), distance(place, other) / distance(last, other) || 1);
  else slide(last, place);
  redraw();
});

paper.addEventListener("pointerup", (event) => {
  const [held, place] = [press, placeIn(event)];
  if (!pointers.delete(event.pointerId) || !held) return;
  press = null;
  if (held.moved) return draggable(held.part) && drop(held, place);
  if (isAdding()) click(place, reachOf(event));
  else show({ selected: held.part || "machine" });
});

paper.addEventListener("pointercancel", ({ pointerId }) => pointers.delete(pointerId) && letGo());
// Otherwise Chromium takes a quick drag for a fling, and spends the next tap on stopping it.
paper.addEventListener("touchmove", (event) => event.cancelable && event.preventDefault(), { passive: false });
paper.addEventListener("pointerleave", () => {
  aim(null);
  if (bench.hovered) show({ hovered: "" });
});
paper.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    slide(placeIn(event), placeIn(event), event.deltaY < 0 ? 1.12 : 1 / 1.12);
    redraw();
  },
  { passive: false },
);

// The points' handles, which only the keyboard reaches.
paper.addEventListener("click", ({ target: { dataset } }) => {
  if (!dataset.part) return;
  if (isAdding()) return click(toPaper(placeOf(pointOf(dataset.part.slice(6)))), 0);
  show({ selected: dataset.part });
  $("build-properties").querySelector("input").focus();
});
paper.addEventListener("keydown", async (event) => {
  const [{ part }, way] = [event.target.dataset, ARROWS[event.key]];
  if (!part || !way || isAdding()) return;
  event.preventDefault();
  if (nudging) return;
  nudging = true;
  const place = plus(placeOf(pointOf(part.slice(6))), way, grid() * (event.shiftKey ? 10 : 2));
  await edit(moveTo(part, place, { grid: grid() / 4 }));
  nudging = false;
});
