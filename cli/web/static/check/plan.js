// The plan beside the readings, without its lengths. A click on a segment picks its field, and the other way round.
import { Channel } from "../core/api.js";
import { $, fillSelect, say } from "../core/dom.js";
import { roomIn, showFigure } from "../core/figure.js";
import { nearestHit, widen } from "../core/hits.js";
import { keep, state } from "../core/store.js";
import { job, task, tellingDrawing } from "../task/job.js";

const channel = new Channel("unmeasured");
const figure = $("plan-figure");
let blanks = [];
let shown = "";

const onPlan = () => blanks.filter((blank) => blank.drawing === shown && blank.part);

/** The segment of the field in hand is lit, and those that have readings are blue. */
export function markPlan(pointed) {
  const lit = pointed ?? onPlan().find(({ input }) => input === document.activeElement)?.part;
  const filled = onPlan().filter(({ role, input }) => role === "segment" && input.value.trim()).map(({ part }) => part);
  for (const shape of figure.querySelectorAll("[data-part], [data-of]")) {
    const part = shape.dataset.part ?? shape.dataset.of;
    shape.classList.toggle("lit", part === lit);
    shape.classList.toggle("current", filled.includes(part));
  }
}

export function showPlan(name) {
  if (!name || name === shown) return markPlan();
  [shown, $("plan").value] = [name, name];
  const show = (answer) => {
    showFigure(figure, answer.figure, answer.caption);
    figure.dataset.shown = name;
    widen(figure, "part");
    markPlan();
    say($("plan-error"), "");
  };
  channel.send({ ...job(), drawing: name, ...roomIn(figure) }, show, (error) => say($("plan-error"), error.message));
}

export function pickPlan(name) {
  if (name && name !== state.plan) keep({ plan: name });
  showPlan(name);
}

export function offerPlans(rows) {
  [blanks, shown] = [rows, ""];
  const drawings = task.drawings.filter(({ name }) => rows.some((row) => row.drawing === name));
  const names = drawings.map(({ name }) => name);
  fillSelect($("plan"), drawings.map(({ name, caption }) => [name, caption]), "");
  showPlan([state.plan, state.drawing].find((name) => names.includes(name)) ?? tellingDrawing(names));
}

/** The blank that cells pasted outside the form belong with. */
export const firstOnPlan = () => blanks.find((blank) => blank.drawing === shown) ?? blanks[0];

const partAt = (event) => event.target.closest("[data-of]")?.dataset.of ?? nearestHit(event);

figure.addEventListener("pointermove", (event) => markPlan(partAt(event)));
figure.addEventListener("pointerleave", () => markPlan());
figure.addEventListener("click", (event) => {
  const own = onPlan().filter(({ part }) => part === partAt(event));
  const { input } = own.find(({ role }) => role === "segment") ?? own[0] ?? {};
  if (!input) return;
  input.closest("details").open = true;
  input.focus();
  input.select();
});
$("plan").addEventListener("change", () => pickPlan($("plan").value));
