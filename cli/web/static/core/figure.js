// Shows the program's SVG in a box, fitted to it or enlarged.
import { $, el } from "./dom.js";

const ENLARGED_PX_PER_MM = 5;
const READABLE_PX_PER_MM = 3.6; // the smallest lettering is then that of a 12 px font

/** The millimetres of a drawing that can be read in a box. The server shrinks the lines to that, but not the labels. */
export function roomIn(box) {
  const probe = box.appendChild(el("div", { class: "probe" }));
  const sides = { width: probe.offsetWidth, height: probe.offsetHeight };
  probe.remove();
  return Object.fromEntries(Object.entries(sides).map(([side, px]) => [side, Math.floor(px / READABLE_PX_PER_MM)]));
}

export function showFigure(box, source, label) {
  if (!source) return box.replaceChildren();
  const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  svg.querySelector(":scope > title")?.remove();
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", label);
  box.style.setProperty("--enlarged", `${parseFloat(svg.getAttribute("width")) * ENLARGED_PX_PER_MM}px`);
  box.style.setProperty("--mm", parseFloat(svg.getAttribute("width")));
  box.replaceChildren(svg);
}

document.addEventListener("click", ({ target }) => {
  if (!target.dataset?.enlarges) return;
  const box = $(target.dataset.enlarges);
  const enlarged = box.classList.toggle("enlarged");
  target.setAttribute("aria-pressed", enlarged);
  box.tabIndex = enlarged ? 0 : -1;
  box.scrollTo((box.scrollWidth - box.clientWidth) / 2, (box.scrollHeight - box.clientHeight) / 2);
});
