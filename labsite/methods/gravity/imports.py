from labsite.exchange.imports.pasted.names import AND, SOIL
from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "specific gravity|sp gr(avity)?|particle density|density bottle|lpdn|2720 (part|pt) (3|iii)",
    unless="rock|isrm|aggregates?|bitumen|cement|bulk|apparent",
)

_BOTTLE, _LIQUID = "((density )?bottle|py[ck]nometer|flask)", "((distilled )?water|liquid|kerosene)"
PASTED_AS = {
    "bottle_soil_g": f"{_BOTTLE}{AND} {SOIL}",
    "bottle_soil_liquid_g": f"{_BOTTLE}{AND} (dry )?{SOIL}{AND} {_LIQUID}",
    "bottle_liquid_g": f"{_BOTTLE}{AND} {_LIQUID}( only)?",
}
