import { button, el } from "../dom.js";

/** Show a modal dialog, which removes itself when it is closed. */
export function openDialog(title, content, size = "") {
  const close = button("Close", () => dialog.close());
  const heading = el("header", {}, el("h2", { id: "dialog-title" }, title), close);
  const attributes = { class: size, "aria-labelledby": "dialog-title", onclose: () => dialog.remove() };
  const dialog = el("dialog", attributes, heading, content);
  // A notice's buttons lead into the grid, which cannot take the cursor until the dialog is closed.
  dialog.addEventListener("click", ({ target }) => target.closest(".notice button") && dialog.close(), { capture: true });
  document.body.append(dialog);
  dialog.showModal();
  dialog.querySelector("input, select")?.focus();
  return dialog;
}
