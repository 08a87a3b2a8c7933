// Keeps the grid in step with the sheet. It is rebuilt only when rows or tabs change, and then the
// cursor stays where it was.

import { button, capital, el, refill } from "../dom.js";
import { drawBlock } from "./blocks.js";
import { Cell } from "./cell.js";
import { hasReadings, isTyped, typedCells } from "./layout.js";
import { address, uidOf } from "./model.js";
import { checkItem, loanItem } from "./notices.js";
import { openRowMenu } from "./row-menu.js";

const MARKED_LEVELS = ["invalid", "nonconforming", "caution"];

export class Grid {
  constructor(sheet, root) {
    Object.assign(this, { sheet, root });
    this.cells = new Map(); // by address
    this.spots = new WeakMap(); // where in its block each holder stands
    this.rowFigures = el("div", { class: "row-figures" });
    this.rowTools = el("div", { class: "row-tools" }); // for a method's own script to fill
    sheet.addEventListener("change", () => this.render());
    root.addEventListener("focusout", ({ target }) => this.rebuilding || this.cellOf(target)?.commit());
    root.addEventListener("change", ({ target }) => target.type !== "text" && this.cellOf(target)?.commit());
    this.render();
  }

  cellOf(control) {
    return this.cells.get(control.closest?.(".holder")?.dataset.address);
  }

  get focused() {
    return this.cellOf(document.activeElement);
  }

  /** Put the cursor in a cell, opening its tab if need be. */
  focus(path, key) {
    const { tabs } = this.sheet;
    for (const [series, uid] of path) if (series in tabs && tabs[series] !== uid) this.sheet.openTab(series, uid);
    const control = this.cells.get(address(path, key))?.control;
    control?.closest("details")?.setAttribute("open", "");
    control?.focus();
    control?.select?.();
  }

  addRows(block, parents) {
    const added = parents.map((parent) => this.sheet.newRow(parent, block.series, block.new_row));
    this.sheet.save(added.flat());
    if (added.length) this.focusRow(uidOf(added[0][0].path));
  }

  focusRow(uid) {
    const inRow = typedCells(this.sheet).filter((cell) => cell.path.some(([, id]) => id === uid));
    const first = inRow.find((cell) => !cell.line.aside) ?? inRow[0];
    if (first) this.focus(first.path, first.line.key);
  }

  render() {
    const { sheet } = this;
    if (this.shape !== this.currentShape()) this.rebuild();
    this.checks = new Map();
    for (const check of [...sheet.state.checks, ...sheet.extras.cautions].reverse()) {
      if (MARKED_LEVELS.includes(check.level) && !sheet.inFlight.has(check.cell)) this.checks.set(check.cell, check);
    }
    this.refused = new Set(sheet.state.refused.map((edit) => edit.cell));
    this.root.classList.toggle("locked", !sheet.state.open);
    this.updates.forEach((update) => update());
  }

  currentShape() {
    const { state, rows, tabs } = this.sheet;
    return JSON.stringify([state.layout, [...rows.keys()].sort(), tabs]);
  }

  rebuild() {
    const active = document.activeElement;
    const selection = [active.selectionStart, active.selectionEnd];
    const scrolls = [...this.root.querySelectorAll(".scroller")].map((each) => each.scrollLeft);
    const earlier = this.cells;
    Object.assign(this, { rebuilding: true, updates: [], cells: new Map(), earlier });
    this.root.replaceChildren(...this.sheet.state.layout.map((block) => drawBlock(this, block)));
    this.root.querySelectorAll(".scroller").forEach((each, index) => (each.scrollLeft = scrolls[index] ?? 0));
    const again = active.isConnected ? active : this.root.querySelector(`[data-tab="${CSS.escape(active.dataset.tab ?? "")}"]`);
    again?.focus({ preventScroll: true });
    if (active.type === "text") active.setSelectionRange(...selection);
    Object.assign(this, { rebuilding: false, shape: this.currentShape() });
    // Someone else removed a row while it was being typed in. Saving the cell brings it back.
    for (const cell of earlier.values()) if (!cell.control.isConnected) queueMicrotask(() => cell.commit());
  }

  // What follows is for `blocks.js` to call while it draws.

  holder(tag, path, line, rowName, spot) {
    const holder = el(tag, { class: `holder ${line.kind}${line.strong ? " strong" : ""}${line.wide ? " wide" : ""}` });
    this.spots.set(holder, spot);
    this.updates.push(() => holder.classList.toggle("struck", this.sheet.isDiscarded(path)));
    if (!isTyped(line)) {
      holder.dataset.derived = line.key;
      holder.append(this.live("span", () => this.sheet.state.derived[uidOf(path)]?.[line.key] ?? ""));
      return holder;
    }
    const at = address(path, line.key);
    const cell = this.earlier.get(at) ?? new Cell(this.sheet, path, line);
    if (!this.earlier.has(at)) cell.revert();
    this.cells.set(at, cell);
    this.noted.push(cell);
    if (rowName) cell.control.setAttribute("aria-label", `${line.label}, ${rowName}`);
    holder.dataset.address = at;
    holder.append(cell.control);
    const namer = (spot.block.lines.flatMap((part) => part.lines ?? [part])).find((each) => each.tare?.key === line.key);
    this.updates.push(() => {
      const check = this.checks.get(at);
      const tare = namer && this.sheet.tares[namer.tare.kind]?.[this.sheet.text(path, namer.key).toLowerCase()];
      cell.update(check, typeof tare === "string" ? tare : "");
      holder.dataset.level = this.refused.has(at) ? "invalid" : (check?.level ?? "");
    });
    return holder;
  }

  live(tag, text) {
    const element = el(tag);
    this.updates.push(() => {
      if (element.textContent !== text()) element.textContent = text();
    });
    return element;
  }

  /** Mark an element with its row's discard and the row's own check. */
  marked(element, path) {
    this.updates.push(() => {
      element.classList.toggle("struck", this.sheet.isDiscarded(path));
      element.dataset.level = this.checks.get(address(path, ""))?.level ?? "";
    });
    return element;
  }

  rowButton(block, row, text, prefix = "") {
    const name = capital(`${prefix}${block.noun} ${row.number}`);
    const attributes = { class: "row-button", "aria-label": `${name}: discard, remove or remark` };
    const open = () => openRowMenu(this, block, row.path, name);
    return this.marked(button([text, el("span", { class: "dots" }, "⋯")], open, attributes), row.path);
  }

  /** The open tab: the one chosen, else the last that has readings, where work is going on. */
  openRow(block, all) {
    const { tabs } = this.sheet;
    let open = all.find(({ row }) => row.id === tabs[block.series]);
    if (!open) {
      const cells = typedCells(this.sheet);
      open = [...all].reverse().find(({ path }) => hasReadings(this.sheet, path, cells)) ?? all[0];
    }
    tabs[block.series] = open?.row.id ?? "";
    return open;
  }

  /** The list under a block, which explains its slips and offers what can be borrowed. */
  beginNotes() {
    const cells = (this.noted = []);
    const list = el("ul", { class: "notices", "aria-live": "polite" });
    this.updates.push(() => {
      const { sheet } = this;
      const slips = cells.map((cell) => this.checks.get(cell.address)).filter((check) => check?.level === "invalid");
      const lent = cells.filter((cell) => sheet.state.open && sheet.extras.loans[cell.line.borrows] && !sheet.state.sources[cell.address]);
      const facts = [slips, lent.map((cell) => cell.address), sheet.extras.loans, sheet.state.open];
      refill(list, facts, () => [slips.map((check) => checkItem(this, check)), lent.map((cell) => loanItem(sheet, cell))]);
    });
    return list;
  }
}
