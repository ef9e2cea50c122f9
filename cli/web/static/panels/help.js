// What each tab is for, and how it is used.
import { $, el } from "../core/dom.js";
import { word } from "../core/words.js";

// Each topic's heading, and its paragraphs as the lines of one text.
const TOPICS = [
  ["help_start_title", "help_start"],
  ["tab_task", "help_task"],
  ["tab_build", "help_build"],
  ["tab_motion", "help_motion"],
  ["tab_steps", "help_steps"],
  ["tab_scales", "help_scales"],
  ["tab_check", "help_check"],
  ["tab_print", "help_print"],
  ["help_keeping_title", "help_keeping"],
  ["help_terms_title", "help_terms"],
  ["help_keys_title", "help_keys"],
];

export const standsAlone = true;

export function refresh() {
  const topic = ([title, text]) =>
    el("div", { class: "card" }, el("h2", {}, word(title)), ...word(text).split("\n").map((line) => el("p", {}, line)));
  $("topics").replaceChildren(...TOPICS.map(topic));
}
