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

/** As results, those that are limited but are not in the report's box, such as a band's sieves. */
export function otherResults(results, limits) {
  const others = limits.filter((limit) => !results.some((result) => isOn(result)(limit)));
  return others.map((limit) =>
    el(
      "div",
      { class: "limited" },
      el("dt", {}, lettered(limit.label)),
      el("dd", {}, el("strong", {}, limit.result ?? "–"), limit.result && ` ${limit.unit}`),
      limitsBeside(limit, [limit]),
    ),
  );
}
