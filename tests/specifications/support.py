from labsite.projects.models import Specification
from labsite.specifications import services

from ..support import finished


def limit(key="max_dry_density_g_ml", method="compaction", **bounds):
    return {"method": method, "key": key, **bounds}


def specified(sample, by, *limits, band=(), name="Subgrade soil"):
    """Give the sample a new specification."""
    new = Specification(project=sample.project, name=name, reference="Contract, 305.2")
    services.apply(services.save(new, limits, band, by=by), [sample], sample.project, by=by)
    sample.refresh_from_db()
    return new


def moisture(pct):
    return {"method": "water_content", "water_content_pct": str(pct)}


def wettest(pct):
    return limit("water_content_pct", "water_content", max=pct)


def heavy():
    """Its maximum dry density is 1.73 g/ml."""
    return finished(effort="heavy")
