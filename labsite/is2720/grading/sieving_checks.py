"""Whether a portion's sieves and masses can be true, and which cell slipped if not."""

from collections.abc import Callable
from decimal import Decimal
from itertools import pairwise

from .. import slips
from ..checks import Checks, Level
from ..rounding import round_to, settled
from .curve import Point
from .masses import dry_mass, loss_pct, on_sieves
from .sheet import PART, Portion, Sieve
from .sizes import SAND_MM, USUAL_SIEVES_MM, plain, size_name

LOSS_PCT = 2
GOOD_SIEVING_PCT = (Decimal("0.5"), Decimal(1), LOSS_PCT)  # the closest fit is tried first
MOST_SIEVES_SEARCHED = 30
#: The least mass of a portion in g, by its largest size in mm.
LEAST_MASS_G = {
    Decimal("75"): 60_000,
    Decimal("37.5"): 25_000,
    Decimal("25"): 13_000,
    Decimal("19"): 6500,
    Decimal("13.2"): 3500,
    Decimal("9.5"): 1500,
    Decimal("6.7"): 750,
    Decimal("4.75"): 400,
}
MOST_WASHED_AWAY_G = Decimal(1000)  # far more fines than a 75 µm sieve is ever given at once
FLAKE_G_MM3 = Decimal("2e-4")  # times its size cubed; a round stone weighs seven times as much


def check_sizes(portion: Portion, split: Point | None, checks: Checks) -> None:
    seen = set()
    for sieve in portion.used:
        if (size := sieve.size_mm) is None:
            continue
        at, name = sieve.path_to("size_mm"), size_name(size)
        if size in seen:
            checks.impossible(at, f"The {name} sieve is typed twice. Check its size.")
        elif split and size >= split.size_mm and (size > split.size_mm or sieve.retained_g != 0):
            checks.impossible(
                at,
                f"This portion has all passed {size_name(split.size_mm)}, so the {name} sieve "
                "cannot be one of its own. Check the size, or move it to the portion before.",
            )
        elif sieve.retained_g is not None and (finding := _oddity(sieve, portion)):
            slip = slips.find(
                portion,
                lambda tried: not any(_oddity(each, tried) for each in tried.used),
                slips.readings(sieve, "size_mm"),
            )
            slips.mark(checks, "unusual-sieve", finding, slip, at)
        if sieve.retained_g is not None and sieve.passing_pct is not None:
            checks.caution(
                "passing-unused",
                sieve.path_to("passing_pct"),
                "Both a mass and a passing are typed. The mass is used; clear one of them.",
            )
        seen.add(size)


def _oddity(sieve: Sieve, portion: Portion) -> str:
    if (size := sieve.size_mm) is None:
        return ""
    if size not in USUAL_SIEVES_MM:
        return f"the sieve is {size_name(size)}, which is no usual size"
    if sieve.retained_g and sieve.retained_g < FLAKE_G_MM3 * size**3:
        return f"the {size_name(size)} sieve holds {sieve.retained_g} g, less than one such stone"
    if sieve.path == _out_of_place(portion.used):
        return f"the {size_name(size)} sieve is out of place in a nest that is otherwise in order"
    return ""


def _out_of_place(nest: list[Sieve]) -> str | None:
    """The one sieve that breaks the order. One at the end may just have been added later."""

    def falls_without(left_out: int) -> bool:
        sizes = [each.size_mm or 0 for n, each in enumerate(nest) if n != left_out]
        return all(above > below for above, below in pairwise(sizes))

    if not 4 <= len(nest) <= MOST_SIEVES_SEARCHED or falls_without(len(nest) - 1):
        return None
    odd = [sieve for n, sieve in enumerate(nest) if falls_without(n)]
    return min(odd, key=lambda each: each.size_mm in USUAL_SIEVES_MM).path if odd else None


def check_masses(portion: Portion, checks: Checks) -> Decimal | None:
    """Gives the loss in sieving, in per cent."""
    dry, loss = dry_mass(portion), loss_pct(portion)
    if excess := _excess(portion):
        key, finding = excess
        slip, at = _slip(portion), portion.path_to(key)
        slips.mark(checks, "impossible-reading", finding, slip, at, level=Level.INVALID)
        return None
    if loss is not None and loss > 0 and not _is_finished(portion):
        return None
    if loss is not None and abs(settled(loss)) > LOSS_PCT:
        key = "washed_dry_g" if "washed_dry_g" in portion.typed else "mass_g"
        finding = (
            f"the sieves and pan hold {plain(on_sieves(portion) + (portion.pan_g or 0))} g, which is "
            f"{round_to(abs(loss), '0.1')} % {'less' if loss > 0 else 'more'} than was sieved"
        )
        if loss > 0 and key == "mass_g":
            finding += " (if it was washed, type its dry mass after washing)"
        at = portion.path_to(key)
        slips.mark(checks, "sieving-loss", finding, _slip(portion), at, clause=PART)
    if dry:
        _check_amount(portion, dry, checks)
        _check_washing(portion, dry, checks)
    return loss


def _is_finished(portion: Portion) -> bool:
    """Whether the pan has been weighed, or else the finest sieve that the portion lists."""
    listed = [each for each in portion.sieves if each.size_mm and not each.discarded]
    finest = min(listed, key=lambda each: each.size_mm or 0, default=None)
    return portion.pan_g is not None or (finest is not None and finest.begun)


def _excess(portion: Portion) -> tuple[str, str] | None:
    """Where there is more soil than there was to begin with, and how much."""
    if (dry := dry_mass(portion)) is None:
        return None
    there_was = f"but the portion's dry mass is only {round_to(dry, '0.1')} g"
    if portion.washed_dry_g is not None and portion.washed_dry_g > settled(dry):
        return "washed_dry_g", f"{portion.washed_dry_g} g is left after washing, {there_was}"
    if on_sieves(portion) > settled(dry):
        return "mass_g", f"the sieves hold {plain(on_sieves(portion))} g, {there_was}"
    return None


def _slip(portion: Portion) -> slips.Slip | None:
    def adds_up(within_pct: Decimal | int) -> Callable[[Portion], bool]:
        def test(tried: Portion) -> bool:
            loss = loss_pct(tried)
            return (loss is None or abs(loss) <= within_pct) and not _excess(tried)

        return test

    if len(portion.used) > MOST_SIEVES_SEARCHED:
        return None
    suspects = slips.readings(portion)
    tried = (slips.find(portion, adds_up(within), suspects) for within in GOOD_SIEVING_PCT)
    return next(filter(None, tried), None)


def _check_amount(portion: Portion, dry_g: Decimal, checks: Checks) -> None:
    """The largest size that matters is the coarsest sieve that holds over a tenth."""
    holding = [each.size_mm or 0 for each in portion.used if 10 * (each.retained_g or 0) > dry_g]
    largest = Decimal(max(holding, default=0))
    least = next((mass for size, mass in LEAST_MASS_G.items() if largest >= size), 0)
    if settled(dry_g) < least:
        checks.caution(
            "sample-small",
            portion.path_to("mass_g"),
            f"{round_to(dry_g, '1')} g is too little to stand for a soil with stones of "
            f"{size_name(largest)}. Sieve {plain(Decimal(least) / 1000)} kg or more.",
            PART,
        )


def _check_washing(portion: Portion, dry_g: Decimal, checks: Checks) -> None:
    """Nothing else checks the mass of a washed portion, since its fines are not weighed."""
    left = portion.washed_dry_g
    if left is None or not any(each.size_mm == SAND_MM for each in portion.used):
        return
    if dry_g - left > max(MOST_WASHED_AWAY_G, 4 * left):
        at = portion.path_to("mass_g")
        finding = (
            f"{round_to(dry_g - left, '1')} g of fines were washed away, which is a great deal"
        )
        slip = slips.Slip(at, str(portion.mass_g), {}) if portion.mass_g else None
        slips.mark(checks, "unusual-value", finding, slip, at)
