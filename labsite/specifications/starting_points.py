"""Templates to copy into a project. Their figures are second-hand, and must be checked."""

import json
from importlib import resources

from labsite.projects.models import Specification
from labsite.worksheets.limits.verdicts import sieving_method
from labsite.worksheets.method.registry import methods

REFERENCE = "MoRTH specifications, fifth revision"


def starting_points() -> dict[str, Specification]:
    """Unsaved, by name in the address. One that limits a test which is not installed is left out."""
    listed = (
        resources.files(__package__).joinpath("starting_points.json").read_text(encoding="utf-8")
    )
    return {
        slug: Specification(reference=REFERENCE, **fields)
        for slug, fields in json.loads(listed).items()
        if all(limit["method"] in methods() for limit in fields["limits"])
        and ("band" not in fields or sieving_method())
    }
