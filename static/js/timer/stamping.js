// What is recorded with a reading that is typed while its run is under way.

import { MINUTE, stamp } from "./clock.js";
import { elapsedMin } from "./run.js";

const ON_TIME_MIN = 0.1; // the time it takes to look at a scale and reach for the keys
const ON_TIME_SHARE = 0.01;
const FURTHEST_RATIO = 2;
const COPYING_MS = MINUTE;

let copiedAt = -Infinity; // when a reading was last typed long after it was due

/**
 * For a reading first typed at `now`: the `edits` that say it was read then, with the `minutes` that
 * they give it, and whether that `isLikely`. Nothing if it cannot have been read then.
 */
export function readNow(sheet, run, reading, now) {
  const elapsed = elapsedMin(run, now);
  const planned = reading.minutes;
  const onTime = Math.abs(elapsed - planned) <= Math.max(ON_TIME_MIN, ON_TIME_SHARE * planned);
  const minutes = onTime ? planned : Number(elapsed.toFixed(elapsed < 100 ? 2 : 0));
  const place = run.readings.indexOf(reading);
  const [before, after] = [run.readings.slice(0, place), run.readings.slice(place + 1)];
  const unreadable = reading.elapsed_min && Number.isNaN(planned);
  const outOfTurn = after.some(({ value }) => value) || before.some((each) => each.value && each.minutes >= minutes);
  if (planned === 0 || minutes <= 0 || unreadable || outOfTurn) return null;

  const next = after.find((each) => each.minutes > planned);
  const tooLate = minutes >= next?.minutes || minutes > FURTHEST_RATIO * planned;
  const tooEarly = minutes <= before.at(-1)?.minutes || (next && minutes < planned / FURTHEST_RATIO);
  const copying = now - copiedAt < COPYING_MS;
  if (tooLate || tooEarly) copiedAt = now;

  const cells = { at: stamp(now, sheet.zone) };
  if (!onTime) Object.assign(cells, { elapsed_min: String(minutes), planned_min: reading.planned_min ?? reading.elapsed_min ?? "" });
  return {
    minutes,
    onTime,
    isLikely: !reading.at && (onTime || !(tooLate || tooEarly || copying)),
    edits: Object.entries(cells).map(([key, text]) => sheet.edit(reading.path, key, text)),
  };
}
