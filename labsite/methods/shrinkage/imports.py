from labsite.exchange.imports.pasted.names import AND
from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "shrinkage (limits?|factors?|ratio)|volumetric shrinkage|^shrinkage( test)?$|lslt"
    "|2720 (part|pt) (6|vi)",
    unless="linear|drying shrinkage|concrete",
)

PASTED_AS = {
    "dish_no": "dish( no| number)?",
    "filling_mercury_dish_g": f"mercury filling( the)?( shrinkage)? dish{AND} evaporating dish",
    "displaced_mercury_dish_g": f"mercury displaced( by( the)? dry( soil)? pat)?{AND} evaporating dish",
    "wet_volume_ml": "volume of (the )?(wet (soil )?(pat|soil)|dish)( v)?",
    "dry_volume_ml": "volume of (the )?dry (soil )?(pat|soil)( v [o0])?",
}
