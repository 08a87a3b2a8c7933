from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "(field|in situ|insitu|in place)( dry| bulk)? density|fdt|fdd|sand (replacement|cone)"
    "|core cutter|iden|(field|relative|degree of) compaction|2720 (part|pt) (28|29|xxviii|xxix)",
    unless="nuclear|ndg|water replacement|balloon",
)
