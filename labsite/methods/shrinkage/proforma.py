"""The two pro formas of Appendix A, with their row numbers: (a) remoulded, (b) undisturbed."""

from labsite.is2720.schema import Document
from labsite.worksheets.blocks.common import GRAVITY_LINES, left_over
from labsite.worksheets.method.proforma import Block, Columns, Derived, Fields, Line, Tare, Typed

DISH = Tare("dish", "dish_g")
FILLING_DISH = Tare("dish", "filling_dish_g")
DISPLACED_DISH = Tare("dish", "displaced_dish_g")

HEADER: list[Line] = [
    Typed(
        "specimen",
        "Specimen",
        choices={"remoulded": "Remoulded", "undisturbed": "Undisturbed"},
        setup=True,
    ),
    Typed("mercury_g_ml", "Density of mercury", "g/ml", aside=True, setup=True, lab_default=True),
    *GRAVITY_LINES,
    Typed("given_water_content_pct", "Given water content, w1", "%", aside=True),
]
REMOULDED_HEADER: list[Line] = [
    Typed("plastic_limit_pct", "Plastic limit, wP", "%", aside=True, borrows="plastic_limit_pct"),
    Typed(
        "plasticity_index_pct",
        "Plasticity index, Ip",
        "%",
        aside=True,
        borrows="plasticity_index_pct",
    ),
    Typed("soil_fraction", "Soil fraction tested", setup=True, wide=True),
]
UNDISTURBED_HEADER: list[Line] = [
    Typed("sampling_method", "Sampling and field compaction", wide=True)
]
#: Borrowing a limit fills these in.
SOURCES = [
    Typed("plastic_limit_pct_source", "Source of wP", aside=True, wide=True),
    Typed("plasticity_index_pct_source", "Source of Ip", aside=True, wide=True),
]

REMOULDED: list[Line] = [
    Typed("dish_no", "Shrinkage dish no.", number="2", tare=DISH),
    Typed("dish_g", "Empty dish", "g", number="3"),
    Typed("dish_wet_g", "Dish + wet pat", "g", number="4"),
    Typed("dish_dry_g", "Dish + dry pat", "g", number="5", later=True),
    Derived("dry_soil_g", "Dry pat, Wo", "g", number="6", step="0.01"),
    Derived("water_g", "Water", "g", number="7", step="0.01"),
    Derived("water_content_pct", "Water content of pat, w", "%", number="8", step="0.01"),
    Typed("filling_dish_no", "Evaporating dish no. (filling)", number="9", tare=FILLING_DISH),
    Typed("filling_mercury_dish_g", "Filling mercury + evaporating dish", "g", number="10"),
    Typed("filling_dish_g", "Evaporating dish (filling)", "g", number="11"),
    Derived("filling_mercury_g", "Mercury that fills the dish", "g", number="12", step="0.01"),
    Typed("wet_volume_ml", "Or a measured wet volume", "ml", aside=True),
    Derived("wet_volume_ml", "Volume of wet pat, V", "ml", number="13", step="0.01"),
    Typed(
        "displaced_dish_no",
        "Evaporating dish no. (displaced)",
        number="14",
        tare=DISPLACED_DISH,
        later=True,
    ),
    Typed(
        "displaced_mercury_dish_g",
        "Displaced mercury + evaporating dish",
        "g",
        number="15",
        later=True,
    ),
    Typed("displaced_dish_g", "Evaporating dish (displaced)", "g", number="16", later=True),
    Derived("displaced_mercury_g", "Mercury displaced by dry pat", "g", number="17", step="0.01"),
    Typed("dry_volume_ml", "Or a measured dry volume", "ml", aside=True),
    Derived("dry_volume_ml", "Volume of dry pat, Vo", "ml", number="18", step="0.01"),
    Derived("volume_lost_pct", "(V − Vo) / Wo × 100", "%", number="19", step="0.01"),
    Derived(
        "shrinkage_limit_pct", "Shrinkage limit, ws", "%", number="20", step="0.01", strong=True
    ),
    Derived("shrinkage_ratio", "Shrinkage ratio, R = Wo / Vo", number="21", step="0.001"),
    Derived("given_water_content_pct", "Given water content, w1", "%", number="22", step="0.01"),
    Derived("water_above_limit_pct", "w1 − ws", "%", number="23", step="0.01"),
    Derived(
        "volumetric_shrinkage_pct",
        "Volumetric shrinkage, Vs = (w1 − ws) R",
        "%",
        number="24",
        step="0.01",
    ),
]

UNDISTURBED: list[Line] = [
    Typed("dish_no", "Dish no.", number="2", tare=DISH),
    Typed("dish_dry_g", "Dish + dry specimen", "g", number="3", later=True),
    Typed("dish_g", "Empty dish", "g", number="4"),
    Derived("dry_soil_g", "Dry specimen, Wos", "g", number="5", step="0.01"),
    Typed("displaced_dish_no", "Evaporating dish no.", number="6", tare=DISPLACED_DISH, later=True),
    Typed(
        "displaced_mercury_dish_g",
        "Displaced mercury + evaporating dish",
        "g",
        number="7",
        later=True,
    ),
    Typed("displaced_dish_g", "Evaporating dish", "g", number="8", later=True),
    Derived("displaced_mercury_g", "Mercury displaced by specimen", "g", number="9", step="0.01"),
    Typed("dry_volume_ml", "Or a measured dry volume", "ml", aside=True),
    Derived("dry_volume_ml", "Volume of dry specimen, Vos", "ml", number="10", step="0.01"),
    Derived("specific_volume_ml_g", "Vos / Wos", "ml/g", number="11", step="0.0001"),
    Derived("specific_gravity", "Specific gravity, G", number="12", step="0.001"),
    Derived("inverse_specific_gravity", "1 / G", number="13", step="0.0001"),
    Derived(
        "shrinkage_limit_pct", "Shrinkage limit, wsu", "%", number="14", step="0.01", strong=True
    ),
]


def is_undisturbed(document: Document) -> bool:
    return bool(document.get("specimen", "").lower() == "undisturbed")


def proforma(document: Document) -> list[Block]:
    if is_undisturbed(document):
        title, header, lines = "Undisturbed soil, Appendix A(b)", UNDISTURBED_HEADER, UNDISTURBED
    else:
        title, header, lines = "Remoulded soil, Appendix A(a)", REMOULDED_HEADER, REMOULDED
    return [
        Fields(
            "Set-up",
            [
                *HEADER,
                *header,
                *left_over(REMOULDED_HEADER + UNDISTURBED_HEADER, header, [document]),
                *(line for line in SOURCES if line.key in document),
            ],
        ),
        Columns(
            title,
            "determinations",
            [*lines, *left_over(REMOULDED, lines, document.get("determinations", ()))],
            heading="Determination no.",
            number="1",
        ),
    ]
