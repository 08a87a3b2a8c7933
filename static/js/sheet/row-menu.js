import { button, el } from "../dom.js";
import { openDialog } from "./dialog.js";
import { hasReadings } from "./layout.js";
import { address, uidOf } from "./model.js";
import { checkItem } from "./notices.js";

export function openRowMenu(grid, block, path, name) {
  const { sheet } = grid;
  const save = (edits) => {
    dialog.close();
    sheet.save(edits);
  };
  const textForm = (key, label, action, required) => {
    const input = el("input", { class: "form-control", required, maxlength: 500, value: sheet.text(path, key) });
    const onsubmit = (event) => {
      event.preventDefault();
      if (input.value.trim() || !required) save([sheet.edit(path, key, input.value.trim())]);
    };
    const submit = el("button", { class: "btn btn-outline-secondary" }, action);
    return el("form", { class: "one-line", onsubmit }, el("label", {}, label, input), submit);
  };

  const reason = sheet.text(path, "discarded");
  const remark = sheet.text(path, "remarks");
  const begun = hasReadings(sheet, path);
  const insert = () => {
    const edits = sheet.newRow(path.slice(0, -1), block.series, block.new_row, uidOf(path));
    save(edits);
    grid.focusRow(uidOf(edits[0].path));
  };
  const remove = () => {
    dialog.close();
    grid.focusRow(uidOf(path)); // so that the cursor lands beside it, and Ctrl+Z is heard
    sheet.removeRow(path);
  };
  const changes = [
    begun && !reason && textForm("discarded", "Why it should count for nothing", "Discard", true),
    textForm("remarks", "Remark, printed on the report", "Save remark", false),
    el(
      "div",
      { class: "adders" },
      reason && button("Restore", () => save([sheet.edit(path, "discarded", "")])),
      !begun && button("Remove", remove),
      block.kind !== "inner" && button(`Insert a ${block.noun} before`, insert),
    ),
  ];
  const checks = grid.checksAt(address(path, "")).map((check) => checkItem(grid, check, { linked: false }));
  const dialog = openDialog(name, [
    checks.length > 0 && el("ul", { class: "notices mb-2" }, checks),
    reason && el("p", {}, `Discarded: ${reason}`),
    sheet.state.open ? changes : el("p", {}, remark || "The sheet is locked."),
  ]);
}
