from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "psd|gsd|gsa|psa|grag|grat|grading|gradation|granulometr\\w*|sedimentation|hydrometer|pipette"
    "|(particle|grain) ?size|siev(e|es|ing)|mechanical analysis|2720 (part|pt) (4|iv)",
    unless="aggregates?|2386|812|933|cement|flakiness|elongation|laser|passing|retained"
    "|dispersion|double hydrometer",
)
