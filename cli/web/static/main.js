// Starts the page: the language, the tabs, then the task that the address names or that was open last time.
import * as build from "./builder/panel.js";
import * as check from "./check/readings.js";
import { $, attempt } from "./core/dom.js";
import { readPersonal, writePersonal } from "./core/storage.js";
import { LANGUAGES, keep, state } from "./core/store.js";
import { refreshTabs, startTabs } from "./core/tabs.js";
import { loadWords, word } from "./core/words.js";
import * as print from "./panels/downloads.js";
import * as help from "./panels/help.js";
import * as motion from "./panels/motion.js";
import * as scales from "./panels/scales.js";
import * as steps from "./panels/steps.js";
import { startAddress } from "./task/address.js";
import "./task/file.js";
import { showForm } from "./task/form.js";
import { showGallery } from "./task/gallery.js";
import { resume, task, whenAccepted } from "./task/job.js";
import * as preview from "./task/preview.js";

function showTitle() {
  const title = task ? task.title || state.good.name : word("tagline");
  $("title").textContent = title;
  document.title = `${title} · kulman`;
  for (const part of document.querySelectorAll("[data-needs-task]")) part.hidden = !task;
}

let started = false;

async function speak() {
  $("lang").value = state.lang;
  await attempt($("page-error"), async () => {
    if (!(await loadWords(state.lang))) return;
    showTitle();
    document.dispatchEvent(new Event("languagechanged"));
    if (!task) refreshTabs();
    const open = started ? resume : startAddress;
    started = true;
    await Promise.all([open(), showGallery()]);
  });
}

// `kulman serve --lang` asks for a language once; after that the student's own choice holds.
const asked = new URLSearchParams(location.search).get("lang");
keep(readPersonal());
if (LANGUAGES.includes(asked)) {
  keep({ lang: asked });
  writePersonal({ lang: asked });
  history.replaceState(history.state, "", location.pathname + location.hash);
}

$("lang").addEventListener("change", () => {
  keep({ lang: $("lang").value });
  speak();
});
whenAccepted(() => {
  showTitle();
  showForm();
  refreshTabs();
});
document.addEventListener("taskdropped", () => {
  showTitle();
  refreshTabs();
});
showTitle();
startTabs({ task: preview, build, motion, steps, scales, check, print, help }, () => Boolean(task));
speak();
