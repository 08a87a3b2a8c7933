from labsite.exchange.imports.schedule import Names

_CBR = "cbr|c b r|cbr[gt]|california(n)? bearing( ratio)?|bearing ratio|2720 (part|pt) (16|xvi)"
_IN_PLACE = "field|in situ|insitu|dcp|dynamic cone|plate|2720 (part|pt) (31|xxxi)"
_UNSOAKED = "(un|non|not|no|without) ?soak(ed|ing)?"
_NOT_ALSO_SOAKED = r"^(?!.*(?<!un )(?<!non )(?<!not )\bsoaked)"

SCHEDULED_AS = Names(_CBR, unless=rf"{_IN_PLACE}|{_NOT_ALSO_SOAKED}.*\b{_UNSOAKED}")
VARIANTS_SCHEDULED_AS = {"unsoaked": Names(rf"(?=.*\b{_UNSOAKED}).*\b({_CBR})", unless=_IN_PLACE)}
