// The sketch beside the fields, on which the field in hand is pointed out, and what is said of the task.
import { Channel } from "../core/api.js";
import { $, el, indexed, rich, say } from "../core/dom.js";
import { roomIn, showFigure } from "../core/figure.js";
import { word } from "../core/words.js";
import { seekAdvice } from "./advice.js";
import { unplacedNotes } from "./givens.js";
import { job, task } from "./job.js";

const ADVICE_PAUSE_MS = 1500;
const channel = new Channel("sketch");
const fields = $("task-fields");
let hovered = null;
let shown = "";

function show({ figure }) {
  showFigure($("preview"), figure, word("sketch"));
  say($("preview-error"), "");
}

function draw() {
  if (!task) return;
  const { given, entry } = (hovered ?? document.activeElement.closest("[data-given], [data-entry]"))?.dataset ?? {};
  const body = { ...job(), given, entry, ...roomIn($("preview")) };
  if (shown === JSON.stringify(body)) return;
  shown = JSON.stringify(body);
  channel.send(body, show, (error) => say($("preview-error"), word("picture_kept", { reason: error.message })));
}

export const standsAlone = true;

export function refresh() {
  if (!task) return;
  say($("structure"), task.structure?.replaceAll("->", "→") ?? "");
  $("task-remarks").replaceChildren(...unplacedNotes().map((note) => el("li", {}, ...indexed(note))));
  $("assumed").replaceChildren(...task.assumptions.map((runs) => el("li", {}, ...rich(runs))));
  $("assumed-box").hidden = task.assumptions.length === 0;
  [shown, hovered] = ["", null];
  draw();
  seekAdvice(ADVICE_PAUSE_MS);
}

function point(field) {
  hovered = field;
  draw();
}

fields.addEventListener("pointermove", ({ target, pointerType }) => {
  if (pointerType === "mouse") point(target.closest("[data-given], [data-entry]"));
});
for (const name of ["pointerleave", "focusin"]) fields.addEventListener(name, () => point(null));
fields.addEventListener("focusout", () => setTimeout(draw));
