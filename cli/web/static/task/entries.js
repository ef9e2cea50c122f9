// The form of a beam, a section or a joint. The server describes it, and writes each change into the text.
import { Channel, ask, causeOf } from "../core/api.js";
import { $, afterTyping, el, fillSelect, flag, say } from "../core/dom.js";
import { working } from "../core/progress.js";
import { state } from "../core/store.js";
import { described, messages, withUnit } from "../core/typed.js";
import { word } from "../core/words.js";
import { refusalParts } from "./advice.js";
import { change, job } from "./job.js";

const channel = new Channel("form");
const box = $("entries");
let entries = [];
let layout = "";
let refusal = null;
let edits = Promise.resolve();
let waiting = 0;

const idOf = (name) => `entry.${name}`;
const inside = (entry) => [...(entry.entries ?? []), ...(entry.rows ?? [])];
const every = (list) => list.flatMap((entry) => [entry, ...every(inside(entry))]);
export const hasEntries = () => entries.length > 0;

/** Changes are made one after another, each on the text that the one before has left. */
function send(entry, fields, then) {
  const { original } = state;
  waiting++;
  const make = async () => {
    const answer = await ask("form", { ...job(state.draft), entry, ...fields }).finally(() => waiting--);
    if (state.original !== original) return;
    channel.cancel();
    change({ text: answer.text }, "entries");
    show(answer);
    then?.();
  };
  edits = working(edits.then(make).catch((error) => showEntryRefusal(Object.assign(error, { place: entry }))));
}

function typedField(entry, id) {
  const input = el("input", { id, autocomplete: "off", "aria-describedby": described(id) });
  afterTyping(input, () => send(entry.name, { value: withUnit(input.value, entry.unit) }));
  const line = el("div", { class: "with-unit" }, input, el("span", { id: `${id}-unit`, class: "unit" }));
  if (!entry.word) return [line];
  const tick = el("input", { id: `${id}-word`, type: "checkbox" });
  tick.addEventListener("change", () => {
    send(entry.name, { value: tick.checked ? entry.word.word : "" }, () => tick.checked || $(id).focus());
  });
  return [line, el("label", { class: "tick hint" }, tick, entry.word.label)];
}

function row(rows, { name, label, own_name: ownName, entries: own }) {
  const id = idOf(name);
  const title = word("remove_row", { row: label });
  const remove = () => send(name, { remove: "yes" }, () => $(`${idOf(rows.name)}-add`)?.focus());
  const parts = own.flatMap(build);
  if (ownName !== null) {
    const input = el("input", { id: `${id}-name`, value: ownName, autocomplete: "off" });
    input.addEventListener("change", () => send(name, { value: input.value }));
    parts.unshift(el("div", { class: "field" }, el("label", { for: input.id }, word("row_name")), input));
  }
  return el(
    "fieldset",
    { id, class: "row" },
    el("legend", {}, label),
    el("button", { class: "remove", title, "aria-label": title, click: remove }, "×"),
    el("div", { class: "fields" }, ...parts),
    ...messages(id),
  );
}

function rowsField(entry, id) {
  const focusNew = () => [...$(id).querySelectorAll(":scope > .row")].at(-1)?.querySelector("input, select").focus();
  const add = el("button", { id: `${id}-add`, "aria-describedby": `${id}-title` }, word("add_row"));
  add.addEventListener("click", () => send(entry.name, {}, focusNew));
  add.disabled = entry.full;
  const title = el("h3", { id: `${id}-title` }, entry.label);
  return el("div", { id, class: "rows" }, title, ...entry.rows.map((each) => row(entry, each)), ...messages(id), add);
}

function build(entry) {
  const { type, name } = entry;
  const id = idOf(name);
  const label = el("label", { for: id }, entry.label);
  if (type === "rows") return [rowsField(entry, id)];
  if (type === "tick") {
    const tick = el("input", { id, type: "checkbox", change: () => send(name, { value: tick.checked ? "on" : "" }) });
    return [el("div", { class: "field tick" }, tick, label, ...messages(id))];
  }
  if (type === "switch") {
    const select = el("select", { id, change: () => send(name, { value: select.value }) });
    fillSelect(select, entry.ways, entry.value);
    const wide = entry.ways.some(([, text]) => text.length > 24) ? " wide" : "";
    return [el("div", { class: `field${wide}` }, label, select, ...messages(id)), ...entry.entries.flatMap(build)];
  }
  const attributes = { class: name === "title" ? "field wide" : "field", "data-entry": name };
  return [el("div", attributes, label, ...typedField(entry, id), ...messages(id))];
}

function fill({ name, type, value, unit, equals, usual, word: own, warning }) {
  const [id, input] = [idOf(name), $(idOf(name))];
  if (type === "tick") input.checked = value;
  if (type === "switch") input.value = value;
  if (type !== "number" && type !== "word") return;
  if (input !== document.activeElement) input.value = value;
  Object.assign(input, { placeholder: own?.on ? "?" : usual, disabled: Boolean(own?.on) });
  if (own) $(`${id}-word`).checked = own.on;
  say($(`${id}-unit`), equals ? `= ${equals} ${unit}` : unit);
  say($(`${id}-warning`), warning);
}

/** The form is built anew only when it has other fields, and then the focus and what is being typed stay. */
function show(answer) {
  ({ entries } = answer);
  const next = JSON.stringify(every(entries).map(({ name, label, unit }) => [name, label, unit]));
  const focused = box.querySelector(":focus");
  if (layout !== next) box.replaceChildren(...entries.flatMap(build));
  if (!waiting || layout !== next) every(entries).forEach(fill);
  if (layout !== next && focused && $(focused.id)) {
    const typed = focused.matches("input:not([type])") && focused.value;
    $(focused.id).focus();
    if (typed && typed !== $(focused.id).value) {
      $(focused.id).value = typed;
      $(focused.id).dispatchEvent(new Event("input"));
    }
  }
  layout = next;
  $("given-hint").hidden = hasEntries() || !$("given").childElementCount;
  $("given-none").hidden = hasEntries() || $("given").childElementCount > 0;
  showEntryRefusal(refusal);
}

/** Beside the field or the row that it names, or the nearest one that holds that place; or else under the form. */
export function showEntryRefusal(error) {
  refusal = error;
  const placeOf = (entry) => entry.place ?? entry.name;
  const holds = (entry) => [".", "[", ":"].some((next) => `${error.place}.`.startsWith(placeOf(entry) + next));
  const [found] = error ? every(entries).filter(holds).sort((one, other) => placeOf(other).length - placeOf(one).length) : [];
  const sentence = error ? causeOf(error) : "";
  for (const entry of every(entries)) flag($(idOf(entry.name)), entry === found ? sentence : "");
  const buttons = error ? refusalParts(error).slice(1) : [];
  say($("entries-error"), error && !found ? sentence : "");
  const place = $(found ? `${idOf(found.name)}-error` : "entries-error");
  place.querySelector("button")?.remove();
  place.append(...buttons);
}

/** Follows the draft. While its text cannot be read at all, the last form stays. */
export function loadEntries() {
  if (!state.draft.text) return show({ entries: [] });
  channel.send(job(state.draft), show, () => {});
}

document.addEventListener("taskreplaced", () => show({ entries: [] }));
