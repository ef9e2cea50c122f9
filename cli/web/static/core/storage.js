// Where the browser keeps the store. A tab has works of its own, and copies them to a list that outlives it.
import { isUnsaved, personalOf, viewOf, workOf } from "./store.js";

const FORMER = "kulman"; // the one record of earlier releases, which is read and never written
const PERSONAL = "kulman.personal";
const RECENT = "kulman.recent.";
const IN_HAND = "kulman.in-hand";
const MOST_RECENT = 20;

/** Storage may be full, forbidden or damaged: the page then works on, from memory. */
function tried(work) {
  try {
    return work();
  } catch {
    return null;
  }
}

const read = (area, key) => tried(() => JSON.parse(window[area].getItem(key)));
const write = (area, key, value) => tried(() => window[area].setItem(key, JSON.stringify(value)));
const placeOf = (stored) => ({ ...workOf(stored), ...viewOf(stored) });

export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

// A duplicated tab inherits the session's storage, so only a reload may keep the tab's name.
const reloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";
const tabName = (reloaded && read("sessionStorage", "kulman.tab")) || newId();
write("sessionStorage", "kulman.tab", tabName);

export const readPersonal = () => personalOf(read("localStorage", PERSONAL) ?? read("localStorage", FORMER));
export const writePersonal = (changes) => write("localStorage", PERSONAL, personalOf({ ...readPersonal(), ...changes }));

const ownWorks = new Map();

/** A work of this tab with its latest view, or null. */
export function readOwn(id) {
  const stored = ownWorks.get(id) ?? read("sessionStorage", `kulman.work.${id}`);
  return stored && placeOf(stored);
}

export function writeOwn(id, state) {
  ownWorks.set(id, placeOf(state));
  write("sessionStorage", `kulman.work.${id}`, ownWorks.get(id));
}

/** The id of the work that this tab showed when it was reloaded; nothing if it was opened in another way. */
export const readInHand = () => reloaded && read("sessionStorage", IN_HAND);
export const writeInHand = (id) => write("sessionStorage", IN_HAND, id);

/** The works of all tabs, open or closed, the latest first: each has its `key`, `time` and `title` too. */
export function recentWorks() {
  const keys = tried(() => Object.keys(localStorage).filter((key) => key.startsWith(RECENT) || key === FORMER));
  const works = (keys ?? []).map((key) => {
    const stored = read("localStorage", key);
    return { ...placeOf(stored), key, time: Number(stored?.time) || 0, title: String(stored?.title ?? "") };
  });
  return works.filter(({ draft }) => draft.text).sort((one, other) => other.time - one.time);
}

export const forgetRecent = (key) => tried(() => localStorage.removeItem(key));

export function writeRecent(id, state, title) {
  const key = `${RECENT}${tabName}.${id}`;
  if (!tried(() => localStorage.getItem(key))) {
    // Room is made at the cost of works that a file or a sample holds as well, and then of the oldest.
    const others = recentWorks().filter((work) => work.key !== FORMER);
    const byWorth = [...others.filter((work) => isUnsaved(work)), ...others.filter((work) => !isUnsaved(work))];
    for (const work of byWorth.slice(MOST_RECENT - 1)) forgetRecent(work.key);
  }
  write("localStorage", key, { ...placeOf(state), time: Date.now(), title });
}
