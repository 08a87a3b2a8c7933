/** The rows of cells in a block that was copied from a spreadsheet. */
export function parse(text) {
  const rows = [[]];
  const field = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;
  for (const [, inQuotes, bare, end] of text.replace(/\r\n?/g, "\n").replace(/\n+$/, "").matchAll(field)) {
    rows.at(-1).push((inQuotes?.replaceAll('""', '"') ?? bare).trim().replace(/^'(?=[=+\-@])/, ""));
    if (end === "\n") rows.push([]);
    if (!end) break;
  }
  return rows;
}
