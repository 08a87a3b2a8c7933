// The oven page: a can's number, its dry mass, Enter. Saves go through the same queue as a sheet's.

import { button, capital, el, pageData, refill } from "./dom.js";
import * as queue from "./queue.js";
import { ask } from "./server.js";

const REFRESH_MS = 10000;
const KEY = "can_dry_g";
const [form, number, mass, question, table, log] = ["weigh", "can-no", "dry-mass", "question", "cans", "weighed"].map(
  (id) => document.getElementById(id),
);
const sent = new Map(); // by save id: the can, and its line in the log
let cans = pageData("oven-data").cans;
let chosen = null;
let saves = 0;

const uidOf = (can) => can.path.at(-1)[1];
const describe = (can) => [can.sample, can.sheet, can.row].filter(Boolean).join(" · ");

const slipOf = (can) => can.slip && el("p", { class: "notice mb-0", "data-level": "caution" }, can.dry && el("strong", {}, `Dry mass typed: ${can.dry}. `), can.slip);

function waiting() {
  const queued = queue.waiting().flatMap((save) => save.edits.map((edit) => `${save.url} ${edit.path.at(-1)?.[1]} ${edit.key}`));
  return cans.filter((can) => !queued.includes(`${can.url} ${uidOf(can)} ${KEY}`));
}

function showCans() {
  const line = (can) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, button(can.number || "No number", () => choose(can))),
      el("td", {}, el("a", { href: can.url }, can.sample), el("small", {}, `${can.project} · ${can.sheet}`), slipOf(can)),
      el("td", { class: "wide-only text-nowrap" }, capital(can.row)),
      el("td", { class: "num wide-only" }, can.wet),
      el("td", { class: "num" }, can.time),
    );
  const empty = el("tr", {}, el("td", { colspan: 5, class: "empty" }, table.dataset.empty));
  refill(table, waiting(), () => (waiting().length ? waiting().map(line) : empty));
}

function choose(can) {
  chosen = can;
  number.value = can.number;
  question.replaceChildren(`${describe(can)}. Can and wet soil: ${can.wet} g.`, slipOf(can) || "");
  mass.focus();
}

// No digit chooses a can, so that someone who types on without looking up cannot choose by accident.
function askWhich(matches) {
  const pick = (can) => () => {
    choose(can);
    if (mass.value.trim()) form.requestSubmit();
  };
  const choices = matches.map((can) => button(`${describe(can)}, ${can.wet} g wet`, pick(can)));
  const onkeydown = (event) => {
    const step = { "+": 1, ArrowDown: 1, "-": -1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    choices.at((choices.indexOf(event.target) + step) % choices.length).focus();
  };
  const asking = `${matches.length} waiting cans have this number. Which is it? Pick it, or after the mass press + to reach it, and Enter.`;
  question.replaceChildren(el("strong", {}, asking), el("div", { class: "choices", tabindex: "-1", onkeydown }, choices));
  (mass.value.trim() ? question.lastChild : mass).focus();
}

function identify() {
  const typed = number.value.trim().toLowerCase();
  const matches = waiting().filter((can) => typed && can.number.toLowerCase() === typed);
  if (matches.length === 1) return choose(matches[0]);
  if (matches.length) return askWhich(matches);
  question.replaceChildren(el("strong", {}, `No can “${number.value}” is waiting. Check the number, or pick it below.`));
  number.focus();
  return number.select();
}

function record(can, text) {
  const save = queue.enqueue(can.url, `${can.sheet} · ${can.sample}`, [{ path: can.path, key: KEY, old: can.dry, new: text }]);
  const outcome = el("span", {}, "Not saved yet.");
  log.prepend(el("li", { class: "notice" }, el("strong", {}, `Can ${can.number}: ${text}${/\d$/.test(text) ? " g" : ""}. `), outcome, " ", el("a", { href: can.url }, describe(can))));
  sent.set(save.id, { can, text, outcome });
}

number.addEventListener("input", () => (chosen = null));
number.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  identify();
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (!chosen) identify();
  if (!chosen || !mass.value.trim()) return;
  record(chosen, mass.value.trim());
  chosen = null;
  form.reset();
  question.replaceChildren();
  number.focus();
});

// A mass that was typed but never entered is still a reading.
addEventListener("pagehide", () => chosen && form.requestSubmit());

queue.events.addEventListener("saved", ({ detail: { ids, state } }) => {
  saves += 1;
  for (const { can, text, outcome } of ids.map((id) => sent.get(id)).filter(Boolean)) {
    const cell = `${uidOf(can)}:${KEY}`;
    const row = cell.slice(0, cell.lastIndexOf(":") + 1); // a dry mass can show up a slip in the wet one
    const slip = state.checks.find((check) => (check.level === "invalid" ? check.cell.startsWith(row) : check.level === "caution" && check.cell === cell));
    const refused = state.refused.some((edit) => edit.cell === cell);
    const water = state.derived[uidOf(can)]?.water_content_pct;
    const lacking = state.checks.find((check) => check.level === "incomplete" && check.cell.startsWith(row));
    const result = water ? `Water content ${water} %.` : (lacking?.message ?? "");
    if (refused) outcome.textContent = "Not saved: the sheet is locked, or has another dry mass. Open it to settle this.";
    else outcome.textContent = slip ? `Saved as typed. ${slip.message}` : `Saved. ${result}`;
    outcome.parentElement.dataset.level = refused ? "invalid" : (slip?.level ?? "");
    cans = cans.filter((each) => each.url !== can.url || uidOf(each) !== uidOf(can));
    if (slip && !refused) cans.push({ ...can, dry: text, slip: slip.message });
  }
});

async function refresh() {
  const before = saves;
  const answer = await ask(location.pathname).catch(() => null);
  if (answer && before === saves) cans = answer.cans;
  showCans();
}

queue.events.addEventListener("change", showCans);
setInterval(() => document.hidden || refresh(), REFRESH_MS);
showCans();
