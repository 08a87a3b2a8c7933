// The server leaves out the layout, stages, specimens and points that a browser says it already holds.

/** What to tell the server of a state that is held. */
export const heldIn = (state) => Object.values(state?.digests ?? {});

/** The whole state, from an answer and the state whose parts were named in asking for it. */
export function completed(answer, held) {
  const rowsOf = (row) => Object.values(row).filter(Array.isArray).flat();
  const takeDerived = (row) => {
    if (row.id in held.derived) answer.derived[row.id] = held.derived[row.id];
    rowsOf(row).forEach(takeDerived);
  };
  answer.layout ??= held.layout;
  for (const rows of Object.values(answer.document).filter(Array.isArray)) {
    rows.forEach(({ id }, position) => {
      if (!heldIn(held).includes(answer.digests[id])) return;
      rows[position] = rowsOf(held.document).find((row) => row.id === id);
      takeDerived(rows[position]);
    });
  }
  return answer;
}
