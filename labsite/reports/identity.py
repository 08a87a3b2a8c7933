"""Whose sample a report is about, as reports print it."""

from labsite.projects.models import Project, Sample
from labsite.web.tags import day

Facts = list[tuple[str, str]]


def of_project(project: Project) -> Facts:
    order = _joined(" of ", project.order_no, day(project.order_on))
    return _known(
        ("Client", _joined(", ", project.client.name, *project.client.address.splitlines())),
        ("Project", _joined(", ", f"{project.name} ({project.code})", project.site)),
        ("Order", order),
        ("Agency", project.agency),
    )


def of_sample(sample: Sample) -> Facts:
    """With its project's, and in pairs that stand well side by side: long, then short."""
    client, project, *order = of_project(sample.project)
    spt = sample.spt_n and f"SPT N {sample.spt_n}"
    tag = _joined(" · ", sample.reference, sample.type, sample.client_sample_id, spt)
    sampled = _joined(" ", day(sample.sampled_on), sample.sampled_by and f"by {sample.sampled_by}")
    return _known(
        client,
        ("Location", sample.place),
        project,
        ("Sample", f"{tag} (lab no. {sample.number})" if tag else f"Lab no. {sample.number}"),
        *order,
        ("Description", sample.description),
        ("Sampled", sampled),
        ("Received", _joined(". ", day(sample.received_on) or "Not recorded", sample.condition)),
    )


def _joined(between: str, *parts: str) -> str:
    return between.join(filter(None, parts))


def _known(*facts: tuple[str, str]) -> Facts:
    return [fact for fact in facts if fact[1]]
