"""Made-up direct shear tests whose answers are known."""

import math
import random
from datetime import datetime, timedelta

HEADER = {
    "method": "shear",
    "length_mm": 300,
    "width_mm": 300,
    "thickness_mm": 150,
    "rate_mm_min": "0.2",
    "proving_ring_constant": 3,
    "frame_weight": 50,
}
AREA_CM2 = 900


def peaked(mm, failure_mm):
    """A dense soil: the load, as a share of that at failure, falls away after a peak."""
    if mm <= failure_mm:
        return 1 - (1 - mm / failure_mm) ** 2
    return 0.75 + 0.25 * math.exp(-(((mm - failure_mm) / 10) ** 1.5))


def level(mm, failure_mm):
    return peaked(min(mm, failure_mm), failure_mm)


def rising(mm, failure_mm, per_mm=0.006):
    """A loose soil: the curve runs smoothly into a straight line that goes on rising."""
    return 1 + per_mm * (mm - failure_mm) - (1 - per_mm * failure_mm) * (1 - level(mm, failure_mm))


def ring_readings(shape, top, failure_mm, count, travel_mm=40, scatter=0.0, seed=0):
    """Displacements in mm with ring divisions, which scatter normally after the first."""
    chance = random.Random(seed)
    travel = [round(travel_mm * n / (count - 1), 2) for n in range(count)]
    return [
        (mm, round(top * shape(mm, failure_mm) + chance.gauss(0, scatter), 1) if mm else 0)
        for mm in travel
    ]


def believable_test(
    cohesion=0.15,
    angle_deg=36,
    stresses=(0.5, 1, 1.5, 2),
    *,
    shape=peaked,
    count=41,
    scatter=0.0,
    seed=0,
):
    """A whole worksheet document, as a lab would fill it in. Specimens fail at 9, 10, 11… mm."""
    specimens = []
    for n, stress in enumerate(stresses):
        strength = cohesion + stress * math.tan(math.radians(angle_deg))
        top = strength * AREA_CM2 / HEADER["proving_ring_constant"]
        curve = ring_readings(shape, top, 9 + n, count, scatter=scatter, seed=f"{seed}/{n}")
        start = datetime(2025, 3, 3, 9, 30) + timedelta(days=n)
        specimens.append(
            {
                "normal_load": round(stress * AREA_CM2 - HEADER["frame_weight"], 1),
                "initial_wet_kg": f"{27.9 + 0.05 * n:.2f}",
                "final_wet_kg": f"{27.85 + 0.05 * n:.2f}",
                "cans": [_can(f"A{n + 1}", 7.8 + 0.1 * n)],
                "shear_zone_cans": [_can(f"B{n + 1}", 8.3 + 0.1 * n)],
                "readings": [_reading(start, mm, ring, stress) for mm, ring in curve],
            }
        )
    labels = {"condition": "natural", "largest_particle_mm": 25, "proving_ring_no": "PR-7"}
    return {**HEADER, **labels, "specimens": specimens}


def _can(can_no, water_pct):
    wet = f"{560 + 5 * water_pct:.1f}"
    return {"can_no": can_no, "can_g": 60, "can_wet_g": wet, "can_dry_g": 560}


def _reading(start, mm, ring, stress):
    settling = 0.4 * (1 - math.exp(-mm / 2))
    dilation = 3 / (1 + stress) * (1 - math.exp(-((mm / 15) ** 2)))
    return {
        "at": (start + timedelta(minutes=5 * mm)).isoformat(timespec="minutes"),
        "horizontal_a": 200 + round(101 * mm),
        "horizontal_b": 350 + round(200 * mm) - round(101 * mm),
        "proving_ring": ring,
        "vertical_a": 1000 + round(105 * (dilation - settling)),
        "vertical_b": 1200 + round(95 * (dilation - settling)),
    }


def one_specimen(curve, **header):
    """A sheet of one specimen under 1 kgf/cm², from pairs of mm and ring divisions."""
    readings = [{"horizontal_a": round(100 * mm), "proving_ring": ring} for mm, ring in curve]
    return {**HEADER, "specimens": [{"normal_load": 850, "readings": readings}], **header}


def failing_at(*points, **header):
    """A sheet whose specimens peak at these pairs of normal and shear stress, in kgf/cm²."""
    specimens = []
    for normal, shear in points:
        top = round(300 * shear, 6)
        (specimen,) = one_specimen([(0, 0), (10, top), (20, top / 2)])["specimens"]
        load = round(AREA_CM2 * normal, 6)
        specimens.append({**specimen, "normal_load": load, "shear_zone_water_content_pct": 9})
    return {**HEADER, "frame_weight": 0, "specimens": specimens, **header}


def first_specimen(outcome):
    return outcome["values"]["specimens"][0]


def column(outcome, key):
    return [reading[key] for reading in first_specimen(outcome)["readings"]]
