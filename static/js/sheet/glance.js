// The bar's two buttons: they bring the warnings and the figures to the typist, who keeps their place.

import { el, plural, refill } from "../dom.js";
import { openDialog } from "./dialog.js";
import { checkItem, raisedChecks } from "./notices.js";
import { lettered } from "./symbols.js";

export function showGlance(grid) {
  const { sheet } = grid;
  const [count, figure] = ["show-warnings", "show-figures"].map((id) => document.getElementById(id));
  const [list, pictures] = [el("ul", { class: "notices" }), el("div", { class: "pictures" })];

  // Those of the open tab come first.
  const figures = () => {
    const all = sheet.extras.figures;
    return [...all.filter(({ row }) => row && Object.values(sheet.tabs).includes(row)), ...all.filter(({ row }) => !row)];
  };

  function show() {
    const [raised, drawn] = [raisedChecks(sheet), figures()];
    count.hidden = !raised.length;
    count.dataset.level = raised.some((check) => check.level === "invalid") ? "invalid" : "caution";
    refill(count, raised.length, () => plural(raised.length, "warning"));
    figure.hidden = !drawn.length;
    refill(figure, drawn.length, () => (drawn.length > 1 ? "Figures" : "Figure"));
    if (list.isConnected) refill(list, [raised, sheet.state.open], () => raised.map((check) => checkItem(grid, check)));
    if (pictures.isConnected) refill(pictures, drawn, () => drawn.map(picture));
  }

  const picture = ({ title, url }) => el("figure", {}, el("figcaption", {}, lettered(title)), el("img", { src: url, alt: title }));

  for (const [opener, content, size] of [[count, list, ""], [figure, pictures, "medium"]]) {
    opener.addEventListener("mousedown", (event) => event.preventDefault()); // the cursor comes back to its cell
    opener.addEventListener("click", () => {
      openDialog(content === list ? "Warnings" : figure.textContent, content, size);
      show();
    });
  }
  sheet.addEventListener("change", show);
  show();
}
