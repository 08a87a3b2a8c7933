"""A mass found by weighing twice: a vessel with something in it, and without."""

from decimal import Decimal

from .checks import Checks
from .schema import Cell, Node, specs


def net_mass(node: Node, gross_key: str, tare_key: str, checks: Checks) -> Decimal | None:
    """One cell less another, in g. Nothing, or less than nothing, is an `impossible-reading`."""
    gross: Decimal | None = getattr(node, gross_key)
    tare: Decimal | None = getattr(node, tare_key)
    if gross is None or tare is None:
        return None
    if gross <= tare:
        names = {
            key: spec.name for key, spec in specs(type(node)).items() if isinstance(spec, Cell)
        }
        checks.impossible(
            node.path_to(gross_key),
            f"At {gross} g, {names[gross_key]} is no more than {names[tare_key]} ({tare} g). "
            "Check both masses.",
        )
        return None
    return gross - tare
