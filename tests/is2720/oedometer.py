"""A believable consolidation test with known properties, for any test that needs one."""

import math
import random

DOUBLING = (0, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 1440)
SQUARES = (*((n / 2) ** 2 for n in range(11)), *(n**2 for n in range(6, 16)), 480, 1440)
PRESSURES = (0.1, 0.2, 0.4, 0.8, 1.6, 3.2, 6.4, 1.6, 0.4, 0.1, 0.05)
CC, CS, PRECONSOLIDATION, CV = 0.42, 0.06, 0.8, 0.02
HEADER = {
    "method": "consolidation",
    "preparation": "Trimmed from a tube",
    "water_type": "Distilled",
    "diameter_mm": "60",
    "height_mm": "20",
    "specific_gravity": "2.68",
    "ring_g": "92.15",
    "ring_wet_g": "194.25",
    "final_ring_wet_g": "186.05",
    "ring_dry_g": "165.15",
    "water_content_pct": "39.9",
    "dial_least_count_mm": "0.002",
    "dial_on_compression": "falls",
}
SOLIDS_MM = 10 * 73 / 2.68 / (math.pi * 9)


def consolidated(time_factor):
    squares = [(math.pi * (m + 0.5)) ** 2 for m in range(100)]
    return 1 - sum(2 / each * math.exp(-each * time_factor) for each in squares)


def timed_readings(start, divisions, tau_min, times=DOUBLING, creep=0.0, scatter=lambda: 0):
    """A dial that falls by `divisions` in all: a twentieth at once, then as Terzaghi has it."""

    def moved(minutes):
        factor = minutes / tau_min
        return 0.05 + consolidated(factor) + creep * math.log10(1 + factor) if minutes else 0

    whole = moved(max(times[-1], 1440))
    dials = [start - divisions * moved(t) / whole + (scatter() if t else 0) for t in times]
    return [
        {"elapsed_min": f"{t:g}", "dial": f"{dial:.1f}"}
        for t, dial in zip(times, dials, strict=True)
    ]


def whole_test(pressures=PRESSURES, times=DOUBLING, creep=0.03, seed=None, **header):
    """A clay with the constants above. Loading is timed; unloading is read at its start and end.

    With a `seed`, the dials scatter by about half a division.
    """
    chance = random.Random(seed)
    scatter = (lambda: 0) if seed is None else (lambda: chance.gauss(0, 0.5))
    dial, height_mm, before, greatest, stages = 4000.0, 20.0, 0.05, PRECONSOLIDATION, []
    for pressure in pressures:
        virgin = math.log10(max(pressure, greatest) / greatest)
        mm = SOLIDS_MM * (CS * math.log10(pressure / before) + (CC - CS) * virgin)
        tau_min = ((height_mm - mm / 2) / 20) ** 2 / CV
        schedule = times if pressure > before else (0, 1440)
        readings = timed_readings(dial, mm / 0.002, tau_min, schedule, creep, scatter)
        stages.append({"pressure": f"{pressure:g}", "readings": readings})
        dial, height_mm = float(readings[-1]["dial"]), height_mm - mm
        before, greatest = pressure, max(greatest, pressure)
    return {**HEADER, "stages": stages, **header}


def one_increment(readings, **header):
    return {**HEADER, "stages": [{"pressure": "1", "readings": readings}], **header}


def by_final_readings(*stages, **header):
    """Each stage is its pressure and its dial after a day. The dial starts at 1000."""
    rows = [
        {"pressure": pressure, "readings": [{"elapsed_min": 1440, "dial": dial}]}
        for pressure, dial in stages
    ]
    return {**HEADER, "initial_dial": 1000, "stages": rows, **header}


def still_running(document, stage, readings):
    """The sheet as it stood when this stage had only so many of its readings."""
    later = [each for row in document["stages"][stage:] for each in row["readings"]]
    for reading in later[readings:]:
        del reading["dial"]
    return document | {"final_ring_wet_g": None, "ring_dry_g": None}
