// Reading the pro forma that the server sends: which cells there are, in the order they are filled.

import { address } from "./model.js";

export const isTyped = (line) => !["derived", "inner"].includes(line.kind);

/** Every block of a layout, with those inside tabs. */
export const blocksOf = (layout) => layout.flatMap((block) => [block, ...(block.blocks ?? [])]);

/** The rows of a block's series under `path`, each as `{path, row, number}`. */
export function rowsOf(sheet, block, path) {
  return (sheet.row(path)?.[block.series] ?? []).map((row, index) => ({
    path: [...path, [block.series, row.id]],
    row,
    number: index + 1,
  }));
}

/**
 * Every typed cell, as `{path, line, address, within}`. `within` lists the rows that hold it,
 * outermost first, each as `{block, parent, path}`.
 */
export function typedCells(sheet) {
  const cells = [];
  const visit = (part, path, within) => {
    if (part.kind === "fields") {
      part.lines.forEach((line) => visit(line, path, within));
    } else if (part.series) {
      for (const each of rowsOf(sheet, part, path)) {
        const deeper = [...within, { block: part, parent: path, path: each.path }];
        (part.blocks ?? part.lines).forEach((inner) => visit(inner, each.path, deeper));
      }
    } else if (isTyped(part)) {
      cells.push({ path, line: part, address: address(path, part.key), within });
    }
  };
  sheet.state.layout.forEach((block) => visit(block, [], []));
  return cells;
}

/** Whether a number that did not come filled in has been typed in this row or under it. */
export function hasReadings(sheet, path, cells = typedCells(sheet)) {
  const uid = path.at(-1)[1];
  return cells.some(
    ({ line, path: own }) =>
      line.kind === "number" && !line.preset && own.some(([, id]) => id === uid) && sheet.text(own, line.key),
  );
}

/** The lines of a columns block from top to bottom, with inner lines once for each inner row. */
export function columnLines(sheet, block, path) {
  const rows = rowsOf(sheet, block, path);
  return block.lines.flatMap((part) => {
    if (part.kind !== "inner") return [{ line: part }];
    const levels = Math.max(1, ...rows.map(({ row }) => row[part.series]?.length ?? 0));
    return Array.from({ length: levels }, (_, level) =>
      part.lines.map((line) => ({ line, inner: part, level })),
    ).flat();
  });
}
