// Adding a group: its kind is picked from the pictures, and then the page asks for one click after another.
import { $, el, say } from "../core/dom.js";
import { bench, complain, edit, show } from "./bench.js";
import { partAt, strokes } from "./drawing.js";
import { phrase } from "./phrases.js";
import { bearing, between, line, plus, ring, svg } from "./plane.js";
import { grid, millimetres, placeOf, pointOf, toPaper, toPlane } from "./view.js";

// What each sort of click may hit, the most wanted first. Anything else is empty paper.
const HITS = { hinge: ["point", "link"], guide: ["guide", "point", "link"], link: ["link", "point"], place: [] };
// For each click: its sort, its prompt, and the earlier clicks that a new link or guide joins it to.
const LEASHES = [["hinge", "ask_first_leash"], ["place", "ask_corner", 0], ["hinge", "ask_second_leash"], ["place", "ask_corner", 2, 1]];
const STEPS = {
  RRR: [["hinge", "ask_rod_end"], ["hinge", "ask_rocker_end"], ["place", "ask_joint", 0, 1]],
  RRP: [["hinge", "ask_rod_end"], ["guide", "ask_guide"], ["place", "ask_slider", 0, 1]],
  RPR: [["hinge", "ask_block"], ["hinge", "ask_pivot"], ["place", "ask_tip", 1]],
  PRP: [["guide", "ask_first_guide"], ["guide", "ask_second_guide"]],
  RPP: [["hinge", "ask_block"], ["guide", "ask_guide"], ["place", "ask_yoke", 1]],
  triad: [...LEASHES, ["hinge", "ask_third_leash"], ["place", "ask_corner", 4, 1, 3]],
  sliding_triad: [...LEASHES, ["guide", "ask_guide"], ["place", "ask_slider", 4, 1, 3]],
  point: [["link", "ask_link"], ["place", "ask_point"]],
};
const MAGNET_PX = 9;
const tiles = [...$("build-kinds").children];
let tool = null; // { kind, steps, picks }

export const isAdding = () => tool !== null;
const current = () => tool.steps[tool.picks.length];

function candidates() {
  const [sort] = current();
  const kinds = { hinge: ["point"], guide: ["guide", "link"], link: ["link"], place: [] }[sort];
  const placeOn = (key) => {
    const own = strokes.find(({ part }) => part === key);
    return key.startsWith("point:") ? placeOf(pointOf(key.slice(6))) : toPlane(own ? between(...own.ends) : [0, 0]);
  };
  return bench.parts
    .filter(({ key }) => kinds.some((kind) => key.startsWith(kind)))
    .map(({ key, title }) => el("button", { "data-pick": key, click: () => take(key, placeOn(key)) }, title));
}

/** Shows what is asked for next. The keyboard's focus follows, if it was among the ways to answer. */
export function prompt() {
  const following = $("build-picking").contains(document.activeElement);
  for (const tile of tiles) tile.setAttribute("aria-pressed", tile.dataset.kind === tool?.kind);
  $("build-picking").hidden = !tool;
  $("build-inspector").hidden = Boolean(tool);
  $("build-bench").classList.toggle("adding", Boolean(tool));
  const idle = bench.scene?.links.length > 2 ? "idle" : "idle_first";
  say($("build-prompt"), tool ? `${tool.picks.length + 1}/${tool.steps.length}. ${phrase(current()[1])}` : phrase(idle));
  if (!tool) return;
  $("build-candidates").replaceChildren(...candidates());
  $("build-typed").hidden = current()[0] === "link";
  $("build-typed").reset();
  if (following) focusAnswer();
}

const focusAnswer = () => $("build-picking").querySelector("button, input").focus();

export function stopAdding() {
  if (!tool) return;
  if ($("build-picking").contains(document.activeElement)) tiles.find((tile) => tile.dataset.kind === tool.kind).focus();
  tool = null;
  prompt();
  aim(null);
  show({ hovered: "" });
}

function take(part, [x, y]) {
  const [sort] = current();
  if (sort === "link" && !part) return complain(phrase("not_a_link"));
  complain("");
  tool.picks.push({ part, x, y });
  // A new fixed guide takes its direction from the next click; two sliders have no such click of their own.
  if (tool.kind === "PRP" && sort === "guide" && !/^(guide|link):/.test(part)) {
    tool.steps.splice(tool.picks.length, 0, ["place", "ask_direction", tool.picks.length - 1]);
  }
  if (current()) {
    prompt();
    return aim(null);
  }
  edit({ action: "add", target: tool.kind, picks: tool.picks, grid: tool.typed ? 0.01 : grid() });
  stopAdding();
}

/** What a click here would pick. Empty paper is drawn into line with the pivots and the earlier clicks. */
function target(place, reach) {
  const [sort] = current();
  const hit = partAt(place, reach, HITS[sort]);
  if (hit.part) return hit;
  const marks = [...bench.scene.points.filter((point) => !point.link).map((point) => point.at), ...tool.picks.filter(({ part }) => !part).map(({ x, y }) => [x, y])];
  const aligned = (value, axis) => marks.map((mark) => toPaper(mark)[axis]).find((other) => Math.abs(other - value) < MAGNET_PX);
  return { part: "", at: place.map((value, axis) => aligned(value, axis) ?? value) };
}

export function click(place, reach) {
  const { part, at } = target(place, reach);
  take(part, toPlane(at));
}

const slope = (a, b) => (360 - Math.round((bearing(a, b) * 180) / Math.PI)) % 180;

/** Shows the clicks so far, and what one at this place would add. */
export function aim(place, reach) {
  const marks = (tool?.picks ?? []).map(({ x, y }) => toPaper([x, y]));
  const shown = marks.map((at) => ring(at, 6, "chosen"));
  if (tool && place) {
    const { part, at } = target(place, reach);
    const [, , ...joined] = current();
    const round = (mm) => Number((Math.round(mm / grid()) * grid()).toPrecision(6));
    const size = (k) => (tool.steps[k][0] === "guide" ? `${slope(marks[k], at)}°` : round(millimetres(marks[k], at)));
    const told = joined.length ? joined.map(size) : part ? [] : toPlane(at).map(round);
    const [x, y] = plus(at, [14, -12]);
    shown.push(...joined.map((k) => line([marks[k], at], "band")), ring(at, 7, "aim"), svg("text", { x, y }, told.join("; ")));
    if (part !== bench.hovered) show({ hovered: part });
  }
  $("build-pending").replaceChildren(...shown);
}

for (const tile of tiles) {
  tile.addEventListener("click", ({ detail }) => {
    const { kind } = tile.dataset;
    if (tool?.kind === kind) return stopAdding();
    tool = { kind, steps: [...STEPS[kind]], picks: [] };
    complain("");
    prompt();
    aim(null);
    if (detail === 0) focusAnswer(); // pressed by a key
    else $("build-desk").scrollIntoView({ block: "nearest" });
  });
}

$("build-typed").addEventListener("submit", (event) => {
  event.preventDefault();
  const inputs = [$("build-x"), $("build-y")];
  const place = inputs.map(({ value }) => (value.trim() ? Number(value.replace(",", ".").replace("−", "-")) : NaN));
  const wrong = inputs.find((_, axis) => !Number.isFinite(place[axis]));
  if (wrong) {
    wrong.focus();
    return complain(phrase("two_numbers"));
  }
  tool.typed = true;
  // A typed place means what a click exactly there would.
  take(current()[0] === "place" ? "" : partAt(toPaper(place), 0, HITS[current()[0]]).part, place);
});
$("build-cancel").addEventListener("click", stopAdding);
