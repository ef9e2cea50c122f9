// Which part of the plane the paper shows. The scene is in mm with y up; the paper is in pixels with y down.
import { $ } from "../core/dom.js";
import { bench } from "./bench.js";
import { between, distance } from "./plane.js";

const ROOM = 8; // input links across the paper while that link is alone, so that there is room to build
const MARGIN_PX = 44;
const GRID_PX = 2.5;
const view = { centre: [0, 0], scale: 1, width: 0, height: 0 };

export const paperSize = () => [view.width, view.height];
export const toPaper = ([x, y]) => [
  view.width / 2 + (x - view.centre[0]) * view.scale,
  view.height / 2 - (y - view.centre[1]) * view.scale,
];
export const toPlane = ([x, y]) => [
  view.centre[0] + (x - view.width / 2) / view.scale,
  view.centre[1] - (y - view.height / 2) / view.scale,
];

/** The round number of mm that picked lengths are rounded to: a few pixels. */
export function grid(pixels = GRID_PX) {
  const least = pixels / view.scale;
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((step) => step * power).find((step) => step >= least);
}

export const linkOf = (number) => bench.scene.links.find((link) => link.number === number);
export const pointOf = (name) => bench.scene.points.find((point) => point.name === name);
export const poseOf = (link, frame = bench.frame) => link.poses[frame] ?? link.poses[0];

/** Where a place in a link's own axes is in the plane. */
export function carried(link, [along, across], frame = bench.frame) {
  const [x, y, angle] = poseOf(link, frame);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x + along * cos - across * sin, y + along * sin + across * cos];
}

export const placeOf = (point, frame = bench.frame) => carried(linkOf(point.link), point.at, frame);

/** The corners of a box around all that the mechanism sweeps. */
function swept() {
  const { scene } = bench;
  const places = scene.links.flatMap((link) => {
    const own = [...link.bars.flat(), ...link.ways.flatMap((way) => way.ends)];
    own.push(...scene.points.filter((point) => point.link === link.number).map((point) => point.at));
    return link.poses.flatMap((_, frame) => (frame % 4 ? [] : own.map((at) => carried(link, at, frame))));
  });
  const ends = (end) => [0, 1].map((axis) => places.reduce((best, place) => end(best, place[axis]), places[0][axis]));
  return [ends(Math.min), ends(Math.max)];
}

function fitted([low, high]) {
  const least = bench.scene.size * (bench.scene.links.length > 2 ? 3 : ROOM);
  const sides = paperSize().map((side) => side - 2 * Math.min(MARGIN_PX, side / 14) || 1);
  return { centre: between(low, high), scale: Math.min(...sides.map((side, axis) => side / Math.max(high[axis] - low[axis], least))) };
}

/** Takes the paper's size. True if that has changed. */
export function measure() {
  const { clientWidth: width, clientHeight: height } = $("build-paper");
  const changed = width !== view.width || height !== view.height;
  Object.assign(view, { width, height });
  return changed;
}

export function fit() {
  measure();
  Object.assign(view, fitted(swept()));
}

/** Fits only a mechanism that has outgrown the paper, or is lost on it. */
export function keepInSight() {
  const corners = swept();
  const [[left, bottom], [right, top]] = corners.map(toPaper);
  const outside = left < 0 || top < 0 || right > view.width || bottom > view.height;
  const wanted = fitted(corners).scale;
  const alone = bench.scene.links.length <= 2;
  if (measure() || outside || wanted > 2.5 * view.scale || (alone && wanted < 0.8 * view.scale)) fit();
}

/** Moves the paper so that the place under `from` comes under `to`, enlarged so many times. */
export function slide(from, to, times = 1) {
  const held = toPlane(from);
  view.scale = Math.min(1e4, Math.max(1e-4, view.scale * times));
  const now = toPlane(to);
  view.centre = view.centre.map((value, axis) => value + held[axis] - now[axis]);
}

export function zoom(times) {
  const middle = between([0, 0], paperSize());
  slide(middle, middle, times);
}

export const millimetres = (a, b) => distance(a, b) / view.scale;
