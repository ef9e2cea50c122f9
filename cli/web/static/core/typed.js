// A field that shows its unit beside it.
import { el } from "./dom.js";

/** What was typed, with the field's unit where it names none. A name or a unit of its own is left alone. */
export function withUnit(text, unit) {
  const typed = text.trim();
  if (!typed || !unit) return typed;
  if (/^[-+−]?[\d\s]*[.,]?\d*(e[-+]?\d+)?$/i.test(typed)) return `${typed} ${unit}`;
  return /[\p{L}°]/u.test(typed) ? typed : `(${typed}) * 1 ${unit}`;
}

export const withoutUnit = (text, unit) => (unit && text.endsWith(` ${unit}`) && !text.startsWith("(") ? text.slice(0, -unit.length - 1) : text);

/** The places for the error and the warning of the field with this id. */
export const messages = (id) => [
  el("p", { id: `${id}-error`, class: "error", role: "alert" }),
  el("p", { id: `${id}-warning`, class: "warning", role: "status" }),
];

export const described = (id) => ["unit", "error", "warning"].map((part) => `${id}-${part}`).join(" ");
