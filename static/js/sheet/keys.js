// The keyboard, as in a spreadsheet.

import { capital } from "../dom.js";
import { enterBackward, enterForward } from "./enter.js";
import { rowsOf, typedCells } from "./layout.js";
import { uidOf } from "./model.js";
import { openRowMenu } from "./row-menu.js";
import { holdersOf } from "./selection.js";

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export function listenToKeys(grid, selection) {
  const { root, sheet } = grid;
  let editing = false; // after F2 or a second click, left and right move within the text

  root.addEventListener("focusin", ({ target }) => {
    if (grid.rebuilding) return;
    editing = false;
    target.select?.();
  });
  root.addEventListener("mousedown", (event) => {
    const { target } = event;
    if (target.type !== "text" || event.shiftKey) return;
    if (target === document.activeElement) {
      editing = true;
    } else {
      event.preventDefault(); // the first click selects the whole value
      target.focus();
    }
  });

  root.addEventListener("keydown", (event) => {
    const cell = grid.cellOf(event.target);
    if (!cell || event.isComposing || event.altKey) return;
    if (event.ctrlKey || event.metaKey ? command(event, cell) : plain(event, cell)) event.preventDefault();
  });

  function plain({ key, shiftKey }, cell) {
    const { control } = cell;
    if (key === "Enter") {
      if (cell.offer && !cell.value && !shiftKey) control.value = cell.offer;
      cell.commit();
      (shiftKey ? enterBackward : enterForward)(grid, cell);
    } else if (key === "Escape") {
      cell.revert();
      control.select?.();
      selection.clear();
      editing = false;
      sheet.changed();
    } else if (key === "F2" && control.type === "text") {
      editing = true;
      control.setSelectionRange(control.value.length, control.value.length);
    } else if (["Delete", "Backspace"].includes(key) && selection.isBlock) {
      const cells = selection.holders.flat().map((holder) => grid.cellOf(holder));
      const filled = cells.filter((each) => each?.value && !each.control.readOnly && !each.control.disabled);
      sheet.save(filled.map((each) => sheet.edit(each.path, each.line.key, "")));
    } else if (key in ARROWS && !(editing && ARROWS[key][1])) {
      if (shiftKey) selection.extend(control.closest(".holder"), ARROWS[key]);
      else neighbour(control, ARROWS[key])?.focus();
    } else {
      return false;
    }
    return true;
  }

  function command({ key, shiftKey }, cell) {
    const letter = key.toLowerCase();
    if (letter === "z" && !shiftKey && cell.isDirty) {
      plain({ key: "Escape" }, cell);
    } else if (letter === "z" || letter === "y") {
      const edits = letter === "z" && !shiftKey ? sheet.undo() : sheet.redo();
      const first = edits.find((edit) => edit.key && sheet.row(edit.path));
      if (first) grid.focus(first.path, first.key);
    } else if (key === "Enter" && cell.path.length) {
      cell.commit();
      const { block, parent, path } = typedCells(sheet).find((each) => each.address === cell.address).within.at(-1);
      const { number } = rowsOf(sheet, block, parent).find(({ row }) => row.id === uidOf(path));
      openRowMenu(grid, block, path, capital(`${block.noun} ${number}`));
    } else {
      return false;
    }
    return true;
  }

  /** The nearest control that way in the table; past its top or bottom, the next one on the page. */
  function neighbour(control, [down, across]) {
    const usable = "input:enabled, select:enabled";
    const table = control.closest("table");
    if (table) {
      const holders = holdersOf(table);
      let row = holders.findIndex((line) => line.includes(control.closest(".holder")));
      let column = holders[row].indexOf(control.closest(".holder"));
      while (holders[(row += down)]?.[(column += across)]) {
        const found = holders[row][column].querySelector(usable);
        if (found) return found;
      }
      if (across) return null;
    }
    const others = [...root.querySelectorAll(usable)].filter(
      (each) => each === control || !(table?.contains(each) || each.closest("details:not([open])")),
    );
    return others[others.indexOf(control) + down + across];
  }
}
