// What is wrong with the cell that has the cursor, and its remedies, beside that cell.

import { el, refill } from "../dom.js";
import { nextStop } from "./enter.js";
import { checkItem } from "./notices.js";

const GAP = 7;

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export function showCallout(grid) {
  const { sheet, root } = grid;
  // The cursor stays in its cell, so that Enter goes on from there and a touch screen keeps its keyboard.
  const callout = el("ul", { id: "callout", class: "notices", "aria-live": "polite", hidden: true, onmousedown: (event) => event.preventDefault() });
  let dismissed = null; // the cell whose callout was sent away, until it is tapped or reached again
  root.after(callout);

  function show() {
    const cell = grid.focused;
    const checks = cell && cell !== dismissed && !cell.isDirty ? grid.checksAt(cell.address) : [];
    callout.hidden = !checks.length;
    refill(callout, [checks, sheet.state.open], () => checks.map((check) => checkItem(grid, check, { linked: false })));
    if (checks.length) place(cell);
  }

  /** Above the cell, over what has been typed already; below it, if that would hide the next cell or be out of sight. */
  function place(cell) {
    const own = cell.control.getBoundingClientRect();
    const next = grid.cells.get(nextStop(sheet, cell)?.address)?.control.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = callout;
    const box = (top, start) => {
      const left = Math.max(GAP, Math.min(start, document.documentElement.clientWidth - width - GAP));
      return { top, left, right: left + width, bottom: top + height };
    };
    const [above, below] = [own.top - GAP - height, own.bottom + GAP];
    const places = [above, below].flatMap((top) => [box(top, own.left), box(top, own.right - width)]);
    const clear = places.filter((each) => !next || !overlap(each, next));
    const { offsetTop, height: seen } = visualViewport;
    const chosen = clear.find(({ top, bottom }) => top >= offsetTop && bottom <= offsetTop + seen) ?? clear[0] ?? places[0];
    const bar = document.querySelector(".sheet-bar").getBoundingClientRect();
    callout.classList.toggle("astray", own.bottom < bar.bottom || !overlap(own, (cell.control.closest(".scroller") ?? root).getBoundingClientRect()));
    callout.dataset.side = chosen.top === above ? "above" : "below";
    Object.assign(callout.style, { top: `${chosen.top + scrollY}px`, left: `${chosen.left + scrollX}px` });
    callout.style.setProperty("--pointer", `${own.left + own.width / 2 - chosen.left}px`);
  }

  const dismiss = (cell) => {
    dismissed = cell;
    show();
  };
  for (const event of ["focusin", "click"]) root.addEventListener(event, () => grid.rebuilding || dismiss(null));
  root.addEventListener("focusout", () => setTimeout(show));
  root.addEventListener("input", show);
  root.addEventListener("keydown", ({ key }) => key === "Escape" && dismiss(grid.focused));
  callout.addEventListener("click", ({ target }) => target.closest("button") || dismiss(grid.focused));
  sheet.addEventListener("change", show);
  addEventListener("scroll", () => callout.hidden || show(), { capture: true, passive: true });
  visualViewport.addEventListener("resize", show);
}
