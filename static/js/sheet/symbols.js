// Labels come written plainly, as "Cc". The server lists the symbols, and this sets their subscripts.

import { el, pageData } from "../dom.js";

const symbols = pageData("symbols");
const pattern = new RegExp(`(?<![^\\P{L}Δ]|[\\d_])(${Object.keys(symbols).join("|")})(?![\\p{L}\\d_])`, "u");

export const lettered = (label) =>
  label.split(pattern).map((piece, n) => (n % 2 ? [symbols[piece][0], el("sub", {}, symbols[piece][1])] : piece));
