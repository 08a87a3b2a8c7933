// A limit can be narrowed only by the choices of its own test.

import "./entry-grid.js";

function narrow(result) {
  const when = result.closest("tr").querySelector("[name=limit-when]");
  const title = result.selectedOptions[0].closest("optgroup")?.label;
  for (const group of when.querySelectorAll("optgroup")) group.hidden = group.disabled = group.label !== title;
  if (when.selectedOptions[0].closest("optgroup")?.disabled) when.value = "";
}

document.querySelectorAll("[name=limit-result]").forEach(narrow);
document.addEventListener("change", ({ target }) => target.name === "limit-result" && narrow(target));
