// Where pasted values can go. A *target* is a line of the table, `{line, inner, level}`, as `columnLines` gives it.

import { columnLines, isTyped, rowsOf } from "../layout.js";

const TICKED = /^(true|yes|y|1|x)$/i;
const UNTICKED = /^(false|no|n|0|)$/i;

export const nameOf = ({ line, inner }) => `${isTyped(line) ? "" : "derived "}${inner ? `${inner.series}.` : ""}${line.key}`;
export const idOf = (target) => (target ? `${nameOf(target)} ${target.level ?? 0}` : "");

/** It may be a slip, such as 61o0, but it was meant for a number. */
export const isFigure = (text) => /^[-+−.,\s]*\p{Nd}/u.test(text);

export function suits(text, { line }) {
  if (line.kind === "flag") return TICKED.test(text) || UNTICKED.test(text);
  if (line.key.endsWith("_no")) return !/^\d+\.\d+$/.test(text); // that is a mass, not a can's number
  return !text || ["text", "choice"].includes(line.kind) || isFigure(text);
}

export function targetsOf(sheet, { block, parent }) {
  return block.kind === "columns" ? columnLines(sheet, block, parent) : block.lines.map((line) => ({ line }));
}

/** The paths of the rows that there are, from `spot` on. */
export function rowsFrom(sheet, { block, parent, row }) {
  return block.kind === "fields" ? [parent] : rowsOf(sheet, block, parent).slice(row).map(({ path }) => path);
}

/**
 * The `edits` that put the columns, each `{values, target}`, into the rows from `spot` on, adding rows as
 * needed; or the `problem` that prevents it.
 */
export function editsFor(sheet, spot, columns) {
  const { block, parent } = spot;
  const used = columns.filter(({ target }) => target && isTyped(target.line));
  const [existing, count] = [rowsFrom(sheet, spot), used[0]?.values.length];
  if (!count) return { problem: "Choose what the columns hold." };
  if ((block.fixed || block.kind === "fields") && count > existing.length) {
    return { problem: `There is room here for ${existing.length} of these rows. Leave out the others, or paste into a table.` };
  }
  const edits = [];
  const add = (under, series) => {
    const [edit] = sheet.newRow(under, series);
    edits.push(edit);
    return edit.path;
  };
  for (let index = 0; index < count; index += 1) {
    const path = existing[index] ?? add(parent, block.series);
    const inside = {};
    for (const { values, target } of used) {
      const [text, { line, inner, level }] = [values[index], target];
      let own = path;
      if (inner) {
        const paths = (inside[inner.series] ??= rowsOf(sheet, inner, path).map((row) => row.path));
        while (text && paths.length <= level) paths.push(add(path, inner.series));
        own = paths[level];
      }
      const value = line.kind === "flag" ? (TICKED.test(text) ? "true" : "") : text;
      if (own && value !== sheet.text(own, line.key)) edits.push(sheet.edit(own, line.key, value));
    }
  }
  if (edits.some((edit) => sheet.isDiscarded(edit.path))) return { problem: "It would change a row that is discarded. Restore that first." };
  return { edits };
}
