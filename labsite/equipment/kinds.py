"""The kinds of equipment, and the constants that a calibration gives for each."""

KINDS = {
    "mould": "Compaction mould",
    "ring": "Consolidation ring",
    "box": "Shear box",
    "permeameter": "Permeameter",
    "pourer": "Sand pouring cylinder",
    "cutter": "Core cutter",
    "sieve_set": "Sieve set",
    "hydrometer": "Hydrometer",
    "cylinder": "Sedimentation cylinder",
    "bottle": "Density bottle",
    "dish": "Dish",
    "can": "Can",
    "dial": "Dial gauge",
    "proving_ring": "Proving ring",
    "balance": "Balance",
    "oven": "Oven",
}

#: A proving ring's calibration also holds `force_unit`, and may hold `table` for its constant.
#: A hydrometer's also holds `scale` and `marks`, and a sieve set's `nests`.
CONSTANTS = {
    "mould": {"volume_ml": "Volume, ml", "mass_g": "Mass with base, g"},
    "ring": {"diameter_mm": "Diameter, mm", "height_mm": "Height, mm", "mass_g": "Mass, g"},
    "box": {"length_mm": "Length, mm", "width_mm": "Width, mm", "depth_mm": "Specimen depth, mm"},
    "permeameter": {"diameter_mm": "Diameter, mm", "length_mm": "Length, mm"},
    "pourer": {"cone_sand_g": "Sand in the cone, g"},
    "cutter": {"volume_ml": "Volume, ml"},
    "sieve_set": {},
    "hydrometer": {
        "bulb_height_cm": "Height of bulb, cm",
        "bulb_volume_ml": "Volume of bulb, ml",
        "meniscus_correction": "Meniscus correction, divisions",
    },
    "cylinder": {"area_cm2": "Inside area, cm²"},
    "bottle": {"mass_g": "Mass with stopper, g"},
    "dish": {"mass_g": "Mass, g"},
    "can": {"mass_g": "Mass, g"},
    "dial": {"least_count_mm": "Least count, mm"},
    "proving_ring": {"constant": "Force per division"},
    "balance": {"least_count_g": "Least count, g"},
    "oven": {},
}

FORCE_UNITS = ("kgf", "N", "kN")
HYDROMETER_SCALES = {
    "short": "Short, as 28.5",
    "density": "Density, as 1.0285",
    "grams_per_litre": "g/l, as 152H",
}
#: Of each of these kinds, the lab may name one item that new sheets start with.
STARTING_KINDS = ("sieve_set",)
