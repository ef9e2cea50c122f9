// The page's wording, from the server's catalogue.
let catalogue = {};
let wanted = "";

export function word(key, values = {}) {
  return (catalogue[key] ?? "").replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

/** Puts the page into a language. False if another was asked for meanwhile. */
export async function loadWords(lang) {
  wanted = lang;
  const words = await fetch(`/api/words?lang=${lang}`)
    .then((response) => response.json())
    .catch((error) => {
      throw new Error(word("offline") || error.message);
    });
  if (wanted !== lang) return false;
  catalogue = words;
  document.documentElement.lang = lang;
  for (const element of document.querySelectorAll("[data-word]")) {
    element.textContent = word(element.dataset.word);
  }
  for (const element of document.querySelectorAll("[data-label]")) {
    element.title = word(element.dataset.label);
    element.setAttribute("aria-label", element.title);
  }
  return true;
}
