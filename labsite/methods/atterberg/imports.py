from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "atterbergs?|(liquid|plastic|consistency) limits?|plasticity( index)?|ll ?pl|ll and pl"
    "|2720 (part|pt) (5|v)",
)

PASTED_AS = {
    "drops": "((no|number)( of)? )?(blows|drops)( count)?( n)?|n",
    "penetration_mm": "(depth of )?(cone )?penetration",
}
