// Approves the ticked sheets, a request for each, and says beside each what came of it.

import { el, plural } from "../dom.js";
import { ask, explain } from "../server.js";
import "./keys.js";

const approveButton = document.getElementById("approve");
const progress = document.getElementById("progress");
const cards = [...document.querySelectorAll(".unflagged")];
const boxOf = (card) => card.querySelector("[type=checkbox]");
const ticked = () => cards.filter((card) => boxOf(card).checked);
let isBusy = false;
let issued = 0;

function showButton() {
  approveButton.firstChild.textContent = `Approve and issue ${ticked().length}`;
  approveButton.disabled = isBusy || !ticked().length;
}

/** Whether it was approved. */
async function approve(card) {
  const tell = (level, ...words) => card.querySelector(".outcome").replaceChildren(el("p", { class: "notice", "data-level": level }, words));
  const seen = new FormData();
  seen.set("version", card.dataset.version);
  try {
    const { report, url } = await ask(card.dataset.url, seen);
    tell(null, "Approved, and issued as ", el("a", { href: url }, report), ".");
    Object.assign(boxOf(card), { checked: false, disabled: true });
    card.classList.add("issued");
    return true;
  } catch (error) {
    tell("invalid", explain(error));
    return false;
  }
}

async function approveTicked() {
  const wanted = ticked();
  const failed = [];
  isBusy = true;
  showButton();
  for (const [done, card] of wanted.entries()) {
    if (!boxOf(card).checked) continue; // unticked while it waited its turn
    progress.textContent = `Issuing ${done + 1} of ${wanted.length}. Keep this page open.`;
    if (await approve(card)) issued += 1;
    else failed.push(card);
  }
  isBusy = false;
  showButton();
  const links = failed.flatMap((card) => [" ", el("a", { href: `#${card.id}` }, card.id)]);
  progress.replaceChildren(`${plural(issued, "sheet")} approved. `, failed.length ? el("strong", {}, "Not issued:", links) : "");
  failed[0]?.scrollIntoView();
}

if (approveButton) {
  showButton();
  document.addEventListener("change", showButton);
  approveButton.addEventListener("click", approveTicked);
  addEventListener("beforeunload", (event) => isBusy && event.preventDefault());
}
