// The markup of each kind of block. `grid` supplies the cells and keeps them up to date.

import { button, capital, el } from "../dom.js";
import { columnLines, isTyped, rowsOf } from "./layout.js";

const KINDS = { fields, columns, rows, each };

export function drawBlock(grid, block, path = []) {
  const notes = grid.beginNotes(block, path);
  const body = [KINDS[block.kind](grid, block, path), notes];
  const heading = block.title && el(path.length ? "h3" : "h2", {}, block.title);
  const folded = block.aside && !rowsOf(grid.sheet, block, path).length;
  if (folded) return el("details", { class: "block" }, el("summary", {}, block.title), body);
  return el("section", { class: `block block-${block.kind}`, "data-series": block.series }, heading, body);
}

const unit = (line) => line.unit && el("span", { class: "unit" }, line.unit);
const rowName = (block, { number }) => `${block.noun} ${number}`;

function fields(grid, block, path) {
  const field = (line) =>
    el(
      isTyped(line) ? "label" : "div",
      { class: `field${line.wide || line.kind === "choice" ? " wide" : ""}` },
      el("span", { class: "name" }, line.label, " ", unit(line)),
      grid.holder("span", path, line, "", { block, parent: path }),
    );
  return el("div", { class: "fields" }, block.lines.map(field));
}

function columns(grid, block, path) {
  const all = rowsOf(grid.sheet, block, path);
  const lines = columnLines(grid.sheet, block, path);
  const label = (number, text, line = {}) =>
    el("th", { scope: "row" }, el("div", {}, number && el("span", { class: "index" }, number), el("span", {}, text), unit(line)));
  const body = lines.map(({ line, inner, level }, down) => {
    const cells = all.map((column, across) => {
      const spot = { block, parent: path, row: across, line: down };
      if (!inner) return grid.holder("td", column.path, line, rowName(block, column), spot);
      const own = rowsOf(grid.sheet, inner, column.path)[level];
      const name = own && `${rowName(block, column)}, ${rowName(inner, own)}`;
      return own ? grid.holder("td", own.path, line, name, spot) : el("td", { class: "holder absent" });
    });
    const opens = inner && line === inner.lines[0];
    return [
      opens && innerHeading(grid, block, all, inner, level),
      el("tr", { class: inner && "inner" }, label(line.number, line.label, line), cells),
    ];
  });
  const head = all.map((column) => el("th", { scope: "col" }, grid.rowButton(block, column, String(column.number))));
  const corner = label(block.number, block.heading || capital(block.noun));
  return [
    table("columns", el("tr", {}, corner, head), body),
    el("div", { class: "adders" }, addButton(grid, block, path), innerButtons(grid, block, all)),
  ];
}

function innerHeading(grid, block, all, inner, level) {
  const cells = all.map((column) => {
    const own = rowsOf(grid.sheet, inner, column.path);
    const name = `${inner.noun} to ${rowName(block, column)}`;
    if (own[level]) return el("td", {}, grid.rowButton(inner, own[level], "", `${rowName(block, column)}, `));
    const add = () => grid.addRows(inner, [column.path]);
    return el("td", {}, button("+", add, { class: "row-button when-open", "aria-label": `Add a ${name}` }));
  });
  return el("tr", { class: "inner-heading" }, el("th", { scope: "row" }, capital(`${inner.noun} ${level + 1}`)), cells);
}

function innerButtons(grid, block, all) {
  const add = (inner) => () => grid.addRows(inner, all.map((column) => column.path));
  return block.lines
    .filter((part) => part.kind === "inner")
    .map((inner) => button(`+ A ${inner.noun} for each ${block.noun}`, add(inner), { class: ADDER }));
}

function rows(grid, block, path) {
  const heading = (line) =>
    el("th", { scope: "col" }, line.number && el("span", { class: "index" }, line.number), line.label, unit(line));
  const body = rowsOf(grid.sheet, block, path).map((row, down) => {
    const menu = block.fixed ? String(row.number) : grid.rowButton(block, row, String(row.number));
    if (!block.fixed) menu.tabIndex = -1; // Tab stays among the readings; Ctrl+Enter opens it
    const holder = (line, across) =>
      grid.holder("td", row.path, line, rowName(block, row), { block, parent: path, row: down, line: across });
    return el("tr", {}, el("th", { scope: "row" }, menu), block.lines.map(holder));
  });
  const head = el("tr", {}, el("th", { scope: "col" }, capital(block.noun)), block.lines.map(heading));
  return [table("rows", head, body), !block.fixed && el("div", { class: "adders" }, addButton(grid, block, path))];
}

function each(grid, block, path) {
  const { sheet } = grid;
  const all = rowsOf(sheet, block, path);
  const open = grid.openRow(block, all);
  const tab = (row) => {
    const caption = block.caption && grid.live("small", () => `${sheet.text(row.path, block.caption.key) || "–"} ${block.caption.unit}`);
    const attributes = { class: "tab", "aria-pressed": String(row === open), "data-tab": row.row.id };
    const show = () => sheet.openTab(block.series, row.row.id);
    return grid.marked(button([capital(rowName(block, row)), caption], show, attributes), row.path);
  };
  const inside = open && block.blocks.map((inner) => drawBlock(grid, inner, open.path));
  const menu = open && grid.rowButton(block, open, capital(rowName(block, open)));
  return [
    el("div", { class: "tabs" }, all.map(tab), addButton(grid, block, path)),
    open && el("div", { class: "tab-panel" }, el("div", { class: "tab-blocks" }, menu, grid.rowTools, inside), grid.rowFigures),
  ];
}

const ADDER = "btn btn-sm btn-outline-secondary when-open";

function addButton(grid, block, path) {
  return button(`+ ${capital(block.noun)}`, () => grid.addRows(block, [path]), { class: ADDER });
}

function table(kind, head, body) {
  const grid = el("table", { class: `grid grid-${kind}` }, el("thead", {}, head), el("tbody", {}, body));
  return el("div", { class: "scroller", tabindex: grid.querySelector("input, select") ? "-1" : "0" }, grid);
}
