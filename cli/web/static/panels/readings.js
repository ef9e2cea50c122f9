// The table for a student's ruler measurements, and sending it, or a file, to be checked.
import { Channel } from "../core/api.js";
import { $, el, flag, say } from "../core/dom.js";
import { whenPicked } from "../core/files.js";
import { keep, state, withText } from "../core/store.js";
import { word } from "../core/words.js";
import { job } from "../task/job.js";
import { clearVerdicts, groupTitle, keyOf, nameOf, showVerdicts } from "./verdicts.js";

const blanksChannel = new Channel("blanks");
const checkChannel = new Channel("check");
let blanks = [];
// Repeats the last check, when the task or the language has changed under its verdicts.
let again = null;

function mark(blank, row) {
  blank.badge.className = `verdict ${row?.verdict ?? ""}`;
  blank.badge.textContent = row?.verdict_name ?? "";
  flag(blank.input, "");
}

function countFilled(group) {
  const count = [...group.querySelectorAll("input")].filter((input) => input.value.trim()).length;
  say(group.querySelector("summary .hint"), count ? word("filled", { count }) : "");
  return count;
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
  });
  return blank;
}

function tableRows(blank) {
  const { input, unit, badge } = blank;
  return [
    el(
      "tr",
      {},
      el("th", { scope: "row" }, el("label", { for: input.id }, ...nameOf(blank))),
      el("td", {}, input),
      el("td", { id: `${input.id}-unit` }, el("span", { class: "hint" }, unit), badge),
    ),
    el("tr", { class: "fault" }, el("td", { colspan: 3, id: `${input.id}-error`, class: "error" })),
  ];
}

function showBlanks({ rows }) {
  const opened = [...$("blanks").querySelectorAll("details[open]")].map((group) => group.dataset.group);
  blanks = rows.map(blankOf);
  const groups = new Map();
  for (const blank of blanks) {
    const name = `${blank.plan}|${blank.position}`;
    groups.set(name, [...(groups.get(name) ?? []), blank]);
  }
  $("blanks").replaceChildren();
  for (const [name, members] of groups) {
    const summary = el("summary", {}, groupTitle(members[0]), el("span", { class: "hint" }));
    const table = el("table", {}, el("tbody", {}, ...members.flatMap(tableRows)));
    const group = el("details", { "data-group": name }, summary, table);
    group.open = countFilled(group) > 0 || opened.includes(name);
    $("blanks").append(group);
  }
  say($("check-error"), "");
  if (again) again();
  else clearVerdicts();
}

function refused(error) {
  clearVerdicts();
  say($("check-error"), error.message);
}

function send(body, answered) {
  say($("check-error"), "");
  for (const blank of blanks) mark(blank);
  checkChannel.send({ ...job(), ...body }, answered, refused);
}

function reveal(element) {
  element.closest("details")?.setAttribute("open", "");
  element.focus({ preventScroll: element === $("outcome") });
  if (element === $("outcome")) $("outcome-title").scrollIntoView({ block: "nearest" });
}

function checkTyped(asked) {
  const filled = blanks.filter(({ input }) => input.value.trim());
  again = filled.length ? () => checkTyped(false) : null;
  if (!filled.length) return asked ? say($("check-error"), word("nothing_typed")) : clearVerdicts();
  const rows = filled.map(({ plan, position, item, input }) => ({ plan, position, item, value: input.value }));
  send({ rows }, (answer) => {
    const [{ rows: judged = [], errors = [] } = {}] = answer.students;
    filled.forEach((blank, index) => {
      if (blank.input.value !== rows[index].value) return;
      mark(blank, judged.find((row) => keyOf(row) === blank.key));
      flag(blank.input, errors.find((error) => error.row === index + 1)?.message ?? "");
    });
    showVerdicts(answer, blanks);
    if (asked) reveal($("blanks").querySelector("[aria-invalid=true]") ?? $("outcome"));
  });
}

function checkFile(file, name, asked = true) {
  again = () => checkFile(file, name, false);
  send({ file }, (answer) => {
    showVerdicts(answer, blanks, name);
    if (asked) reveal($("outcome"));
  });
}

function forget() {
  again = null;
  checkChannel.cancel();
  clearVerdicts();
}

export function refresh() {
  checkChannel.cancel();
  blanksChannel.send(job(), showBlanks, refused);
}

$("readings").addEventListener("submit", (event) => {
  event.preventDefault();
  checkTyped(true);
});
$("clear").addEventListener("click", () => {
  if (Object.keys(state.readings).length && !confirm(word("clear_sure"))) return;
  keep({ readings: {} });
  forget();
  refresh();
});
whenPicked($("upload"), $("upload-file"), $("check-error"), checkFile);
document.addEventListener("taskreplaced", forget);
