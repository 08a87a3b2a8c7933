"""Lines and blocks that several pro formas have."""

from .proforma import Derived, Fields, Inner, Line, Tare, Typed

CAN_LINES: list[Line] = [
    Typed("can_no", "Can no.", tare=Tare("can", "can_g")),
    Typed("can_g", "Empty can", "g"),
    Typed("can_wet_g", "Can + wet soil", "g"),
    Typed("can_dry_g", "Can + dry soil", "g", later=True),
    Derived("water_content_pct", "Water content of can", "%", step="0.01"),
]
CANS = Inner("cans", CAN_LINES)
KNOWN_WATER_CONTENT = Typed("water_content_pct", "Or a known water content", "%", aside=True)

GRAVITY_LINES = [
    Typed("specific_gravity", "Specific gravity, G", borrows="specific_gravity"),
    Typed("specific_gravity_source", "Source of G", aside=True, wide=True),
]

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
