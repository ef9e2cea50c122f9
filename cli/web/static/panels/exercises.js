// Exercises on choosing a scale. Each answer is marked as soon as it is typed.
import { Channel } from "../core/api.js";
import { $, afterTyping, el, flag, rich, say } from "../core/dom.js";
import { showFigure } from "../core/figure.js";
import { keep, state, withText } from "../core/store.js";
import { word } from "../core/words.js";

const channel = new Channel("exercises");
let built = ""; // the set and the language that the list was made for

const seed = () => Math.round(state.seed ?? 1);

function answerField({ key, label, unit }) {
  const id = `answer.${key}`;
  const input = el("input", { id, autocomplete: "off", "aria-describedby": `${id}-unit ${id}-said` });
  input.addEventListener("input", () => keep({ answers: withText(state.answers, key, input.value) }));
  afterTyping(input, refresh, 900);
  return el(
    "div",
    { class: "answer" },
    el("label", { for: id }, label),
    input,
    el("span", { id: `${id}-unit`, class: "unit" }, unit),
    el("span", { id: `${id}-said`, role: "status" }),
  );
}

function question({ text, working, figure, parts }) {
  const picture = el("div", { class: "figure ruler" });
  showFigure(picture, figure, word("to_measure"));
  const key = el("details", {}, el("summary", { class: "hint" }, word("show_working")), el("p", {}, ...rich(working)));
  return el("li", {}, el("p", {}, ...rich(text)), picture, ...parts.map(answerField), key);
}

function show({ series, questions }) {
  if (built !== `${seed()} ${state.lang}`) $("questions").replaceChildren(...questions.map(question));
  built = `${seed()} ${state.lang}`;
  for (const { key, verdict, said } of questions.flatMap(({ parts }) => parts)) {
    const [input, mark] = [$(`answer.${key}`), $(`answer.${key}-said`)];
    if (input !== document.activeElement) input.value = state.answers[key] ?? "";
    mark.className = `verdict ${verdict === "unread" ? "rough" : verdict}`;
    say(mark, said);
  }
  const right = questions.filter(({ parts }) => parts.every(({ verdict }) => verdict === "ok")).length;
  say($("series"), series);
  say($("score"), word("score", { right, count: questions.length }));
  flag($("seed"), "");
}

export function refresh() {
  if ($("seed") !== document.activeElement) $("seed").value = seed();
  channel.send({ seed: seed(), answers: state.answers }, show, (error) => flag($("seed"), error.message));
}

function take(number) {
  if (!Number.isInteger(number) || number === seed()) return;
  keep({ seed: number, answers: {} });
  refresh();
}

afterTyping($("seed"), () => take(parseInt($("seed").value, 10)));
$("next-set").addEventListener("click", () => take(seed() + 1));
