from dataclasses import asdict
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from ..files.text import FileError, require_size
from ..tables.table import Choices
from .previews import Preview


def _select(label: str, choices: list[tuple[str, str]], initial: str) -> forms.ChoiceField:
    widget = forms.Select(attrs={"class": "form-select form-select-sm", "aria-label": label})
    return forms.ChoiceField(
        label=label, choices=choices, initial=initial, required=False, widget=widget
    )


class FileForm(forms.Form):
    file = forms.FileField(
        error_messages={"empty": "The file is empty.", "required": "Choose a file."}
    )

    def clean_file(self) -> "UploadedFile[bytes]":
        file: UploadedFile[bytes] = self.cleaned_data["file"]
        try:
            require_size(file.size or 0)
        except FileError as error:
            raise forms.ValidationError(str(error)) from error
        return file


class ChoicesForm(forms.Form):
    """How the table is to be read. It starts from how it was read for this preview."""

    def __init__(self, data: Any, preview: Preview, choices: Choices, *, of_samples: bool) -> None:
        super().__init__(data)
        self._preview, self._choices = preview, choices
        self._options: list[str] = []
        if of_samples and (
            preview.found.get("without_depth") or preview.problems or choices.without_depth
        ):
            ways = [("", "Leave them out"), ("yes", "Bring them in")]
            chosen = "yes" if choices.without_depth else ""
            self.fields["without_depth"] = _select("Samples without a depth", ways, chosen)
            self._options = ["without_depth"]
        if not preview.columns:
            return
        if preview.tabs[1:]:
            tabs = [(tab, tab) for tab in preview.tabs]
            if not of_samples:
                tabs.insert(0, ("", "All that hold readings"))
            chosen = choices.tab or (preview.tab if of_samples else "")
            self.fields["tab"] = _select("Tab", tabs, chosen)
        marks = [("", "As the file shows"), (".", "Point: 1.5"), (",", "Comma: 1,5")]
        self.fields["decimal_mark"] = _select("Decimal mark", marks, choices.decimal_mark)
        if of_samples:
            orders = [("", "Day first: 14/11/2026"), ("month", "Month first: 11/14/2026")]
            self.fields["dates"] = _select("Dates", orders, "month" if choices.month_first else "")
        self._options = list(self.fields)
        for column in preview.columns:
            offered = {"": "Leave out"} | dict(preview.meanings)
            offered.setdefault(column["code"], column["label"])
            self.fields[column["letter"]] = _select(
                f"Column {column['letter']}", list(offered.items()), column["code"]
            )

    def options(self) -> list[forms.BoundField]:
        return [self[name] for name in self._options]

    def columns(self) -> list[tuple[dict[str, Any], forms.BoundField]]:
        return [(column, self[column["letter"]]) for column in self._preview.columns]

    def choices(self) -> dict[str, Any]:
        """Another tab has other columns, so what was chosen for these does not carry over."""
        given = self.cleaned_data
        changed = {name: given[name] for name in self.changed_data if name.isupper()}
        columns = {} if "tab" in self.changed_data else {**self._choices.columns, **changed}
        mark, month_first = given.get("decimal_mark", ""), bool(given.get("dates"))
        without_depth = bool(given.get("without_depth"))
        return asdict(Choices(given.get("tab", ""), columns, mark, month_first, without_depth))


class LandingForm(forms.Form):
    """Where a file's readings go in a sheet, and whether it may replace what is already stored."""

    start = forms.IntegerField(min_value=1, required=False)
    shown_start = forms.IntegerField(required=False)
    overwrite_version = forms.IntegerField(required=False)
    update = forms.BooleanField(required=False)
