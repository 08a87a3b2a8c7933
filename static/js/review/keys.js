// Alt and a letter presses the control that names them. Issuing a report cannot be undone, so no
// plain letter does it, nor any key in a text box, nor one that is still held from the last sheet.

document.addEventListener("keydown", (event) => {
  if (!event.altKey || event.ctrlKey || event.metaKey || event.repeat || event.target.matches("textarea, [type=search]")) return;
  const letter = /^[a-z]$/i.test(event.key) ? event.key : event.code.replace("Key", ""); // a Mac sends “å” for A
  const control = document.querySelector(`[aria-keyshortcuts="Alt+${letter.toUpperCase()}"]`);
  if (!control) return;
  event.preventDefault();
  control.click();
});
