from labsite.exchange.imports.pasted.names import AND, SOIL
from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "(field|in situ|insitu|in place)( dry| bulk)? density|fdt|fdd|sand (replacement|cone)"
    "|core cutter|iden|(field|relative|degree of) compaction|2720 (part|pt) (28|29|xxviii|xxix)",
    unless="nuclear|ndg|water replacement|balloon",
)

_POURER = f"((pouring )?cylinder{AND} sand|sand( in|{AND}) (pouring )?cylinder|sand)"
PASTED_AS = {
    "chainage": "ch|location",
    "wet_soil_g": f"((wet|moist|excavated) )+{SOIL}( (from|in)( the)? (hole|pit))?",
    "cylinder_before_g": f"{_POURER} before( pouring)?",
    "cylinder_after_g": f"{_POURER} after( pouring)?",
}
