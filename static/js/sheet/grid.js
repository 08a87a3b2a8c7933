// Keeps the grid in step with the sheet. It is rebuilt only when rows or tabs change, and then the
// cursor stays where it was. A table of readings that only grows is not rebuilt: it may be long.

import { button, capital, el, refill } from "../dom.js";
import { drawBlock } from "./blocks.js";
import { Cell, setAttribute } from "./cell.js";
import { blocksOf, hasReadings, isTyped, rowsOf, typedCells } from "./layout.js";
import { address, uidOf } from "./model.js";
import { checkItem, lenderItem, loanItem } from "./notices.js";
import { openRowMenu } from "./row-menu.js";

const MARKED_LEVELS = ["invalid", "nonconforming", "caution"];

const uidsUnder = (row) => [row.id, ...Object.values(row).filter(Array.isArray).flat().flatMap(uidsUnder)];

export class Grid {
  constructor(sheet, root) {
    Object.assign(this, { sheet, root });
    this.cells = new Map(); // by address
    this.spots = new WeakMap(); // where in its block each holder stands
    this.unfolded = new Set(); // the seldom-used blocks that were opened, by address
    this.rowFigures = el("div", { class: "row-figures" });
    this.rowTools = el("div", { class: "row-tools" }); // for a method's own script to fill
    this.tools = {}; // what such a script puts above a table, by series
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

  addTools(series, element) {
    this.tools[series] = element;
    this.rebuild();
    this.render();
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
    if (this.shape === this.currentShape()) this.extendTables();
    if (this.shape !== this.currentShape() || !this.hasEveryRow()) this.rebuild();
    this.checks = new Map();
    for (const check of [...sheet.state.checks, ...sheet.extras.cautions].reverse()) {
      if (MARKED_LEVELS.includes(check.level) && !sheet.inFlight.has(check.cell)) this.checks.set(check.cell, check);
    }
    this.refused = new Set(sheet.state.refused.map((edit) => edit.cell));
    this.root.classList.toggle("locked", !sheet.state.open);
    this.updates.forEach((update) => update());
  }

  /** Every check that marks the cell or row at this address. */
  checksAt(at) {
    const { state, extras } = this.sheet;
    if (!this.checks.has(at)) return [];
    return [...state.checks, ...extras.cautions].filter((check) => check.cell === at && MARKED_LEVELS.includes(check.level));
  }

  currentShape() {
    return JSON.stringify([this.sheet.state.layout, this.sheet.tabs]);
  }

  hasEveryRow() {
    const { rows } = this.sheet;
    return rows.size === this.drawn.size && [...rows.keys()].every((uid) => this.drawn.has(uid));
  }

  /** Add rows to the end of their tables, and take away again those that were not wanted. */
  extendTables() {
    for (const { block, path, shown, added, noted, append } of this.tables) {
      while (added.length && !this.sheet.rows.has(shown.at(-1)) && !added.at(-1).element.contains(document.activeElement)) {
        const { element, updates, cells } = added.pop();
        element.remove();
        this.updates = this.updates.filter((update) => !updates.includes(update));
        for (const cell of cells) this.cells.delete(cell.address);
        this.drawn.delete(shown.pop());
      }
      const wanted = rowsOf(this.sheet, block, path);
      if (!shown.every((uid, n) => wanted[n]?.row.id === uid)) continue;
      this.noted = noted;
      for (const each of wanted.slice(shown.length)) {
        const [updates, cells] = [this.updates.length, noted.length];
        added.push({ element: append(each), updates: this.updates.slice(updates), cells: noted.slice(cells) });
        shown.push(each.row.id);
        this.drawn.add(each.row.id);
      }
    }
  }

  rebuild() {
    const active = document.activeElement;
    const selection = [active.selectionStart, active.selectionEnd];
    const scrollers = () => [...this.root.querySelectorAll(".scroller")];
    const scrolls = new Map(scrollers().map((each) => [each.dataset.name, [each.scrollLeft, each.scrollTop]]));
    const earlier = this.cells;
    const order = [...earlier.keys()];
    const before = order.slice(0, order.indexOf(this.focused?.address) + 1).reverse();
    Object.assign(this, { rebuilding: true, updates: [], tables: [], cells: new Map(), earlier });
    this.root.replaceChildren(...this.sheet.state.layout.map((block) => drawBlock(this, block)));
    for (const each of scrollers()) if (scrolls.has(each.dataset.name)) each.scrollTo(...scrolls.get(each.dataset.name));
    const twin = active.dataset.name && this.root.querySelector(`[data-name="${CSS.escape(active.dataset.name)}"]`);
    (active.isConnected ? active : twin || null)?.focus({ preventScroll: true });
    if (active.type === "text") active.setSelectionRange(...selection);
    Object.assign(this, { rebuilding: false, earlier: new Map(), shape: this.currentShape(), drawn: new Set(this.sheet.rows.keys()) });
    // When the cursor's row is gone, the keyboard carries on from the cell before it.
    if (!active.isConnected) this.cells.get(before.find((at) => this.cells.has(at)))?.control.focus({ preventScroll: true });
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
    cell.line = line;
    this.cells.set(at, cell);
    this.noted.push(cell);
    if (rowName) cell.control.setAttribute("aria-label", `${line.label}, ${rowName}`);
    holder.dataset.address = at;
    holder.append(cell.control);
    const namer = (spot.block.lines.flatMap((part) => part.lines ?? [part])).find((each) => each.tare?.key === line.key);
    this.updates.push(() => {
      const check = this.checks.get(at);
      const tare = namer && this.sheet.tares[namer.tare.kind]?.[this.sheet.text(path, namer.key).toLowerCase()];
      cell.update(check, typeof tare === "string" ? tare : this.repeated(path, line));
      setAttribute(holder, "data-level", this.refused.has(at) ? "invalid" : (check?.level ?? ""));
      if (line.wide) holder.classList.toggle("has-text", Boolean(cell.value));
    });
    return holder;
  }

  /** What the row above has in this cell, if its line is one that repeats. */
  repeated(path, line) {
    const { sheet } = this;
    if (!line.repeats_with || !sheet.text(path, line.repeats_with)) return "";
    const rows = sheet.row(path.slice(0, -1))[path.at(-1)[0]];
    return rows[rows.indexOf(sheet.row(path)) - 1]?.[line.key] ?? "";
  }

  /** Have `append` draw each row that is added to the end of this table, if no other block shows it. */
  growing(block, path, append) {
    if (blocksOf(this.sheet.state.layout).some((other) => other !== block && other.series === block.series)) return;
    const shown = rowsOf(this.sheet, block, path).map(({ row }) => row.id);
    this.tables.push({ block, path, shown, added: [], noted: this.noted, append });
  }

  /** A block that stays folded away until it is opened, or has something in it. */
  fold(block, path, body, isUsed) {
    const at = address(path, block.title);
    const ontoggle = () => this.unfolded[details.open ? "add" : "delete"](at);
    const details = el("details", { class: "block", open: isUsed() || this.unfolded.has(at), ontoggle }, el("summary", {}, block.title), body);
    let used = isUsed();
    this.updates.push(() => {
      if (isUsed() && !used) details.open = true;
      used = isUsed();
    });
    return details;
  }

  live(tag, text) {
    const element = el(tag);
    this.updates.push(() => {
      if (element.textContent !== text()) element.textContent = text();
    });
    return element;
  }

  /** Mark an element with its row's discard and its row's own check; if `deep`, the worst within it. */
  marked(element, path, { deep = false } = {}) {
    const own = () => this.checks.get(address(path, ""))?.level;
    const worst = () => {
      const within = this.checks.size ? uidsUnder(this.sheet.row(path)) : [];
      const found = [...this.checks].filter(([at]) => within.includes(at.slice(0, at.lastIndexOf(":"))));
      return MARKED_LEVELS.find((level) => found.some(([, check]) => check.level === level));
    };
    this.updates.push(() => {
      element.classList.toggle("struck", this.sheet.isDiscarded(path));
      setAttribute(element, "data-level", (deep ? worst() : own()) ?? "");
    });
    return element;
  }

  rowButton(block, row, text, prefix = "") {
    const name = capital(`${prefix}${block.noun} ${row.number}`);
    const attributes = { class: "row-button", "data-name": address(row.path, "menu"), "aria-label": `${name}: discard, remove or remark` };
    const open = () => openRowMenu(this, block, row.path, name);
    return this.marked(button([text, el("span", { class: "dots" }, "⋯")], open, attributes), row.path);
  }

  /** Open the tab of a row that a summary lists, and go to it. */
  showRow(series, uid) {
    this.sheet.openTab(series, uid);
    const tab = this.root.querySelector(`[data-tab="${CSS.escape(uid)}"]`);
    tab.focus({ preventScroll: true });
    tab.scrollIntoView();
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
      const afar = cells.filter((cell) => sheet.state.open && sheet.extras.lenders.some(({ loans }) => loans[cell.line.borrows]));
      const facts = [slips, lent.map((cell) => cell.address), sheet.extras.loans, sheet.state.open, afar.length && [sheet.extras.lenders, sheet.state.sources]];
      refill(list, facts, () => [slips.map((check) => checkItem(this, check)), lent.map((cell) => loanItem(sheet, cell)), afar.length > 0 && lenderItem(sheet, afar)]);
    });
    return list;
  }
}
