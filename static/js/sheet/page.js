import { el, pageData } from "../dom.js";
import * as queue from "../queue.js";
import { ask, explain } from "../server.js";
import { showCallout } from "./callout.js";
import { listenToClipboard } from "./clipboard.js";
import { openDialog } from "./dialog.js";
import { firstGap } from "./enter.js";
import { showFigures } from "./figures.js";
import { showGlance } from "./glance.js";
import { Grid } from "./grid.js";
import { listenToKeys } from "./keys.js";
import { Sheet } from "./model.js";
import { showPanel } from "./panel.js";
import { Selection } from "./selection.js";

const data = pageData("sheet-data");
// The method's script comes first, so that it sees the first reading. The grid works without it.
const script = data.script && (await import(data.script).catch(reportError));
const sheet = new Sheet(data);
const grid = new Grid(sheet, document.getElementById("grid"));
const selection = new Selection(grid.root);
listenToKeys(grid, selection);
listenToClipboard(grid, selection);
showPanel(grid);
showGlance(grid);
showCallout(grid);
const due = script?.default?.(sheet, grid); // it may name the cell that is wanted now
showFigures(grid, document.getElementById("figures"));

// A value that was typed but never left is still a reading.
const commitTyping = () => grid.focused?.commit();
addEventListener("pagehide", commitTyping);
addEventListener("beforeunload", (event) => {
  commitTyping();
  if (queue.waiting(sheet.url).length && (sheet.trouble || !navigator.onLine)) event.preventDefault();
});
document.addEventListener("visibilitychange", () => (document.hidden ? commitTyping() : sheet.refresh()));

// Submitting and printing wait until what is on the screen is on the server.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[data-after-save]");
  if (!link) return;
  commitTyping();
  if (queue.status(sheet.url) === "saved") return;
  event.preventDefault();
  if (await queue.settled(sheet.url)) location.assign(link.href);
  else openDialog("Not saved yet", el("p", {}, "Some readings have not reached the server. Try again when they have."));
});

for (const control of document.querySelectorAll("[data-slot]")) {
  control.addEventListener(control.tagName === "SELECT" ? "change" : "click", async () => {
    try {
      await queue.settled(sheet.url);
      const { equipped } = await ask(`${sheet.url}/equip`, { slot: control.dataset.slot, item: Number(control.value) || null });
      sheet.equipped = equipped;
      control.closest(".notice")?.remove();
      control.dataset.chosen = control.value;
      await sheet.refresh();
    } catch (error) {
      if (control.tagName === "SELECT") control.value = control.dataset.chosen;
      openDialog("The equipment was not changed", el("p", {}, explain(error)));
    }
  });
}

// A touch screen's keyboard would hide half the sheet, so there only a reading that is due gets the cursor.
const start = sheet.state.open && (due ?? (matchMedia("(pointer: fine)").matches && firstGap(sheet)));
if (start) grid.focus(start.path, start.line.key);

