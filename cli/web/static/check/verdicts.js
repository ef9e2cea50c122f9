// The outcome of a check: the diagnosis, a verdict on each reading, and the overlays.
import { $, el, items, math, say } from "../core/dom.js";
import { showFigure } from "../core/figure.js";
import { choose } from "../core/tabs.js";
import { word } from "../core/words.js";
import { change, task } from "../task/job.js";

const VERDICTS = { ok: "means_ok", rough: "means_rough", carried: "means_carried", wrong: "means_wrong" };
const OUTCOMES = { passed: "passed", failed: "some_wrong", unread: "unread", empty: "empty" };

export const keyOf = ({ plan, position, item }) => `${plan}|${position}|${item}`;

export function groupTitle({ plan_title: plan, position }) {
  if (!position) return plan;
  if (!position.endsWith("deg")) return word("plan_at", { plan, position });
  const degrees = parseFloat(position).toLocaleString(document.documentElement.lang);
  return word("plan_at_angle", { plan, degrees });
}

/** A quantity goes by its symbol. A segment goes by its ends, as lettered on the plan, and what it shows. */
export function nameOf({ plan, item, symbol, unit, role }) {
  const spelt = symbol.map(([, text]) => text).join("");
  if (!unit && !spelt) return [math([["base", item]])];
  if (spelt && (role !== "segment" || spelt === item)) return [math(symbol)];
  const ends = plan === "acceleration" ? item.replace(/^p/, "π") : item;
  const segment = math(ends.split(/(\d+)/).map((text, index) => [index % 2 ? "sub" : "base", text]));
  return spelt ? [segment, el("span", { class: "hint" }, " (", math(symbol), ")")] : [segment];
}

function titleOf({ plan, position }, blanks) {
  return groupTitle({ plan_title: blanks.find((blank) => blank.plan === plan)?.plan_title ?? plan, position });
}

const summary = ({ outcome, rows, counts }) =>
  word(OUTCOMES[outcome], { count: rows.length, wrong: counts.wrong ?? 0 });

function diagnosis({ mistake, title, advice }) {
  return el("div", { class: "diagnosis", "data-mistake": mistake }, el("h3", {}, title), el("p", {}, advice));
}

function table(rows, blanks) {
  const body = el("tbody");
  let heading = "";
  for (const row of rows) {
    if (heading !== titleOf(row, blanks)) {
      heading = titleOf(row, blanks);
      body.append(el("tr", {}, el("th", { colspan: 5 }, heading)));
    }
    const blank = blanks.find(({ key }) => key === keyOf(row));
    const name = blank ? nameOf(blank) : [math([["base", row.item]])];
    const figures = row.figures.map((figure) => el("td", { class: "number" }, figure));
    const verdict = el("span", { class: `verdict ${row.verdict}` }, row.verdict_name);
    body.append(el("tr", {}, el("td", {}, ...name), ...figures, el("td", {}, verdict)));
  }
  const numbers = ["yours", "expected", "tolerance"].map((key) => el("th", { class: "number" }, word(key)));
  const head = el("thead", {}, el("tr", {}, el("th", {}, word("quantity")), ...numbers, el("th", {}, word("verdict"))));
  return el("div", { class: "scrolls" }, el("table", {}, head, body));
}

function legend(rows) {
  const met = Object.keys(VERDICTS).flatMap((verdict) => rows.find((row) => row.verdict === verdict) ?? []);
  return el("p", { class: "hint" }, met.map((row) => word(VERDICTS[row.verdict], { name: row.verdict_name })).join(" "));
}

/** A position that has no plans yet gets them. */
function goToStep({ drawing, step, at }) {
  if (at) change({ at: [...task.at, at].join(", ") }, "at");
  choose("steps", { drawing, step });
  $("step-next").focus();
}

function report({ diagnoses, first_wrong: first, errors, rows, remarks }, blanks) {
  const parts = [...errors.map(({ message }) => el("p", { class: "error" }, message)), ...diagnoses.map(diagnosis)];
  if (first) {
    const link = el("button", { class: "to-step", click: () => goToStep(first) }, word("to_step", { step: first.step }));
    const told = word("first_wrong", { plan: titleOf(first, blanks), step: first.step, why: first.why });
    parts.push(el("p", {}, told, " ", first.drawing ? link : ""));
  }
  if (rows.length) parts.push(table(rows, blanks), legend(rows));
  return [...parts, el("ul", { class: "remarks" }, ...items(remarks))];
}

/** One student of a class. A class may be large, so the report is built when it is opened. */
function folded(student, blanks) {
  const box = el("details", {}, el("summary", {}, `${student.student || word("unnamed")}. ${summary(student)}`));
  box.addEventListener("toggle", () => box.append(...report(student, blanks)), { once: true });
  return box;
}

function overlay({ caption, svg }, index) {
  const box = el("div", { class: "figure", id: `overlay-${index}` });
  const enlarge = el("button", { "data-enlarges": box.id, "aria-pressed": false }, word("enlarge"));
  showFigure(box, svg, caption);
  return el("figure", { class: "overlay" }, box, el("figcaption", {}, caption, enlarge));
}

export function showVerdicts({ students, overlays = [] }, blanks, fileName = "") {
  const [first] = students;
  const many = students.length > 1;
  const told = many ? word("class", { count: students.length }) : first ? summary(first) : word("empty");
  const parts = students.flatMap((student) => (many ? folded(student, blanks) : report(student, blanks)));
  if (overlays.length) {
    const heading = many ? word("overlay_of", { name: first.student }) : word("overlay");
    parts.push(el("h3", {}, heading), el("p", { class: "hint" }, word("overlay_hint")), ...overlays.map(overlay));
  }
  say($("check-summary"), fileName ? `${fileName}: ${told}` : told);
  $("verdicts").replaceChildren(...parts);
}

export function clearVerdicts() {
  say($("check-summary"), word("no_verdicts"));
  $("verdicts").replaceChildren();
}
