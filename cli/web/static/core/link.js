// A task and a view as the fragment of an address, which a browser sends to no server.
import { jobOf, viewOf } from "./store.js";
import { word } from "./words.js";

const FILE_BYTES = 256 * 1024; // as for a task file
const LINK_LENGTH = 2 * FILE_BYTES;
const PLAIN = ["name", "variant", "at", "hand", "paper"];
const PREFIXES = { settings: "set.", own_mu: "mu.", options: "option." };
const NUMBERS = ["phi", "step", "seed"];

/** A text deflated, in the base64 of addresses. */
export async function pack(text) {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Inflates a little at a time, and stops at the limit: a short link can stand for a huge text. */
async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  let start = 0;
  const pull = (source) => (start < bytes.length ? source.enqueue(bytes.slice(start, (start += 1024))) : source.close());
  const reader = new ReadableStream({ pull }).pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > FILE_BYTES) return null;
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}

/** `source` is `{ sample }` or `{ task }`, the packed text. What is as usual is left out. */
export function fragment(draft, view, source) {
  const usual = { ...jobOf(), name: source.sample ?? "" };
  const pairs = [
    ...Object.entries(viewOf(view)).filter(([, value]) => value !== null && value !== ""),
    ...PLAIN.filter((key) => draft[key] !== usual[key]).map((key) => [key, draft[key]]),
    ...Object.entries(PREFIXES).flatMap(([key, prefix]) =>
      Object.entries(draft[key]).map(([name, value]) => [prefix + name, value]),
    ),
    ...Object.entries(source),
  ];
  return String(new URLSearchParams(pairs));
}

/** The `draft`, `view` and `sample` of a fragment. A sample's text is left to fetch. Throws with the reason. */
export async function readFragment(hash) {
  const tooLarge = () => new Error(word("link_too_large", { kib: FILE_BYTES / 1024 }));
  if (hash.length > LINK_LENGTH) throw tooLarge();
  const pairs = [...new URLSearchParams(hash.slice(1))];
  const fields = Object.fromEntries(pairs);
  for (const [key, prefix] of Object.entries(PREFIXES)) {
    const own = pairs.filter(([name]) => name.startsWith(prefix));
    fields[key] = Object.fromEntries(own.map(([name, value]) => [name.slice(prefix.length), value]));
  }
  for (const key of NUMBERS) fields[key] = parseFloat(fields[key]);
  const damaged = () => Promise.reject(new Error(word("link_damaged")));
  const text = "task" in fields ? await unpack(fields.task).catch(damaged) : "";
  if (text === null) throw tooLarge();
  const sample = text ? "" : (fields.sample ?? "");
  return { draft: jobOf({ name: sample, ...fields, text }), view: viewOf(fields), sample };
}
