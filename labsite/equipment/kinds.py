"""The kinds of equipment, and the constants that a calibration gives for each."""

KINDS = {
    "mould": "Compaction mould",
    "ring": "Consolidation ring",
    "box": "Shear box",
    "bottle": "Density bottle",
    "dish": "Dish",
    "can": "Can",
    "dial": "Dial gauge",
    "proving_ring": "Proving ring",
    "balance": "Balance",
    "oven": "Oven",
}

#: A proving ring's calibration also holds `force_unit`, and may hold `table` for its constant.
CONSTANTS = {
    "mould": {"volume_ml": "Volume, ml", "mass_g": "Mass with base, g"},
    "ring": {"diameter_mm": "Diameter, mm", "height_mm": "Height, mm", "mass_g": "Mass, g"},
    "box": {"length_mm": "Length, mm", "width_mm": "Width, mm", "depth_mm": "Specimen depth, mm"},
    "bottle": {"mass_g": "Mass with stopper, g"},
    "dish": {"mass_g": "Mass, g"},
    "can": {"mass_g": "Mass, g"},
    "dial": {"least_count_mm": "Least count, mm"},
    "proving_ring": {"constant": "Force per division"},
    "balance": {"least_count_g": "Least count, g"},
    "oven": {},
}

FORCE_UNITS = ("kgf", "N", "kN")
