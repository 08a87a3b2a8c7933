from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "free ?swell(ing)?( index)?|d?fsi|dfs|differential swell(ing)?|2720 (part|pt) (40|xl)",
    unless="rock|isrm|coal|oedometer|consolidometer",
)
