// The mechanism and its structure, beside the form.
import { Channel } from "../core/api.js";
import { $, items, say } from "../core/dom.js";
import { showFigure } from "../core/figure.js";
import { word } from "../core/words.js";
import { job, task } from "./job.js";

const channel = new Channel("frame");

function show(frame) {
  showFigure($("preview"), frame.mechanism, word("mechanism"));
  say($("preview-caption"), frame.caption);
  say($("preview-error"), "");
}

export const standsAlone = true;

export function refresh() {
  if (!task) return;
  say($("structure"), task.structure.replaceAll("->", "→"));
  $("task-remarks").replaceChildren(...items(task.remarks));
  $("assumed").replaceChildren(...items(task.assumed));
  $("assumed-box").hidden = task.assumed.length === 0;
  channel.send({ ...job(), phi: task.phi }, show, (error) => {
    say($("preview-error"), word("picture_kept", { reason: error.message }));
  });
}
