// The tabs. A panel has `refresh()` and perhaps `leave()`, and is refreshed only when it is in sight.
import { $, moved } from "./dom.js";
import { keep, state } from "./store.js";

const stale = new Set();
let panels;
let hasTask;

function show() {
  const chosen = hasTask() && Object.hasOwn(panels, state.tab) ? state.tab : "task";
  for (const [name, panel] of Object.entries(panels)) {
    const tab = $(`tab-${name}`);
    tab.setAttribute("aria-selected", name === chosen);
    tab.tabIndex = name === chosen ? 0 : -1;
    tab.disabled = !hasTask() && name !== "task";
    if (name !== chosen && !$(name).hidden) panel.leave?.();
    $(name).hidden = name !== chosen;
  }
  if (stale.delete(chosen)) panels[chosen].refresh();
}

function choose(name) {
  keep({ tab: name });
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
  names.forEach((name, index) => {
    $(`tab-${name}`).addEventListener("click", () => choose(name));
    $(`tab-${name}`).addEventListener("keydown", (event) => {
      const next = names[moved(event.key, ["ArrowLeft", "ArrowRight"], index, names.length)];
      if (!next || !hasTask()) return;
      event.preventDefault();
      choose(next);
      $(`tab-${next}`).focus();
    });
  });
  show();
}
