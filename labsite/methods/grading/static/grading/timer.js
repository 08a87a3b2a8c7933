// A cylinder runs from when it was stood down. The lab's other cylinders count down beside it.

import { button, el, refill } from "../js/dom.js";
import { ask } from "../js/server.js";
import { isSilent, soundButton } from "../js/timer/alarm.js";
import { MINUTE, alarmsFor, countdown, moment, nextDue, stamp } from "../js/timer/clock.js";
import { readingsOf } from "../js/timer/run.js";
import { Timer } from "../js/timer/timer.js";

const POLL_MS = 5000;
const APART_MS = 30_000; // the least time in which one person can read two cylinders
const MOST_SHOWN = 5;

export class CylinderTimer extends Timer {
  constructor(sheet, grid) {
    super(sheet, grid, "reading");
    this.others = [];
    this.clash = el("span");
    this.beside = el("span", { class: "others" });
    this.element.append(this.beside);
    this.controls.after(this.clash);
    grid.addTools("readings", this.element);
    this.watch();
    this.poll();
  }

  findRunning() {
    const { sheet } = this;
    this.run = { ...readingsOf(sheet, [], this.key), start: moment(sheet.text([], "settling_from"), sheet.zone) };
    return sheet.state.open && !Number.isNaN(this.run.start) ? this.run : undefined;
  }

  /** Whether someone is at this cylinder: its soil is weighed or it is running, and readings are left. */
  get isAttended() {
    return this.sheet.state.open && this.run.unread.length > 0 && Boolean(this.running || this.sheet.text([], "hydrometer_soil_g"));
  }

  async poll() {
    try {
      const { runs } = this.isAttended ? await ask("/cylinders") : { runs: [] };
      this.others = runs.filter(({ url }) => url !== this.sheet.url);
    } catch {
      // With the network down, the others go on counting from what was last known.
    }
    setTimeout(() => this.poll(), POLL_MS);
  }

  start() {
    const { sheet, grid } = this;
    sheet.save([sheet.edit([], "settling_from", stamp(sheet.serverNow(), sheet.zone))]);
    if (this.due) grid.focus(this.due.path, this.key);
  }

  alarms() {
    return [...super.alarms(), ...this.others.flatMap((other) => alarmsFor(other.started_ms, other.times_min))];
  }

  /** How long to wait before starting, so that no reading falls due together with another cylinder's. */
  waitMs(now) {
    const theirs = this.others.flatMap((other) => other.times_min.map((minutes) => other.started_ms + minutes * MINUTE));
    const clashes = theirs.flatMap((at) => this.run.unread.map(({ minutes }) => at - minutes * MINUTE)).sort((a, b) => a - b);
    return clashes.reduce((start, at) => (Math.abs(start - at) < APART_MS ? at + APART_MS : start), now) - now;
  }

  showControls(now) {
    const { sheet, run } = this;
    const fresh = sheet.state.open && !run.readings.some(({ value }) => value);
    const facts = { fresh, running: Boolean(this.running), silent: this.alarms().length > 0 && isSilent() };
    const cancel = () => sheet.save([sheet.edit([], "settling_from", "")]);
    refill(this.controls, facts, () => [
      fresh && !facts.running && button("Stood down: start the timer", () => this.start(), { class: "btn btn-primary" }),
      fresh && facts.running && button("Cancel the start", cancel),
      facts.silent && soundButton(),
    ]);
    const wait = fresh && !facts.running ? this.waitMs(now) : 0;
    const advice = wait > 0 ? `Wait ${countdown(wait)}, or two cylinders will be due together.` : "";
    refill(this.clash, advice, () => advice);
    this.showOthers(now);
  }

  showOthers(now) {
    const dueAt = ({ started_ms: start, times_min: times }) => start + nextDue(times, (now - start) / MINUTE) * MINUTE;
    const soonest = [...this.others].sort((a, b) => dueAt(a) - dueAt(b)).slice(0, MOST_SHOWN);
    const link = ({ url, number, sample }) => el("a", { href: url }, number ? `Cylinder ${number}` : sample, " ", el("b"));
    refill(this.beside, soonest.map(({ url, number }) => [url, number]), () => soonest.length > 0 && ["Also due:", soonest.map(link)]);
    this.beside.querySelectorAll("b").forEach((face, n) => (face.textContent = countdown(dueAt(soonest[n]) - now)));
  }
}
