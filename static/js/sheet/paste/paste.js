// A block goes in at once if it plainly fits. Any other is shown first, as it is best understood.

import { ask } from "../../server.js";
import { byHeading, byPosition, likeliest } from "./plans.js";
import { openPreview } from "./preview.js";
import { editsFor, isFigure, nameOf, targetsOf } from "./targets.js";

const UNREAD = "The server did not answer, so any headings were not read. Check each column.";

/** `withDerived` says that the block was copied from a sheet, with its worked-out cells. */
export async function paste(sheet, spot, cell, rows, withDerived) {
  const { block } = spot;
  const targets = targetsOf(sheet, spot);
  const onward = targets.slice(spot.line ?? block.lines.findIndex((line) => line.key === cell.line.key));
  const sheetIsTurned = block.kind === "columns" || (block.kind === "fields" && rows.length > 1);
  const guess = likeliest(rows, onward, sheetIsTurned, { withDerived });

  const hasWords = !withDerived && rows.flat().some((text) => !isFigure(text) && (guess.isObvious ? /\p{L}{3}/u : /\p{L}/u).test(text));
  const answer = hasWords ? await readHeadings(sheet, block, targets, rows) : {};
  const { edits } = guess.isObvious && !answer?.headed ? editsFor(sheet, spot, guess.columns) : {};
  if (edits) return sheet.save(edits);

  const named = (title, plan) => plan && { ...plan, title };
  const positional = (turned) => named(`A ${block.noun ?? "set of values"} in each ${turned ? "column" : "row"}`, byPosition(rows, onward, turned));
  const headed = answer?.headed && named("By its headings", byHeading(answer.headed, targets, byPosition(rows, onward, answer.headed.turned)));
  const [first, second] = [guess.turned, !guess.turned].map(positional);
  const plans = headed ? [headed, named("In the sheet's order", positional(headed.turned))] : [first, named("Into other lines", first.rival), second];
  return openPreview(sheet, spot, targets, plans.filter(Boolean), answer ? "" : UNREAD);
}

function readHeadings(sheet, block, targets, cells) {
  const describe = (target) => {
    const { key, label, unit, kind } = target.line;
    return { name: nameOf(target), key, label, unit, kind, repeats: Boolean(target.inner) };
  };
  const lines = targets.filter(({ level }) => !level).map(describe);
  return ask(`${sheet.url}/headings`, { series: block.series ?? "", lines, cells }).catch(() => null);
}
