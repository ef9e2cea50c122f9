// Starts the page: the language, the tabs, then the task that was open last time.
import { $, attempt } from "./core/dom.js";
import { keep, state } from "./core/store.js";
import { refreshTabs, startTabs } from "./core/tabs.js";
import { loadWords, word } from "./core/words.js";
import * as print from "./panels/downloads.js";
import * as motion from "./panels/motion.js";
import * as check from "./panels/readings.js";
import * as scales from "./panels/scales.js";
import * as steps from "./panels/steps.js";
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

async function speak() {
  $("lang").value = state.lang;
  await attempt($("page-error"), async () => {
    if (!(await loadWords(state.lang))) return;
    showTitle();
    await Promise.all([showGallery(), resume()]);
  });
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
showTitle();
startTabs({ task: preview, motion, steps, scales, check, print }, () => Boolean(task));
speak();
