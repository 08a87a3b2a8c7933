"""How close the automatic constructions come to the cv that generated increments were made with.

    python -m benchmarks.consolidation_accuracy [increments in each family] [seed]

Prints the table of docs/methods/consolidation.md. The generator shares no code with the fit, and
two of its four laws of creep are unknown to the fit.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from labsite.is2720.consolidation import calculate

Floats = NDArray[np.float64]

SCHEDULES = (  # the two of 4.3.2
    [(n / 2) ** 2 for n in range(1, 11)] + [n**2 for n in range(6, 21)] + [500, 600, 1440],
    [0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 1440],
)
CREEP_LAWS: tuple[Callable[[Floats], Floats], ...] = (
    lambda factor: np.log10(1 + factor),
    lambda factor: np.log10(np.maximum(1, factor)),
    lambda factor: np.log10(1 + factor**2) / 2,
    lambda factor: np.log10(1 + factor / 2),
)
#: Name, range of creep per log cycle as a share of the primary, and the dial's scatter in mm.
FAMILIES = (
    ("creep to 10 %", (0, 0.1), 0.001),
    ("creep to 10 %, scatter 0.003 mm", (0, 0.1), 0.003),
    ("creep 10 to 40 %", (0.1, 0.4), 0.001),
)
DIVISION_MM = 0.002


def terzaghi(time_factor: Floats) -> Floats:
    squares = (np.pi * (np.arange(300) + 0.5)) ** 2
    return 1 - np.exp(-np.outer(time_factor, squares)) @ (2 / squares)


def increment(
    random: np.random.Generator, creep: tuple[float, float], scatter_mm: float
) -> tuple[dict[str, Any], float]:
    """A sheet of one stage, and the minutes in which its time factor reaches 1."""
    minutes = np.array(SCHEDULES[random.integers(len(SCHEDULES))])
    tau = np.exp(random.uniform(np.log(2), np.log(400))) / 0.848
    secondary = random.uniform(*creep) * CREEP_LAWS[random.integers(len(CREEP_LAWS))](minutes / tau)
    mm = random.uniform(0.15, 1.5) * (random.uniform(0, 0.2) + terzaghi(minutes / tau) + secondary)
    dials = np.round((mm + random.normal(0, scatter_mm, len(mm))) / DIVISION_MM)
    readings = [{"elapsed_min": t, "dial": dial} for t, dial in zip(minutes, dials, strict=True)]
    sheet = {
        "height_mm": 20,
        "dial_least_count_mm": DIVISION_MM,
        "dial_on_compression": "rises",
        "stages": [{"pressure": 1, "readings": [{"elapsed_min": 0, "dial": 0}, *readings]}],
    }
    return sheet, tau


def errors_pct(
    count: int, seed: int, creep: tuple[float, float], scatter_mm: float
) -> tuple[dict[str, Floats], NDArray[np.bool_]]:
    """Each method's errors in cv, infinite where it gave none; and which were warned of creep."""
    random = np.random.default_rng(seed)
    found: dict[str, list[float]] = {"root_time": [], "log_time": [], "as_advised": []}
    warned = []
    for _ in range(count):
        sheet, tau = increment(random, creep, scatter_mm)
        outcome = calculate(sheet)
        (stage,) = outcome["values"]["stages"]
        warned.append(any(check["code"] == "creep-delays-t90" for check in outcome["checks"]))
        advised = "log_time" if warned[-1] else "root_time"
        true_cv = (stage["average_height_cm"] / 2) ** 2 / tau
        for method, errors in found.items():
            cv = stage[f"cv_{advised if method == 'as_advised' else method}_cm2_min"]
            errors.append(np.inf if cv is None else 100 * abs(cv / true_cv - 1))
    return {method: np.array(errors) for method, errors in found.items()}, np.array(warned)


def main(count: int = 1000, seed: int = 2720) -> None:
    print("| increments | method | median error | within 10 % | within 20 % | no answer |")
    print("| --- | --- | --- | --- | --- | --- |")
    started, notes = time.process_time(), []
    for name, creep, scatter_mm in FAMILIES:
        by_method, warned = errors_pct(count, seed, creep, scatter_mm)
        missed = by_method["root_time"] > 10
        notes.append(
            f"{name}: {warned.sum()} warned of creep, among them {warned[missed].sum()} "
            f"of the {missed.sum()} that root time misses by over 10 %"
        )
        for method, errors in by_method.items():
            shares = [100 * each.mean() for each in (errors <= 10, errors <= 20, np.isinf(errors))]
            cells = " | ".join(f"{figure:.1f} %" for figure in (np.median(errors), *shares))
            print(f"| {name} | {method.replace('_', ' ')} | {cells} |")
    each_ms = 1000 * (time.process_time() - started) / (count * len(FAMILIES))
    print("", *notes, f"{each_ms:.1f} ms an increment, to generate and calculate", sep="\n")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
