// What the grain size sheet adds to the grid.

import { firstGap } from "../js/sheet/enter.js";
import { CylinderTimer } from "./timer.js";

const CALIBRATION = ["meniscus_correction", "bulb_height_cm", "bulb_volume_ml", "cylinder_area_cm2"];
const SET_UP = ["hydrometer_passing_mm", ...CALIBRATION];

// The register and the last sheet fill these in ahead of the readings, so they do not show how far the work has come.
const isReading = ({ path, line }) => path[0]?.[0] !== "hydrometer_marks" && !SET_UP.includes(line.key);

export default (sheet, grid) => {
  const timer = new CylinderTimer(sheet, grid);
  sheet.onTyped = (edit) => sheet.save(timer.stamped(edit));
  const gap = matchMedia("(pointer: fine)").matches && firstGap(sheet, isReading);
  return timer.dueCell ?? (gap && !sheet.text(gap.path, gap.line.key) ? gap : undefined);
};
