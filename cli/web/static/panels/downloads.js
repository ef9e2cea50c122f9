// Files to print and to hand in.
import { request } from "../core/api.js";
import { $, el, flag, items, say } from "../core/dom.js";
import { attachmentName, saveAs } from "../core/files.js";
import { keep, state, withText } from "../core/store.js";
import { word } from "../core/words.js";
import { job } from "../task/job.js";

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
const fields = [...document.querySelectorAll("[data-print]")];

async function fetchFile(what) {
  const options = Object.fromEntries(fields.map((field) => [field.id, field.value.trim()]));
  const response = await request("download", { ...job(), ...options, what });
  const name = attachmentName(response);
  saveAs(await response.blob(), name);
  return { name, remarks: JSON.parse(response.headers.get("X-Remarks") ?? "[]") };
}

async function download(what, button, report) {
  if (button.getAttribute("aria-disabled") === "true") return;
  button.setAttribute("aria-disabled", true);
  const clock = el("span", { "aria-hidden": true });
  let count = 0;
  const timer = setInterval(() => say(clock, word("seconds", { count: ++count })), 1000);
  report.replaceChildren(el("progress"), ` ${word("preparing")} `, clock);
  try {
    const { name, remarks } = await fetchFile(what);
    report.replaceChildren(word("ready", { name }), el("ul", { class: "remarks" }, ...items(remarks)));
  } catch (error) {
    if (error.field === "printed_bar") {
      report.replaceChildren();
      flag($("printed_bar"), error.message);
      $("printed_bar").focus();
    } else {
      report.replaceChildren(el("p", { class: "error" }, error.message));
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
  button.addEventListener("click", () => download(what, button, report));
  const heading = el("h3", { id: `${id}-name`, "data-word": name });
  return el("li", {}, el("div", {}, heading, el("p", { class: "hint", "data-word": about })), button, report);
}

/** What was said of finished files no longer holds for the changed task. */
export function refresh() {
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
$("downloads").append(...FILES.map(offer));
