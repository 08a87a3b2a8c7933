// A table of form fields that is typed with Enter and takes blocks from Excel. It ends in an empty row.

import { plural } from "./dom.js";
import { parse } from "./tab-separated.js";

const cellsOf = (row) => [...row.querySelectorAll("input, select")];
const isEmpty = (row) => cellsOf(row).every((cell) => !cell.value);
const words = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ").trim();

function enliven(table) {
  const body = table.tBodies[0];
  const blank = body.lastElementChild.cloneNode(true);
  const rows = () => [...body.querySelectorAll("tr:not(.faults)")];
  const say = (text) => (table.parentElement.nextElementSibling.textContent = text);
  const addRow = () => body.appendChild(blank.cloneNode(true));
  const keepOneSpare = () => isEmpty(rows().at(-1)) || rows().length >= table.dataset.most || addRow();

  /** For each pasted column its place in a row, if the first line is one of headings. */
  function byHeading(line) {
    const names = cellsOf(blank).map((cell) => cell.dataset.heading ?? words(cell.ariaLabel));
    const places = line.map((text) => names.findIndex((name) => new RegExp(`^(${name})$`).test(words(text))));
    const known = places.filter((place) => place >= 0).length;
    return known > 1 || (known && line.length === 1) ? places.map((place, n) => (places.indexOf(place) === n ? place : -1)) : null;
  }

  function paste(lines, cell) {
    const first = rows().indexOf(cell.closest("tr"));
    const left = cellsOf(cell.closest("tr")).indexOf(cell);
    const places = byHeading(lines[0]);
    const headings = places && lines.shift();
    if (first + lines.length > table.dataset.most) return say(`Nothing was pasted: ${table.dataset.most} rows is the most at a time.`);
    const all = rows();
    const unused = new Set();
    lines.forEach((line, n) => {
      const cells = cellsOf(all[first + n] ?? addRow());
      line.forEach((text, column) => {
        const target = cells[places ? places[column] : left + column];
        if (target?.matches("input")) target.value = text.replace(/\s+/g, " ");
        else if (text) unused.add(headings?.[column] || `column ${column + 1}`);
      });
    });
    keepOneSpare();
    say(`${plural(lines.length, "row")} pasted. ${unused.size ? `Left out: ${[...unused].join(", ")}.` : ""}`);
  }

  table.addEventListener("input", keepOneSpare);
  table.addEventListener("paste", (event) => {
    const lines = parse(event.clipboardData.getData("text/plain"));
    if (lines.flat().length < 2 || !event.target.matches("input")) return;
    event.preventDefault();
    paste(lines, event.target);
  });
  table.addEventListener("click", ({ target }) => {
    const row = target.matches("[data-remove]") && target.closest("tr");
    if (!row || row === rows().at(-1) && isEmpty(row)) return;
    if (row.nextElementSibling?.matches(".faults")) row.nextElementSibling.remove();
    row.remove();
    keepOneSpare();
  });
  table.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (!target.matches("input, select")) return;
    const cells = cellsOf(body);
    const across = cellsOf(blank).length;
    const steps = { Enter: event.shiftKey ? -1 : 1, ...(target.matches("input") && { ArrowDown: across, ArrowUp: -across }) };
    if (!steps[key]) return;
    event.preventDefault();
    cells[cells.indexOf(target) + steps[key]]?.focus();
  });

  for (const row of body.querySelectorAll(".faults")) {
    cellsOf(row.previousElementSibling).forEach((cell) => cell.classList.toggle("is-invalid", cell.ariaInvalid === "true"));
  }
}

document.querySelectorAll(".entry-grid").forEach(enliven);
(document.querySelector(".entry-grid .is-invalid") ?? document.querySelector("[data-start] .entry-grid input"))?.focus();
