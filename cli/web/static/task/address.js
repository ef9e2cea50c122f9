// Keeps the task and the view in the address and in the browser's storage, and follows Back and links.
// Back changes the view and undoes no typing. Only across a change of task does it bring other work back.
import { sampleText } from "../core/api.js";
import { $, attempt, say } from "../core/dom.js";
import { fragment, pack, readFragment } from "../core/link.js";
import { newId, readInHand, readOwn, recentWorks, writeInHand, writeOwn, writePersonal, writeRecent } from "../core/storage.js";
import { isUnsaved, keep, personalOf, state, viewOf, whenKept, workOf } from "../core/store.js";
import { refreshTabs } from "../core/tabs.js";
import { word } from "../core/words.js";
import { freshWork, takeUp, task } from "./job.js";

const PAUSE_MS = 150; // browsers refuse a faster stream of addresses
let id = newId(); // of the work in hand
let untouched = ""; // what was typed in a work that came from a link or from storage, when it came
let view = viewOf(); // as the present entry of the history should have it
let packed = { text: "", task: "" };
let timer = null;
let following = 0; // how many links are being read; meanwhile the address is theirs

const typed = () => JSON.stringify([state.draft, state.readings, state.answers]);
const sameJob = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** The address of the task and the view as they are now. */
export async function link() {
  const { draft, original, sample } = state;
  const place = viewOf(state);
  const isSample = sample && draft.text === original;
  if (!isSample && packed.text !== draft.text) packed = { text: draft.text, task: await pack(draft.text) };
  const hash = fragment(draft, place, isSample ? { sample } : draft.text ? { task: packed.task } : {});
  return `${location.origin}${location.pathname}${hash && `#${hash}`}`;
}

function writeSoon() {
  timer ??= setTimeout(async () => {
    const before = JSON.stringify([id, state.draft, view]);
    const address = await link();
    timer = null;
    if (following) return;
    if (before !== JSON.stringify([id, state.draft, view])) return writeSoon();
    history.replaceState({ id, view }, "", address);
  }, PAUSE_MS);
}

function store(changes, newPlace) {
  if (Object.keys(changes).some((key) => key in personalOf())) writePersonal(changes);
  if (newPlace && !following) {
    history.replaceState({ id, view }, "");
    if ("original" in changes) [id, untouched] = [newId(), ""];
    history.pushState({ id, view: viewOf(state) }, "");
  }
  view = viewOf(state);
  writeOwn(id, state);
  if (!following) writeInHand(id);
  if (state.draft.text && typed() !== untouched) {
    untouched = "";
    writeRecent(id, state, task?.title ?? "");
  }
  writeSoon();
}

/** Takes up a work in the present entry of the history. */
function enter(work, ownId = newId()) {
  id = ownId;
  untouched = JSON.stringify([work.draft, work.readings, work.answers]);
  history.replaceState({ id, view: viewOf(work) }, "");
  takeUp(work);
}

function look(place) {
  keep(viewOf(place));
  refreshTabs();
}

async function follow(hash) {
  const { draft, view: place, sample } = await readFragment(hash);
  if (sample) draft.text = await sampleText(sample);
  if (!draft.text || sameJob(draft, state.draft)) return look(place);
  if (!isUnsaved() || confirm(word("link_replace"))) enter({ ...freshWork(draft, sample), ...place });
}

/** Shows what the present entry of the history stands for. */
async function arrive(atStart) {
  // Chromium drops the entry's state if the address is written just as a reload begins.
  const inHand = atStart && readInHand();
  const entry = history.state ?? (inHand ? { id: inHand } : null);
  const own = entry && readOwn(entry.id);
  say($("page-error"), "");
  if (own && entry.id === id) return look(entry.view);
  if (own) return enter(atStart ? own : { ...own, ...viewOf(entry.view) }, entry.id);
  const { hash } = location;
  if (atStart && !/[#&](task|sample)=/.test(hash)) {
    const [latest] = recentWorks();
    enter({ ...workOf(latest), ...viewOf(latest) });
  }
  if (!hash) return writeSoon();
  following++;
  writeInHand(""); // a reload meanwhile follows the link again
  await attempt($("page-error"), () => follow(hash));
  following--;
  keep({});
}

export async function startAddress() {
  whenKept(store);
  addEventListener("popstate", () => arrive(false));
  await arrive(true);
}

$("share").addEventListener("click", async () => {
  const address = await link();
  // A page that is served to a classroom over plain HTTP has no clipboard.
  const copied = await navigator.clipboard?.writeText(address).then(() => true, () => false);
  Object.assign($("link"), { value: address, hidden: false }).select();
  say($("link-said"), word(copied ? "link_copied" : "link_copy"));
});
whenKept(() => {
  $("link").hidden = true;
  say($("link-said"), "");
});
