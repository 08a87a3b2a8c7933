from labsite.exchange.imports.pasted.names import AND, SOIL
from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "compaction|proctor|mdd|omc|cmpg|maximum dry density|optimum (moisture|water)"
    "|dry density (moisture|water) content|(moisture|water) (content )?(dry )?density relation\\w*"
    "|2720 (part|pt) (7|8|vii|viii)",
    unless="vibrat\\w*|cbr|bearing|mcv|moisture condition|field|in situ|relative|degree of"
    "|permeability|triaxial|shear|remoulded",
)

_MOULD = f"mou?ld({AND} base( plate)?)?"
_FILLING = f"((wet|moist|compacted) )*{SOIL}"
PASTED_AS = {"mould_soil_g": f"{_MOULD}{AND} {_FILLING}|{_FILLING}{AND} {_MOULD}"}
