// Tries scale coefficients against the paper's outline.
import { Channel } from "../core/api.js";
import { $, afterTyping, el, fillSelect, flag, items, say } from "../core/dom.js";
import { showFigure } from "../core/figure.js";
import { keep, state, withText } from "../core/store.js";
import { word } from "../core/words.js";
import { job, task } from "../task/job.js";

const channel = new Channel("scales");
const table = $("candidates").tBodies[0];

function remember() {
  keep({ mus: withText(state.mus, $("kind").value, $("mu").value.trim()) });
}

function tryOut(mu) {
  $("mu").value = mu;
  remember();
  load();
}

function candidateRow({ mu, label, fits, advised, size, error }, chosen) {
  const note = advised ? "advised" : fits ? "fits" : "does_not_fit";
  const button = el("button", { value: mu, "aria-pressed": chosen.includes(mu), click: () => tryOut(mu) }, label);
  return el(
    "tr",
    { class: advised ? "advised" : fits ? undefined : "too-large" },
    ...[button, size, error, word(note)].map((cell) => el("td", {}, cell)),
  );
}

function show(answer) {
  const focused = table.querySelector(":focus")?.value;
  const chosen = [answer.chosen, $("mu").value.trim()];
  table.replaceChildren(...answer.candidates.map((candidate) => candidateRow(candidate, chosen)));
  [...table.querySelectorAll("button")].find((button) => button.value === focused)?.focus();
  $("mu").placeholder = answer.chosen;
  flag($("mu"), "");
  say($("scales-verdict"), `μ = ${answer.chosen}: ${answer.verdict}`);
  $("scales-verdict").classList.toggle("too-large", !answer.fits);
  $("advice").replaceChildren(...items(answer.advice));
  showFigure($("scales-figure"), answer.figure, word("against_paper"));
}

function load() {
  const body = { ...job(), kind: $("kind").value, mu: $("mu").value.trim() };
  channel.send(body, show, (error) => flag($("mu"), error.message));
}

export function refresh() {
  const kinds = task.kinds.map(({ kind }) => kind);
  const chosen = [state.kind, "velocity", kinds[0]].find((kind) => kinds.includes(kind));
  fillSelect($("kind"), task.kinds.map(({ kind, title }) => [kind, title]), chosen);
  $("mu").value = state.mus[chosen] ?? "";
  load();
}

$("kind").addEventListener("change", () => {
  keep({ kind: $("kind").value });
  refresh();
});
$("mu").addEventListener("input", remember);
afterTyping($("mu"), load);
