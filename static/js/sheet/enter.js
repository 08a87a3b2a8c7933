// Where Enter goes: on through the readings in the order they are taken, adding rows as a series grows.

import { hasReadings, rowsOf, typedCells } from "./layout.js";
import { uidOf } from "./model.js";

const addedByEnter = new Set();

const sameSeries = (a, b) => a.block === b.block && uidOf(a.parent) === uidOf(b.parent);
const inSeries = (cell, row) => cell?.within.some((each) => sameSeries(each, row));
const inRow = (cell, row) => cell.path.some(([, uid]) => uid === uidOf(row.path));
const grows = (row) => row.block.kind !== "inner" && !row.block.fixed;

export function enterForward(grid, from) {
  const { sheet } = grid;
  const cells = typedCells(sheet);
  const index = cells.findIndex((cell) => cell.address === from.address);
  const current = cells[index];
  const filled = (cell) => sheet.text(cell.path, cell.line.key);
  const ahead = cells.slice(index + 1).filter((cell) => isStop(sheet, cell));
  const rows = current.within.filter(grows).reverse();

  const unwanted = rows.findLast((row) => isDeclined(sheet, cells, current, row));
  let next = unwanted ? ahead.find((cell) => !inSeries(cell, unwanted)) : ahead[0];
  next = awaitedFirst(sheet, current, next, ahead);
  if (current.line.gate && !filled(current)) next = undefined;

  const outer = unwanted ? rows.slice(rows.indexOf(unwanted) + 1) : rows;
  const full = outer.find((row) => !inSeries(next, row) && isLast(sheet, row) && !addedAbove(sheet, row) && hasReadings(sheet, row.path, cells));
  if (full && sheet.state.open) {
    const edits = sheet.newRow(full.parent, full.block.series, full.block.new_row);
    addedByEnter.add(uidOf(edits[0].path));
    sheet.save(edits, { undoable: false });
    next = typedCells(sheet).find((cell) => inRow(cell, edits[0]) && isStop(sheet, cell));
  }
  if (next) grid.focus(next.path, next.line.key);
  else document.querySelector("[data-after-last-cell]:not([hidden])")?.focus();
  if (unwanted && addedByEnter.has(uidOf(unwanted.path)) && !hasReadings(sheet, unwanted.path, cells)) {
    sheet.save([{ path: unwanted.path, remove: true }], { undoable: false });
  }
}

/** The cell that Enter leads to from a cell with something in it, if that cell is there already. */
export function nextStop(sheet, from) {
  const cells = typedCells(sheet);
  const ahead = cells.slice(cells.findIndex((cell) => cell.address === from.address) + 1).filter((cell) => isStop(sheet, cell));
  return awaitedFirst(sheet, from, ahead[0], ahead);
}

// Dry masses are read together, on a later day than what lies between them.
function awaitedFirst(sheet, current, next, ahead) {
  const filled = (cell) => sheet.text(cell.path, cell.line.key);
  if (!current.line.later || !next || !filled(next)) return next;
  return ahead.find((cell) => cell.line.later && !filled(cell)) ?? next;
}

export function enterBackward(grid, from) {
  const cells = typedCells(grid.sheet);
  const before = cells.slice(0, cells.findIndex((cell) => cell.address === from.address));
  const previous = before.reverse().find((cell) => isStop(grid.sheet, cell));
  if (previous) grid.focus(previous.path, previous.line.key);
}

/** Where a newcomer to the sheet starts: the first empty stop after the last reading taken. */
export function firstGap(sheet, isReading = () => true) {
  const stops = typedCells(sheet).filter((cell) => isStop(sheet, cell));
  const filled = stops.map((cell) => Boolean(sheet.text(cell.path, cell.line.key)));
  const awaited = stops.find((cell, index) => cell.line.later && !filled[index] && filled[index - 1]);
  const last = stops.findLastIndex((cell, index) => filled[index] && isReading(cell));
  const next = stops[last + 1];
  const needed = new Set(sheet.state.checks.filter((check) => check.level === "incomplete").map((check) => check.cell));
  const setup = stops.find((cell, index) => !cell.path.length && needed.has(cell.address) && index < last);
  if (setup && sheet.state.state !== "scheduled") return setup;
  if (sheet.state.state === "scheduled") return stops[filled.indexOf(false)];
  return !next || next.line.later ? (awaited ?? next) : next;
}

function isStop(sheet, { path, line, within }) {
  if (line.aside || sheet.isDiscarded(path) || within.some((row) => row.block.fixed)) return false;
  if (isEquipped(sheet, path, line)) return false;
  return !(line.preset && sheet.text(path, line.key));
}

// Equipment may also leave a cell empty on purpose: a ring with a certificate has no constant.
function isEquipped(sheet, path, line) {
  if (!sheet.equipped.includes(`${path.at(-1)?.[0] ?? ""}:${line.key}`)) return false;
  return Boolean(sheet.text(path, line.key)) || !(path.length || isWanted(sheet, line));
}

const isWanted = (sheet, line) => sheet.state.checks.some((check) => check.level === "incomplete" && check.at === line.key);

// Tabs for rows that were first laid out as columns: whether there are more was asked there.
function addedAbove(sheet, { block }) {
  return block.kind === "each" && sheet.state.layout.some((each) => each.kind === "columns" && each.series === block.series);
}

function isLast(sheet, row) {
  return rowsOf(sheet, row.block, row.parent).at(-1).row.id === uidOf(row.path);
}

// Enter on the empty first number of a row, with nothing typed from there on, means "no more of these".
function isDeclined(sheet, cells, current, row) {
  const series = cells.filter((cell) => inSeries(cell, row));
  const planned = (cell) => cell.within.at(-1).block.ends_early && cell.line.preset && sheet.text(cell.path, cell.line.key);
  const rest = series.slice(series.findIndex((cell) => inRow(cell, row))).filter((cell) => !planned(cell));
  const first = rest.find((cell) => cell.line.kind === "number" && !cell.line.aside);
  const typed = (cell) => sheet.text(cell.path, cell.line.key) && !(cell.line.preset && cell.path.length > row.path.length);
  return first === current && !rest.some(typed);
}
