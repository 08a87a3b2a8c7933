// The timer keeps nothing of its own. A stage runs from the date and time of its reading at t = 0.

import { button, el, refill } from "../js/dom.js";
import { address } from "../js/sheet/model.js";
import { isSilent, sound, soundButton } from "./alarm.js";
import { MINUTE, alarmsFor, countdown, nextDue, stamp, timeOfDay } from "./clock.js";
import { timesChooser } from "./plan.js";
import { elapsedMin, stagesOf, weighed } from "./stages.js";
import { readNow } from "./stamping.js";

const TICK_MS = 200;

export class Timer {
  constructor(sheet, grid) {
    Object.assign(this, { sheet, grid });
    this.face = el("span", { class: "countdown", role: "timer" });
    this.words = el("span");
    this.controls = el("span", { class: "controls" });
    this.verdict = el("span", { class: "verdict", role: "status" });
    grid.rowTools.append(el("div", { class: "timer" }, this.face, this.words, this.controls, this.verdict));
    // A dial was read when its first figure was typed, however long Enter takes to follow.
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
    this.stages = stagesOf(this.sheet);
    this.running = this.stages.find((stage) => stage.isRunning);
    this.tick();
  }

  start(stage) {
    const { sheet, grid } = this;
    const at = stamp(sheet.serverNow(), sheet.zone);
    const first = stage.row.readings?.[0]?.id;
    sheet.save(stage.zero ? [sheet.edit(stage.zero.path, "at", at)] : sheet.newRow(stage.path, "readings", { elapsed_min: "0", at }, first));
    const empty = this.stages[stage.number - 1].readings.find(({ dial }) => !dial);
    if (empty) grid.focus(empty.path, "dial");
  }

  /** The edits to save along with a dial that has just been typed into an empty cell. */
  stampFor({ path, new: dial }) {
    const { sheet, running, typing } = this;
    this.typing = null;
    const reading = running?.readings.find(({ id }) => id === path.at(-1)[1]);
    if (!reading) return [];
    const now = typing?.address === address(path, "dial") ? typing.at : sheet.serverNow();
    const found = readNow(sheet, running, reading, now);
    this.last = found && !found.onTime && { ...found, reading, dial };
    return found?.isLikely ? found.edits : [];
  }

  /** The reading to take next, if a stage is running. */
  get due() {
    const { sheet, running } = this;
    const dueMin = running && nextDue(running.unread.map(({ minutes }) => minutes), elapsedMin(running, sheet.serverNow()));
    return running?.unread.find(({ minutes }) => minutes === dueMin);
  }

  tick() {
    const { sheet, grid, running, due } = this;
    const now = sheet.serverNow();
    const times = running?.unread.map(({ minutes }) => minutes) ?? [];
    sound(running ? alarmsFor(running.start, times) : [], now);

    const control = due && grid.cells.get(address(due.path, "dial"))?.control;
    if (control !== this.marked) this.marked?.classList.remove("due");
    (this.marked = control)?.classList.add("due");

    const open = this.stages.find(({ row }) => row.id === sheet.tabs.stages);
    const dueAt = due && running.start + due.minutes * MINUTE;
    const face = due ? countdown(dueAt - now) : "";
    refill(this.face, face, () => face);
    this.face.classList.toggle("late", face.endsWith("late"));
    const which = open === running ? "Read" : `Stage ${running?.number}: read`;
    const words = due
      ? `${which} at ${due.elapsed_min} min, ${timeOfDay(dueAt, now, sheet.zone)}`
      : running && open === running
        ? "Every planned reading of this stage is taken."
        : "";
    refill(this.words, words, () => words);
    this.showControls(open, Boolean(due));
    this.showVerdict(open);
  }

  showControls(stage, counting) {
    const { sheet } = this;
    const fresh = stage && sheet.state.open && !stage.isOver && !stage.isRead && !weighed(sheet);
    const facts = { fresh, running: stage?.isRunning, silent: counting && isSilent() };
    const current = () => this.stages[stage.number - 1];
    const cancel = () => sheet.save([sheet.edit(current().zero.path, "at", "")]);
    refill(this.controls, [stage?.row.id, stage?.number, facts], () => [
      fresh && !facts.running && button("Load on: start the timer", () => this.start(current()), { class: "btn btn-primary" }),
      fresh && !facts.running && timesChooser(sheet, stage),
      fresh && facts.running && button("Cancel the start", cancel),
      facts.silent && soundButton(),
    ]);
  }

  /** Say which time the last dial was given, and offer the other. */
  showVerdict(stage) {
    const { sheet, last } = this;
    const row = last && stage?.row.id === last.reading.path[0][1] && sheet.state.open && sheet.row(last.reading.path);
    const shown = row && row.dial === last.dial && last.reading.elapsed_min && row.elapsed_min;
    refill(this.verdict, [shown, last?.reading?.id, last?.minutes], () => {
      if (!shown) return null;
      const { reading, minutes, edits } = last;
      const moved = shown === String(minutes);
      const swap = () => sheet.save(edits.map(({ key, old, new: text }) => sheet.edit(reading.path, key, moved ? old : text)));
      return moved
        ? [`Recorded at ${minutes} min, not the planned ${reading.elapsed_min}.`, button(`It was read at ${reading.elapsed_min} min`, swap)]
        : [`Kept at ${shown} min, as if copied from paper.`, button(`It was read just now, at ${minutes} min`, swap)];
    });
  }
}
