// What the consolidation sheet adds to the grid.

import { askAboutUnit } from "./plan.js";
import { StageTimer } from "./timer.js";

export default (sheet, grid) => {
  const timer = new StageTimer(sheet, grid);
  sheet.onTyped = (edit) => {
    if (edit.key === "pressure_unit") askAboutUnit(sheet, edit, () => sheet.save([edit]));
    else sheet.save(timer.stamped(edit));
  };
  return timer.dueCell;
};
