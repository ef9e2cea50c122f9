// Pointing at a segment, a table row or a link lights up the other two.
import { $, moved } from "../core/dom.js";

const SHAPES = ":is(line, polyline, polygon, path, circle, rect)";
const figure = $("steps-figure");
const sketch = $("steps-sketch");
const table = $("segments").tBodies[0];

/** Gives each thin shape a wide invisible twin, which comes and goes with the shape's step. */
function widen(box, selector, key) {
  for (const shape of box.querySelectorAll(`${SHAPES}${selector}`)) {
    const twin = document.createElementNS(shape.namespaceURI, shape.localName);
    for (const { name, value } of shape.attributes) if (!name.startsWith("data-")) twin.setAttribute(name, value);
    twin.setAttribute("class", "hit");
    twin.dataset.hit = shape.dataset[key];
    shape.parentNode.append(twin);
  }
}

export function preparePointing() {
  widen(figure, "[data-part]", "part");
  widen(sketch, "[data-link]", "link");
  if (table.rows.length) table.rows[0].tabIndex = 0;
}

function light(segments, link) {
  for (const part of [...figure.querySelectorAll("[data-part]"), ...table.rows]) {
    part.classList.toggle("lit", segments.includes(part.dataset.part));
  }
  for (const shape of sketch.querySelectorAll("[data-link]")) {
    shape.classList.toggle("lit", shape.dataset.link === link);
  }
}

function lightSegment(segment) {
  light([segment], [...table.rows].find((row) => row.dataset.part === segment)?.dataset.link);
}

function lightLink(link) {
  light([...table.rows].filter((row) => row.dataset.link === link).map((row) => row.dataset.part), link);
}

const lightFocused = () => lightSegment(table.querySelector(":focus")?.dataset.part);

function distance(shape, { clientX, clientY }) {
  const pointer = new DOMPoint(clientX, clientY).matrixTransform(shape.getScreenCTM().inverse());
  const length = shape.getTotalLength();
  const [a, b] = [shape.getPointAtLength(0), shape.getPointAtLength(length)];
  const across = Math.abs((b.x - a.x) * (pointer.y - a.y) - (b.y - a.y) * (pointer.x - a.x)) / length;
  // Of segments that lie along each other, the shortest wins: the longer ones stick out elsewhere.
  return across + length / 1000;
}

function nearestHit(event) {
  const hits = document.elementsFromPoint(event.clientX, event.clientY).filter((at) => at.matches(".hit"));
  const lines = hits.filter((hit) => hit.localName === "line" && hit.getTotalLength() > 0);
  const [line] = lines.sort((one, other) => distance(one, event) - distance(other, event));
  return (line ?? hits[0])?.dataset.hit;
}

function follow(box, find, show) {
  const point = (event) => {
    const found = find(event);
    if (found === undefined) lightFocused();
    else show(found);
  };
  box.addEventListener("pointermove", point);
  box.addEventListener("pointerdown", point);
  box.addEventListener("pointerleave", ({ pointerType }) => pointerType !== "touch" && lightFocused());
}

follow(figure, nearestHit, lightSegment);
follow(sketch, nearestHit, lightLink);
follow(table, ({ target }) => target.closest("tr")?.dataset.part, lightSegment);
table.addEventListener("focusin", ({ target }) => {
  for (const row of table.rows) row.tabIndex = row === target ? 0 : -1;
  lightFocused();
});
table.addEventListener("focusout", () => light([]));
table.addEventListener("keydown", (event) => {
  const next = moved(event.key, ["ArrowUp", "ArrowDown"], event.target.sectionRowIndex, table.rows.length);
  if (next === undefined) return;
  event.preventDefault();
  table.rows[next].focus();
});
