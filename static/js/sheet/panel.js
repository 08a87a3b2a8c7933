// Everything around the grid that follows the sheet: its state, whether it is saved, results and checks.

import { capital, el, plural, refill } from "../dom.js";
import * as queue from "../queue.js";
import { limitsBeside, otherLimits, verdictMark } from "./limits.js";
import { checkItem, raisedChecks, refusedItem } from "./notices.js";
import { lettered } from "./symbols.js";

const byId = (id) => document.getElementById(id);

export function showPanel(grid) {
  const { sheet } = grid;
  const show = () => {
    showState(sheet);
    showSaved(grid);
    showResults(sheet.state);
    showChecks(grid);
    const { refused, open } = sheet.state;
    refill(byId("refused"), [refused, open], () => refused.map((edit) => refusedItem(sheet, edit)));
  };
  sheet.addEventListener("change", show);
  queue.events.addEventListener("change", () => showSaved(grid));
  grid.root.addEventListener("input", () => showSaved(grid));
  grid.root.addEventListener("focusout", () => showSaved(grid));
  show();
}

function showState({ state }) {
  Object.assign(byId("state"), { textContent: capital(state.state), className: `state state-${state.state}` });
  [byId("title").textContent, byId("standard").textContent] = state.heading;
  for (const element of document.querySelectorAll("[data-states]")) {
    element.hidden = !element.dataset.states.split(" ").includes(state.state);
  }
  for (const control of document.querySelectorAll("[data-slot]")) control.disabled = !state.open;
}

function showSaved({ sheet, focused }) {
  const [status, text] = savedStatus(sheet, focused?.isDirty);
  byId("saved").dataset.status = status;
  refill(byId("saved"), text, () => text);
}

function savedStatus(sheet, typing) {
  const status = queue.status(sheet.url);
  if (status === "saving") return ["saving", "Saving…"];
  if (status !== "saved") return ["unsaved", `Not saved yet: ${queue.typedValues(queue.waiting(sheet.url)).length} waiting`];
  const unsettled = sheet.state.refused.length + queue.rejected().filter((save) => save.url === sheet.url).length;
  if (unsettled) return ["unsaved", `${plural(unsettled, "value")} not saved`];
  if (typing) return ["typing", "Typing: Enter saves"];
  const clock = { hour: "2-digit", minute: "2-digit", timeZone: sheet.zone };
  const when = sheet.savedAt ? `Saved ${new Date(sheet.savedAt).toLocaleTimeString("en-GB", clock)}` : "Saved";
  return ["saved", sheet.trouble ? `${when} · now ${sheet.trouble.replace("-", " ")}` : when];
}

function showResults({ results, conformity }) {
  const limits = conformity?.limits ?? [];
  const amount = ({ text, unit }) => [el("strong", {}, text ?? "–"), text && unit && ` ${unit}`];
  refill(byId("results"), [results, conformity], () => [
    results.map((result) =>
      el("div", { class: result.symbol && "headline" }, el("dt", {}, lettered(result.label)), el("dd", {}, amount(result)), limitsBeside(result, limits)),
    ),
    otherLimits(results, limits),
    conformity && el("div", { class: "conformity" }, el("dt", {}, conformity.name), el("dd", {}, verdictMark(conformity.verdict))),
  ]);
  const known = results.filter((result) => result.symbol && result.text);
  refill(byId("headline"), [results, conformity], () => [
    known.map((result) => el("span", {}, lettered(result.symbol), " ", amount(result))),
    conformity && conformity.verdict !== "pending" && verdictMark(conformity.verdict),
  ]);
}

function showChecks(grid) {
  const { state } = grid.sheet;
  const left = state.checks.filter((check) => check.level === "incomplete");
  const raised = raisedChecks(grid.sheet);
  refill(byId("checks"), [raised, state.open], () => raised.map((check) => checkItem(grid, check)));
  refill(byId("left-list"), left, () => left.map((check) => checkItem(grid, check)));
  byId("left").hidden = !left.length;
  byId("left-count").textContent = left.length;
}
