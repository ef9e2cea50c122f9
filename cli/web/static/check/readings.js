// Sends a student's readings to be checked: typed, pasted from a spreadsheet, or in a file.
import { Channel, ask } from "../core/api.js";
import { $, attempt, flag, items, say } from "../core/dom.js";
import { roomIn } from "../core/figure.js";
import { base64, whenPicked } from "../core/files.js";
import { keep, state } from "../core/store.js";
import { word } from "../core/words.js";
import { job } from "../task/job.js";
import { blanks, fill, mark, showBlanks } from "./blanks.js";
import { showLetters } from "./letters.js";
import { firstOnPlan, pickPlan } from "./plan.js";
import { clearVerdicts, keyOf, showVerdicts } from "./verdicts.js";

const blanksChannel = new Channel("blanks");
const checkChannel = new Channel("check");
let formRows = [];
// Repeats the last check, when the task or the language has changed under its verdicts.
let again = null;

function showForm({ rows, points }) {
  formRows = rows;
  showBlanks(rows);
  showLetters(points);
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
  checkChannel.send({ ...job(), ...roomIn($("verdicts")), ...body }, answered, refused);
}

function reveal(element) {
  element.closest("details")?.setAttribute("open", "");
  element.focus({ preventScroll: element === $("outcome") });
  if (element === $("outcome")) $("outcome").scrollIntoView({ block: "nearest" });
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

/** One column of values goes down the fields from the one in hand. Any other cells are read by the server. */
async function paste(cells, blank) {
  const lines = cells.replace(/\r?\n$/, "").split(/\r?\n/);
  $("paste-remarks").replaceChildren();
  if (blank && lines.every((line) => /^\s*([-+−]?[.,]?\d[^\t]*)?$/.test(line))) {
    const below = blanks.slice(blanks.indexOf(blank)).filter(({ plan, position }) => plan === blank.plan && position === blank.position);
    if (lines.length > below.length) throw new Error(word("paste_too_long", { count: lines.length, room: below.length }));
    return lines.forEach((line, index) => fill(below[index], line.trim()));
  }
  const { plan, position } = blank ?? firstOnPlan();
  const { whole, rows, remarks } = await ask("paste", { ...job(), cells, plan, position });
  if (whole) return checkFile(await base64(new Blob([cells])), word("pasted"));
  keep({ readings: { ...state.readings, ...Object.fromEntries(rows.map((row) => [keyOf(row), row.value])) } });
  showBlanks(formRows);
  pickPlan(blanks.find(({ key }) => rows.length && key === keyOf(rows[0]))?.drawing);
  $("paste-remarks").replaceChildren(...items([word("pasted_count", { count: rows.length }), ...remarks]));
  checkTyped(false);
}

function forget() {
  again = null;
  $("paste-remarks").replaceChildren();
  checkChannel.cancel();
  clearVerdicts();
}

export function refresh() {
  checkChannel.cancel();
  blanksChannel.send(job(), showForm, refused);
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
$("readings").addEventListener("paste", (event) => {
  const cells = event.clipboardData.getData("text/plain");
  const blank = blanks.find(({ input }) => input === event.target);
  if (event.target !== $("cells") && !(blank && /[\t\n]/.test(cells.trim()))) return;
  event.preventDefault();
  attempt($("check-error"), () => paste(cells, blank));
});
$("cells").addEventListener("input", () => {
  // A phone's keyboard puts its clipboard in as if it were typed.
  const cells = $("cells").value;
  if (!/[\t\n].*\d/s.test(cells)) return;
  $("cells").value = "";
  attempt($("check-error"), () => paste(cells));
});
whenPicked($("upload"), $("upload-file"), $("check-error"), checkFile);
document.addEventListener("taskreplaced", forget);
