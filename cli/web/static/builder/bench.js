// What is on the builder's bench, and the edits that change it. The server makes every edit.
import { Channel, ask } from "../core/api.js";
import { $, say } from "../core/dom.js";
import { state } from "../core/store.js";
import { job, setText } from "../task/job.js";

const UNDO_DEPTH = 200;
const trials = new Channel("build", { overtaken: true });
const listeners = { shown: [], edited: [] };
let queue = Promise.resolve();
let held = null; // the draft that the scene was made from, as far as it matters

export const bench = {
  scene: null, // what is drawn; during a drag, its last trial that assembled
  parts: [],
  frame: 0, // of the scene, where the mechanism stands for editing
  selected: "machine",
  hovered: "",
  undo: [],
  redo: [],
};

/** "shown": something on the bench is to be drawn again. "edited": an edit was made; the listener gets it. */
export const when = (event, listener) => listeners[event].push(listener);

function tell(event, ...details) {
  for (const listener of listeners[event]) listener(...details);
}

export function show(changes = {}) {
  Object.assign(bench, changes);
  if (bench.scene) tell("shown");
}

export const coordinate = () => bench.scene?.coordinates[bench.frame];
export const complain = (text) => say($("build-error"), text);

const essence = ({ text, settings, variant }) => ({ text, settings, variant });
const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

function take({ scene, notes, parts = bench.parts }) {
  const selected = parts.some(({ key }) => key === bench.selected) ? bench.selected : "machine";
  Object.assign(bench, { scene, parts, selected, frame: scene.rest });
  complain("");
  say($("build-warning"), [...scene.warnings, ...notes].join(" "));
}

function remember(next) {
  if (held && !same(held, next)) Object.assign(bench, { undo: [...bench.undo, held].slice(-UNDO_DEPTH), redo: [] });
  held = next;
}

/** Edits are made one after another, each on the text that the last one left. */
function inTurn(work) {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

/** Shows the page's task, which may have been changed elsewhere. Throws a Refusal. */
export const look = (again = false, at = undefined) =>
  inTurn(async () => {
    const { draft } = state;
    if (!again && same(held, essence(draft))) return;
    const answer = await ask("build", { ...job(draft), coordinate: at ?? coordinate() });
    if (!same(essence(draft), essence(state.draft))) return;
    remember(essence(draft));
    take(answer);
    tell("edited", { action: "look" });
    show();
  });

/** Makes an edit, or says why not and keeps the mechanism. Resolves to whether it was made. */
export const edit = (change) =>
  inTurn(async () => {
    const { draft } = state;
    try {
      const answer = await ask("build", { ...job(draft), coordinate: coordinate(), ...change });
      if (!same(essence(draft), essence(state.draft))) return false;
      const before = bench.parts.map(({ key }) => key);
      const fresh = answer.parts.filter(({ key }) => !before.includes(key)).at(-1);
      if (fresh && (change.action === "load" || change.target === "point" || change.target.startsWith("name."))) {
        bench.selected = fresh.key;
      }
      remember({ text: answer.text, settings: {}, variant: draft.variant });
      if (!same(held, essence(draft))) setText(answer.text, { settings: {} });
      take(answer);
      tell("edited", change);
      return true;
    } catch (error) {
      complain(error.message);
      return false;
    } finally {
      show();
    }
  });

/** Shows what an edit would give, without making it. */
export function attempt(change, assembled) {
  const answered = (answer) => {
    take(answer);
    assembled();
    show();
  };
  trials.send({ ...job(state.draft), ...change, trial: 1 }, answered, (error) => complain(error.message));
}

export const dropAttempts = () => trials.cancel();

/** Undo goes from "undo" to "redo", and redo the other way. */
export async function step(from, to) {
  await inTurn(() => {
    if (!bench[from].length) return;
    bench[to].push(held);
    held = bench[from].pop();
    setText(held.text, held);
  });
  await look(true).catch((error) => complain(error.message));
}

export function clear() {
  held = null;
  Object.assign(bench, { scene: null, parts: [], selected: "machine", undo: [], redo: [] });
}
