// Every edit is written to localStorage before it is sent, and leaves only when the server has
// confirmed it. Each save has a key of its own, so tabs cannot overwrite one another's. Nothing here
// needs HTTPS. Each sheet's saves go in order, in a lane of their own, so one sheet's trouble stops no other.

import { completed, heldIn } from "./digests.js";
import { Refusal, ask } from "./server.js";

const PREFIX = "soilsheet.save.";
const RETRY_MS = 2000;
const MOST_AT_ONCE = 50;
const OVERDUE_MS = 3000; // a save that is only on its way needs no warning

export const author = document.body.dataset.author;
/** Fires "change" when `status()` may differ, and "saved" with `{url, ids, state}`. */
export const events = new EventTarget();

const inMemory = new Map(); // only what localStorage would not take
const lanes = new Map(); // by a sheet's url: {sending, trouble, oneByOne, retry, answered}
let takeOver;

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
  send(url);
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

/** This person's unsent saves: all, or those of the sheet at `url`. */
export const waiting = (url) =>
  everyones().filter((save) => save.author === author && !save.rejected && (!url || save.url === url));
export const rejected = () => everyones().filter((save) => save.author === author && save.rejected);
export const typedValues = (saves) => saves.flatMap((save) => save.edits).filter((edit) => edit.key);

/** "saved", "saving", "offline", "database", "server" (it failed on this save) or "signed-out". */
export function status(url) {
  const troubles = waiting(url).map((save) => lanes.get(save.url)?.trouble);
  return troubles.length ? troubles.find(Boolean) || "saving" : "saved";
}

export const held = () => waiting().filter((save) => lanes.get(save.url)?.trouble);
export const isFragile = () => inMemory.size > 0;

/** Whether to warn before the page is left. A sheet that the server fails on holds up no other page. */
export function isRiskyToLeave() {
  const isStuck = ({ url, order }) => {
    const trouble = lanes.get(url)?.trouble;
    if (trouble === "server") return url === location.pathname;
    return trouble || !navigator.onLine || Date.now() - order > OVERDUE_MS;
  };
  return isFragile() || waiting().some(isStuck);
}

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
export function settled(url) {
  return new Promise((resolve) => {
    const look = () => {
      if (status(url) === "saving") return;
      events.removeEventListener("change", look);
      resolve(status(url) === "saved");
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

function sendAll() {
  new Set(waiting().map((save) => save.url)).forEach((url) => send(url));
}

async function send(url) {
  if (!lanes.has(url)) lanes.set(url, {});
  const lane = lanes.get(url);
  if (lane.sending) return;
  lane.sending = true;
  clearTimeout(lane.retry);
  try {
    for (let saves = waiting(url); saves.length; saves = waiting(url)) {
      await post(lane, saves.slice(0, lane.oneByOne ? 1 : MOST_AT_ONCE));
    }
    lane.oneByOne = false;
  } catch (error) {
    lane.trouble = troubleOf(error);
    lane.retry = setTimeout(() => send(url), RETRY_MS);
  } finally {
    lane.sending = false;
    changed();
  }
}

function troubleOf(error) {
  if (!(error instanceof Refusal)) return "offline";
  return error.status === 503 ? "database" : error.status >= 500 ? "server" : "signed-out";
}

async function post(lane, batch) {
  const { url } = batch[0];
  try {
    const saves = batch.map(({ id, edits }) => ({ id, edits }));
    const answer = await ask(`${url}/save`, { author, saves, held: heldIn(lane.answered) });
    if (!answer?.version) throw new Error("Something other than Soilsheet answered.");
    const state = (lane.answered = completed(answer, lane.answered));
    lane.trouble = "";
    const detail = { url, state, ids: batch.map((save) => save.id) };
    events.dispatchEvent(new CustomEvent("saved", { detail }));
    batch.forEach(forget);
  } catch (error) {
    if (!(error instanceof Refusal) || error.status >= 500 || [401, 403].includes(error.status)) throw error;
    // A save that can never succeed is set aside for its author to see, so that the rest go on.
    if (batch.length === 1) keep({ ...batch[0], rejected: error.message });
    lane.oneByOne = true;
  }
}

addEventListener("online", sendAll);
addEventListener("storage", () => {
  changed();
  clearTimeout(takeOver);
  takeOver = setTimeout(sendAll, RETRY_MS); // in case the other tab is closed
});
addEventListener("beforeunload", (event) => isRiskyToLeave() && event.preventDefault());
sendAll();
