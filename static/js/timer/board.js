// Every running run, counting down to whatever is due next.

import { el, pageData, refill } from "../dom.js";
import { ask } from "../server.js";
import { isSilent, sound, soundButton } from "./alarm.js";
import { MINUTE, alarmsFor, countdown, nextDue, timeOfDay } from "./clock.js";

const TICK_MS = 250;
const POLL_MS = 5000;

const body = document.getElementById("runs");
let board;

function receive(data) {
  board = { ...data, clockOffset: data.now - Date.now() };
  tick();
}

function nextAt({ started_ms: start, times_min: times, afterwards }, now) {
  if (!times.length) return { what: afterwards, at: now };
  if (start === null) return { what: `Read at ${times[0]} min. Its start was not timed.`, at: Infinity };
  const minutes = nextDue(times, (now - start) / MINUTE);
  return { what: `Read at ${minutes} min`, at: start + minutes * MINUTE, timed: true };
}

function tick() {
  const now = Date.now() + board.clockOffset;
  const rows = board.runs.map((run) => ({ run, ...nextAt(run, now) })).sort((a, b) => a.at - b.at || 0);
  const clock = ({ at, timed }) => (timed ? timeOfDay(at, now, board.zone) : "");
  refill(body, rows.map((row) => [row.run, row.what, clock(row)]), () =>
    rows.length ? rows.map((row) => line(row, clock(row))) : el("tr", {}, el("td", { colspan: 4 }, body.dataset.empty)),
  );
  body.querySelectorAll(".countdown").forEach((face, n) => {
    face.textContent = Number.isFinite(rows[n].at) ? countdown(rows[n].at - now) : "";
    face.classList.toggle("late", face.textContent.endsWith("late"));
  });
  const timed = board.runs.filter((run) => run.started_ms !== null);
  sound(timed.flatMap((run) => alarmsFor(run.started_ms, run.times_min)), now);
  const silent = timed.length > 0 && isSilent();
  refill(document.getElementById("sound"), silent, () => silent && soundButton());
}

function line({ run, what }, clock) {
  return el(
    "tr",
    {},
    el("td", {}, run.number || "–"),
    el("td", {}, el("a", { href: run.url }, run.sample), el("small", {}, run.stage)),
    el("td", {}, what),
    el("td", { class: "num" }, el("span", { class: "countdown" }), el("small", {}, clock)),
  );
}

async function poll() {
  const stale = document.getElementById("stale");
  try {
    receive(await ask(location.pathname));
    stale.textContent = "";
  } catch {
    stale.textContent = "The board cannot be brought up to date. It goes on counting, but some readings may have been taken.";
  }
  setTimeout(poll, POLL_MS);
}

receive(pageData("board-data"));
setInterval(tick, TICK_MS);
setTimeout(poll, POLL_MS);
