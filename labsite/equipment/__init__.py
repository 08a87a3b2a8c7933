"""The register of equipment, with each item's constants and calibrations."""
