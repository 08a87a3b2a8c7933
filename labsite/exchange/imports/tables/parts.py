"""A table that comes in parts: a tab for each stage, or groups of columns side by side."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..files.problems import Problems
from .columns import Column
from .fields import FIGURE, Field, words
from .header import Header
from .titles import Title, bare_titles, read_title


@dataclass(frozen=True)
class Part:
    header: Header
    title: Title
    span: range | None = None  # of its own columns, if others stand beside it

    def positions(
        self, wanted: Sequence[Column], first: "Part", problems: Problems
    ) -> dict[int, int]:
        """Where this part has each of the first part's columns."""
        columns = self.header.all_columns()
        own = [each for each in columns if self.span is None or each.index in self.span]
        positions = {}
        for column in wanted:
            if self is first or (first.span and column.index not in first.span):
                positions[column.index] = column.index
            elif twin := _twin(column, own):
                positions[column.index] = twin.index
            else:
                where = f"The group from column {own[0].letter}" if self.span else "It"
                problems.add(f"{where} has no column like “{column.heading}”. Head all alike")
        return positions


def alike(headers: list[Header], best: Header, fields: Sequence[Field]) -> list[Header]:
    """The tabs that hold such a table as the best one does."""
    if any(each.in_titles for each in fields):
        return [each for each in headers if each is best or len(each.readings & best.readings) > 1]
    return [each for each in headers if each is best or each.score[0] == best.score[0] > 0]


def may_be_joined(tabs: list[Header], fields: Sequence[Field]) -> bool:
    """Whether each tab could be one stage or specimen of the same test."""
    return any(each.in_titles for each in fields) and not any(
        tab.layout.groups or any(each.across for each in tab.readings) for tab in tabs
    )


def parts_of(headers: list[Header], fields: Sequence[Field]) -> list[Part]:
    titled = [each for each in fields if each.in_titles]
    if groups := headers[0].layout.groups:
        return [Part(headers[0], title, span) for span, title in groups]
    names = [header.grid.tab for header in headers]
    titles = [read_title([name], titled) for name in names]
    if names[1:] and all(map(FIGURE.fullmatch, names)):
        titles = bare_titles(names, titled)
    parts = []
    for header, title in zip(headers, titles, strict=True):
        for line in header.lines_above if titled else ():
            title.update(read_title(line, titled))
        parts.append(Part(header, title))
    numbers = [_number(part.title) for part in parts]
    if None in numbers or len(set(numbers)) < len(parts):
        return parts
    return sorted(parts, key=lambda part: _number(part.title) or 0)


def _number(title: Title) -> int | None:
    counted = (given.figure for field, given in title.items() if not field.units)
    return next((int(figure) for figure in counted if figure.isdecimal()), None)


def _twin(column: Column, others: list[Column]) -> Column | None:
    same = [each for each in others if words(each.heading) == words(column.heading)] or [
        each
        for each in others
        if (each.meaning, each.least_count_mm) == (column.meaning, column.least_count_mm)
    ]
    return min(same, key=lambda each: abs(each.index - column.index), default=None)
