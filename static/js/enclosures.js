// A sheet's photographs and files. A camera keeps no copy, so what could not be sent waits here.

import { button, el } from "./dom.js";
import { Refusal, ask, explain } from "./server.js";

const card = document.getElementById("enclosures");
const [sending, listed] = [card.querySelector(".sending"), card.querySelector(".listed")];
let turn = Promise.resolve(); // one at a time, so that the last list shown is the newest

function send(what, url, name, value, line = el("p", {})) {
  const body = new FormData();
  body.append(name, value);
  sending.append(line);
  show(line, "sending", value instanceof File && `Sending ${what}…`);
  turn = turn.then(async () => {
    try {
      const { html } = await ask(url, body);
      line.remove();
      if (name === "file" || name === "removed") relist(html);
    } catch (error) {
      const isFinal = error instanceof Refusal && error.status === 422;
      const again = !isFinal && button("Try again", () => send(what, url, name, value, line));
      refuse(line, what, explain(error), again);
    }
  });
}

function refuse(line, what, cause, again) {
  const dismiss = button(again ? "Give it up" : "Dismiss", () => line.remove());
  show(line, again ? "unsent" : "refused", el("strong", {}, `Not saved: ${what}. `), cause, " ", again, " ", dismiss);
}

function show(line, state, ...parts) {
  Object.assign(line.dataset, { sending: state, level: state === "sending" ? "" : "invalid" });
  line.className = "notice mb-0 mt-2";
  line.hidden = !parts.some(Boolean);
  line.replaceChildren(...parts.filter(Boolean));
}

/** Entries that are already shown stay, since someone may be typing a caption in one. */
function relist(html) {
  const fresh = document.createRange().createContextualFragment(html);
  const typing = listed.contains(document.activeElement) && document.activeElement;
  for (const entry of fresh.querySelectorAll("li")) {
    const shown = listed.querySelector(`li[data-url="${entry.dataset.url}"]`);
    if (shown) entry.replaceWith(shown);
  }
  listed.replaceChildren(fresh);
  if (typing?.isConnected) typing.focus();
}

function add(file) {
  const largest = Number(card.dataset.largestMb);
  if (file.size <= largest * 2 ** 20) return send(file.name, card.dataset.url, "file", file);
  const cause = `It is ${(file.size / 2 ** 20).toFixed(1)} MB, and a file may have ${largest} MB at most.`;
  refuse(sending.appendChild(el("p")), file.name, cause);
}

const urlOf = (control) => control.closest("[data-url]").dataset.url;

card.addEventListener("change", ({ target }) => {
  if (target.type === "file") {
    [...target.files].forEach(add);
    target.value = "";
  } else if (target.type === "checkbox") send("what is printed", urlOf(target), target.name, target.checked);
  else send(`the caption “${target.value}”`, urlOf(target), target.name, target.value);
});

card.addEventListener("click", ({ target }) => {
  if (target.name === "removed") send(target.ariaLabel.toLowerCase(), urlOf(target), target.name, target.value);
});

const isUnsent = () => sending.querySelector('[data-sending="sending"], [data-sending="unsent"]');

// Submitting and printing wait for a caption or a photograph that is on its way.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[data-after-save]");
  if (!link || !isUnsent()) return;
  event.preventDefault();
  event.stopPropagation();
  await turn;
  if (isUnsent()) card.scrollIntoView({ block: "center" });
  else link.click();
}, { capture: true });

addEventListener("beforeunload", (event) => isUnsent() && event.preventDefault());
