"""Many rows of one form, typed or pasted as a table. See `parts/grid.html` and `js/entry-grid.js`."""

from collections.abc import Callable, Iterable, Mapping
from itertools import zip_longest
from typing import Any, Generic, TypeVar

from django.forms import BaseForm, Select
from django.http import QueryDict

F = TypeVar("F", bound=BaseForm)
MOST_ROWS = 500


class Grid(Generic[F]):
    """Every row posts the same names, so the browser adds one by copying the last.

    `rows` are those that hold anything. `headings` are patterns by which pasted columns are known.
    """

    most_rows = MOST_ROWS

    def __init__(
        self,
        name: str,
        form: Callable[..., F],
        data: QueryDict | None,
        *,
        initial: Iterable[Mapping[str, Any]] = (),
        spare: int = 1,
        headings: Mapping[str, str] | None = None,
    ) -> None:
        self._name, self._form, self._headings = name, form, headings or {}
        self.blank = self._row()
        if data is None:
            self.rows = [self._row(initial=dict(row)) for row in initial]
        else:
            names = [field.html_name for field in self.blank]
            lines = zip_longest(*map(data.getlist, names), fillvalue="")
            self.rows = [
                self._row(data=dict(zip(names, line, strict=True)))
                for line in lines
                if "".join(line).strip()
            ]
        self.shown = self.rows + [self.blank] * (1 if self.rows else spare)

    def is_valid(self) -> bool:
        return not self.faults

    @property
    def faults(self) -> int:
        return sum(bool(row.errors) for row in self.rows)

    def _row(self, **given: Any) -> F:
        row = self._form(prefix=self._name, auto_id=False, use_required_attribute=False, **given)
        for name, field in row.fields.items():
            field.widget.attrs.pop("maxlength", None)  # it would cut pasted text short in silence
            field.widget.attrs |= {
                "class": "form-select" if isinstance(field.widget, Select) else "form-control",
                "aria-label": row[name].label,
                "autocomplete": "off",
                "data-heading": self._headings.get(name, False),
            }
        return row
