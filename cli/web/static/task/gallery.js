// The bundled machines, as pictures to pick from.
import { ask, request } from "../core/api.js";
import { $, attempt, el } from "../core/dom.js";
import { working } from "../core/progress.js";
import { state } from "../core/store.js";
import { word } from "../core/words.js";
import { replaceTask, whenAccepted } from "./job.js";

const SHELVES = {
  machines: "shelf_machines",
  examples: "shelf_examples",
  templates: "shelf_templates",
  mechanics: "shelf_mechanics",
};
let picked = "";

async function pick(name) {
  picked = name;
  const text = await working(request(`samples/${name}.toml?lang=${state.lang}`).then((r) => r.text()));
  if (picked !== name || !replaceTask(text, name)) return;
  $("gallery").open = false;
  $("gallery").querySelector("summary").focus();
}

function tile({ name, title, variants }) {
  return el(
    "button",
    { "data-sample": name, click: () => attempt($("gallery-error"), () => pick(name)) },
    el("img", { loading: "lazy", alt: "", src: `/api/samples/${name}.svg` }),
    title,
    el("span", { class: "hint" }, variants ? word("variants", { last: variants - 1 }) : ""),
  );
}

function markCurrent() {
  for (const button of $("shelves").querySelectorAll("button")) {
    button.setAttribute("aria-current", button.dataset.sample === state.good.name);
  }
}

export async function showGallery() {
  const { lang } = state;
  const samples = await ask(`samples?lang=${lang}`);
  if (lang !== state.lang) return;
  const shelves = Object.entries(SHELVES).flatMap(([shelf, heading]) => [
    el("h3", {}, word(heading)),
    el("div", { class: "shelf" }, ...samples.filter((sample) => sample.shelf === shelf).map(tile)),
  ]);
  $("shelves").replaceChildren(...shelves);
  markCurrent();
}

$("gallery").open = !state.draft.text;
whenAccepted(markCurrent);
