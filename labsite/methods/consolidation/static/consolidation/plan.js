// Changes to the plan of the test, which the server makes: the unit of pressure and the reading times.

import { button, el } from "../js/dom.js";
import * as queue from "../js/queue.js";
import { ask, explain } from "../js/server.js";
import { openDialog } from "../js/sheet/dialog.js";

const SEQUENCES = { doubling: "0, ¼, ½, 1, 2, 4 … min", squares: "0, ¼, 1, 2¼, 4, 6¼ … min", ends: "Start and end only" };
const STANDARD_UNIT = "kgf/cm2";

async function change(sheet, what) {
  try {
    await queue.settled(sheet.url);
    await ask(`${sheet.url}/${what}`, {});
    await sheet.refresh();
  } catch (error) {
    openDialog("Nothing was changed", el("p", {}, explain(error)));
  }
}

export function timesChooser(sheet, stage) {
  const choose = async ({ target }) => {
    await change(sheet, `stages/${stage.number}/times/${target.value}`);
    target.value = "";
  };
  return el(
    "select",
    { class: "form-select form-select-sm", "aria-label": "Reading times", onchange: choose },
    el("option", { value: true, hidden: true }, "Other reading times…"),
    Object.entries(SEQUENCES).map(([value, label]) => el("option", { value }, label)),
  );
}

/** Another unit would give the typed numbers another meaning, so ask which is meant. */
export function askAboutUnit(sheet, edit, saveAsItIs) {
  const unit = edit.new || STANDARD_UNIT;
  const [was, now] = [edit.old || STANDARD_UNIT, unit].map((each) => each.replace("cm2", "cm²"));
  const example = sheet.document.stages?.find((stage) => stage.pressure)?.pressure ?? sheet.document.seating_pressure;
  if (!example || was === now) return saveAsItIs();
  const then = (act) => () => {
    dialog.close();
    act();
  };
  const convert = button(`Convert them to ${now}`, then(() => change(sheet, `pressures-in/${unit}`)), { class: "btn btn-primary" });
  const keep = button(`Keep the numbers: ${example} means ${example} ${now}`, then(saveAsItIs), { class: "btn btn-outline-secondary" });
  const dialog = openDialog(
    `Change the pressures to ${now}?`,
    el("div", {}, el("p", {}, `The pressures on this sheet stand in ${was}. Close this to leave them so.`), el("div", { class: "adders" }, convert, keep)),
  );
  convert.focus();
  sheet.changed(); // the cell shows the old unit until one is chosen
}
