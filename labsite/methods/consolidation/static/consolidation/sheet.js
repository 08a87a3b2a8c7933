// What the consolidation sheet adds to the grid.

import { el } from "../js/dom.js";
import { askAboutUnit } from "./plan.js";
import { Timer } from "./timer.js";

export default (sheet, grid) => {
  document.head.append(el("link", { rel: "stylesheet", href: new URL("timer.css", import.meta.url).href }));
  const timer = new Timer(sheet, grid);
  sheet.onTyped = (edit) => {
    if (edit.key === "pressure_unit") askAboutUnit(sheet, edit, () => sheet.save([edit]));
    else if (edit.key === "dial" && edit.new && !edit.old) sheet.save([edit, ...timer.stampFor(edit)]);
    else sheet.save([edit]);
  };
  return timer.due && { path: timer.due.path, line: { key: "dial" } };
};
