// Builds elements. Text only ever becomes a text node.
export const $ = (id) => document.getElementById(id);

export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

/** The nodes of [level, text] runs. */
export function rich(runs) {
  return runs.map(([level, text]) => {
    if (level === "sub" || level === "sup") return el(level, {}, text);
    return level === "vector" ? el("span", { class: "vector" }, text) : text;
  });
}

export const math = (runs) => el("span", { class: "math" }, ...rich(runs));

/** The nodes of a plain text, with what follows an underscore as an index: σ_max. */
export const indexed = (text) => text.split(/(?<=\p{L})_([\p{L}\d]+)/u).map((part, k) => (k % 2 ? el("sub", {}, part) : part));

export const items = (texts) => texts.map((text) => el("li", {}, text));

/** Leaves the same text alone, so that a live region does not repeat it. */
export function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function fillSelect(select, pairs, value) {
  select.replaceChildren(...pairs.map(([key, text]) => el("option", { value: key }, text)));
  select.value = value;
}

/** Shows a field's error in the element ID-error; an empty text clears it. */
export function flag(input, text) {
  input.setAttribute("aria-invalid", Boolean(text));
  say($(`${input.id}-error`), text);
}

export async function attempt(alert, work) {
  say(alert, "");
  try {
    await work();
  } catch (error) {
    say(alert, error.message);
  }
}

/** Calls `act` once typing pauses, or at once on Enter or on leaving the field. */
export function afterTyping(input, act, pause = 400) {
  let timer = null;
  const flush = () => {
    if (timer === null) return;
    clearTimeout(timer);
    timer = null;
    act();
  };
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(flush, pause);
  });
  input.addEventListener("change", flush);
}

/** The index that an arrow key, Home or End moves to in a ring of `count`; otherwise undefined. */
export function moved(key, [back, forward], index, count) {
  return { [back]: (index + count - 1) % count, [forward]: (index + 1) % count, Home: 0, End: count - 1 }[key];
}
