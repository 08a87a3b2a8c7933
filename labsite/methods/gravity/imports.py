from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "specific gravity|sp gr(avity)?|particle density|density bottle|lpdn|2720 (part|pt) (3|iii)",
    unless="rock|isrm|aggregates?|bitumen|cement|bulk|apparent",
)
