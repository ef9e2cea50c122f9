// The fields for a student's readings, in a group for each plan.
import { $, el, flag, rich, say } from "../core/dom.js";
import { keep, state, withText } from "../core/store.js";
import { word } from "../core/words.js";
import { markPlan, offerPlans, pickPlan } from "./plan.js";
import { groupTitle, keyOf, nameOf } from "./verdicts.js";

const SENSES = { "↺": "anticlockwise", "↻": "clockwise" };

/** Each row of the form, with its `input`. */
export let blanks = [];
let lettered = null; // the keys of the rows as they last were, with the letters that they had then

export function mark(blank, row) {
  blank.badge.className = `verdict ${row?.verdict ?? ""}`;
  blank.badge.textContent = row?.verdict_name ?? "";
  flag(blank.input, "");
}

function countFilled(group) {
  const count = [...group.querySelectorAll("input")].filter((input) => input.value.trim()).length;
  say(group.querySelector("summary .hint"), count ? word("filled", { count }) : "");
  return count;
}

export function fill({ input }, value) {
  input.value = value;
  input.dispatchEvent(new Event("input"));
}

/** A sense is a part of the value's text, as it is in a file. */
function senseButton(blank, sign) {
  const { input } = blank;
  const title = word(SENSES[sign]);
  const toggle = () => fill(blank, `${input.value.replace(/[↺↻]/g, "").trim()} ${input.value.includes(sign) ? "" : sign}`.trim());
  const button = el("button", { type: "button", class: "sense", title, "aria-label": title, click: toggle }, sign);
  const show = () => button.setAttribute("aria-pressed", input.value.includes(sign));
  input.addEventListener("input", show);
  show();
  return button;
}

function blankOf(row, index) {
  const [id, key] = [`reading-${index}`, keyOf(row)];
  const described = `${id}-unit ${id}-error`;
  const input = el("input", { id, "data-key": key, autocomplete: "off", "aria-describedby": described });
  const blank = { ...row, key, input, badge: el("span", { class: "verdict" }) };
  input.value = state.readings[key] ?? "";
  input.addEventListener("input", () => {
    keep({ readings: withText(state.readings, key, input.value) });
    mark(blank);
    countFilled(input.closest("details"));
    markPlan();
  });
  input.addEventListener("focus", () => pickPlan(row.drawing));
  input.addEventListener("blur", () => markPlan());
  return blank;
}

function line(blank) {
  const { input, unit, badge, meaning = [], role, turns } = blank;
  const said = role === "scale" ? [word("mu_hint")] : rich(meaning);
  return el(
    "div",
    { class: `reading ${role}` },
    el("label", { for: input.id }, ...nameOf(blank)),
    input,
    el(
      "div",
      { id: `${input.id}-unit`, class: "about" },
      el("span", { class: "unit" }, unit),
      ...(turns ? Object.keys(SENSES).map((sign) => senseButton(blank, sign)) : []),
      badge,
      el("span", { class: "hint" }, ...said),
    ),
    el("p", { id: `${input.id}-error`, class: "error" }),
  );
}

/** With other letters the rows are the same ones under other names, so each reading goes with its row. */
function followLetters(rows) {
  const { letters = "", ...options } = state.good.options;
  const now = { keys: rows.map(keyOf), letters, rest: JSON.stringify({ ...state.good, options }) };
  if (lettered?.rest === now.rest && lettered.letters !== letters && lettered.keys.length === rows.length) {
    const moved = Object.entries(state.readings).map(([key, value]) => [now.keys[lettered.keys.indexOf(key)] ?? key, value]);
    keep({ readings: Object.fromEntries(moved) });
  }
  lettered = now;
}

/** Readings that the form has no row for, which were pasted or typed for other positions, get rows of their own. */
function withOthers(rows) {
  const others = Object.keys(state.readings).filter((key) => !rows.some((row) => keyOf(row) === key));
  const rowOf = (key) => {
    const [plan, position = "", ...item] = key.split("|");
    const title = rows.find((row) => row.plan === plan)?.plan_title ?? plan;
    return { plan, plan_title: title, position, item: item.join("|"), symbol: [], unit: "", role: "other" };
  };
  return [...rows, ...others.map(rowOf)];
}

export function showBlanks(rows) {
  const opened = [...$("blanks").querySelectorAll("details[open]")].map((group) => group.dataset.group);
  const focused = $("blanks").querySelector("input:focus")?.dataset.key;
  followLetters(rows);
  blanks = withOthers(rows).map(blankOf);
  const groups = new Map();
  for (const blank of blanks) {
    const name = `${blank.plan}|${blank.position}`;
    groups.set(name, [...(groups.get(name) ?? []), blank]);
  }
  $("blanks").replaceChildren();
  for (const [name, members] of groups) {
    const summary = el("summary", {}, groupTitle(members[0]), el("span", { class: "hint" }));
    const group = el("details", { "data-group": name }, summary, ...members.map(line));
    summary.addEventListener("click", () => group.open || pickPlan(members.find(({ drawing }) => drawing)?.drawing));
    group.open = countFilled(group) > 0 || opened.includes(name) || groups.size === 1;
    $("blanks").append(group);
  }
  offerPlans(blanks);
  blanks.find(({ key }) => key === focused)?.input.focus();
}

document.addEventListener("taskreplaced", () => (lettered = null));
