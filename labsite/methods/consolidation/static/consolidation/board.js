// Every running frame, counting down to whatever is due next.

import { el, pageData, refill } from "../js/dom.js";
import { ask } from "../js/server.js";
import { isSilent, sound, soundButton } from "./alarm.js";
import { MINUTE, alarmsFor, countdown, nextDue, timeOfDay } from "./clock.js";

const TICK_MS = 250;
const POLL_MS = 5000;

const body = document.getElementById("frames");
let board;

function receive(data) {
  board = { ...data, clockOffset: data.now - Date.now() };
  tick();
}

function nextAt({ started_ms: start, times_min: times, afterwards }, now) {
  if (!times.length) return { what: afterwards, at: now };
  if (start === null) return { what: `Read at ${times[0]} min. This stage was not timed.`, at: Infinity };
  const minutes = nextDue(times, (now - start) / MINUTE);
  return { what: `Read at ${minutes} min`, at: start + minutes * MINUTE, timed: true };
}

function tick() {
  const now = Date.now() + board.clockOffset;
  const rows = board.frames.map((frame) => ({ frame, ...nextAt(frame, now) })).sort((a, b) => a.at - b.at || 0);
  const clock = ({ at, timed }) => (timed ? timeOfDay(at, now, board.zone) : "");
  refill(body, rows.map((row) => [row.frame, row.what, clock(row)]), () =>
    rows.length ? rows.map((row) => line(row, clock(row))) : el("tr", {}, el("td", { colspan: 4 }, body.dataset.empty)),
  );
  body.querySelectorAll(".countdown").forEach((face, n) => {
    face.textContent = Number.isFinite(rows[n].at) ? countdown(rows[n].at - now) : "";
    face.classList.toggle("late", face.textContent.endsWith("late"));
  });
  const timed = board.frames.filter((frame) => frame.started_ms !== null);
  sound(timed.flatMap((frame) => alarmsFor(frame.started_ms, frame.times_min)), now);
  const silent = timed.length > 0 && isSilent();
  refill(document.getElementById("sound"), silent, () => silent && soundButton());
}

function line({ frame, what }, clock) {
  return el(
    "tr",
    {},
    el("td", {}, frame.number || "–"),
    el("td", {}, el("a", { href: frame.url }, frame.sample), el("small", {}, frame.stage)),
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

receive(pageData("frames-data"));
setInterval(tick, TICK_MS);
setTimeout(poll, POLL_MS);
