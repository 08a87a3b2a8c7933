from labsite.exchange.imports.pasted.names import SOIL
from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "free ?swell(ing)?( index)?|d?fsi|dfs|differential swell(ing)?|2720 (part|pt) (40|xl)",
    unless="rock|isrm|coal|oedometer|consolidometer",
)

_VOLUME = f"((final )?(volume|vol|reading|level)( of {SOIL})? )?(in )?"
PASTED_AS = {
    "water_ml": f"{_VOLUME}(distilled )?water",
    "kerosene_ml": f"{_VOLUME}keros[ei]ne( oil)?",
}
