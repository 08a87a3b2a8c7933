// Every edit is written to localStorage before it is sent, and leaves only when the server has
// confirmed it. Each save has a key of its own, so tabs cannot overwrite one another's. Nothing here
// needs HTTPS.

import { completed, heldIn } from "./digests.js";
import { Refusal, ask } from "./server.js";

const PREFIX = "soilsheet.save.";
const RETRY_MS = 2000;
const MOST_AT_ONCE = 50;

export const author = document.body.dataset.author;
/** Fires "change" when `status()` may differ, and "saved" with `{url, ids, state}`. */
export const events = new EventTarget();

const inMemory = new Map(); // only what localStorage would not take
let trouble = "";
let sending = false;
let oneByOne = false;
let retry;
let answered; // the state that the last save was answered with

export function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** Queue edits for the sheet at `url`, which people know as `name`. */
export function enqueue(url, name, edits) {
  const order = Math.max(Date.now(), ...everyones().map((save) => save.order + 1));
  const save = { id: newId(), order, author, who: document.body.dataset.name, url, name, edits };
  keep(save);
  changed();
  send();
  return save;
}

export function everyones() {
  const saves = new Map(inMemory);
  try {
    for (const key of Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) {
      const save = JSON.parse(localStorage.getItem(key));
      if (save) saves.set(key, save);
    }
  } catch {
    // Storage is switched off, and `keep` has fallen back on memory.
  }
  return [...saves.values()].sort((a, b) => a.order - b.order);
}

export const waiting = () => everyones().filter((save) => save.author === author && !save.rejected);
export const rejected = () => everyones().filter((save) => save.author === author && save.rejected);
export const typedValues = (saves) => saves.flatMap((save) => save.edits).filter((edit) => edit.key);

/** "saved", "saving", "offline", "server" (it answers but cannot save) or "signed-out". */
export const status = () => (waiting().length ? trouble || "saving" : "saved");
export const isFragile = () => inMemory.size > 0;

export function forget(save) {
  inMemory.delete(PREFIX + save.id);
  try {
    localStorage.removeItem(PREFIX + save.id);
  } catch {
    // It was only ever in memory.
  }
  changed();
}

/** Resolves, with whether everything is saved, as soon as sending has ended either way. */
export function settled() {
  return new Promise((resolve) => {
    const look = () => {
      if (status() === "saving") return;
      events.removeEventListener("change", look);
      resolve(status() === "saved");
    };
    events.addEventListener("change", look);
    look();
  });
}

function keep(save) {
  try {
    localStorage.setItem(PREFIX + save.id, JSON.stringify(save));
  } catch {
    inMemory.set(PREFIX + save.id, save);
  }
}

function changed() {
  events.dispatchEvent(new Event("change"));
}

async function send() {
  if (sending) return;
  sending = true;
  clearTimeout(retry);
  try {
    for (let saves = waiting(); saves.length; saves = waiting()) {
      const sameSheet = saves.filter((save) => save.url === saves[0].url);
      await post(sameSheet.slice(0, oneByOne ? 1 : MOST_AT_ONCE));
    }
    oneByOne = false;
  } catch (error) {
    trouble = !(error instanceof Refusal) ? "offline" : error.status >= 500 ? "server" : "signed-out";
    retry = setTimeout(send, RETRY_MS);
  } finally {
    sending = false;
    changed();
  }
}

async function post(batch) {
  const { url } = batch[0];
  try {
    const saves = batch.map(({ id, edits }) => ({ id, edits }));
    const answer = await ask(`${url}/save`, { author, saves, held: heldIn(answered) });
    if (!answer?.version) throw new Error("Something other than Soilsheet answered.");
    const state = (answered = completed(answer, answered));
    trouble = "";
    const detail = { url, state, ids: batch.map((save) => save.id) };
    events.dispatchEvent(new CustomEvent("saved", { detail }));
    batch.forEach(forget);
  } catch (error) {
    if (!(error instanceof Refusal) || error.status >= 500 || [401, 403].includes(error.status)) throw error;
    // A save that can never succeed is set aside for its author to see, so that the rest go on.
    if (batch.length === 1) keep({ ...batch[0], rejected: error.message });
    oneByOne = true;
  }
}

addEventListener("online", send);
addEventListener("storage", () => {
  changed();
  if (waiting().length) retry = setTimeout(send, RETRY_MS); // in case the other tab is closed
});
addEventListener("beforeunload", (event) => isFragile() && event.preventDefault());
send();
