// Blocks of cells to and from Excel, as tab-separated text.

import { parse } from "../tab-separated.js";
import { paste } from "./paste/paste.js";

const OUR_OWN = "application/x-soilsheet"; // marks a block that has our derived cells in it

export function listenToClipboard(grid, selection) {
  document.addEventListener("copy", (event) => {
    if (!selection.isBlock) return;
    const lines = selection.holders.map((row) => row.map((holder) => quoted(grid, holder)).join("\t"));
    event.clipboardData.setData("text/plain", `${lines.join("\r\n")}\r\n`);
    event.clipboardData.setData(OUR_OWN, "1");
    event.preventDefault();
  });

  grid.root.addEventListener("paste", (event) => {
    const cell = grid.cellOf(event.target);
    const values = parse(event.clipboardData.getData("text/plain"));
    if (!cell || !grid.sheet.state.open || values.flat().length < 2) return;
    event.preventDefault();
    cell.revert();
    const spot = grid.spots.get(event.target.closest(".holder"));
    paste(grid.sheet, spot, cell, values, event.clipboardData.types.includes(OUR_OWN));
  });
}

function quoted(grid, holder) {
  let text = grid.cellOf(holder)?.value ?? holder.textContent;
  if (/^[=+\-@]/.test(text) && Number.isNaN(Number(text))) text = `'${text}`; // text, not a formula
  return /["\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
