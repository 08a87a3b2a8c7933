// The stages as the timer sees them.

import { MINUTE, moment } from "./clock.js";

/** A time as a number. Any other way of writing one is the server's to read, and is not timed. */
const minutesOf = (text = "") => (/^\d*(\.\d+|,\d{1,2})?$/.test(text) && text ? Number(text.replace(",", ".")) : NaN);

export function stagesOf(sheet) {
  const stages = (sheet.document.stages ?? []).map((row, index) => describe(sheet, row, index + 1));
  const current = stages.findLast((stage) => stage.begun && !stage.row.discarded);
  for (const stage of stages) {
    stage.isOver = Boolean(current && stage.number < current.number) || Boolean(stage.row.discarded);
    stage.isRunning = sheet.state.open && stage === current && !Number.isNaN(stage.start) && !weighed(sheet);
  }
  return stages;
}

export const elapsedMin = (stage, now) => (now - stage.start) / MINUTE;
export const weighed = ({ document }) => Boolean(document.final_ring_wet_g || document.ring_dry_g);

function describe(sheet, row, number) {
  const path = [["stages", row.id]];
  const readings = (row.readings ?? [])
    .filter((each) => !each.discarded)
    .map((each) => ({ ...each, path: [...path, ["readings", each.id]], minutes: minutesOf(each.elapsed_min) }));
  const zero = readings.find(({ minutes }) => minutes === 0);
  const start = moment(zero?.at ?? "", sheet.zone);
  const taken = readings.filter(({ dial }) => dial);
  const reached = taken.reduce((most, { minutes }) => (minutes > most ? minutes : most), 0);
  return {
    row,
    number,
    path,
    readings,
    zero,
    start,
    begun: taken.length > 0 || !Number.isNaN(start),
    isRead: taken.some((each) => each !== zero),
    unread: readings.filter(({ dial, minutes }) => !dial && minutes > reached),
  };
}
