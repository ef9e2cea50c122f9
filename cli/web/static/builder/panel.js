// The tab where a mechanism is built on its drawing. The result is the page's task.
import "./markup.js";
import { ask, causeOf } from "../core/api.js";
import { $, attempt, say } from "../core/dom.js";
import { state } from "../core/store.js";
import { choose } from "../core/tabs.js";
import { isAccepted, replaceTask, task, whenJudged } from "../task/job.js";
import { aim, isAdding, prompt, stopAdding } from "./adding.js";
import { bench, clear, edit, look, show, step, when } from "./bench.js";
import { drawStanding } from "./drawing.js";
import { showInspector } from "./inspector.js";
import { drawLabels } from "./labels.js";
import { loadPhrases } from "./phrases.js";
import { showControls, showMotion, stop } from "./playing.js";
import { letGo } from "./pointing.js";
import { fit, keepInSight, measure, zoom } from "./view.js";

export const standsAlone = true;
const NAME = "mechanism";
let starting = false; // whether the student has asked for a new mechanism
let fitted = false;

const isOtherKind = () => Boolean(task) && isAccepted() && task.phi === undefined;

function showCards() {
  $("build-start").hidden = Boolean(bench.scene) && !starting;
  $("build-bench").hidden = !bench.scene;
}

export async function refresh() {
  try {
    const translated = await loadPhrases();
    say($("build-start-error"), "");
    $("build-other").hidden = !isOtherKind();
    if (state.draft.text && !isOtherKind()) await look(translated || !bench.scene);
    else bench.scene = null;
  } catch (error) {
    bench.scene = null;
    if (!starting) say($("build-start-error"), error.message);
  }
  showCards();
}

export function leave() {
  starting = false;
  showCards();
  stopAdding();
  stop();
}

function offerInputs() {
  starting = true;
  choose("build");
  say($("build-start-error"), "");
  $("build-start").hidden = false;
  $("build-start").querySelector("button").focus();
}

async function begin(kind) {
  const { text, scene } = await ask("build", { action: "start", target: kind, name: NAME });
  if (!replaceTask(text, NAME)) return;
  starting = false;
  $("build-other").hidden = true;
  await look(true, scene.coordinates[scene.rest]);
  $("build-kinds").firstChild.focus({ preventScroll: true });
  showMotion();
}

when("edited", ({ action, target }) => {
  showCards();
  if (!fitted) fit();
  else if (["look", "add", "size", "set", "flip"].includes(action)) keepInSight();
  fitted = true;
  if (!isAdding()) prompt();
  if (["add", "flip"].includes(action) || target === "drive.turn") showMotion();
});
when("shown", () => {
  drawStanding();
  drawLabels();
  showInspector();
  showControls();
  for (const name of ["undo", "redo"]) $(`build-${name}`).setAttribute("aria-disabled", !bench[name].length);
});

// A crank that cannot turn fully is still built on, but its flywheel or its loads may then be refused.
whenJudged((refusal) => say($("build-unsolved"), refusal ? causeOf(refusal) : ""));

document.addEventListener("taskreplaced", () => {
  stopAdding();
  clear();
  fitted = false;
  showCards();
});

function reframe(change) {
  if (!bench.scene) return;
  change();
  show();
  aim(null);
}

new ResizeObserver(() => $("build-paper").clientWidth && measure() && reframe(fit)).observe($("build-paper"));
for (const tile of $("build-start").querySelectorAll("[data-input]")) {
  tile.addEventListener("click", () => attempt($("build-start-error"), () => begin(tile.dataset.input)));
}
const undo = () => step("undo", "redo");
const redo = () => step("redo", "undo");
const BUTTONS = {
  "new-mechanism": offerInputs,
  "build-new": offerInputs,
  "build-save": () => $("save").click(),
  "build-undo": undo,
  "build-redo": redo,
  "build-fit": () => reframe(fit),
  "build-larger": () => reframe(() => zoom(1.3)),
  "build-smaller": () => reframe(() => zoom(1 / 1.3)),
};
for (const [id, act] of Object.entries(BUTTONS)) $(id).addEventListener("click", act);

document.addEventListener("keydown", (event) => {
  const { key, code, target } = event;
  if ($("build").hidden || !bench.scene) return;
  if (key === "Escape") {
    letGo();
    stopAdding();
  }
  const inField = target.matches("input:not([type]), textarea");
  if (key === "Delete" && !inField && !isAdding()) {
    const part = bench.parts.find((each) => each.key === (target.dataset.part ?? bench.selected));
    if (part?.actions.some(({ action }) => action === "remove")) edit({ action: "remove", target: part.key });
  }
  // By the key's place where its letter is not Latin, as in a Cyrillic layout. Typing has an undo of its own.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace("Key", "");
  if (!(event.ctrlKey || event.metaKey) || !["Y", "Z"].includes(letter) || (inField && target.value !== target.defaultValue)) return;
  event.preventDefault();
  (letter === "Y" || event.shiftKey ? redo : undo)();
});
