// One typed cell. Its control outlives redraws of the grid, and so does whatever is half typed in it.

import { el } from "../dom.js";
import { address, uidOf } from "./model.js";

const LONGEST_TEXT = 2000;

export class Cell {
  constructor(sheet, path, line) {
    Object.assign(this, { sheet, path, line, address: address(path, line.key) });
    this.control = control(line);
    this.control.dataset.key = line.key;
    this.seen = ""; // what it held when typing began, which a save names as the value it replaces
    this.isShortened = false; // it shows 0.52 for 0.516667, until the cursor comes
    this.control.addEventListener("focus", () => this.isShortened && this.revert());
    this.control.addEventListener("blur", () => this.shorten());
  }

  get value() {
    const { control, line } = this;
    if (this.isShortened) return this.seen;
    if (line.kind === "flag") return control.checked ? "true" : "";
    if (line.kind === "choice" && !this.seen && control.value === line.default) return "";
    return control.value.trim();
  }

  get isDirty() {
    return this.value !== this.seen;
  }

  commit() {
    if (!this.isDirty) return;
    const edit = { path: this.path, key: this.line.key, old: this.seen, new: this.value, ...this.sheet.whereabouts(this.path) };
    this.seen = edit.new;
    this.sheet.onTyped(edit);
  }

  revert() {
    const { control, line } = this;
    this.seen = this.sheet.text(this.path, line.key);
    this.isShortened = false;
    if (line.kind === "flag") control.checked = Boolean(this.seen);
    else if (line.kind === "choice") showChoice(control, this.seen || line.default);
    else control.value = this.seen;
  }

  shorten() {
    const { sheet, control } = this;
    const short = sheet.state.derived[uidOf(this.path)]?.[`${this.line.key} in short`];
    if (!short || this.isShortened || this.isDirty || sheet.inFlight.has(this.address) || control === document.activeElement) return;
    this.isShortened = true;
    control.value = short;
  }

  /** Follow the sheet, unless someone is in the middle of typing here. */
  update(check, offer) {
    const { sheet, control, line } = this;
    if (!this.isDirty && this.seen !== sheet.text(this.path, line.key)) {
      this.revert();
      if (control === document.activeElement) control.select?.();
    }
    this.shorten();
    const locked = !this.isDirty && (!sheet.state.open || sheet.isDiscarded(this.path));
    control.toggleAttribute(control.type === "text" ? "readonly" : "disabled", locked);
    this.offer = locked ? "" : offer;
    if (control.type === "text") {
      setAttribute(control, "placeholder", this.offer ? `${this.offer} ↵` : (sheet.state.hints[this.address] ?? line.default ?? ""));
    }
    setAttribute(control, "title", check?.message ?? "");
    setAttribute(control, "aria-invalid", String(check?.level === "invalid"));
  }
}

/** Writing what is there already would still restyle the cell, and a log has thousands. */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

export function control(line) {
  if (line.kind === "flag") return el("input", { type: "checkbox", class: "form-check-input" });
  if (line.kind === "choice") {
    const options = line.choices.map(([value, label]) => el("option", { value }, label));
    return el("select", { class: "cell" }, options);
  }
  const numeric = line.kind === "number";
  return el("input", {
    type: "text",
    class: numeric ? "cell number" : "cell",
    inputmode: (numeric || line.keypad) && "decimal",
    enterkeyhint: "next",
    autocomplete: "off",
    spellcheck: "false",
    maxlength: LONGEST_TEXT,
  });
}

// A document sent through the API may hold a word that is none of the choices.
function showChoice(select, value) {
  if (![...select.options].some((option) => option.value === value)) select.append(el("option", { value }, value));
  select.value = value;
}
