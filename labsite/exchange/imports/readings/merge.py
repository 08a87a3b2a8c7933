"""Putting a file's readings into a sheet's document without harm to what was typed there."""

from copy import deepcopy
from dataclasses import dataclass
from decimal import Decimal
from math import isclose

from labsite.is2720.numbers import number_or_none
from labsite.is2720.rounding import significant
from labsite.is2720.schema import Cell, Document, Nested, has_readings, specs
from labsite.is2720.units import METRIC
from labsite.web.refusals import ConflictError
from labsite.worksheets.documents.places import places
from labsite.worksheets.method import Method
from labsite.worksheets.method.proforma import noun, typed_lines

from .mapping import MM_AS_LEAST_COUNT, Log, Setting, require_readings
from .runs import MOST_IN_A_RUN, plain

SAME_LOAD = 0.001
NEARLY_ROUND = 0.025


@dataclass(frozen=True)
class Landing:
    """Where one of the file's runs goes."""

    name: str
    load: str
    count: int
    kept: int
    spans: list[str]  # each column's first value and its last


class Merge:
    """Changes `document` in place, and says what it did.

    `overwritten` lists what had been typed and is now lost: that needs the user's consent.
    """

    def __init__(self, method: Method, document: Document, log: Log, start: int | None) -> None:
        readings = require_readings(method)
        self._readings, self._loads, self._document = readings, readings.loads, document
        self._header = specs(method.document)
        series = self._header[readings.series]
        assert isinstance(series, Nested)
        self._node, self.noun = series.node, noun(readings.series)
        self._before = deepcopy(document)
        log = deepcopy(log)
        self._file = log.document
        self._rows: list[Document] = document.setdefault(readings.series, [])
        self.overwritten: list[str] = []
        self.notes: list[str] = []
        self.landings: list[Landing] = []

        self._agree_on_unit()
        runs = self._file[readings.series]
        self.start = self._start(runs, log.first_number) if start is None else start - 1
        self.start = min(self.start, len(self._rows))
        self.starts = range(1, len(self._rows) + 2)
        end = self.start + len(runs)
        if readings.fit_to_sheet:
            self.notes += readings.fit_to_sheet(document, log, self.start)
        for setting in readings.settings:
            self._settle(setting, end)
        lines = typed_lines(method.proforma(document, METRIC))
        given = {cell for run in runs for reading in run["readings"] for cell in reading}
        self._cells = [cell for series, cell in lines if series == "readings" and cell in given]
        self.lines = [lines["readings", cell] for cell in self._cells]
        as_planned = [self._land(n, run, log.counts[n]) for n, run in enumerate(runs)]
        if not all(as_planned):  # the rest of the plan was for some other test
            self.notes.append(f"The file's {self._loads.label}s take the place of the sheet's.")
            self._rows[end:] = [row for row in self._rows[end:] if not self._is_only_planned(row)]

    @property
    def changes_anything(self) -> bool:
        return self._document != self._before

    @property
    def summary(self) -> str:
        """For the sheet and its report."""
        first, last = self.start + 1, self.start + len(self.landings)
        where = f"{self.noun} {first}" if first == last else f"{self.noun}s {first} to {last}"
        read = sum(each.count for each in self.landings)
        kept = sum(each.kept for each in self.landings)
        if kept == read:
            return f"{read:,} readings, into {where}."
        return (
            f"{read:,} readings, into {where}, thinned to {kept:,}: at most {MOST_IN_A_RUN} a "
            f"{self.noun}, keeping the first, the last and the peak."
        )

    def _agree_on_unit(self) -> None:
        """The sheet takes the file's unit of load, unless something was typed in its own."""
        loads, units = self._loads, self._loads.units
        theirs = self._file.get(loads.unit_key)
        typed = self._document.get(loads.unit_key, next(iter(units)))
        ours = next((unit for unit in units if unit.lower() == typed.lower()), None)
        if ours is None:
            raise ConflictError(f"The sheet's unit, “{typed}”, is not known. Choose it first.")
        self._unit = _printed(ours)
        if theirs in (None, ours):
            return
        keys = (loads.key, *loads.also_in_unit)
        planned = all(self._is_only_planned(row) for row in self._rows if loads.key in row)
        in_use = any(
            self._document.get(key) for key in loads.also_in_unit if key not in loads.preset
        )
        if planned and not in_use:
            _rescale(self._document, keys, units[ours] / units[theirs])
            for key in loads.preset:
                _keep_round(self._document, key)
            self._unit, self._document[loads.unit_key] = _printed(theirs), theirs
            self.notes.append(
                f"The sheet's unit changes to the file's {self._unit}. Check its set-up."
            )
        else:
            _rescale(self._file, keys, units[theirs] / units[ours])
            self.notes.append(
                f"The file's {_printed(theirs)} is converted to the sheet's {self._unit}."
            )

    def _start(self, runs: list[Document], first_number: int | None) -> int:
        """The position of the file's first run: by its number, its load, or the first free place."""
        begun = [n for n, row in enumerate(self._rows) if self._taken(row)]
        free = begun[-1] + 1 if begun else 0
        same = [n for n in begun if self._taken(self._rows[n]) == runs[0]["readings"]]
        if same:
            return same[0]
        if first_number is not None and first_number <= len(self._rows) + 1:
            return max(first_number - 1, 0)
        later = range(free, len(self._rows)) if len(runs) == 1 else ()
        for n in (free, *begun, *later):
            if n < len(self._rows) and self._same_load(self._rows[n], runs[0]):
                return n
        return free

    def _settle(self, setting: Setting, end: int) -> None:
        spec = self._header[setting.key]
        typed, theirs = self._document.get(setting.key), self._file.get(setting.key)
        ours = typed or (spec.default if isinstance(spec, Cell) else None)
        in_divisions = setting.is_least_count and theirs is None
        if not (in_divisions and ours == MM_AS_LEAST_COUNT) and (
            not theirs or _alike(ours, theirs)
        ):
            return
        staying = deepcopy(self._document)
        for row in staying[self._readings.series][self.start : end]:
            row.pop("readings", None)
        for place in places(staying):
            if place.row.keys() & set(setting.governs):
                raise ConflictError(
                    f"{setting.label} is {_shown(ours)} on the sheet, but {_shown(theirs)} for the "
                    f"file. To change it would change the meaning of what is typed in "
                    f"{place.name or 'the header'}. Clear that, or write the file as the sheet is."
                )
        change = f"{setting.label} becomes {_shown(theirs)}; it was {_shown(ours)}."
        (self.overwritten if typed and setting.is_measured else self.notes).append(change)
        self._document.pop(setting.key, None)
        if theirs:
            self._document[setting.key] = theirs
        for key in setting.displaces:
            if self._document.pop(key, None):
                self.overwritten.append(f"{setting.label} takes the place of the typed table.")

    def _land(self, index: int, run: Document, count: int) -> bool:
        """Put one run in its place. Says whether that place was planned for its load."""
        position, key = self.start + index, self._loads.key
        if position == len(self._rows):
            self._rows.append({})
        row, name = self._rows[position], f"{self.noun.capitalize()} {position + 1}"
        other_load = key in row and key in run and not self._same_load(row, run)
        if other_load and not self._is_only_planned(row):
            self.overwritten.append(
                f"{name}: the {self._loads.label} changes from {row[key]} to {run[key]} {self._unit}."
            )
            for stale in self._loads.goes_with:
                row.pop(stale, None)
        if other_load or (key in run and key not in row):
            row[key] = run[key]
        if (taken := self._taken(row)) != run["readings"]:
            if taken:
                self.overwritten.append(f"{name}: its {len(taken):,} readings are replaced.")
                for stale in self._readings.go_with_readings:
                    row.pop(stale, None)
            row["readings"] = run["readings"]
        row.update({cell: value for cell, value in run.items() if cell not in (key, "readings")})
        load = f"{row[key]} {self._unit}" if key in row else ""
        kept = run["readings"]
        spans = [f"{kept[0].get(cell, '–')} to {kept[-1].get(cell, '–')}" for cell in self._cells]
        self.landings.append(Landing(name, load, count, len(kept), spans))
        return not other_load

    def _taken(self, row: Document) -> list[Document]:
        """The numbers of the row's readings, without the lines that hold only a planned time."""
        series = specs(self._node)["readings"]
        assert isinstance(series, Nested)
        cells = specs(series.node)
        return [
            {key: text for key, text in each.items() if getattr(cells[key], "kind", "") == "number"}
            for each in row.get("readings", ())
            if any(key != "id" and not getattr(cells[key], "preset", False) for key in each)
        ]

    def _is_only_planned(self, row: Document) -> bool:
        cells = {key for key, value in row.items() if not isinstance(value, list)}
        untouched = cells <= {"id", self._loads.key} and not self._taken(row)
        return untouched and not has_readings(self._node, row)

    def _same_load(self, row: Document, run: Document) -> bool:
        ours, theirs = (number_or_none(each.get(self._loads.key, "")) for each in (row, run))
        return ours is not None and theirs is not None and isclose(ours, theirs, rel_tol=SAME_LOAD)


def _keep_round(document: Document, key: str) -> None:
    """A planned 5 kPa stands for 0.05 kgf/cm², not for 0.050986."""
    exact = number_or_none(document.get(key, ""))
    if exact and isclose(Decimal(significant(exact, 1)), exact, rel_tol=NEARLY_ROUND):
        document[key] = significant(exact, 1)


def _rescale(document: Document, keys: tuple[str, ...], factor: Decimal) -> None:
    for place in places(document):
        for key in place.cells.keys() & set(keys):
            if (number := number_or_none(place.row[key])) is not None:
                place.row[key] = plain(number * factor, 9 if number * factor < 0.01 else 6)


def _alike(ours: str | None, theirs: str) -> bool:
    number = number_or_none(theirs)
    return (
        (ours or "").lower() == theirs.lower()
        if number is None
        else number_or_none(ours or "") == number
    )


def _printed(unit: str) -> str:
    return unit.replace("2", "²")


def _shown(value: str | None) -> str:
    return f"“{value}”" if value else "empty"
