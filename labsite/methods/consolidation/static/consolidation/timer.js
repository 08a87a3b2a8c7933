// A stage runs from the date and time of its reading at t = 0.

import { button, refill } from "../js/dom.js";
import { isSilent, soundButton } from "../js/timer/alarm.js";
import { stamp } from "../js/timer/clock.js";
import { Timer } from "../js/timer/timer.js";
import { timesChooser } from "./plan.js";
import { stagesOf, weighed } from "./stages.js";

export class StageTimer extends Timer {
  constructor(sheet, grid) {
    super(sheet, grid, "dial");
    grid.rowTools.append(this.element);
    this.watch();
  }

  findRunning() {
    this.stages = stagesOf(this.sheet);
    return this.stages.find((stage) => stage.isRunning);
  }

  /** The stage whose tab is open. */
  get open() {
    return this.stages.find(({ row }) => row.id === this.sheet.tabs.stages);
  }

  start(stage) {
    const { sheet, grid } = this;
    const at = stamp(sheet.serverNow(), sheet.zone);
    const first = stage.row.readings?.[0]?.id;
    sheet.save(stage.zero ? [sheet.edit(stage.zero.path, "at", at)] : sheet.newRow(stage.path, "readings", { elapsed_min: "0", at }, first));
    const empty = this.stages[stage.number - 1].readings.find(({ dial }) => !dial);
    if (empty) grid.focus(empty.path, "dial");
  }

  describe(next) {
    const { running, open } = this;
    if (open === running) return super.describe(next);
    return next && `Stage ${running.number}: read ${next}`;
  }

  showControls() {
    const { sheet, open: stage } = this;
    const fresh = stage && sheet.state.open && !stage.isOver && !stage.isRead && !weighed(sheet);
    const facts = { fresh, running: stage?.isRunning, silent: Boolean(this.due) && isSilent() };
    const current = () => this.stages[stage.number - 1];
    const cancel = () => sheet.save([sheet.edit(current().zero.path, "at", "")]);
    refill(this.controls, [stage?.row.id, stage?.number, facts], () => [
      fresh && !facts.running && button("Load on: start the timer", () => this.start(current()), { class: "btn btn-primary" }),
      fresh && !facts.running && timesChooser(sheet, stage),
      fresh && facts.running && button("Cancel the start", cancel),
      facts.silent && soundButton(),
    ]);
  }
}
