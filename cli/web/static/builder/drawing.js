// Draws the scene, and knows which part lies under a pointer.
import { $ } from "../core/dom.js";
import { bench } from "./bench.js";
import { BLOCK, PIVOT } from "./markup.js";
import { bearing, between, distance, foot, heading, line, plus, ring, svg, symbol } from "./plane.js";
import { carried, grid, linkOf, paperSize, placeOf, pointOf, poseOf, toPaper, toPlane } from "./view.js";

const OVERRUN = 22; // px of a guide beyond its block's travel
const ARROW = 52;
const HEAD = "M0 0l-11-4v8Z";
const BEARING = "M-12-6H12M-12 6H12M-8-6l4-5M0-6l4-5M8-6l4-5M-8 6l-4 5M0 6l-4 5M8 6l-4 5";
const MOMENT = "M-17 10A20 20 0 1 0-17-10l10-3m-10 3l1-10";

/** What was drawn of the standing mechanism: { part, ends, width } for each bar, block, guide and arrow. */
export let strokes = [];

const lit = (part) => (part === bench.selected ? " selected" : part === bench.hovered ? " hovered" : "");
const lengthened = ([a, b], way) => [plus(a, way, -OVERRUN), plus(b, way, OVERRUN)];

function squaredPaper() {
  const [step, size] = [grid(28), paperSize()];
  const [[left, top], [right, bottom]] = [toPlane([0, 0]), toPlane(size)];
  let d = "";
  for (let x = Math.ceil(left / step) * step; x < right; x += step) d += `M${toPaper([x, 0])[0]} 0V${size[1]}`;
  for (let y = Math.ceil(bottom / step) * step; y < top; y += step) d += `M0 ${toPaper([0, y])[1]}H${size[0]}`;
  return svg("path", { d, class: "squares" });
}

/** The paths of the moving points. */
function traces() {
  const { points, coordinates, loops, output } = bench.scene;
  return points
    .filter((point) => point.link && (point.hinge || !point.centre))
    .map((point) => {
      const path = coordinates.map((_, frame) => toPaper(placeOf(point, frame)));
      return line(loops ? [...path, path[0]] : path, point.name === output ? "trace output" : "trace");
    });
}

function hatching([a, b], way) {
  const count = Math.min(3, Math.floor(distance(a, b) / 12));
  const d = Array.from({ length: count }, (_, k) => `M${4 + 6 * k} 0l-4 6M${distance(a, b) - 6 * k} 0l-4 6`).join("");
  return symbol(d, a, bearing([0, 0], way), "thin");
}

function guides(link, frame, drawn) {
  const at = (local) => toPaper(carried(link, local, frame));
  return link.guides.flatMap(({ name, through, angle }) => {
    const [part, way] = [`guide:${name}`, heading(-angle - poseOf(link, frame)[2])];
    const ways = link.ways.filter(({ guide }) => guide === name).map(({ ends }) => ends.map(at));
    const bearings = link.number ? [] : bench.scene.bearings.filter(({ guide }) => guide === name).map((each) => at(each.at));
    if (!ways.length && !bearings.length) ways.push([at(through), at(through)]);
    const lines = ways.map((ends) => lengthened(ends, way));
    drawn.push(...lines.map((ends) => ({ part, ends, width: 0 })), ...bearings.map((place) => ({ part, ends: [place, place], width: 12 })));
    const slants = Math.abs(Math.sin(2 * angle)) > 1e-6; // its dimensions then stand at the place that it passes through
    return [
      ...(slants ? [line([at(through), lines[0]?.[0] ?? bearings[0]], "size faint")] : []),
      ...lines.map((ends) => line(ends, (link.number ? "bar slot" : "way") + lit(part))),
      ...(link.number ? [] : lines.map((ends) => hatching(ends, way))),
      ...bearings.map((place) => symbol(BEARING, place, -angle, `thin${lit(part)}`)),
    ];
  });
}

function bars(link, frame, drawn) {
  const part = `link:${link.number}`;
  const all = link.bars.map((ends) => ends.map((local) => toPaper(carried(link, local, frame))));
  drawn.push(...all.map((ends) => ({ part, ends, width: 2 })));
  return [...(link.plate ? [line(all.flat(), "plate")] : []), ...all.map((ends) => line(ends, `bar${lit(part)}`))];
}

function block(link, frame, drawn) {
  const [part, at, angle] = [`link:${link.number}`, toPaper(carried(link, link.block, frame)), -poseOf(link, frame)[2]];
  drawn.push({ part, ends: [-8, 8].map((side) => plus(at, heading(angle), side)), width: 9, block: true });
  return symbol(BLOCK, at, angle, `block${lit(part)}`);
}

/** The driving cylinder's barrel, with the piston on its rod. */
function cylinder(frame, drawn) {
  const { barrel, rod } = bench.scene.cylinder;
  const [[bottom, mouth], [piston, eye]] = [barrel, rod].map(({ link, ends }) => ends.map((at) => toPaper(carried(linkOf(link), at, frame))));
  const [angle, length] = [bearing(bottom, mouth), distance(bottom, mouth)];
  drawn.push({ part: `link:${barrel.link}`, ends: [bottom, mouth], width: 9 });
  return [
    symbol(`M0-9H${length}V9H0Z`, bottom, angle, `block${lit(`link:${barrel.link}`)}`),
    line([piston, eye], `bar${lit(`link:${rod.link}`)}`),
    symbol("M0-7V7", piston, angle, `bar${lit(`link:${rod.link}`)}`),
  ];
}

function joint(point, frame) {
  const [at, look] = [toPaper(placeOf(point, frame)), lit(`point:${point.name}`)];
  if (point.hinge) return ring(at, 5.5, `hinge${look}`);
  return point.centre ? symbol("M-5 0A5 5 0 1 0 5 0A5 5 0 1 0-5 0H5M0-5V5", at, 0, `hinge centre${look}`) : ring(at, 4, `dot${look}`);
}

/** A force that resists points back along the way that its point goes from frame to frame. */
function load(each, index, frame, drawn) {
  const [part, link, last] = [`load:${index}`, linkOf(each.link), bench.scene.coordinates.length - 1];
  const look = `load${lit(part)}`;
  if (each.moment) {
    const at = toPaper(carried(link, link.bars.length ? between(...link.bars[0], 0.65) : (link.block ?? [0, 0]), frame));
    drawn.push({ part, ends: [plus(at, [0, -20]), plus(at, [16, -12])], width: 4, name: each.name });
    return [svg("path", { d: MOMENT, class: look, transform: `translate(${at}) scale(${each.sign} 1)` })];
  }
  const [before, at, after] = [Math.max(frame - 1, 0), frame, Math.min(frame + 1, last)].map((k) => toPaper(placeOf(pointOf(each.at), k)));
  const angle = (each.direction === null ? bearing(after, before) : (-each.direction * Math.PI) / 180) + (each.sign < 0 ? Math.PI : 0);
  const tip = plus(at, heading(angle), ARROW);
  drawn.push({ part, ends: [between(at, tip), tip], width: 5, name: each.name });
  return [line([at, plus(tip, heading(angle), -6)], look), symbol(HEAD, tip, angle, `${look} head`)];
}

function mechanism(frame, drawn = []) {
  const { links, points, loads } = bench.scene;
  return [
    ...points.filter((point) => !point.link && point.hinge).map((point) => symbol(PIVOT, toPaper(point.at), 0, "support")),
    ...links.flatMap((link) => guides(link, frame, drawn)),
    ...links.flatMap((link) => bars(link, frame, drawn)),
    ...links.filter((link) => link.block).map((link) => block(link, frame, drawn)),
    ...(bench.scene.cylinder ? cylinder(frame, drawn) : []),
    ...loads.flatMap((each, index) => load(each, index, frame, drawn)),
    ...points.map((point) => joint(point, frame)),
  ];
}

export function drawStanding() {
  strokes = [];
  $("build-still").replaceChildren(squaredPaper(), ...traces(), svg("g", { class: "standing" }, ...mechanism(bench.frame, strokes)));
}

/** The mechanism in motion, over the standing one; with null, none. */
export function drawMoving(frame) {
  $("build-moving").replaceChildren(...(frame === null ? [] : mechanism(frame)));
  $("build-paper").classList.toggle("running", frame !== null);
}

/**
 * The part under a place on the paper, and the nearest place on that part; "" for empty paper.
 * `kinds` says which kinds of part count, the most wanted first.
 */
export function partAt(place, reach, kinds) {
  const points = bench.scene.points.map((point) => {
    const at = toPaper(placeOf(point));
    return { part: `point:${point.name}`, ends: [at, at], width: point.hinge ? 2 : 1 };
  });
  const near = [...points, ...strokes]
    .map(({ part, ends, width }) => ({ part, at: foot(place, ...ends), width }))
    .map((hit) => ({ ...hit, gap: distance(place, hit.at) - hit.width }))
    .filter(({ gap }) => gap <= reach)
    .sort((one, other) => one.gap - other.gap);
  const [found] = kinds.flatMap((kind) => near.filter(({ part }) => part.startsWith(kind)));
  return found ?? { part: "", at: place };
}
