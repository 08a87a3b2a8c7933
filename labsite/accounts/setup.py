"""The one-time link that makes the first admin."""

from django.urls import reverse
from django.utils.crypto import salted_hmac

from .models import Lab


def setup_key() -> str | None:
    """The link's secret part, for as long as the lab has not been set up."""
    if Lab.current().set_up_at:
        return None
    return salted_hmac("soilsheet.setup", "", algorithm="sha256").hexdigest()[:32]


def setup_path() -> str | None:
    key = setup_key()
    return reverse("set-up", args=[key]) if key else None
