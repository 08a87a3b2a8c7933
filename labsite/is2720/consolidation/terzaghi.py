"""Terzaghi's curve with creep, fitted to an increment as a guide to the constructions.

No result is read from the fit. It does what an engineer's eye and French curve do: it shows where
the straight parts lie, and how the curve bends between two readings.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .lines import HAIRLINE, Floats, log_steps

Creep = Callable[[Floats], Floats]

# Time factors at 15, 60 and 80 % consolidation, and at 99.4 %.
T15, T60, T80, T_END_OF_PRIMARY = 0.0177, 0.286, 0.567, 2.0

M_SQUARED = (np.pi * np.array([0.5, 1.5, 2.5])) ** 2

SCAN_STEPS = 60
LEAST_SIGNAL_TO_SCATTER = 8


def degree_of_consolidation(time_factor: Floats) -> Floats:
    """Terzaghi's U, from 0 to 1: the parabola at first, then three terms of the series."""
    decays = np.exp(-np.minimum(time_factor[..., None] * M_SQUARED, 50))
    series = 1 - decays @ (2 / M_SQUARED)
    return np.where(time_factor < 0.08, np.sqrt(4 / np.pi * time_factor), series)


def creep_throughout(time_factor: Floats) -> Floats:
    return np.log10(1 + time_factor)


def creep_after_primary(time_factor: Floats) -> Floats:
    return np.log10(np.maximum(1, time_factor))


CREEPS = (creep_throughout, creep_after_primary)


@dataclass(frozen=True)
class Guide:
    """offset + primary × U(t/τ) + secondary × creep(t/τ), so that t/τ is the time factor."""

    creep: Creep
    tau_min: float
    offset_mm: float
    primary_mm: float
    secondary_mm: float
    scatter_mm: float

    def at(self, minutes: Floats) -> Floats:
        time_factor = minutes / self.tau_min
        primary = self.primary_mm * degree_of_consolidation(time_factor)
        return self.offset_mm + primary + self.secondary_mm * self.creep(time_factor)

    def minutes(self, time_factor: float) -> float:
        return time_factor * self.tau_min


def fit_guide(minutes: Floats, mm: Floats, sense: int) -> Guide | None:
    """The closest guide, or None if no primary consolidation stands out from the scatter.

    `sense` is 1 if the specimen settles and -1 if it swells.
    """
    coarse = log_steps(minutes[0] / 2, minutes[-1] * 10, SCAN_STEPS)
    step = coarse[1] / coarse[0]
    around = log_steps(1 / step, step, SCAN_STEPS // 2)
    rough = _best_of(np.array([coarse for _ in CREEPS]), minutes, mm, sense)
    guides = _best_of(np.array([each.tau_min * around for each in rough]), minutes, mm, sense)
    best = min(guides, key=lambda guide: guide.scatter_mm)
    return best if sense * best.primary_mm > LEAST_SIGNAL_TO_SCATTER * best.scatter_mm else None


def _best_of(taus: Floats, minutes: Floats, mm: Floats, sense: int) -> list[Guide]:
    """For each kind of creep, the closest guide that has one of its row of `taus`.

    For each τ the rest is linear, so all are solved at once from their normal equations.
    """
    time_factor = minutes / taus[..., None]
    creeps = [creep(each) for creep, each in zip(CREEPS, time_factor, strict=True)]
    shapes = np.array([degree_of_consolidation(time_factor), creeps])
    means = shapes.mean(axis=-1)
    u, c = shapes - means[..., None]
    mean_mm = mm.mean()
    moved = mm - mean_mm
    uu, uc, cc = (u * u).sum(-1) + HAIRLINE, (u * c).sum(-1), (c * c).sum(-1) + HAIRLINE
    um, cm = u @ moved, c @ moved
    secondary = (uu * cm - uc * um) / (uu * cc - uc * uc)
    secondary[sense * secondary < 0] = 0  # creep never undoes the primary movement
    primary = (um - uc * secondary) / uu
    offset = mean_mm - primary * means[0] - secondary * means[1]
    misses = moved - primary[..., None] * u - secondary[..., None] * c
    scatter = np.sqrt((misses * misses).mean(axis=-1))
    found = np.array([taus, offset, primary, secondary, scatter])
    return [
        Guide(creep, *found[:, n, best].tolist())
        for n, (creep, best) in enumerate(zip(CREEPS, scatter.argmin(axis=1), strict=True))
    ]
