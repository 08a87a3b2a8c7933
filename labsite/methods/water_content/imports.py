from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "(moisture|water) contents?|natural moisture|n?mc|nwc|lnmc|2720 (part|pt) (2|ii)",
    unless="optimum|omc|compaction|proctor|dry density relation\\w*|dry density (moisture|water)"
    "|content (dry )?density|relationship|condition|mcv|cbr|rock|isrm|saturation|chalk|aggregates?"
    "|(at|of) natural",
)
