// The markup of each kind of block. `grid` supplies the cells and keeps them up to date.

import { button, capital, el } from "../dom.js";
import { columnLines, isTyped, rowsOf } from "./layout.js";
import { address } from "./model.js";
import { lettered } from "./symbols.js";

const KINDS = { fields, columns, rows, each };
const PHONE = matchMedia("(max-width: 32rem)");

export function drawBlock(grid, block, path = []) {
  const notes = grid.beginNotes(block, path);
  const body = [grid.tools[block.series], KINDS[block.kind](grid, block, path), notes];
  const heading = block.title && el(path.length ? "h3" : "h2", {}, block.title);
  if (block.aside) return grid.fold(block, path, body, () => rowsOf(grid.sheet, block, path).length > 0);
  if (path.length && block.title && block.kind === "fields" && block.lines.every((line) => line.aside)) {
    return grid.fold(block, path, body, () => block.lines.some((line) => grid.sheet.text(path, line.key)));
  }
  return el("section", { class: `block block-${block.kind}`, "data-series": block.series }, heading, body);
}

const unit = (line) => line.unit && el("span", { class: "unit" }, line.unit);
const rowName = (block, { number }) => `${block.noun} ${number}`;

function fields(grid, block, path) {
  const field = (line) =>
    el(
      isTyped(line) ? "label" : "div",
      { class: `field${line.wide || line.kind === "choice" ? " wide" : ""}` },
      el("span", { class: "name" }, el("span", {}, lettered(line.label)), " ", unit(line)),
      grid.holder("span", path, line, "", { block, parent: path }),
    );
  return el("div", { class: "fields" }, block.lines.map(field));
}

function columns(grid, block, path) {
  const every = rowsOf(grid.sheet, block, path);
  const open = block.singly && PHONE.matches && grid.openRow(block, every);
  const all = open ? [open] : every;
  const lines = columnLines(grid.sheet, block, path);
  const label = (number, text, line = {}) =>
    el("th", { scope: "row" }, el("div", {}, block.number && el("span", { class: "index" }, number), el("span", {}, lettered(text)), unit(line)));
  const body = lines.map(({ line, inner, level }, down) => {
    const cells = all.map((column) => {
      const spot = { block, parent: path, row: column.number - 1, line: down };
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
  if (open) return el("div", { class: "singly" }, tabs(grid, block, path, every, open), table(block, path, el("tr", {}, corner, head), body));
  return [
    table(block, path, el("tr", {}, corner, head), body),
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
  const { sheet } = grid;
  // A pro forma's own column of row numbers takes the place of ours.
  const numbering = block.lines[0].key === "number" ? block.lines[0] : null;
  const lines = block.lines.slice(numbering ? 1 : 0);
  const hasTabs = sheet.state.layout.some((other) => other.kind === "each" && other.series === block.series);
  const heading = (line) =>
    el("th", { scope: "col" }, line.number && el("span", { class: "index" }, line.number), lettered(line.label), unit(line));
  const number = (row) => {
    const text = String(row.number);
    if (!block.fixed) return Object.assign(grid.rowButton(block, row, text), { tabIndex: -1 }); // Ctrl+Enter opens it
    const attributes = { class: "row-button link", "aria-label": `Go to ${rowName(block, row)}` };
    return hasTabs ? button(text, () => grid.showRow(block.series, row.row.id), attributes) : text;
  };
  const draw = (row) => {
    const spot = (line) => ({ block, parent: path, row: row.number - 1, line: block.lines.indexOf(line) });
    const holders = lines.map((line) => grid.holder("td", row.path, line, rowName(block, row), spot(line)));
    return el("tr", {}, el("th", { scope: "row" }, number(row)), holders);
  };
  const head = el("tr", {}, [numbering ?? { label: capital(block.noun) }, ...lines].map(heading));
  const scroller = table(block, path, head, rowsOf(sheet, block, path).map(draw));
  if (block.fixed) return scroller;
  grid.growing(block, path, (row) => scroller.querySelector("tbody").appendChild(draw(row)));
  return [scroller, el("div", { class: "adders" }, addButton(grid, block, path))];
}

function tabs(grid, block, path, all, open) {
  const { sheet } = grid;
  const tab = (row) => {
    const result = block.caption?.kind === "derived" ? block.caption : block.lines?.findLast((line) => line.strong);
    const caption = result
      ? grid.live("small", () => `${sheet.state.derived[row.row.id]?.[result.key] || "–"} ${result.unit}`)
      : block.caption && grid.live("small", () => `${sheet.text(row.path, block.caption.key) || "–"} ${block.caption.unit}`);
    const attributes = { class: "tab", "aria-pressed": String(row === open), "data-tab": row.row.id, "data-name": address(row.path, "tab") };
    const show = () => sheet.openTab(block.series, row.row.id);
    const element = button([capital(rowName(block, row)), caption], show, { ...attributes, onkeydown });
    element.tabIndex = row === open ? 0 : -1; // one Tab passes them all; the arrows move among them
    return grid.marked(element, row.path, { deep: true });
  };
  const onkeydown = (event) => {
    const at = all.indexOf(open);
    const next = all[{ ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: all.length - 1 }[event.key]];
    if (event.altKey || !(next || event.key === "ArrowDown")) return;
    event.preventDefault();
    if (!next) return grid.focusRow(open.row.id);
    sheet.openTab(block.series, next.row.id);
    grid.root.querySelector(`[data-tab="${CSS.escape(next.row.id)}"]`).focus();
  };
  return el("div", { class: "tabs" }, all.map(tab), addButton(grid, block, path));
}

function each(grid, block, path) {
  const all = rowsOf(grid.sheet, block, path);
  const open = grid.openRow(block, all);
  const inside = open && block.blocks.map((inner) => drawBlock(grid, inner, open.path));
  const menu = open && grid.rowButton(block, open, capital(rowName(block, open)));
  return [
    tabs(grid, block, path, all, open),
    open && el("div", { class: "tab-panel" }, el("div", { class: `tab-blocks${isNarrow(block) ? " narrow" : ""}` }, menu, grid.rowTools, inside), grid.rowFigures),
  ];
}

// A table of so few columns leaves room for the row's figures beside it.
const isNarrow = (block) => block.blocks.every((inner) => inner.kind !== "rows" || inner.lines.length <= 4);

const ADDER = "btn btn-sm btn-outline-secondary when-open";

function addButton(grid, block, path) {
  return button(`+ ${capital(block.noun)}`, () => grid.addRows(block, [path]), { class: ADDER });
}

function table(block, path, head, body) {
  const grid = el("table", { class: `grid grid-${block.kind}` }, el("thead", {}, head), el("tbody", {}, body));
  const name = address(path, `${block.series} ${block.title}`);
  return el("div", { class: `scroller scroller-${block.kind}`, "data-name": name, tabindex: grid.querySelector("input, select") ? "-1" : "0" }, grid);
}
