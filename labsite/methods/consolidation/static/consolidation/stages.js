// The stages as the timer sees them.

import { moment } from "../js/timer/clock.js";
import { readingsOf } from "../js/timer/run.js";

export function stagesOf(sheet) {
  const stages = (sheet.document.stages ?? []).map((row, index) => describe(sheet, row, index + 1));
  const current = stages.findLast((stage) => stage.begun && !stage.row.discarded);
  for (const stage of stages) {
    stage.isOver = Boolean(current && stage.number < current.number) || Boolean(stage.row.discarded);
    stage.isRunning = sheet.state.open && stage === current && !Number.isNaN(stage.start) && !weighed(sheet);
  }
  return stages;
}

export const weighed = ({ document }) => Boolean(document.final_ring_wet_g || document.ring_dry_g);

function describe(sheet, row, number) {
  const path = [["stages", row.id]];
  const { readings, unread } = readingsOf(sheet, path, "dial");
  const zero = readings.find(({ minutes }) => minutes === 0);
  const start = moment(zero?.at ?? "", sheet.zone);
  const taken = readings.filter(({ dial }) => dial);
  return {
    row,
    number,
    path,
    readings,
    zero,
    start,
    begun: taken.length > 0 || !Number.isNaN(start),
    isRead: taken.some((each) => each !== zero),
    unread,
  };
}
