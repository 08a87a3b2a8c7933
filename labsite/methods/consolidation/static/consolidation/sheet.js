// What the consolidation sheet adds to the grid.

import { el } from "../js/dom.js";
import { askAboutUnit } from "./plan.js";
import { Timer } from "./timer.js";

export default (sheet, grid) => {
  document.head.append(el("link", { rel: "stylesheet", href: new URL("timer.css", import.meta.url).href }));
  const timer = new Timer(sheet, grid);
  const save = sheet.save.bind(sheet);

  // One typed cell is looked at before it is saved. A pasted block, an undo and a redo go as they are.
  sheet.save = (edits, options) => {
    const typed = edits.length === 1 && options?.undoable !== false ? edits[0] : {};
    if (typed.key === "pressure_unit") askAboutUnit(sheet, typed, () => save(edits, options));
    else if (typed.key === "dial" && typed.new && !typed.old) save([typed, ...timer.stampFor(typed)], options);
    else save(edits, options);
  };
};
