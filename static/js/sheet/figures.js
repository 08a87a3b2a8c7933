// Figures follow a save by a moment. Each address holds a digest, so only those that changed are fetched.

import { button, el, refill } from "../dom.js";
import { Refusal, ask } from "../server.js";
import { openConstruction } from "./construction.js";
import { lettered } from "./symbols.js";

const BETWEEN_MS = 500; // quick typing need not have every figure drawn
const RETRY_MS = 3000;

export function showFigures(grid, root) {
  const { sheet } = grid;
  const drawn = new Map();
  const canAdjust = () => "engineer" in root.dataset && (sheet.state.open || sheet.state.state === "submitted");
  let timer;
  let latest = 0;
  let askedAt = 0;

  async function fetchExtras() {
    const turn = ++latest;
    askedAt = performance.now();
    try {
      const extras = await ask(`${sheet.url}/extras`);
      if (turn !== latest) return;
      sheet.extras = extras;
      sheet.changed();
    } catch {
      soon(RETRY_MS);
    }
  }

  function soon(delay) {
    clearTimeout(timer);
    timer = setTimeout(fetchExtras, delay);
  }

  function constructionButtons(constructions) {
    return constructions.map((each) => {
      if (!canAdjust()) return each.chosen && el("span", { class: "by-hand" }, `${each.title}: set by hand`);
      const label = each.chosen ? `${each.title}: set by hand` : `Set ${each.title[0].toLowerCase()}${each.title.slice(1)}…`;
      return button(label, () => openConstruction(sheet, each), { "data-construction": each.title });
    });
  }

  // The server gives its reason, if it could not draw the figure. Else the network was at fault.
  async function sayUndrawn({ target }) {
    const error = await ask(target.src).catch((error) => error);
    if (!(error instanceof Refusal) || error.status !== 422) return;
    sheet.extras.cautions.push({ code: "not-worked-out", level: "invalid", message: error.message, cell: ":", offers: [] });
    sheet.changed();
  }

  function figure({ name, title, url }) {
    if (!drawn.has(name)) drawn.set(name, el("figure", {}, el("figcaption"), el("img", { onerror: sayUndrawn }), el("div", { class: "adders" })));
    const [caption, image, tools] = drawn.get(name).children;
    image.alt = title;
    refill(caption, title, () => lettered(title));
    if (image.getAttribute("src") !== url) image.src = url;
    const own = sheet.extras.constructions.filter((each) => each.figure === name);
    refill(tools, [own, canAdjust()], () => constructionButtons(own));
    return drawn.get(name);
  }

  function show(holder, belongs) {
    const { figures, constructions } = sheet.extras;
    const own = figures.filter(belongs);
    const elements = own.map(figure);
    const unplaced = constructions.filter((each) => belongs(each) && !figures.some(({ name }) => name === each.figure));
    const spare = figures.length ? unplaced : unplaced.filter((each) => each.chosen);
    refill(holder, [own.map(({ name }) => name), spare, canAdjust()], () => [
      elements,
      spare.length > 0 && el("div", { class: "adders" }, constructionButtons(spare)),
    ]);
  }

  sheet.addEventListener("change", () => {
    show(root, ({ row }) => !row);
    show(grid.rowFigures, ({ row }) => row && Object.values(sheet.tabs).includes(row));
  });
  sheet.addEventListener("version", () => soon(askedAt + BETWEEN_MS - performance.now()));
  addEventListener("focus", () => soon(0)); // another of the sample's tests may have moved on
  fetchExtras();
}
