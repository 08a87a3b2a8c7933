// A pasted block as a small grid, in which each column can be given to another line before it goes in.

import { button, capital, el, plural } from "../../dom.js";
import { openDialog } from "../dialog.js";
import { isTyped } from "../layout.js";
import { editsFor, idOf, suits } from "./targets.js";

const [FIRST_SHOWN, LAST_SHOWN] = [6, 2];

/** `plans` are the ways to read the block, the likeliest first, each with the `title` of its button. */
export function openPreview(sheet, spot, targets, plans, caution = "") {
  const { block } = spot;
  const [table, status, ways] = [el("table", { class: "preview" }), el("div", { role: "status" }), el("div", { class: "adders" })];
  const confirm = el("button", { class: "btn btn-primary" }, "Paste");
  let plan;
  let leftOut;

  const isConverted = ({ target, convertedTo }) => convertedTo !== undefined && target?.line.unit === convertedTo;
  const valuesOf = (column) => (isConverted(column) ? column.converted : column.values);
  const outcome = () =>
    editsFor(sheet, spot, plan.columns.map((column) => ({ target: column.target, values: valuesOf(column).filter((_, n) => !leftOut.has(n)) })));

  function label({ line, inner, level }) {
    return `${line.label}${line.unit && ` (${line.unit})`}${level ? `, ${inner.noun} ${level + 1}` : ""}`;
  }

  function chooser(column, n) {
    const all = [...targets, ...plan.columns.map(({ target }) => target)].filter((target) => target && isTyped(target.line));
    const choices = new Map(all.map((target) => [idOf(target), target]));
    const onchange = ({ target: { value } }) => {
      for (const other of plan.columns) if (idOf(other.target) === value) other.target = null;
      column.target = choices.get(value);
      draw(`column ${n}`);
    };
    const options = [...choices].map(([id, target]) => el("option", { value: id, selected: id === idOf(column.target) }, label(target)));
    const select = el("select", { onchange, "data-name": `column ${n}`, "aria-label": `Column ${n + 1} holds` }, el("option", { value: "" }, "Leave out"), options);
    // A select cannot wrap its text, so it lies unseen over a label that can.
    return el("div", { class: "chooser" }, el("span", { "aria-hidden": "true" }, isUsed(column) ? label(column.target) : "Leave out"), select);
  }

  const isUsed = ({ target }) => target && isTyped(target.line);
  const noteOf = (column) => (column.convertedTo === undefined || isConverted(column)) && column.note;

  function row(n) {
    const onchange = () => {
      if (!leftOut.delete(n)) leftOut.add(n);
      draw(`row ${n}`);
    };
    const tick = el("input", { type: "checkbox", class: "form-check-input", checked: !leftOut.has(n), onchange, "data-name": `row ${n}`, "aria-label": `Paste row ${n + 1}` });
    const number = (spot.row ?? 0) + 1 + n - [...leftOut].filter((each) => each < n).length;
    const cells = plan.columns.map((column) => {
      const text = valuesOf(column)[n];
      const look = !isUsed(column) || leftOut.has(n) ? "unused" : !suits(text, column.target) && "misfit";
      return el("td", { class: look }, text);
    });
    return el("tr", {}, el("th", { scope: "row" }, el("label", {}, tick, block.noun && !leftOut.has(n) && number)), cells);
  }

  function draw(focused) {
    const { columns } = plan;
    const all = [...(columns[0]?.values.keys() ?? [])];
    const hidden = all.slice(FIRST_SHOWN, -LAST_SHOWN).filter((n) => !leftOut.has(n));
    const more = el("tr", {}, el("td", { colspan: columns.length + 1, class: "more" }, `${plural(hidden.length, "more row")}`));
    const folded = new Set(hidden.length > 2 ? hidden : []);
    const heading = (column) => el("td", {}, column.heading, noteOf(column) && el("small", {}, column.note));
    table.replaceChildren(
      el(
        "thead",
        {},
        columns.some((column) => column.heading) && el("tr", { class: "headings" }, el("td"), columns.map(heading)),
        el("tr", {}, el(block.noun ? "th" : "td", {}, capital(block.noun ?? "")), columns.map((column, n) => el("th", { scope: "col", class: !isUsed(column) && "unused" }, chooser(column, n)))),
      ),
      el("tbody", {}, all.map((n) => (folded.has(n) ? n === hidden[0] && more : row(n)))),
    );
    const { edits = [], problem } = outcome();
    const replaced = edits.filter((edit) => edit.old).length;
    const notes = [problem, plan.caution, caution, replaced && `It replaces ${plural(replaced, "value")} on the sheet. Ctrl+Z undoes a paste.`];
    status.replaceChildren(...notes.filter(Boolean).map((text) => el("p", { class: "notice", "data-level": "caution" }, text)));
    confirm.disabled = Boolean(problem);
    table.querySelector(`[data-name="${focused}"]`)?.focus();
  }

  function use(chosen) {
    [plan, leftOut] = [chosen, new Set(chosen.footers)];
    [...ways.children].forEach((way, n) => way.setAttribute("aria-pressed", plans[n] === chosen));
    draw();
  }

  const onsubmit = (event) => {
    event.preventDefault();
    const { edits } = outcome(); // afresh: someone else may have changed the sheet meanwhile
    if (!edits) return draw();
    dialog.close();
    return sheet.save(edits);
  };
  ways.append(...plans.map((each) => button(each.title, () => use(each), { class: "tab" })));
  use(plans[0]);
  const form = el("form", { onsubmit }, el("div", { class: "scroller" }, table), status, el("footer", {}, ways, confirm));
  const dialog = openDialog("Check the columns", form, "fitted");
  (confirm.disabled ? table.querySelector("select") : confirm)?.focus({ preventScroll: true });
}
