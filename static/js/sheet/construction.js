// The dialog in which an engineer moves a construction, by picking on its figure or from the keyboard.

import { button, el } from "../dom.js";
import { ask, explain } from "../server.js";
import { control } from "./cell.js";
import { openDialog } from "./dialog.js";
import { lettered } from "./symbols.js";

export function openConstruction(sheet, construction) {
  const { name, row, lines, chosen, automatic } = construction;
  const controls = lines.map(control);
  const pickable = controls.filter((_, n) => lines[n].kind === "number" && !lines[n].aside);
  const reason = el("input", { class: "form-control", required: true, maxlength: 500, value: chosen?.reason });
  const message = el("p", { role: "status" });
  const image = el("img", { alt: construction.title });
  const dots = el("div");
  let picks = [];
  let target = pickable[0];

  function startFrom(values) {
    lines.forEach(({ key, kind, default: usual }, n) => {
      if (kind === "flag") controls[n].checked = Boolean(values[key]);
      else controls[n].value = values[key] ?? (kind === "choice" ? usual : "");
    });
    markPicked();
  }

  function take({ values }) {
    const start = values.length > 1 ? 0 : pickable.indexOf(target);
    values.forEach((value, n) => (pickable[start + n].value = value));
    markPicked();
    return pickable[(start + values.length) % pickable.length];
  }

  function markPicked() {
    const typed = pickable.filter((input) => input.value).map((input) => Number(input.value));
    picks.forEach(({ values }, n) => dots.children[n].classList.toggle("picked", values.every((v) => typed.includes(Number(v)))));
  }

  async function showFigure() {
    const figure = sheet.extras.figures.find((each) => each.name === construction.figure);
    if (!figure || image.getAttribute("src") === figure.url) return;
    image.src = figure.url;
    if (!pickable.length) return;
    const all = await ask(`${sheet.url}/figures/${figure.name}/picks`).catch(() => ({ picks: [] }));
    await image.decode().catch(() => {}); // until it has its size, a click would pick the wrong point
    picks = all.picks.filter((pick) => construction.series === null || pick.series === construction.series);
    dots.replaceChildren(...picks.map(dot));
    markPicked();
  }

  function pickNearest({ offsetX, offsetY }) {
    const distance = ({ at }) => Math.hypot(at[0] * image.clientWidth - offsetX, at[1] * image.clientHeight - offsetY);
    if (picks.length) take(picks.reduce((a, b) => (distance(b) < distance(a) ? b : a))).focus();
  }

  function step(event) {
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!way || !picks.length) return;
    event.preventDefault();
    const gap = ({ values }) => way * (Number(values.at(-1)) - Number((values.length > 1 ? pickable.at(-1) : target).value));
    const next = picks.filter((pick) => gap(pick) > 0).sort((a, b) => gap(a) - gap(b))[0];
    if (next) take(next);
  }

  async function send(cells, done) {
    try {
      await ask(`${sheet.url}/adjust`, { name, row, cells });
      await sheet.refresh();
      if (!Object.keys(cells).length) startFrom(automatic);
      const results = sheet.state.results.filter((result) => result.symbol && result.text);
      const cautions = sheet.state.checks.filter((check) => check.at.startsWith(`adjustments.${name}`));
      const now = results.map(({ symbol, text, unit }) => `${symbol} ${text} ${unit}`.trim()).join(", ");
      message.textContent = [done, now && `${now}.`, ...cautions.map((check) => check.message)].join(" ");
      message.className = "";
    } catch (error) {
      message.textContent = explain(error);
      message.className = "text-danger";
    }
  }

  function apply(event) {
    event.preventDefault();
    const value = (input) => (input.type === "checkbox" ? (input.checked ? "true" : "") : input.value);
    const cells = Object.fromEntries(lines.map(({ key }, n) => [key, value(controls[n])]));
    send({ ...cells, reason: reason.value }, "Set by hand.");
  }

  for (const input of pickable) {
    input.addEventListener("focus", () => (target = input).select());
    input.addEventListener("keydown", step);
    input.addEventListener("input", markPicked);
  }
  image.addEventListener("click", pickNearest);
  startFrom(chosen ?? automatic);

  const field = (line, n) =>
    el("label", { class: "field" }, el("span", { class: "name" }, lettered(line.label), " ", el("span", { class: "unit" }, line.unit)), el("span", { class: "holder" }, controls[n]));
  const form = el(
    "form",
    { onsubmit: apply },
    el("p", { class: "hint" }, construction.hint, pickable.length > 0 && " The up and down arrows step through the points."),
    lines.map(field),
    el("label", { class: "reason" }, "Reason, printed on the report", reason),
    el(
      "div",
      { class: "adders" },
      el("button", { class: "btn btn-primary" }, "Apply"),
      button("Back to automatic", () => send({}, "Automatic again."), { class: "btn btn-outline-secondary" }),
    ),
    message,
  );
  const hasFigure = sheet.extras.figures.some((each) => each.name === construction.figure);
  const picture = hasFigure && el("div", { class: "picture" }, image, dots);
  const dialog = openDialog(construction.title, el("div", { class: "construction" }, picture, form), hasFigure && "large");
  sheet.addEventListener("change", showFigure);
  dialog.addEventListener("close", () => {
    sheet.removeEventListener("change", showFigure);
    // The button that opened this may have been redrawn since.
    document.querySelector(`[data-construction="${CSS.escape(construction.title)}"]`)?.focus({ preventScroll: true });
  });
  showFigure();
}

function dot({ at }) {
  const element = el("span", { class: "pick" });
  Object.assign(element.style, { left: `${100 * at[0]}%`, top: `${100 * at[1]}%` });
  return element;
}
