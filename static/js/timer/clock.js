// The lab's clock, and which reading comes next.

export const MINUTE = 60_000;

const STAMP = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?$/;
const DAY_FIRST = /^(\d\d?)[-/.](\d\d?)[-/.](?:20)?(\d\d)(?= )/;
const formats = new Map();

/** What a clock in `zone` shows, as "2026-03-09 10:15:00". */
function wall(ms, zone) {
  if (!formats.has(zone)) formats.set(zone, new Intl.DateTimeFormat("sv-SE", { timeZone: zone, dateStyle: "short", timeStyle: "medium" }));
  return formats.get(zone).format(ms);
}

const offset = (ms, zone) => Date.parse(`${wall(ms, zone).replace(" ", "T")}Z`) - Math.floor(ms / 1000) * 1000;

/** The moment that a cell names, or NaN. Without an offset, it is by the lab's clock. */
export function moment(text, zone) {
  const iso = text.replace(DAY_FIRST, (_, d, m, y) => `20${y}-${m.padStart(2, "0")}-${d.padStart(2, "0")}`);
  const [, day, time, given] = STAMP.exec(iso) ?? [];
  const ms = Date.parse(`${day}T${time}${given ?? "Z"}`);
  return given || Number.isNaN(ms) ? ms : ms - offset(ms - offset(ms, zone), zone);
}

/** A moment as a cell holds it. In the hour that repeats when clocks go back, it is given in UTC. */
export function stamp(ms, zone) {
  const second = Math.round(ms / 1000) * 1000;
  const repeats = [-60, 60].some((minutes) => wall(second + minutes * MINUTE, zone) === wall(second, zone));
  return repeats ? `${wall(second, "UTC")}Z` : wall(second, zone);
}

/** "14:05", with the day if it is not today. */
export function timeOfDay(ms, now, zone) {
  const [day, time] = wall(ms, zone).split(" ");
  const weekday = new Date(ms).toLocaleDateString("en-GB", { timeZone: zone, weekday: "short", day: "numeric", month: "short" });
  return `${wall(now, zone).startsWith(day) ? "" : `${weekday} `}${time.slice(0, 5)}`;
}

/** "0:15", "1:05:00" or "2:30 late". */
export function countdown(ms) {
  const seconds = Math.abs(Math.ceil(ms / 1000));
  if (!seconds) return "Now";
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const two = (count) => String(count).padStart(2, "0");
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}${ms < 0 ? " late" : ""}`;
}

/** Which of the unread `times` to take next. One that was missed gives way when the next is nearer. */
export function nextDue(times, elapsed) {
  return times.find((time, n) => n === times.length - 1 || elapsed < (time + times[n + 1]) / 2);
}

/** The moments at which to sound: each reading, and a minute before one that follows a long wait. */
export function alarmsFor(start, times) {
  return times.flatMap((time) => [
    { at: start + time * MINUTE, kind: "reading" },
    ...(time >= 8 ? [{ at: start + (time - 1) * MINUTE, kind: "warning" }] : []),
  ]);
}
