// The reading timer. It keeps nothing of its own: a run's start is a cell, so any device can carry on.

import { button, el, refill } from "../dom.js";
import { address } from "../sheet/model.js";
import { sound } from "./alarm.js";
import { MINUTE, alarmsFor, countdown, nextDue, timeOfDay } from "./clock.js";
import { elapsedMin } from "./run.js";
import { readNow } from "./stamping.js";

const TICK_MS = 200;

/** A method's subclass gives `findRunning` and `showControls`, puts `element` on the page and calls `watch`. */
export class Timer {
  /** `key` names the cell of a reading that is timed. */
  constructor(sheet, grid, key) {
    Object.assign(this, { sheet, grid, key });
    this.face = el("span", { class: "countdown", role: "timer" });
    this.words = el("span");
    this.controls = el("span", { class: "controls" });
    this.verdict = el("span", { class: "verdict", role: "status" });
    this.element = el("div", { class: "timer" }, this.face, this.words, this.controls, this.verdict);
    document.head.append(el("link", { rel: "stylesheet", href: new URL("../../css/timer.css", import.meta.url).href }));
  }

  watch() {
    const { sheet, grid } = this;
    // A reading was taken when its first figure was typed, however long Enter takes to follow.
    grid.root.addEventListener("input", ({ target }) => {
      const cell = grid.cellOf(target);
      if (!cell?.value) this.typing = null;
      else if (this.typing?.address !== cell.address) this.typing = { address: cell.address, at: sheet.serverNow() };
    });
    grid.root.addEventListener("keydown", ({ key }) => key === "Escape" && (this.typing = null));
    sheet.addEventListener("change", () => this.follow());
    setInterval(() => this.tick(), TICK_MS);
    this.follow();
  }

  follow() {
    this.running = this.findRunning();
    this.tick();
  }

  /** What to save for a typed cell: the edit and, if it is a new reading of the run, when that was taken. */
  stamped(edit) {
    const { sheet, running, typing, key } = this;
    if (edit.key !== key || !edit.new || edit.old) return [edit];
    this.typing = null;
    const reading = running?.readings.find(({ id }) => id === edit.path.at(-1)[1]);
    if (!reading) return [edit];
    const now = typing?.address === address(edit.path, key) ? typing.at : sheet.serverNow();
    const found = readNow(sheet, running, reading, now);
    this.last = found && !found.onTime && { ...found, reading, value: edit.new };
    return [edit, ...(found?.isLikely ? found.edits : [])];
  }

  /** The reading to take next, if a run is under way. */
  get due() {
    const { sheet, running } = this;
    const dueMin = running && nextDue(running.unread.map(({ minutes }) => minutes), elapsedMin(running, sheet.serverNow()));
    return running?.unread.find(({ minutes }) => minutes === dueMin);
  }

  /** Its cell, in the form in which a method's script asks for the cursor. */
  get dueCell() {
    return this.due && { path: this.due.path, line: { key: this.key } };
  }

  alarms() {
    const { running } = this;
    return running ? alarmsFor(running.start, running.unread.map(({ minutes }) => minutes)) : [];
  }

  /** What stands beside the countdown. `next` is such as "at 4 min, 10:19", or empty if nothing is due. */
  describe(next) {
    return next ? `Read ${next}` : this.running ? "Every planned reading is taken." : "";
  }

  tick() {
    const { sheet, grid, running, due } = this;
    const now = sheet.serverNow();
    sound(this.alarms(), now);

    const control = due && grid.cells.get(address(due.path, this.key))?.control;
    if (control !== this.marked) this.marked?.classList.remove("due");
    (this.marked = control)?.classList.add("due");

    const dueAt = due && running.start + due.minutes * MINUTE;
    const face = due ? countdown(dueAt - now) : "";
    refill(this.face, face, () => face);
    this.face.classList.toggle("late", face.endsWith("late"));
    const words = this.describe(due ? `at ${due.elapsed_min} min, ${timeOfDay(dueAt, now, sheet.zone)}` : "");
    refill(this.words, words, () => words);
    this.showControls(now);
    this.showVerdict();
  }

  /** Say which time the last reading was given, while it is in view, and offer the other. */
  showVerdict() {
    const { sheet, grid, last, key } = this;
    const row = last && grid.cells.has(address(last.reading.path, key)) && sheet.state.open && sheet.row(last.reading.path);
    const shown = row && row[key] === last.value && last.reading.elapsed_min && row.elapsed_min;
    refill(this.verdict, [shown, last?.reading?.id, last?.minutes], () => {
      if (!shown) return null;
      const { reading, minutes, edits } = last;
      const moved = shown === String(minutes);
      const swap = () => sheet.save(edits.map((edit) => sheet.edit(reading.path, edit.key, moved ? edit.old : edit.new)));
      return moved
        ? [`Recorded at ${minutes} min, not the planned ${reading.elapsed_min}.`, button(`It was read at ${reading.elapsed_min} min`, swap)]
        : [`Kept at ${shown} min, as if copied from paper.`, button(`It was read just now, at ${minutes} min`, swap)];
    });
  }
}
