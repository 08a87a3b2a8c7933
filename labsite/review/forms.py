from collections.abc import Callable
from typing import Any

from django import forms

from labsite.web.forms import text_box
from labsite.web.refusals import RefusalError
from labsite.worksheets.models import Worksheet

from .lifecycle import nonconformities

DEVIATION = "deviation:"


class StepForm(forms.Form):
    """The version that was seen, and whatever else the step asks for."""

    version = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, sheet: Worksheet, data: Any) -> None:
        super().__init__(data, initial={"version": sheet.version})
        self._sheet = sheet

    def ask_reason(self, label: str, *, required: bool = True) -> "StepForm":
        self.fields["reason"] = forms.CharField(
            label=label, widget=text_box(), max_length=2000, required=required
        )
        return self

    def ask_deviations(self, *, already_written: bool) -> "StepForm":
        for code, message in nonconformities(self._sheet).items():
            if already_written or code not in self._sheet.deviations:
                self.fields[DEVIATION + code] = forms.CharField(
                    label=message,
                    help_text="Why the standard was not followed. The report prints this.",
                    initial=self._sheet.deviations.get(code),
                    widget=text_box(2),
                    max_length=2000,
                    required=False,
                )
        return self

    @property
    def deviations(self) -> dict[str, str]:
        given = self.cleaned_data.items()
        return {
            name.removeprefix(DEVIATION): text for name, text in given if name.startswith(DEVIATION)
        }

    def attempt(self, step: Callable[[int], Worksheet]) -> int:
        """Take the step if the form was posted. Gives 0 if it was taken, else the page's status."""
        if not self.is_valid():
            return 422 if self.is_bound else 200
        try:
            step(self.cleaned_data["version"])
        except RefusalError as refusal:
            self._refuse(refusal)
            return refusal.status
        return 0

    def _refuse(self, refusal: RefusalError) -> None:
        """Show the refusal, keep what was typed, and stand for the version that is now shown."""
        name = refusal.field.replace("deviations.", DEVIATION)
        if name.startswith(DEVIATION) and name in self.fields:
            self.add_error(name, "Write the deviation.")
        else:
            self.add_error(name if name == "reason" else None, str(refusal))
        self.data = {**dict(self.data.items()), "version": self._sheet.version}
