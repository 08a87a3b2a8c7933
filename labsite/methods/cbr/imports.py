from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "cbr|c b r|cbr[gt]|california(n)? bearing( ratio)?|bearing ratio|2720 (part|pt) (16|xvi)",
    unless="field|in situ|insitu|dcp|dynamic cone|plate|2720 (part|pt) (31|xxxi)",
)
