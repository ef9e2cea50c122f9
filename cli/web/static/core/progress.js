// Tells that the server is at work, once a request has taken long enough to notice.
import { $, el } from "./dom.js";
import { word } from "./words.js";

const NOTICED_MS = 400;
let running = 0;
let timer;

export async function working(promise) {
  if (running++ === 0) {
    document.body.dataset.working = "";
    timer = setTimeout(() => $("working").replaceChildren(el("progress"), word("working")), NOTICED_MS);
  }
  try {
    return await promise;
  } finally {
    if (--running === 0) {
      clearTimeout(timer);
      delete document.body.dataset.working;
      $("working").replaceChildren();
    }
  }
}
