"""The engineer's picks, and what is said when a construction cannot be drawn."""

from collections.abc import Sequence
from typing import TypeVar

from ..checks import Checks
from ..schema import Judgement, RowJudgement
from .sheet import Consolidation, Stage

J = TypeVar("J", bound=RowJudgement)


def choice_for(stage: Stage, choices: Sequence[J]) -> J | None:
    """The judgement on this stage. Of several, the last stands."""
    return next((each for each in reversed(choices) if each.begun and each.is_for(stage)), None)


def has_slip(chosen: Judgement | None) -> bool:
    """Whether a pick was typed that cannot be read. The automatic one must not stand in for it."""
    return chosen is not None and any(getattr(chosen, key) is None for key in chosen.typed)


def report_failure(
    what: str, why: str, at: str, chosen: Judgement | None, clause: str, checks: Checks
) -> None:
    if chosen and chosen.begun:
        message = f"These picks give no {what}: {why}. Pick again, or clear them."
        checks.caution("unusable-pick", chosen.path, message, clause)
    else:
        message = f"No {what} can be found: {why}. Check the readings and their plot."
        if at == "stages":  # a slip in the middle of a stage leaves the pressure curve as it is
            checks.caution("not-determinable", at, message, clause)
        else:
            checks.consequence("not-determinable", at, message, clause, of=at)


def check_stages_named(sheet: Consolidation, checks: Checks) -> None:
    for chosen in (*sheet.adjustments.root_time, *sheet.adjustments.log_time):
        if chosen.begun and not any(chosen.is_for(stage) and stage.taken for stage in sheet.stages):
            checks.caution(
                "unusable-pick",
                chosen.path_to("row"),
                f"These picks are for stage “{chosen.row}”, but no such stage has readings. "
                "Name a stage by its number, or remove them.",
            )
