from labsite.exchange.imports.pasted.names import SOIL
from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "psd|gsd|gsa|psa|grag|grat|grading|gradation|granulometr\\w*|sedimentation|hydrometer|pipette"
    "|(particle|grain) ?size|siev(e|es|ing)|mechanical analysis|2720 (part|pt) (4|iv)",
    unless="aggregates?|2386|812|933|cement|flakiness|elongation|laser|passing|retained"
    "|dispersion|double hydrometer",
)

PASTED_AS = {
    "size_mm": "(i s )?sieves?( size| opening| designation| aperture)?|(aperture|opening)( size)?",
    "retained_g": f"({SOIL} )?retained( on (each |the )?sieve)?",
    "passing_pct": "(cumulative )?(per cent(age)? )?(passing|finer)",
    "reading": "(actual |observed )?(hydrometer )?(reading|rdg)( r h)?|r h",
    "blank": "blank( reading)?|composite correction",
}
