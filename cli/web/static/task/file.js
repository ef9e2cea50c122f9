// Opens and saves a task file.
import { ask } from "../core/api.js";
import { $, attempt } from "../core/dom.js";
import { saveAs, whenPicked } from "../core/files.js";
import { fingerprint, keep, state } from "../core/store.js";
import { replaceTask, wholeText } from "./job.js";

async function save() {
  const { draft } = state;
  const file = new Blob([await wholeText(draft)], { type: "application/toml" });
  saveAs(file, `${draft.name.replace(/\.(toml|txt)$/i, "") || "task"}.toml`);
  keep({ saved: fingerprint(draft) });
}

whenPicked($("open"), $("open-file"), $("file-error"), async (file, name) => {
  const opened = await ask("open", { file, name });
  replaceTask(opened.text, opened.name);
});
$("save").addEventListener("click", () => attempt($("file-error"), save));
