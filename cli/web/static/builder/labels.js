// What stands beside the links: letters, numbers, dimensions to type over, and the buttons that flip and reverse.
import { $, el, indexed, say } from "../core/dom.js";
import { bench, edit } from "./bench.js";
import { strokes } from "./drawing.js";
import { field, fill } from "./inspector.js";
import { phrase } from "./phrases.js";
import { bearing, between, distance, foot, heading, line, plus, square, svg } from "./plane.js";
import { carried, linkOf, paperSize, placeOf, pointOf, toPaper } from "./view.js";

const OFFSETS = [24, -24, 48, -48, 72, -72, 96, -96, 120, -120]; // px from a link to its dimension line
const elements = new Map(); // by key, so that one that has the focus outlives a redrawing
let taken; // boxes: { at, size }
let ruled; // the dimension lines so far
let used;

function crowding(at, size) {
  const overlaps = taken.filter((box) => [0, 1].every((k) => Math.abs(at[k] - box.at[k]) < (size[k] + box.size[k]) / 2));
  const touches = ({ ends, width = 0 }) => foot(at, ...ends).every((value, k) => Math.abs(value - at[k]) < size[k] / 2 + width);
  const outside = paperSize().some((side, k) => at[k] < size[k] / 2 || at[k] > side - size[k] / 2);
  return 10 * overlaps.length + 4 * strokes.filter(touches).length + ruled.filter(touches).length + 30 * outside;
}

/** Puts an element at the least crowded of some places, of which the earlier are the better. */
function put(element, size, choices) {
  const costs = choices.map(({ at, cost = 0 }, rank) => crowding(at, size) + cost + rank / choices.length);
  const best = choices[costs.indexOf(Math.min(...costs))];
  taken.push({ at: best.at, size });
  Object.assign(element.style, { left: `${best.at[0]}px`, top: `${best.at[1]}px` });
  return best;
}

const around = (at, ...radii) =>
  radii.flatMap((radius) => [-1, -3, 1, 3, -2, 0, 4, 2].map((eighth) => ({ at: plus(at, heading((eighth * Math.PI) / 4), radius) })));

function kept(key, make) {
  if (!elements.has(key)) elements.set(key, $("build-labels").appendChild(make()));
  used.add(key);
  return elements.get(key);
}

function lettering(key, text, look, choices) {
  const element = kept(`text ${key}`, () => el("span", { class: look, "aria-hidden": true }));
  if (element.textContent !== text) element.replaceChildren(...indexed(text.replace(/^(\p{L})(\d+)$/u, "$1_$2")));
  put(element, [6 + 9 * text.length, 18], choices);
}

function named(element, label) {
  element.title = label;
  element.setAttribute("aria-label", label);
  return element;
}

const partOf = (key) => bench.parts.find((part) => part.key === key);

/** The keyboard's hold on a point. A pointer goes through it to the paper. */
function handle(point) {
  const [part, at] = [`point:${point.name}`, toPaper(placeOf(point))];
  const element = kept(part, () => el("button", { class: "handle", "data-part": part, "aria-describedby": "build-prompt" }));
  put(named(element, partOf(part)?.title ?? point.name), [16, 16], [{ at }]);
  if (!point.link) taken.push({ at: plus(at, [0, 13]), size: [26, 14] });
}

function dimension({ key, label, value, angle, link, ends }) {
  const input = kept(key, () => field({ "data-size": key }, (typed) => edit({ action: "size", target: key, value: typed })));
  const text = angle ? `${value}°` : value;
  const size = [14 + 9 * text.length, 24];
  const [a, b] = ends.map((local) => toPaper(carried(linkOf(link), local)));
  fill(named(input, label), text);
  input.style.setProperty("--width", `${size[0]}px`);
  if (angle) return put(input, size, around(a, 40, 64)) && [];
  const [along, short] = [heading(bearing(a, b)), distance(a, b) < size[0] + 12];
  const choices = OFFSETS.flatMap((offset) => {
    const [from, to] = [a, b].map((end) => plus(end, square(along), offset));
    const lies = ({ ends: [start, end] }) => [0.25, 0.75].some((share) => distance(foot(between(from, to, share), start, end), between(from, to, share)) < 9);
    const crosses = ({ at }) => distance(foot(at, from, to), at) < 10;
    const cost = 3 * [...ruled, ...strokes].filter(lies).length + taken.filter(crosses).length;
    const beyond = [plus(to, along, size[0] / 2 + 4), plus(from, along, -size[0] / 2 - 4)];
    const places = short ? [between(from, to), ...beyond] : [0.5, 0.3, 0.7].map((share) => between(from, to, share));
    return places.map((at) => ({ at, from, to, offset, cost }));
  });
  const { from, to, offset } = put(input, size, choices);
  ruled.push({ ends: [from, to] });
  const tick = (end) => line([-4, 4].map((side) => plus(end, plus(along, square(along)), side)), "size");
  const extension = (start, end) => line([start, plus(end, square(along), 4 * Math.sign(offset))], "size faint");
  const drawn = svg("g", {}, line([from, to], "size"), tick(from), tick(to), extension(a, from), extension(b, to));
  const light = () => drawn.classList.toggle("lit", input.matches(":hover, :focus"));
  Object.assign(input, { onfocus: light, onblur: light, onpointerenter: light, onpointerleave: light });
  light();
  return drawn;
}

function action(key, text, label, point, change) {
  const element = kept(key, () => el("button", { class: "round", "data-does": key }));
  element.onclick = () => edit(change);
  say(named(element, label), text);
  put(element, [26, 26], around(toPaper(placeOf(pointOf(point))), 34, 52));
}

export function drawLabels() {
  const { points, links, dimensions, flips, drive } = bench.scene;
  [taken, ruled, used] = [[], [], new Set()];
  points.forEach(handle);
  for (const point of points) lettering(point.name, point.name, "letter", around(toPaper(placeOf(point)), 18, 28));
  for (const { part, ends, name } of strokes) if (name) lettering(part, name, "letter force", around(ends[1], 16));
  const wanted = ({ minor, part, link }) => !minor || [part, `link:${link}`].includes(bench.selected);
  $("build-sizes").replaceChildren(...dimensions.filter(wanted).flatMap(dimension));
  for (const { part, point } of flips) {
    const label = partOf(part)?.actions.find((each) => each.action === "flip")?.label ?? "";
    action(`flip ${part}`, "⇅", label, point, { action: "flip", target: part });
  }
  if (drive.sense) {
    const change = { action: "set", target: "drive.turn", value: drive.sense > 0 ? "cw" : "ccw" };
    action("turn", drive.sense > 0 ? "↺" : "↻", phrase("reverse"), drive.pivot, change);
  }
  for (const { number } of links) {
    const own = strokes.filter(({ part }) => part === `link:${number}`);
    const [longest] = own.sort((one, other) => distance(...other.ends) - distance(...one.ends));
    const beside = (share) => around(between(...longest.ends, share), 14 + longest.width);
    if (longest) lettering(`link ${number}`, String(number), "numeral", [0.5, 0.3, 0.7].flatMap(beside));
  }
  for (const [key, element] of elements) if (!used.has(key) && elements.delete(key)) element.remove();
}
