// Opens and saves a task file.
import { ask } from "../core/api.js";
import { $, attempt } from "../core/dom.js";
import { saveAs, whenPicked } from "../core/files.js";
import { state } from "../core/store.js";
import { job, replaceTask } from "./job.js";

async function save() {
  const { text, name, variant, settings } = state.draft;
  // Text that the form adds nothing to is saved as it stands, even half written.
  const plain = !variant && Object.keys(settings).length === 0;
  const saved = plain ? text : (await ask("save", job(state.draft))).text;
  saveAs(new Blob([saved], { type: "application/toml" }), `${name.replace(/\.(toml|txt)$/i, "") || "task"}.toml`);
}

whenPicked($("open"), $("open-file"), $("file-error"), async (file, name) => {
  const opened = await ask("open", { file, name });
  if (replaceTask(opened.text, opened.name)) $("gallery").open = false;
});
$("save").addEventListener("click", () => attempt($("file-error"), save));
