import { button, el } from "../dom.js";

/** Show a modal dialog, which removes itself when it is closed. */
export function openDialog(title, content, size = "") {
  const close = button("Close", () => dialog.close());
  const heading = el("header", {}, el("h2", { id: "dialog-title" }, title), close);
  const attributes = { class: size, "aria-labelledby": "dialog-title", onclose: () => dialog.remove() };
  const dialog = el("dialog", attributes, heading, content);
  document.body.append(dialog);
  dialog.showModal();
  dialog.querySelector("input, select")?.focus();
  return dialog;
}
