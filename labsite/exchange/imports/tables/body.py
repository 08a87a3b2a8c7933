"""The rows under a header, without its repeats, titles, totals and footnotes."""

from collections.abc import Iterator, Sequence

from labsite.is2720.numbers import number_or_none

from ..files.grids import Row
from ..files.problems import Problems
from ..files.text import cut_off
from .cells import is_error, label
from .fields import Field, words
from .header import Header
from .layouts import meanings_of
from .titles import Title, read_title

MOST_NOTED = 10
_SUMS = {"total", "totals", "grand total", "subtotal", "sum", "average", "mean", "count"}
_FIGURE_STARTS = frozenset("0123456789-+.")


class Body:
    """`title` is that of the block in which the last row stands. `titled` is what one can give."""

    def __init__(
        self,
        header: Header,
        title: Title,
        titled: Sequence[Field],
        numeric: Sequence[int],
        problems: Problems,
    ) -> None:
        self._header, self._titled, self._numeric = header, titled, numeric
        self._repeats = {_gist(cells) for cells in header.own_rows}
        self._problems, self.title = problems, title
        self._skipped: list[Row] = []
        self.notes: list[str] = []

    def rows(self) -> Iterator[Row]:
        """Each is as wide as the header."""
        width, count, ragged = self._header.width, 0, 0
        footer: list[Row] = []
        last: Row = (0, [])
        for last in self._in_blocks() if self._titled else self._without_repeats():
            number, cells = last
            if len(cells) < width:
                ragged += 1
                cells = cells + [""] * (width - len(cells))
            elif len(cells) > width and label("".join(cells[width:])):
                self._problems.add(
                    f"It has {len(cells)} cells under {width} headings. A comma in a number or in "
                    "a text needs quotation marks around it",
                    number,
                )
                continue
            if next(filter(None, cells), "").strip(" :").lower() in _SUMS:
                self.notes.append(f"Row {number:,} sums up other rows, and is left out.")
                continue
            if count and _is_remark(cells):
                footer.append((number, cells))
                continue
            if footer:
                yield from footer  # they were no footer after all
                footer.clear()
            yield number, cells[:width]
            count += 1
        if self._header.grid.may_be_cut_off and count:
            if len(last[1]) < width and ragged == 1 and not footer:
                raise cut_off(f"row {last[0]:,} stops after {len(last[1])} of its {width} cells")
            self.notes.append(
                f"The file stops without ending its last line, as a cut-off file does. Check that "
                f"row {last[0]:,} is whole and is the last: {', '.join(last[1])[:200]}"
            )
        for kind, rows in {"title": self._skipped, "footnote": footer}.items():
            self.notes += [
                f"Row {number:,} is taken for a {kind}, and left out: {label(' '.join(cells))[:80]}"
                for number, cells in rows[:MOST_NOTED]
            ]

    def _below(self) -> Iterator[Row]:
        start = self._header.last_row
        return (row for row in self._header.grid.rows() if row[0] > start)

    def _without_repeats(self) -> Iterator[Row]:
        return (row for row in self._below() if _gist(row[1]) not in self._repeats)

    def _in_blocks(self) -> Iterator[Row]:
        """A row that is no reading waits until the next shows whether a block begins there."""
        waiting: list[Row] = []
        between, after_header = False, False
        for row in self._below():
            cells = row[1]
            is_reading = self._is_reading(cells)
            if (after_header or not is_reading) and self._is_header(cells):
                yield from self._sift(waiting, all_titles=between)
                after_header = True
                continue
            after_header = False
            if is_reading:
                if waiting:
                    yield from self._sift(waiting) if between else waiting
                    waiting.clear()
                between = False
                yield row
            elif title := read_title(cells, self._titled):
                yield from self._sift(waiting, all_titles=between)
                self.title, between = self.title | title if between else title, True
            else:
                waiting.append(row)
        yield from waiting

    def _is_header(self, cells: list[str]) -> bool:
        """Each block's is typed anew, so only the words over the numbers have to be the same."""

        def said(row: list[str]) -> list[str]:
            return [words(row[n]) for n in self._numeric if n < len(row)]

        own = said(cells)
        return any(own) and own in map(said, self._header.own_rows)

    def _is_reading(self, cells: list[str]) -> bool:
        figures = 0
        for n in self._numeric:
            figures += n < len(cells) and cells[n][:1] in _FIGURE_STARTS
        return figures > 1

    def _sift(self, waiting: list[Row], *, all_titles: bool = False) -> Iterator[Row]:
        """Empties the list. What could be a reading, however faulty, is given back."""
        for number, cells in waiting:
            readings = [cells[n] for n in self._numeric if n < len(cells)]
            if any(map(is_error, readings)) or (
                not all_titles and any(number_or_none(cell) is not None for cell in readings)
            ):
                yield number, cells
            elif sum(map(bool, meanings_of(cells, [*self._header.readings]))) > 1:
                self._problems.add(
                    "Its headings differ from the first block's. Head all alike", number
                )
            else:
                self._skipped.append((number, cells))
        waiting.clear()


def _gist(cells: list[str]) -> str:
    return ",".join(cells).rstrip(", ").lower().replace(" ", "")


def _is_remark(cells: list[str]) -> bool:
    """A lone cell that is no figure, such as “Tested by A. Rao”."""
    if not cells.count("") == len(cells) - 1 > 0:
        return False
    return not words(text := "".join(cells))[:1].isdigit() and not is_error(text)
