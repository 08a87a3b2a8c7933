"""Lines and blocks that several pro formas have."""

from collections.abc import Iterable, Sequence

from labsite.is2720.schema import Document

from ..method.proforma import Derived, Fields, Inner, Line, Tare, Typed

CAN_WEIGHINGS = [
    Typed("can_no", "Can no.", tare=Tare("can", "can_g")),
    Typed("can_g", "Empty can", "g"),
    Typed("can_wet_g", "Can + wet soil", "g"),
    Typed("can_dry_g", "Can + dry soil", "g", later=True),
]
CAN_LINES: list[Line] = [
    *CAN_WEIGHINGS,
    Derived("water_content_pct", "Water content of can", "%", step="0.01"),
]
CANS = Inner("cans", CAN_LINES)
KNOWN_WATER_CONTENT = Typed("water_content_pct", "Or a known water content", "%", aside=True)
WATER_CONTENT = Derived("water_content_pct", "Water content, w", "%", step="0.01", strong=True)

GRAVITY_LINES = [
    Typed("specific_gravity", "Specific gravity, G", borrows="specific_gravity"),
    Typed("specific_gravity_source", "Source of G", aside=True, wide=True),
]

MAXIMUM_DENSITY = Typed(
    "max_dry_density_g_ml", "Maximum dry density", "g/ml", borrows="max_dry_density_g_ml"
)
MAXIMUM_DENSITY_SOURCE = Typed(
    "max_dry_density_g_ml_source", "Source of that maximum", aside=True, wide=True
)

#: Closes every sheet on the screen. A report prints these with the sample's identity.
RECORD = Fields(
    "Record",
    [
        Typed("test_no", "Test no.", aside=True),
        Typed("started_on", "Started on", aside=True, wide=True),
        Typed("finished_on", "Finished on", aside=True, wide=True),
        Typed("remarks", "Remarks", aside=True, wide=True),
    ],
)


def water_content_lines(rows: Sequence[Document]) -> list[Line | Inner]:
    """The water content of these columns. A can's own is shown once there are two to compare."""
    several = any(len(row.get("cans", ())) > 1 for row in rows)
    return [CANS if several else Inner("cans", CAN_WEIGHINGS), KNOWN_WATER_CONTENT, WATER_CONTENT]


def left_over(
    others: Iterable[Line], shown: Iterable[Line], rows: Sequence[Document]
) -> list[Typed]:
    """The lines of another choice that hold something, so that choosing never hides a reading."""
    keys = {key for row in rows for key in row}
    keys -= {line.key for line in shown if isinstance(line, Typed)}
    return [
        Typed(line.key, f"{line.label}, not used", line.unit, aside=True, wide=line.wide)
        for line in others
        if isinstance(line, Typed) and line.key in keys
    ]
