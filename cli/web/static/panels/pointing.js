// Pointing at a segment, a table row or a link lights up the other two.
import { $, moved } from "../core/dom.js";
import { nearestHit, widen } from "../core/hits.js";

const figure = $("steps-figure");
const sketch = $("steps-sketch");
const table = $("segments").tBodies[0];

export function preparePointing() {
  widen(figure, "part");
  widen(sketch, "link");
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
