// At the roadside: a sheet that is already set up opens at its first hole, and steps on by touch.

import { showStepper } from "../js/sheet/stepper.js";

export default (sheet, grid) => {
  showStepper(grid);
  const [first] = sheet.document.holes ?? [];
  const isSetUp = !sheet.state.checks.some((check) => check.level === "incomplete" && check.at !== "holes");
  const isUntouched = sheet.document.holes?.every((hole) => !sheet.state.derived[hole.id] && !hole.chainage);
  if (first && isSetUp && isUntouched) return { path: [["holes", first.id]], line: { key: "chainage" } };
};
