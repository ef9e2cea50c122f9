// Requests to the server.
import { working } from "./progress.js";
import { state } from "./store.js";
import { word } from "./words.js";

export class Refusal extends Error {
  constructor({ error, field = "", line = null, place = "", cause = null, unanswered = false }) {
    super(error);
    this.field = field;
    this.line = line;
    this.place = place;
    this.note = cause;
    this.unanswered = unanswered;
  }
}

/** A refusal's cause as a sentence, without its place in the file. */
export function causeOf({ note, message }) {
  const cause = note?.text.map(([, text]) => text).join("") ?? message;
  return cause.charAt(0).toUpperCase() + cause.slice(1);
}

/** The response to a GET, or with a body to a POST. Throws a Refusal. */
export async function request(path, body) {
  const headers = { "X-Soft-Errors": "1" };
  const options = body && {
    method: "POST",
    headers: { ...headers, "Content-Type": "application/json" },
    body: JSON.stringify({ ...body, lang: state.lang }),
  };
  const response = await fetch(`/api/${path}`, options ?? { headers }).catch(() => {
    throw new Refusal({ error: word("offline"), unanswered: true });
  });
  if (response.ok && !response.headers.has("X-Error")) return response;
  const answer = await response.json().catch(() => null);
  throw new Refusal(answer?.error ? answer : { error: word("failed", { status: response.status }) });
}

export const ask = (path, body) => working(request(path, body).then((response) => response.json()));

export function sampleText(name) {
  const path = `samples/${encodeURIComponent(name.slice(0, 100))}.toml?lang=${state.lang}`;
  return working(request(path).then((response) => response.text()));
}

/**
 * Keeps one request in flight, and of those that wait only the latest. An answer that a newer request
 * has overtaken is dropped, unless `overtaken` answers are wanted too, as a moving picture's are.
 */
export class Channel {
  #waiting = null;
  #busy = false;
  #cancelled = false;

  constructor(path, { overtaken = false } = {}) {
    this.path = path;
    this.overtaken = overtaken;
  }

  send(body, answered, refused) {
    this.#waiting = { body, answered, refused };
    if (!this.#busy) working(this.#drain());
  }

  cancel() {
    this.#waiting = null;
    this.#cancelled = true;
  }

  async #drain() {
    this.#busy = true;
    try {
      while (this.#waiting) {
        const { body, answered, refused } = this.#waiting;
        this.#waiting = null;
        this.#cancelled = false;
        const deliver = await ask(this.path, body).then(
          (answer) => () => answered(answer),
          (error) => () => refused(error),
        );
        if (!this.#cancelled && (this.overtaken || !this.#waiting)) deliver();
      }
    } finally {
      this.#busy = false;
    }
  }
}
