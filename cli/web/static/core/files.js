// Files to and from the student's disk.
import { attempt, el } from "./dom.js";
import { word } from "./words.js";

// The server has its own, finer limits. This one spares the browser from reading a film into memory.
const LARGEST_MB = 20;

export function base64(file) {
  if (file.size > LARGEST_MB * 2 ** 20) throw new Error(word("too_large", { name: file.name, mb: LARGEST_MB }));
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(new Error(word("unreadable", { name: file.name })));
    reader.readAsDataURL(file);
  });
}

/** Makes a button open a file input, and hands what is picked to `use(base64, name)`. */
export function whenPicked(button, input, alert, use) {
  button.addEventListener("click", () => input.click());
  input.addEventListener("change", async () => {
    const [file] = input.files;
    if (file) await attempt(alert, async () => use(await base64(file), file.name));
    input.value = "";
  });
}

export function saveAs(blob, name) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function attachmentName(response) {
  const header = response.headers.get("Content-Disposition") ?? "";
  const encoded = header.match(/filename\*=UTF-8''([^;]+)/i);
  return encoded ? decodeURIComponent(encoded[1]) : (header.match(/filename="?([^";]+)/)?.[1] ?? "kulman");
}
