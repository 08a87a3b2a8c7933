// A run: a series of readings, timed from one moment.

import { MINUTE } from "./clock.js";

/** A time as a number. Any other way of writing one is the server's to read, and is not timed. */
const minutesOf = (text = "") => (/^\d*(\.\d+|,\d{1,2})?$/.test(text) && text ? Number(text.replace(",", ".")) : NaN);

/** The readings under `path`, each with its `minutes` and the `value` of its cell `key`; and those still `unread`. */
export function readingsOf(sheet, path, key) {
  const readings = (sheet.row(path).readings ?? [])
    .filter((each) => !each.discarded)
    .map((each) => ({ ...each, path: [...path, ["readings", each.id]], minutes: minutesOf(each.elapsed_min), value: each[key] }));
  const reached = readings.reduce((most, { value, minutes }) => (value && minutes > most ? minutes : most), 0);
  return { readings, unread: readings.filter(({ value, minutes }) => !value && minutes > reached) };
}

export const elapsedMin = (run, now) => (now - run.start) / MINUTE;
