// A phone's number pad may have no Enter key. These two buttons do its work, and stay just above the pad.

import { button, el } from "../dom.js";
import { enterBackward, enterForward } from "./enter.js";

export function showStepper(grid) {
  if (!matchMedia("(pointer: coarse)").matches) return;
  const step = (move) => () => {
    const cell = grid.focused;
    if (!cell) return;
    if (move === enterForward && cell.offer && !cell.value) cell.control.value = cell.offer;
    cell.commit();
    move(grid, cell);
    // Near the top, where neither the pad nor this bar can cover it.
    grid.focused?.control.scrollIntoView({ block: "start", behavior: "instant" });
  };
  // The cursor stays in its cell, or the pad would close at every tap.
  const bar = el(
    "div",
    { class: "stepper", hidden: true, onmousedown: (event) => event.preventDefault() },
    button("Back", step(enterBackward), { class: "btn btn-outline-secondary" }),
    button("Next", step(enterForward), { class: "btn btn-primary" }),
  );
  const place = () => {
    bar.hidden = !grid.focused || !grid.sheet.state.open;
    bar.style.bottom = `${Math.max(0, innerHeight - visualViewport.height - visualViewport.offsetTop)}px`;
  };
  for (const event of ["focusin", "focusout"]) grid.root.addEventListener(event, () => setTimeout(place));
  for (const event of ["resize", "scroll"]) visualViewport.addEventListener(event, place);
  grid.root.after(bar);
}
