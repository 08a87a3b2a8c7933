"""The shrinkage worksheet document."""

from dataclasses import dataclass
from decimal import Decimal

from ..schema import Row, Sheet, WithGravity, choice, number, rows, text


@dataclass(kw_only=True)
class Determination(Row):
    dish_no: str = text()
    dish_g: Decimal | None = number("the mass of the empty dish", at_least=0)
    dish_wet_g: Decimal | None = number("the mass of dish and wet pat", above=0)
    dish_dry_g: Decimal | None = number("the mass of dish and dry pat", above=0)

    filling_dish_no: str = text()
    filling_mercury_dish_g: Decimal | None = number(
        "the mass of evaporating dish and filling mercury", above=0
    )
    filling_dish_g: Decimal | None = number("the mass of the evaporating dish", at_least=0)
    wet_volume_ml: Decimal | None = number("the volume of the wet pat", above=0)

    displaced_dish_no: str = text()
    displaced_mercury_dish_g: Decimal | None = number(
        "the mass of evaporating dish and displaced mercury", above=0
    )
    displaced_dish_g: Decimal | None = number("the mass of the evaporating dish", at_least=0)
    dry_volume_ml: Decimal | None = number("the volume of the dry pat", above=0)


@dataclass(kw_only=True)
class Shrinkage(Sheet, WithGravity):
    specimen: str | None = choice("the specimen", "remoulded", "undisturbed")
    soil_fraction: str = text()
    sampling_method: str = text()
    mercury_g_ml: Decimal | None = number(
        "the density of mercury", default="13.53", at_least=13, at_most=14
    )
    plastic_limit_pct: Decimal | None = number("the plastic limit", at_least=0, or_word="NP")
    plastic_limit_pct_source: str = text()
    plasticity_index_pct: Decimal | None = number("the plasticity index", at_least=0, or_word="NP")
    plasticity_index_pct_source: str = text()
    given_water_content_pct: Decimal | None = number("the given water content", at_least=0)
    determinations: list[Determination] = rows(Determination)

    @property
    def remoulded(self) -> bool:
        return self.specimen == "remoulded"

    def limit_is_from_gravity(self, row: Determination) -> bool:
        """Whether G stands in for the wet pat (7.6, and the note to 7.2).

        This goes by what was typed, not by what could be read: a slip never changes the formula.
        """
        if self.remoulded:
            return "dish_wet_g" not in row.typed and "specific_gravity" in self.typed
        return self.specimen == "undisturbed"
