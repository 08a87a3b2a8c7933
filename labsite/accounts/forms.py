import zoneinfo
from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password

from labsite.web.forms import text_box
from labsite.web.pictures import PictureField

from .models import Lab, Role, Token, User
from .patterns import validate_pattern


class PersonForm(forms.ModelForm[User]):
    new_password = forms.CharField(
        label="Password",
        strip=False,
        validators=[validate_password],
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
        help_text="At least 8 characters.",
    )

    class Meta:
        model = User
        fields = ["name", "designation", "username", "role", "is_active"]
        help_texts = {
            "role": "Technicians type and submit. Engineers also run projects and approve. "
            "Admins also run the lab and its people."
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.fields["new_password"].required = False
            self.fields["new_password"].help_text = "Leave empty to keep their password."
        else:
            self.fields.pop("is_active", None)

    def clean(self) -> None:
        super().clean()
        stays_admin = self.cleaned_data.get("role") == Role.ADMIN and self.cleaned_data.get(
            "is_active"
        )
        others = User.objects.filter(role=Role.ADMIN, is_active=True).exclude(pk=self.instance.pk)
        if self.instance.pk and self.instance.is_admin and not stays_admin and not others.exists():
            raise forms.ValidationError("This is the only admin. Make someone else an admin first.")

    def save(self, commit: bool = True) -> User:
        if password := self.cleaned_data["new_password"]:
            self.instance.set_password(password)
        return super().save(commit)


class SetupForm(PersonForm):
    lab_name = forms.CharField(label="Name of the laboratory", max_length=160)
    field_order = ["lab_name"]

    class Meta:
        model = User
        fields = ["name", "username"]
        labels = {"name": "Your full name"}


class LabForm(forms.ModelForm[Lab]):
    logo = PictureField(required=False, help_text="PNG or JPEG. It heads every report.")
    remove_logo = forms.BooleanField(required=False)
    time_zone = forms.ChoiceField(
        choices=lambda: [(zone, zone) for zone in sorted(zoneinfo.available_timezones())]
    )
    public_url = forms.URLField(
        label="Public address",
        required=False,
        max_length=200,
        assume_scheme="https",
        help_text="The web address at which clients reach this server, such as "
        "https://lab.example.in. Without it, reports carry no QR code.",
    )
    field_order = ["name", "address", "accreditation_no", "logo", "remove_logo"]

    class Meta:
        model = Lab
        fields = [
            *("name", "address", "accreditation_no", "time_zone", "public_url"),
            *("report_pattern", "ulr_pattern", "ulr_for_summaries_only", "allow_self_approval"),
            *("format_no", "paper_head_mm", "paper_foot_mm"),
        ]
        widgets = {"address": text_box()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("report_pattern", "ulr_pattern"):
            self.fields[name].validators.append(validate_pattern)
        if not self.instance.logo_png:
            del self.fields["remove_logo"]

    def save(self, commit: bool = True) -> Lab:
        if self.cleaned_data["logo"] or self.cleaned_data.get("remove_logo"):
            self.instance.logo_png = self.cleaned_data["logo"] or b""
        return super().save(commit)


class SignatureForm(forms.Form):
    picture = PictureField(
        label="A picture of your signature",
        help_text="Sign on white paper, photograph or scan it, and crop it close.",
    )


class TokenForm(forms.ModelForm[Token]):
    class Meta:
        model = Token
        fields = ["name"]
