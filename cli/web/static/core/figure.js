// Shows the program's SVG in a box, fitted to it or enlarged.
import { $ } from "./dom.js";

const ENLARGED_PX_PER_MM = 5;

export function showFigure(box, source, label) {
  if (!source) return box.replaceChildren();
  const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  svg.querySelector(":scope > title")?.remove();
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", label);
  box.style.setProperty("--enlarged", `${parseFloat(svg.getAttribute("width")) * ENLARGED_PX_PER_MM}px`);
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
