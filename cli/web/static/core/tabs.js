// The tabs. A panel has `refresh()` and perhaps `leave()`, and is refreshed only when it is in sight.
// One that exports `standsAlone = true` is open, and is refreshed, without a task too.
// One whose `suitsTask()` is false has no tab.
import { $, moved } from "./dom.js";
import { goTo, state } from "./store.js";

const stale = new Set();
let panels;
let hasTask;

const suits = (name) => !hasTask() || (panels[name].suitsTask?.() ?? true);
const isOpen = (name) => Object.hasOwn(panels, name) && (hasTask() || panels[name].standsAlone === true) && suits(name);

function show() {
  const chosen = isOpen(state.tab) ? state.tab : "task";
  for (const [name, panel] of Object.entries(panels)) {
    const tab = $(`tab-${name}`);
    tab.setAttribute("aria-selected", name === chosen);
    tab.tabIndex = name === chosen ? 0 : -1;
    tab.hidden = !suits(name);
    tab.disabled = !isOpen(name);
    if (name !== chosen && !$(name).hidden) panel.leave?.();
    $(name).hidden = name !== chosen;
  }
  if (stale.delete(chosen)) panels[chosen].refresh();
}

/** Goes to a tab, and perhaps to another view in it. */
export function choose(name, view = {}) {
  goTo({ tab: name, ...view });
  if (Object.keys(view).length) stale.add(name);
  // A panel that shows an error gets another try: the server may have been away or busy.
  if (hasTask() && $(name).querySelector(".error:not(:empty)")) stale.add(name);
  show();
}

export function refreshTabs() {
  for (const name of Object.keys(panels)) stale.add(name);
  show();
}

export function startTabs(byName, ready) {
  panels = byName;
  hasTask = ready;
  const names = Object.keys(panels);
  for (const name of names) {
    $(`tab-${name}`).addEventListener("click", () => choose(name));
    $(`tab-${name}`).addEventListener("keydown", (event) => {
      const open = names.filter(isOpen);
      const next = open[moved(event.key, ["ArrowLeft", "ArrowRight"], open.indexOf(name), open.length)];
      if (!next) return;
      event.preventDefault();
      choose(next);
      $(`tab-${next}`).focus();
    });
  }
  show();
}
