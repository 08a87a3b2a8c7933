from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "permeability|permeameter|hydraulic conductivity|(constant|falling|variable) head|ptst"
    "|2720 (part|pt) (17|xvii)",
    unless="triaxial|rowe|hydraulic cell|flexible wall|field|in situ|insitu|packer|lugeon"
    "|borehole|pumping|rock|concrete",
)

PASTED_AS = {
    "start_head_cm": "(initial|start(ing)?) head",
    "end_head_cm": "(final|end) head",
    "time_s": "(elapsed )?time( interval| taken)?",
    "volume_ml": "(volume|quantity)( of (water|flow))?( collected)?( q)?|discharge|q",
}
