// Tries scale coefficients against the paper's outline, shows how one is found, and puts the chosen one to use.
import { Channel, ask } from "../core/api.js";
import { $, afterTyping, el, fillSelect, flag, rich, say } from "../core/dom.js";
import { roomIn, showFigure } from "../core/figure.js";
import { goTo, keep, state, withText } from "../core/store.js";
import { word } from "../core/words.js";
import { change, job, task } from "../task/job.js";
import * as exercises from "./exercises.js";

const channel = new Channel("scales");
const table = $("candidates").tBodies[0];
const lines = (every) => every.map((runs) => el("li", {}, ...rich(runs)));

function remember() {
  keep({ mus: withText(state.mus, $("kind").value, $("mu").value.trim()) });
}

function take(mu) {
  $("mu").value = mu;
  remember();
  load(true);
}

function candidateRow({ mu, fits, advised, size, own_error: own, error }, chosen) {
  const note = advised ? "advised" : fits ? "fits" : "does_not_fit";
  const button = el("button", { value: mu, "aria-pressed": chosen === mu, click: () => take(mu) }, mu);
  return el(
    "tr",
    { class: advised ? "advised" : fits ? undefined : "too-large" },
    ...[button, size, own, error, word(note)].map((cell) => el("td", {}, cell)),
  );
}

function showUse({ in_use: mu, unit, fixed, own }) {
  const yours = Object.hasOwn(state.good.own_mu, $("kind").value);
  const whose = yours ? "in_use_yours" : fixed ? "in_use_tasks" : "in_use_advised";
  say($("in-use"), [word(whose, { mu, unit }), own.length ? word("in_use_own", { own: own.join("; ") }) : ""].join(" "));
  $("mu-drop").hidden = !yours;
}

function show(answer) {
  const { lesson } = answer;
  const focused = table.querySelector(":focus")?.value;
  table.replaceChildren(...answer.candidates.map((candidate) => candidateRow(candidate, answer.in_use)));
  [...table.querySelectorAll("button")].find((button) => button.value === focused)?.focus();
  $("mu").placeholder = answer.in_use;
  say($("mu-unit"), answer.unit);
  say($("scales-verdict"), `μ = ${answer.chosen} ${answer.unit}: ${answer.verdict}`);
  $("scales-verdict").classList.toggle("too-large", !answer.fits);
  $("advice").replaceChildren(...lines(lesson.advice));
  $("scale-working").replaceChildren(...lines(lesson.working));
  say($("errors-told"), lesson.errors);
  $("graph-scales").replaceChildren(
    ...lesson.graphs.flatMap(({ title, working }) => [el("h3", {}, ...rich(title)), el("p", {}, ...rich(working))]),
  );
  $("graphs-box").hidden = lesson.graphs.length === 0;
  showFigure($("scales-figure"), answer.figure, word("against_paper"));
  showUse(answer);
}

/** A coefficient that nothing can be drawn at gets its verdict, but is not put to use. */
async function use(kind, value) {
  const { good } = state;
  const scales = withText(good.own_mu, kind, value);
  if ((good.own_mu[kind] ?? "") === value) return;
  try {
    await ask("task", job({ ...good, own_mu: scales }));
    if (state.good === good) change({ own_mu: scales });
  } catch (error) {
    flag($("mu"), word("mu_unused", { reason: error.message }));
  }
}

function load(chosen = false) {
  const [kind, mu] = [$("kind").value, $("mu").value.trim()];
  const answered = (answer) => {
    flag($("mu"), "");
    show(answer);
    if (chosen === true) use(kind, mu && answer.value);
  };
  const body = { ...job(), kind, mu: mu || state.good.own_mu[kind], ...roomIn($("scales-figure")) };
  channel.send(chosen === true ? { ...body, mu } : body, answered, (error) => flag($("mu"), error.message));
}

export function refresh() {
  exercises.refresh();
  $("scales-box").hidden = task.kinds.length === 0;
  $("no-scales").hidden = task.kinds.length > 0;
  if (!task.kinds.length) return;
  const kinds = task.kinds.map(({ kind }) => kind);
  const chosen = [state.kind, "velocity", kinds[0]].find((kind) => kinds.includes(kind));
  fillSelect($("kind"), task.kinds.map(({ kind, title }) => [kind, title]), chosen);
  if ($("mu") !== document.activeElement) $("mu").value = state.mus[chosen] ?? state.good.own_mu[chosen] ?? "";
  load();
}

$("kind").addEventListener("change", () => {
  goTo({ kind: $("kind").value });
  refresh();
});
$("mu").addEventListener("input", remember);
afterTyping($("mu"), () => load(true), 700);
$("mu-drop").addEventListener("click", () => {
  take("");
  $("kind").focus();
});
