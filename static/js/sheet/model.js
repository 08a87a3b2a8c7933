// The sheet as this tab sees it: the server's document, with the edits still on their way laid over it.

import * as queue from "../queue.js";
import { Refusal, ask } from "../server.js";

const POLL_MS = 2000;

export const uidOf = (path) => path.at(-1)?.[1] ?? "";
export const address = (path, key) => `${uidOf(path)}:${key}`;

const inverse = ({ path, key, remove, ...edit }) => (key ? { path, key, old: edit.new, new: edit.old } : { path, remove: !remove });

/** Fires "change" whenever there is something to redraw, and "version" when the server's copy moved. */
export class Sheet extends EventTarget {
  constructor(data) {
    super();
    Object.assign(this, data); // url, name, zone, tares, equipped, state
    this.clockOffset = data.now - Date.now();
    this.extras = { figures: [], constructions: [], loans: {}, lenders: [], cautions: [] };
    this.tabs = {}; // the id of the row that is open, by series
    this.trouble = "";
    /** Saves one typed cell. A method's script may put its own function here, to add to that save. */
    this.onTyped = (edit) => this.save([edit]);
    this.unconfirmed = new Map(queue.waiting(this.url).map((save) => [save.id, save]));
    this.done = [];
    this.undone = [];
    this.rebuild();
    queue.events.addEventListener("saved", ({ detail }) => {
      if (detail.url === this.url) this.receive(detail.state, detail.ids);
    });
    this.poll();
  }

  /** The server's time, in milliseconds: a tablet's own clock may be wrong. */
  serverNow() {
    return Date.now() + this.clockOffset;
  }

  row(path) {
    return this.rows.get(uidOf(path));
  }

  text(path, key) {
    const value = this.row(path)?.[key];
    return value === true ? "true" : value || "";
  }

  isDiscarded(path) {
    return path.some(([, uid]) => this.rows.get(uid)?.discarded);
  }

  /** An edit that puts `text` into a cell, in place of what is there now. */
  edit(path, key, text, more = {}) {
    return { path, key, old: this.text(path, key), new: text, ...more };
  }

  /** The edits that add a row under `parent`. The first one's `path` is the row's. */
  newRow(parent, series, template = {}, before = "") {
    const path = [...parent, [series, queue.newId()]];
    const inside = Object.entries(template).flatMap(([key, value]) =>
      Array.isArray(value) ? value.flatMap((row) => this.newRow(path, key, row)) : [this.edit(path, key, value)],
    );
    return [{ path, before }, ...inside];
  }

  /** What the server needs to put a row back, should someone remove it before an edit arrives. */
  whereabouts(path) {
    const row = path.length > 0 && this.row(path);
    if (!row) return {};
    const siblings = this.row(path.slice(0, -1))[path.at(-1)[0]];
    const beside = Object.entries(row).filter(([key, text]) => key !== "id" && typeof text === "string");
    return { before: siblings[siblings.indexOf(row) + 1]?.id ?? "", beside: Object.fromEntries(beside) };
  }

  /** Remove a row that has no readings. Undo puts it back where it was, with its labels and times. */
  removeRow(path) {
    const { before } = this.whereabouts(path);
    const contents = (at) =>
      Object.entries(this.row(at)).flatMap(([key, value]) => {
        if (!Array.isArray(value)) return key === "id" ? [] : [{ path: at, key, old: "", new: this.text(at, key) }];
        return value.flatMap(({ id }) => [{ path: [...at, [key, id]] }, ...contents([...at, [key, id]])]);
      });
    this.save([{ path, remove: true }], { opposite: [{ path, before }, ...contents(path)] });
  }

  /** Queue edits as one save, which one undo takes back. */
  save(edits, { undoable = true, opposite = edits.map(inverse).reverse() } = {}) {
    if (!edits.length) return;
    if (undoable) {
      this.done.push({ edits, opposite });
      this.undone = [];
    }
    const save = queue.enqueue(this.url, this.name, edits);
    this.unconfirmed.set(save.id, save);
    this.rebuild();
  }

  /** Take back the last save, and give its edits. Cells that others changed since will conflict. */
  undo() {
    return this.replay(this.done, this.undone, "opposite");
  }

  redo() {
    return this.replay(this.undone, this.done, "edits");
  }

  replay(from, to, way) {
    const step = from.pop();
    if (!step) return [];
    to.push(step);
    this.save(step[way], { undoable: false });
    return step.edits;
  }

  openTab(series, uid) {
    this.tabs[series] = uid;
    this.changed();
  }

  /** Fetch others' edits. A save that another tab sent stays laid over until its result is here. */
  async refresh() {
    const queued = new Set(queue.waiting().map((save) => save.id));
    const sent = [...this.unconfirmed.keys()].filter((id) => !queued.has(id));
    const since = sent.length ? "" : this.state.version;
    const known = this.state;
    try {
      const state = await ask(`${this.url}/state?since=${since}&viewer=${queue.author}`);
      // A refusal raises no version, so an answer that a save's has overtaken could hide one.
      if (state && (this.state === known || state.version > this.state.version)) this.receive(state, sent);
      this.setTrouble("");
    } catch (error) {
      this.setTrouble(error instanceof Refusal && error.status === 401 ? "signed-out" : "offline");
    }
  }

  async poll() {
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      if (!document.hidden && !queue.waiting(this.url).length) await this.refresh();
    }
  }

  setTrouble(trouble) {
    if (trouble === this.trouble) return;
    this.trouble = trouble;
    this.changed();
  }

  receive(state, ids) {
    for (const id of ids) this.unconfirmed.delete(id);
    if (ids.length) this.savedAt = this.serverNow();
    const moved = state.version > this.state.version;
    if (state.version >= this.state.version) this.state = state;
    this.trouble = "";
    this.rebuild();
    if (moved) this.dispatchEvent(new Event("version"));
  }

  rebuild() {
    this.document = JSON.parse(JSON.stringify(this.state.document));
    this.rows = new Map();
    this.index(this.document);
    this.inFlight = new Set();
    for (const save of this.unconfirmed.values()) save.edits.forEach((edit) => this.layOver(edit));
    this.changed();
  }

  index(row) {
    this.rows.set(row.id ?? "", row);
    for (const rows of Object.values(row)) if (Array.isArray(rows)) rows.forEach((each) => this.index(each));
  }

  layOver({ path, key, new: text, before, remove }) {
    if (remove) {
      const siblings = this.row(path.slice(0, -1))?.[path.at(-1)[0]] ?? [];
      if (siblings.includes(this.row(path))) siblings.splice(siblings.indexOf(this.row(path)), 1);
      this.rows.delete(uidOf(path));
      return;
    }
    let row = this.document;
    for (const [series, id] of path) {
      if (!this.rows.has(id)) {
        const siblings = (row[series] ??= []);
        const place = siblings.findIndex((each) => each.id === before);
        this.rows.set(id, { id });
        siblings.splice(place < 0 ? siblings.length : place, 0, this.rows.get(id));
      }
      row = this.rows.get(id);
    }
    if (!key) return;
    if (text) row[key] = text;
    else delete row[key];
    this.inFlight.add(address(path, key));
  }

  changed() {
    this.dispatchEvent(new Event("change"));
  }
}
