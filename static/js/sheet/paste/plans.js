// Ways to read a block. A *plan* has `columns`, each `{heading, values, target}`: one for each quantity, with a
// value for each of the sheet's rows. It is `turned` if the block has a quantity on each of its own rows.

import { isTyped } from "../layout.js";
import { idOf, isFigure, nameOf, suits } from "./targets.js";

const USUAL_STEP = 0.12; // assumed of too few values to tell
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const isReading = ({ line }) => isTyped(line) && !line.aside;

function transposed(rows) {
  return rows.reduce((a, b) => (b.length > a.length ? b : a)).map((_, n) => rows.map((row) => row[n] ?? ""));
}

/** How much each value differs from the next of its column. Readings of one quantity are alike. */
function roughness(columns) {
  const steps = columns.flatMap(({ values }) => {
    const numbers = values.map((text) => Math.abs(parseFloat(text))).filter(Boolean);
    return numbers.slice(1).map((number, n) => Math.abs(number - numbers[n]) / (number + numbers[n]));
  });
  return steps.length < 2 ? USUAL_STEP : sum(steps) / steps.length;
}

/** Lines of words alone, above the first line with a number in it, are headings. */
function columnsOf(rows) {
  const first = Math.max(0, rows.findIndex((row) => row.some(isFigure)));
  const headed = rows.slice(0, first).every((row) => row.some((text) => /\p{L}{3}/u.test(text))) ? first : 0;
  return transposed(rows).map((all) => ({ heading: all.slice(0, headed).join(" ").trim(), values: all.slice(headed) }));
}

/** A plan `isExact` if it fills as many lines as there are `readings`, and no others. */
function inOrder(columns, targets, turned, readings) {
  const placed = columns.map((column, n) => ({ ...column, target: targets[n] }));
  const misfits = sum(placed.map(({ values, target }) => values.filter((text) => (target === undefined ? text : target && !suits(text, target))).length));
  const used = placed.map(({ target }) => target).filter(Boolean);
  const isExact = used.every(isReading) && used.length === readings;
  return { turned, columns: placed, misfits, isExact, roughness: roughness(columns) };
}

const byFit = (a, b) => a.misfits - b.misfits || b.isExact - a.isExact;

/** The block one way round, into the lines from the cursor `onward`: the plan that fits best, with its `rival` if it has one. */
export function byPosition(rows, onward, turned, { withDerived = false } = {}) {
  const columns = columnsOf(turned ? transposed(rows) : rows);
  const typed = onward.filter(({ line }) => isTyped(line));
  const isNumbered = columns[0].values.length > 1 && columns.length > 2 && columns[0].values.every((text, n) => Number(text) === n + 1);
  const readings = typed.filter((target, n) => !n || isReading(target)); // as Enter goes
  const withoutCans = typed.filter((target, n) => !n || !target.inner); // their water content is given instead
  const usual = [readings, withoutCans, typed, onward];
  const ways = withDerived ? [onward] : [...usual, ...(isNumbered ? usual.map((targets) => [null, ...targets]) : [])];
  const [best, ...others] = ways.map((targets) => inOrder(columns, targets, turned, onward.filter(isReading).length)).sort(byFit);
  const differs = (other) => other.columns.some(({ target }, n) => idOf(target) !== idOf(best.columns[n].target));
  return { ...best, rival: others.find((other) => !byFit(best, other) && differs(other)) };
}

const keepsAll = ({ columns }) => columns.every(({ target }) => target && isTyped(target.line));
const isRougher = (one, other) => one.roughness > 2 * other.roughness + 0.05;

function isLikelier(across, straight) {
  if (across.misfits !== straight.misfits) return across.misfits < straight.misfits;
  if (across.isExact && !keepsAll(straight)) return !isRougher(across, straight);
  return isRougher(straight, across) && (across.isExact || across.columns[0].values.length > 1);
}

/** The likelier way round. It `isObvious` if it lies as the sheet does, and nothing speaks against it. */
export function likeliest(rows, onward, sheetIsTurned, options) {
  const [straight, across] = [sheetIsTurned, !sheetIsTurned].map((turned) => byPosition(rows, onward, turned, options));
  if (!options.withDerived && isLikelier(across, straight)) return across;
  const isPlain = straight.columns.every(({ heading, target }) => target && !heading);
  const couldBeEither = !across.misfits && rows.length === rows[0].length && !keepsAll(straight);
  return { ...straight, isObvious: isPlain && (options.withDerived || !(straight.misfits || straight.rival || couldBeEither)) };
}

/** The plan of a block whose headings the server has read. A line that comes again is for the next can. */
export function byHeading({ columns, ...headed }, targets, positional) {
  const seen = [];
  const placed = columns.map(({ line: name, ...column }) => {
    const first = targets.find((target) => nameOf(target) === name);
    const target = first?.inner ? { ...first, level: seen.filter((each) => each === name).length } : first;
    seen.push(name);
    return { ...column, target, convertedTo: first?.line.unit };
  });
  // Where the headings that are known bear out the sheet's own order, it serves for the rest.
  const agrees = ({ target, note }, n) => (target ? idOf(target) === idOf(positional.columns[n].target) : !note);
  if (positional.isExact && !positional.misfits && positional.columns.length === placed.length && placed.every(agrees)) {
    placed.forEach((column, n) => (column.target = positional.columns[n].target));
  }
  return { ...headed, columns: placed };
}
