from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "shrinkage (limits?|factors?|ratio)|volumetric shrinkage|^shrinkage( test)?$|lslt"
    "|2720 (part|pt) (6|vi)",
    unless="linear|drying shrinkage|concrete",
)
