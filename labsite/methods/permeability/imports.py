from labsite.exchange.imports.schedule import Names

SCHEDULED_AS = Names(
    "permeability|permeameter|hydraulic conductivity|(constant|falling|variable) head|ptst"
    "|2720 (part|pt) (17|xvii)",
    unless="triaxial|rowe|hydraulic cell|flexible wall|field|in situ|insitu|packer|lugeon"
    "|borehole|pumping|rock|concrete",
)
