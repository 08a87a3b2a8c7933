"""Whose sample a report is about, as reports print it."""

from labsite.projects.models import Project, Sample
from labsite.web.tags import day

Facts = list[tuple[str, str]]
Changes = list[tuple[str, str, str]]  # what it is, as printed, and now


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


def changes(as_printed: Sample, sample: Sample) -> Changes:
    then, now = dict(of_sample(as_printed)), dict(of_sample(sample))
    names = [name for name in now | then if then.get(name) != now.get(name)]
    return [(name, then.get(name, ""), now.get(name, "")) for name in names]


def in_words(changed: Changes) -> str:
    return " ".join(
        f"{name}: “{now}”" + (f", in place of “{then}”." if then else " is added.")
        if now
        else f"{name}: “{then}” is taken out."
        for name, then, now in changed
    )


def _joined(between: str, *parts: str) -> str:
    return between.join(filter(None, parts))


def _known(*facts: tuple[str, str]) -> Facts:
    return [fact for fact in facts if fact[1]]
