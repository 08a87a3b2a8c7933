// A rectangle of cells in one table, chosen by dragging or with Shift.

export const holdersOf = (table) =>
  [...table.tBodies[0].rows].map((row) => [...row.querySelectorAll(".holder")]).filter((row) => row.length);

export class Selection {
  constructor(root) {
    this.holders = [];
    let pressed = null;
    root.addEventListener("mousedown", (event) => {
      pressed = event.target.closest("td.holder");
      const from = document.activeElement.closest("td.holder");
      if (event.shiftKey && pressed && from) {
        event.preventDefault();
        this.span(from, pressed);
      } else {
        this.clear();
      }
    });
    root.addEventListener("mouseover", (event) => {
      const over = event.target.closest("td.holder");
      if (event.buttons === 1 && pressed && over && (over !== pressed || this.isBlock)) this.span(pressed, over);
    });
    addEventListener("mouseup", () => (pressed = null));
    root.addEventListener("focusin", () => this.clear());
    root.addEventListener("input", () => this.clear());
  }

  get isBlock() {
    return this.holders.flat().length > 1;
  }

  extend(from, [down, across]) {
    const table = from.closest("table");
    if (!table) return;
    const all = holdersOf(table);
    const [row, column] = position(all, this.corner?.isConnected ? this.corner : from);
    const to = all[row + down]?.[column + across];
    if (to) this.span(from, to);
  }

  span(from, to) {
    const table = from.closest("table");
    if (!table?.contains(to)) return;
    this.clear();
    const all = holdersOf(table);
    const [a, b] = [position(all, from), position(all, to)];
    const between = (axis) => [Math.min(a[axis], b[axis]), Math.max(a[axis], b[axis]) + 1];
    this.holders = all.slice(...between(0)).map((row) => row.slice(...between(1)));
    this.corner = to;
    this.holders.flat().forEach((holder) => holder.classList.add("selected"));
  }

  clear() {
    this.holders.flat().forEach((holder) => holder.classList.remove("selected"));
    this.holders = [];
    this.corner = null;
  }
}

function position(all, holder) {
  const row = all.findIndex((line) => line.includes(holder));
  return [row, all[row].indexOf(holder)];
}
