// On every page: sends what is left in the queue, and says so when it cannot.

import { button, el, plural, refill } from "./dom.js";
import * as queue from "./queue.js";
import "./ticking.js";

const banner = document.getElementById("unsent");
const CAUSES = {
  offline: "The server cannot be reached.",
  database: "The server cannot reach its database.",
  server: "The server failed on them. Other sheets are saved as usual. Tell your admin.",
  "signed-out": "Your sign-in has ended.",
};

function ownNotice() {
  const status = queue.status();
  if (!CAUSES[status]) return null;
  const count = plural(queue.typedValues(queue.held()).length, "value");
  const sheets = status === "server" ? ` on ${[...new Set(queue.held().map((save) => save.name))].join("; ")}` : "";
  const kept = queue.isFragile()
    ? "This browser has no room to keep them, so do not close this tab."
    : "They are kept on this device, and you can go on typing.";
  const stay = status !== "server" && el("strong", {}, "Do not reload or leave this page until they are saved. ");
  const link = { href: banner.dataset.signIn, target: "_blank" };
  const signIn = status === "signed-out" && el("a", link, `Sign in as ${document.body.dataset.name}`);
  return el("p", {}, el("strong", {}, `Not saved yet: ${count}${sheets}. `), `${CAUSES[status]} ${kept} `, stay, signIn);
}

function othersNotices() {
  const others = queue.everyones().filter((save) => save.author !== queue.author);
  return [...new Set(others.map((save) => save.who))].map((who) =>
    el("p", {}, `Readings typed by ${who} wait on this device. They are sent when ${who} signs in here.`),
  );
}

function rejectedNotice(save) {
  const values = queue.typedValues([save]).map((edit) => `${edit.key.replaceAll("_", " ")}: ${edit.new}`);
  return el(
    "p",
    {},
    el("strong", {}, `Not saved on ${save.name}. `),
    `${save.rejected} You typed ${values.join("; ") || "no values"}. `,
    button("I have noted these", () => queue.forget(save)),
  );
}

function showBanner() {
  const facts = [queue.status(), queue.held().length, queue.everyones().map((save) => [save.id, save.rejected])];
  refill(banner, facts, () => [ownNotice(), othersNotices(), queue.rejected().map(rejectedNotice)]);
}

queue.events.addEventListener("change", showBanner);
showBanner();

const closeMenus = (except) =>
  document.querySelectorAll("details.menu[open]").forEach((menu) => menu.contains(except) || (menu.open = false));
document.addEventListener("click", (event) => closeMenus(event.target));
document.addEventListener("keydown", (event) => event.key === "Escape" && closeMenus(null));

// As on a sheet, Enter leads to the next box. It would otherwise send a form that is half filled in.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("[data-enter-moves] input")) return;
  event.preventDefault();
  const controls = [...event.target.form.querySelectorAll("input, select, textarea, button")];
  controls[controls.indexOf(event.target) + 1].focus();
});

// A second press while a report is being issued would only be refused as stale.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches("[data-once]")) return;
  if (form.getAttribute("aria-busy")) event.preventDefault();
  form.setAttribute("aria-busy", "true");
  setTimeout(() => form.removeAttribute("aria-busy"), 15000);
});

const reloading = document.querySelector("[data-reload-seconds]");
if (reloading) setInterval(() => queue.isRiskyToLeave() || location.reload(), 1000 * reloading.dataset.reloadSeconds);
