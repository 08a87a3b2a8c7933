// Checks, loans and refused edits, each as a list item with its remedies.

import { button, capital, el } from "../dom.js";
import { typedCells } from "./layout.js";
import { lettered } from "./symbols.js";

const LEVELS = { invalid: "Cannot be right", nonconforming: "Outside the standard", caution: "Caution" };

/** The checks that warn of something, without those that only say what is left to type. */
export function raisedChecks({ state, extras }) {
  const isLeft = (check) => check.level === "incomplete";
  // Too few points is no news on a sheet that has only just been begun.
  const started = state.results.some((result) => result.text) || !state.checks.some(isLeft);
  return [...state.checks, ...extras.cautions].filter((check) =>
    check.level === "nonconforming" && check.code.startsWith("too-few") ? started : !isLeft(check),
  );
}

export function checkItem(grid, check, { linked = true } = {}) {
  const { sheet } = grid;
  const [uid] = check.cell.split(/:(?=[^:]*$)/);
  const go = () => {
    const cell = typedCells(sheet).find((each) => each.address === check.cell);
    if (cell) grid.focus(cell.path, cell.line.key);
    else if (uid) grid.focusRow(uid);
  };
  const place = linked && (check.row || (check.level !== "incomplete" && grid.cells.get(check.cell)?.line.label));
  const offers = (sheet.state.open ? check.offers : []).map((offer) => button(offer.label, () => accept(grid, offer)));
  return el(
    "li",
    { class: "notice", "data-level": check.level, "data-code": check.code },
    LEVELS[check.level] && el("strong", {}, `${LEVELS[check.level]}. `),
    place && [button(capital(place), go, { class: "link" }), ": "],
    lettered(check.message),
    check.clause && el("span", { class: "clause" }, ` (${check.clause})`),
    offers.length > 0 && el("span", { class: "remedies" }, offers),
  );
}

// A row that is discarded on a check's advice is to be repeated, so a fresh one is added.
function accept(grid, { path, key, text, source, label, also = [] }) {
  const { sheet } = grid;
  const row = typedCells(sheet).flatMap((cell) => cell.within).find((each) => String(each.path) === String(path));
  const repeat = key === "discarded" ? sheet.newRow(row.parent, row.block.series, row.block.new_row) : [];
  const others = also.map((each) => sheet.edit(each.path, each.key, each.text));
  sheet.save([sheet.edit(path, key, text, { source, offer: label }), ...others, ...repeat]);
  if (repeat.length) grid.focusRow(repeat[0].path.at(-1)[1]);
  else grid.focus(path, key);
}

export function loanItem(sheet, { path, line }) {
  const loan = sheet.extras.loans[line.borrows];
  const take = () => sheet.save([sheet.edit(path, line.key, loan.text, { source: loan.sheet })]);
  return el(
    "li",
    { class: "notice" },
    `${line.label}: this sample has ${loan.text}, ${loan.source}.`,
    el("span", { class: "remedies" }, button(`Use ${loan.text}`, take)),
  );
}

/** A choice among the project's sheets, which fills every one of these cells from the same sheet. */
export function lenderItem(sheet, cells) {
  const { lenders } = sheet.extras;
  const chosen = sheet.state.sources[cells[0].address]?.sheet;
  const onchange = ({ target }) => {
    const { loans } = lenders[target.value];
    const take = ({ path, line }) => sheet.edit(path, line.key, loans[line.borrows]?.text ?? "", { source: loans[line.borrows]?.sheet });
    sheet.save(cells.map(take));
  };
  const options = lenders.map((each, n) => el("option", { value: n, selected: each.sheet === chosen }, each.label));
  const none = el("option", { disabled: true, selected: !lenders.some((each) => each.sheet === chosen) }, "Choose a sheet…");
  return el("li", { class: "notice" }, el("label", { class: "d-block" }, "Take these from a test of this project", el("select", { class: "cell", onchange }, none, options)));
}

export function refusedItem(sheet, edit) {
  const shown = (text) => text || "nothing";
  const where = edit.row ? `${edit.label}, ${edit.row}` : edit.label;
  const keepTheirs = () => sheet.save([{ path: [], settles: edit.id }], { undoable: false });
  const useMine = () => sheet.save([{ path: edit.path, key: edit.key, old: edit.theirs, new: edit.mine }]);
  const story =
    edit.reason === "conflict"
      ? `${edit.who} typed ${shown(edit.theirs)}, and you typed ${shown(edit.mine)}.`
      : `you typed ${shown(edit.mine)} after the sheet was locked, so it still holds ${shown(edit.theirs)}.`;
  const remedies = sheet.state.open
    ? [button(`Keep ${shown(edit.theirs)}`, keepTheirs), button(`Use ${shown(edit.mine)}`, useMine)]
    : [el("span", {}, "It is kept here until the sheet is open again."), button("Let it go", keepTheirs)];
  return el(
    "li",
    { class: "notice", "data-level": "invalid" },
    el("strong", {}, `${where}: `),
    story,
    el("span", { class: "remedies" }, remedies),
  );
}
