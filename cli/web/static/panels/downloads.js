// Files to print and to hand in.
import { request } from "../core/api.js";
import { $, el, fillSelect, flag, say } from "../core/dom.js";
import { attachmentName, saveAs } from "../core/files.js";
import { keep, state, withText } from "../core/store.js";
import { word } from "../core/words.js";
import { noteItems, refusalParts } from "../task/advice.js";
import { job, task, tellingDrawing, whenAccepted } from "../task/job.js";

// What to ask for, the button's face, and the words for its name and description.
const FILES = [
  ["plans", "PDF", "get_plans", "about_plans"],
  ["worksheets", "PDF", "get_worksheets", "about_worksheets"],
  ["booklet", "PDF", "get_booklet", "about_booklet"],
  ["sheets", "PDF", "get_sheets", "about_sheets"],
  ["tiles", "PDF", "get_tiles", "about_tiles"],
  ["dxf", "DXF", "get_dxf", "about_dxf"],
  ["note", "DOCX", "get_note", "about_note"],
  ["note-html", "HTML", "get_note", "about_note_html"],
  ["form", "XLSX", "get_form", "about_form"],
];
const FORMATS = ["pdf", "svg", "png", "dxf"];
const fields = [...document.querySelectorAll("[data-print]")];

async function fetchFile(wanted) {
  const options = Object.fromEntries(fields.map(({ id }) => [id, state.print[id]?.trim()]));
  const response = await request("download", { ...job(), ...options, ...wanted });
  const name = attachmentName(response);
  saveAs(await response.blob(), name);
  return { name, notes: JSON.parse(response.headers.get("X-Notes") ?? "[]") };
}

async function download(wanted, button, report) {
  if (button.getAttribute("aria-disabled") === "true") return;
  button.setAttribute("aria-disabled", true);
  const clock = el("span", { "aria-hidden": true });
  let count = 0;
  const timer = setInterval(() => say(clock, word("seconds", { count: ++count })), 1000);
  report.replaceChildren(el("progress"), ` ${word("preparing")} `, clock);
  try {
    const { name, notes } = await fetchFile(wanted);
    report.replaceChildren(word("ready", { name }), el("ul", { class: "notes" }, ...noteItems(notes)));
  } catch (error) {
    if (error.field === "printed_bar" && !$("print").hidden) {
      report.replaceChildren();
      flag($("printed_bar"), error.message);
      $("printed_bar").focus();
    } else {
      report.replaceChildren(el("p", { class: "error" }, ...refusalParts(error)));
    }
  } finally {
    clearInterval(timer);
    button.setAttribute("aria-disabled", false);
  }
}

function offer([what, format, name, about]) {
  const id = `get-${what}`;
  const report = el("div", { class: "report", role: "status" });
  const button = el("button", { id, "aria-labelledby": `${id}-name ${id}` }, format);
  button.addEventListener("click", () => download({ what }, button, report));
  const heading = el("h3", { id: `${id}-name`, "data-word": name });
  return el("li", {}, el("div", {}, heading, el("p", { class: "hint", "data-word": about })), button, report);
}

/** The buttons that download the drawing which is chosen in a list, and the place for their report. */
export function offerDrawing(select) {
  const report = el("div", { class: "report", role: "status" });
  const button = (attributes, wanted, ...face) => {
    const made = el("button", attributes, ...face);
    made.addEventListener("click", () => download({ drawing: select.value, ...wanted }, made, report));
    return made;
  };
  const plans = FORMATS.map((format) => button({ "data-format": format }, { what: "plan", format }, format.toUpperCase()));
  const worksheet = button({ "data-word": "one_worksheet" }, { what: "worksheet" });
  select.addEventListener("change", () => report.replaceChildren());
  whenAccepted(() => report.replaceChildren());
  return [el("div", { class: "formats" }, ...plans, worksheet), report];
}

/** What was said of finished files no longer holds for the changed task. */
export function refresh() {
  const drawings = [...task.drawings, ...task.charts].map(({ name, caption }) => [name, caption]);
  const names = drawings.map(([name]) => name);
  const chosen = [$("print-drawing").value, state.drawing].find((name) => names.includes(name));
  fillSelect($("print-drawing"), drawings, chosen ?? tellingDrawing(names));
  for (const field of fields) {
    field.value = state.print[field.id] ?? "";
    field.value ||= field.querySelector("[selected]")?.value ?? "";
  }
  for (const report of $("downloads").querySelectorAll(".report")) {
    if (!report.querySelector("progress")) report.replaceChildren();
  }
}

for (const field of fields) {
  field.addEventListener("input", () => keep({ print: withText(state.print, field.id, field.value) }));
}
$("printed_bar").addEventListener("input", () => flag($("printed_bar"), ""));
$("one-drawing").append(...offerDrawing($("print-drawing")));
$("downloads").append(...FILES.map(offer));
