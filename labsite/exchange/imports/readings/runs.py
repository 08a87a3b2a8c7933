"""A table's rows gathered into runs (stages, specimens), in little memory, and thinned."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import pairwise
from math import isclose, isnan, nan

import numpy as np
from numpy.typing import NDArray

from labsite.is2720.schema import Document
from labsite.worksheets.documents.storage import MOST_READINGS

from ..files.grids import Row
from ..files.text import FileError
from ..tables.columns import Column
from ..tables.table import Table
from .mapping import Log

MOST_IN_A_RUN = 500
MOST_RUNS = 200
MOST_PLACES = 6
LOAD_DRIFT = 0.05  # a logged load wanders; more than this is another load
MOST_ASTRAY = 1 / 3  # of a named run's rows, as while a frame brings its load up


def plain(value: float | Decimal, places: int = MOST_PLACES) -> str:
    """A number for a cell, without needless zeros."""
    return f"{Decimal(f'{value:.{places}f}').normalize() + 0:f}"


class Run:
    def __init__(self, name: str = "") -> None:
        self.name, self.count = name, 0
        self.tab = ""
        self.changes_at = 0  # the first row whose load is not the one it began with
        self.loads = array("d")
        self.cells: dict[str, array[float]] = defaultdict(lambda: array("d"))

    def add(self, cells: Mapping[str, float | Decimal | None]) -> None:
        """One reading. Each must have the same keys."""
        self.count += 1
        for key, value in cells.items():
            self.cells[key].append(nan if value is None else float(value))

    def begin_with(self, cells: Mapping[str, float]) -> None:
        self.count += 1
        for key, value in cells.items():
            self.cells[key] = array("d", [value]) + self.cells[key]

    def take_in(self, earlier: "Run") -> None:
        """Its readings come first, and its load is forgotten."""
        self.count += earlier.count
        for key, values in earlier.cells.items():
            self.cells[key] = values + self.cells[key]

    def values(self, key: str) -> NDArray[np.float64]:
        return np.frombuffer(self.cells[key])

    def is_under(self, load: float) -> bool:
        return not self.loads or isclose(load, self.loads[0], rel_tol=LOAD_DRIFT)

    def load(self, key: str) -> Document:
        """The cell for its load, if the file gives one."""
        return {key: plain(float(np.median(self.loads)))} if self.loads else {}

    def thinned(self, key: str, needed: Iterable[int]) -> list[int]:
        """Positions to keep: both ends, those needed, and one for each even stretch without any.

        That one is the stretch's most typical in `key`, so that scatter does not tilt a fit.
        """
        if self.count <= MOST_IN_A_RUN:
            return list(range(self.count))
        kept, values = np.unique([0, self.count - 1, *needed]), self.values(key)
        for stretches in range(MOST_IN_A_RUN, 0, -1):
            ends = np.arange(stretches + 1) * self.count // stretches
            bare = np.flatnonzero(np.diff(np.searchsorted(kept, ends)) == 0)
            if len(kept) + len(bare) <= MOST_IN_A_RUN:
                break
        more = [ends[n] + _most_typical(values[ends[n] : ends[n + 1]]) for n in bare]
        return sorted(map(int, [*kept, *more]))

    def readings(self, kept: list[int], *, ragged: str = "") -> list[Document]:
        """The rows at these positions. Each column but `ragged` has one number of decimals."""
        rows: list[Document] = [{} for _ in kept]
        for key, values in self.cells.items():
            found = [(row, values[n]) for row, n in zip(rows, kept, strict=True)]
            found = [(row, value) for row, value in found if not isnan(value)]
            places = max((len(plain(value).partition(".")[2]) for _, value in found), default=0)
            for row, value in found:
                row[key] = plain(value) if key == ragged else f"{Decimal(plain(value)):.{places}f}"
        return rows


class Runs:
    """Tells the runs of a long table apart: by their titles and names, or else by their loads.

    A name or a load that is written once holds for the rows below it.
    """

    def __init__(self, table: Table, names: Column | None, loads: Column | None, noun: str) -> None:
        self._table, self._names, self._loads, self._noun = table, names, loads, noun
        self._named: dict[str, Run] = {}
        self._last_cells: tuple[str, str, int] | None = None
        self._block = 0
        self._load: float | None = None
        self.all: list[Run] = []
        self.current = Run()

    def of(self, row: Row) -> Run:
        names, loads = self._names, self._loads
        name, load = row[1][names.index] if names else "", row[1][loads.index] if loads else ""
        cells = (name, load, self._table.block)
        if cells != self._last_cells:
            self._last_cells = cells
            self._follow(row)
        if self._load is not None:
            self.current.loads.append(self._load)
        return self.current

    def begin(self, name: str = "") -> Run:
        if len(self.all) >= MOST_RUNS:
            raise FileError(
                f"The file has over {MOST_RUNS} {self._noun}s, which is more than a sheet holds. "
                f"Check the column that tells one {self._noun} from the next."
            )
        self.current = self._named[name] = Run(name)
        self.current.tab = self._table.problems.tab
        self.all.append(self.current)
        return self.current

    def begin_again(self) -> Run:
        """Another run under the same load, from the row that was last given."""
        loads, run = self.current.loads[-1:], self.begin()
        run.loads = loads
        return run

    def _follow(self, row: Row) -> None:
        name = self._table.text(row, self._names).casefold() or self.current.name
        number = self._table.number(row, self._loads) if self._loads else None
        load = self._load = None if number is None else float(number)
        if self._block != self._table.block:
            self._block = self._table.block
            self.begin(name)
        elif not self.all or name != self.current.name:
            self.current = self._named.get(name) or self.begin(name)
        if self._loads and not self.current.loads:
            self._table.require(row, self._loads)
        if load is None or self.current.is_under(load):
            return
        if self._names:
            self.current.changes_at = self.current.changes_at or row[0]
        else:
            self.begin()

    def _check_load(self, run: Run) -> None:
        loads = np.array(run.loads)
        usual = float(np.median(loads))
        astray = loads[~np.isclose(loads, usual, rtol=LOAD_DRIFT)]
        if len(astray) > MOST_ASTRAY * len(loads):
            other = next(load for load in run.loads if not run.is_under(load))
            message = f"It changes from {plain(loads[0])} to {plain(other)} within one {self._noun}"
            self._table.problems.add(message, run.changes_at, str(self._loads))
        elif len(astray):
            self._table.notes.append(
                f"In {self._noun} {run.name}, column {self._loads} is taken as {plain(usual)}, "
                f"though {len(astray):,} of its {len(loads):,} rows say otherwise."
            )

    def _check_tabs(self, runs: list[Run]) -> None:
        """Tabs that each hold several runs, or the same one, are separate tests or copies."""
        if len(tabs := {run.tab for run in runs}) > 1:
            same = (b.loads and a.is_under(b.loads[0]) for a, b in pairwise(runs))
            if len(tabs) < len(runs) or all(same):
                self._table.ask_for_one_tab()

    def finished(self) -> list[Run]:
        """The runs that hold readings, in the order of their numbers if they have them."""
        runs = [run for run in self.all if run.count]
        if not runs:
            raise FileError("The table has no readings under its headings.")
        self._check_tabs(runs)
        for run in runs:
            if run.changes_at:
                self._check_load(run)
        self._table.problems.stop_if_any()
        loads = [np.frombuffer(run.loads) for run in runs if run.loads]
        if loads and max(map(np.median, loads)) <= 0 > min(map(np.median, loads)):
            self._table.notes.append(f"Column {self._loads} is negative, and is read as positive.")
            for each in loads:
                each *= -1
        if (stored := sum(min(run.count, MOST_IN_A_RUN) for run in runs)) > MOST_READINGS:
            raise FileError(
                f"Even when thinned, the file has {stored:,} readings, and a sheet holds at most "
                f"{MOST_READINGS:,}."
            )
        return sorted(runs, key=lambda run: int(run.name)) if _numbered(runs) else runs


def log_of(document: Document, runs: list[Run], **facts: object) -> Log:
    first = int(runs[0].name) if _numbered(runs) else None
    return Log(document, [run.count for run in runs], first, facts)


def _most_typical(values: NDArray[np.float64]) -> int:
    """The position nearest to the middle among those that lie close to the values' own line."""
    steps = np.arange(len(values)) - (len(values) - 1) / 2
    slope = steps @ values / (steps @ steps or 1)
    misses = np.abs(values - values.mean() - slope * steps)
    return int(np.argmin(misses + misses.mean() * np.abs(steps) / len(values)))


def _numbered(runs: list[Run]) -> bool:
    return all(run.name.isdecimal() and len(run.name) < 10 for run in runs)
