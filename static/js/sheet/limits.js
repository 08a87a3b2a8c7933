// A specification's limits, beside the results that they bear on.

import { capital, el } from "../dom.js";
import { lettered } from "./symbols.js";

export const verdictMark = (verdict) => el("span", { class: `verdict verdict-${verdict}` }, capital(verdict));

const isOn = (result) => (limit) => limit.label === result.label && (limit.unit === result.unit || !result.unit);

export function limitsBeside(result, limits) {
  return limits.filter(isOn(result)).map((limit) =>
    el("dd", { class: "limit" }, `Limit ${limit.limit} `, verdictMark(limit.verdict), limit.why && el("small", {}, limit.why)),
  );
}

/** A table of the limits on what is not among the results, such as a band's sieves. */
export function otherLimits(results, limits) {
  const others = limits.filter((limit) => !results.some((result) => isOn(result)(limit)));
  const row = ({ label, result, unit, limit, verdict, why }) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, lettered(label), verdict === "pending" && why && el("small", {}, why)),
      el("td", {}, el("strong", {}, result || "–"), result && ` ${unit}`),
      el("td", {}, limit),
      el("td", {}, verdictMark(verdict)),
    );
  const table = el("dd", {}, el("table", {}, others.map(row)));
  return others.length > 0 && el("div", { class: "other-limits" }, el("dt", { class: "visually-hidden" }, "Results and their limits"), table);
}
