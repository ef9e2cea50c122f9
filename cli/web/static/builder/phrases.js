// The builder's own wording, from the server's catalogue.
import { ask } from "../core/api.js";
import { $ } from "../core/dom.js";
import { state } from "../core/store.js";

let catalogue = {};
let spoken = "";

export const phrase = (key) => catalogue[key] ?? "";

/** Puts the builder into the page's language. True if that was another one. */
export async function loadPhrases() {
  const { lang } = state;
  if (lang === spoken) return false;
  const phrases = await ask(`build/words?lang=${lang}`);
  if (lang !== state.lang) return false;
  [catalogue, spoken] = [phrases, lang];
  for (const element of $("build").querySelectorAll("[data-phrase]")) {
    element.textContent = phrase(element.dataset.phrase);
  }
  for (const element of $("build").querySelectorAll("[data-tip]")) {
    element.title = phrase(element.dataset.tip);
    element.setAttribute("aria-label", element.title);
  }
  return true;
}
