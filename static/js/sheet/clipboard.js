// Blocks of cells to and from Excel, as tab-separated text.

import { button, el, plural } from "../dom.js";
import { parse } from "../tab-separated.js";
import { openDialog } from "./dialog.js";
import { columnLines, isTyped, rowsOf } from "./layout.js";

const OUR_OWN = "application/x-soilsheet"; // marks a block that has our derived cells in it
const TICKED = /^(true|yes|y|1|x)$/i;
const UNTICKED = /^(false|no|n|0|)$/i;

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

/** Lines of words alone, above the first line with a number in it, are the table's headings. */
function withoutHeadings(rows) {
  const first = rows.findIndex((row) => row.some((text) => /^[-+−.,\s]*\p{Nd}/u.test(text)));
  const isHeading = (row) => row.length > 1 && row.some(Boolean);
  return first > 0 && rows.slice(0, first).every(isHeading) ? rows.slice(first) : rows;
}

const refuse = (problem) => openDialog("Nothing was pasted", el("p", {}, problem));

/** Work out which line each value is for, asking if the block can be read in two ways. */
function paste(sheet, spot, cell, values, withDerived) {
  const { block, parent } = spot;
  const transposed = (rows) => rows.reduce((a, b) => (b.length > a.length ? b : a)).map((_, n) => rows.map((row) => row[n] ?? ""));
  const records = { fields: () => [values.flat()], rows: () => withoutHeadings(values), columns: () => transposed(values) }[block.kind]();
  const lines = block.kind === "columns" ? columnLines(sheet, block, parent) : block.lines.map((line) => ({ line }));
  const onward = lines.slice(spot.line ?? block.lines.findIndex((line) => line.key === cell.line.key));
  const length = Math.max(...records.map((record) => record.length));
  if (length > onward.length) {
    return refuse(`The block has ${plural(length, "value")} where there is room for ${onward.length}. Check where it starts.`);
  }
  const asLaidOut = onward.slice(0, length);
  const typedOnly = onward.filter(({ line }) => isTyped(line)).slice(0, length);
  // A block too long for the typed cells has derived ones in it. So has one that would put a number into a tick box.
  const fits = (text, n) => n < typedOnly.length && (typedOnly[n].line.kind !== "flag" || TICKED.test(text) || UNTICKED.test(text));
  const couldBeEither = !withDerived && records.every((record) => record.every(fits)) && !asLaidOut.every(({ line }) => isTyped(line));
  if (!couldBeEither) return fill(sheet, spot, records, asLaidOut);

  const choice = (title, targets) => {
    const places = targets.map(({ line }, n) => `${records[0][n] || "(empty)"} → ${isTyped(line) ? line.label : "left out"}`);
    const take = () => {
      dialog.close();
      fill(sheet, spot, records, targets);
    };
    return button([el("strong", {}, title), el("br"), places.join("; ")], take);
  };
  const choices = [choice("Readings only", typedOnly), choice("Laid out as this sheet is, with its worked-out values", asLaidOut)];
  const dialog = openDialog("What does the block hold?", el("div", { class: "choices" }, choices));
  return choices[0].focus();
}

/** Put each record into a row, from `spot` on, as one save. */
function fill(sheet, spot, records, targets) {
  const { block, parent } = spot;
  const existing = block.kind === "fields" ? [{ path: parent }] : rowsOf(sheet, block, parent).slice(spot.row);
  if (block.fixed && records.length > existing.length) return refuse("The block has more rows than this table.");

  const edits = [];
  const add = (under, series) => {
    const [edit] = sheet.newRow(under, series);
    edits.push(edit);
    return edit.path;
  };
  records.forEach((record, index) => {
    const path = existing[index]?.path ?? add(parent, block.series);
    const inside = {};
    record.forEach((text, n) => {
      const { line, inner, level } = targets[n];
      if (!isTyped(line)) return;
      let own = path;
      if (inner) {
        const paths = (inside[inner.series] ??= rowsOf(sheet, inner, path).map((row) => row.path));
        while (text && paths.length <= level) paths.push(add(path, inner.series));
        own = paths[level];
      }
      const value = line.kind === "flag" ? (TICKED.test(text) ? "true" : "") : text;
      if (own && value !== sheet.text(own, line.key)) edits.push(sheet.edit(own, line.key, value));
    });
  });
  if (edits.some((edit) => sheet.isDiscarded(edit.path))) return refuse("The block would change a row that is discarded. Restore it first.");
  return sheet.save(edits);
}
