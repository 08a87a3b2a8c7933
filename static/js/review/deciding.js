// The bar under a sheet's review.

import "./keys.js";

const comment = document.querySelector("[name=reason]");
const { form } = comment;
const draft = `comment ${document.body.dataset.author} ${location.pathname} ${form.dataset.submitted}`;

// A comment outlasts a visit to the sheet, a skip and a lost connection.
comment.value ||= sessionStorage.getItem(draft) ?? "";
comment.addEventListener("input", () => sessionStorage.setItem(draft, comment.value));
comment.addEventListener("keydown", (event) => event.key === "Escape" && comment.blur());

form.elements.return.addEventListener("click", (event) => {
  if (comment.value.trim()) return;
  event.preventDefault();
  comment.placeholder = "First say what is to be corrected";
  comment.focus();
});
