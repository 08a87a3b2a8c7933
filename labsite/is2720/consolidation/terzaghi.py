"""Terzaghi's curve with creep, fitted to an increment as a guide to the constructions.

No result is read from the fit. It does what an engineer's eye and French curve do: it shows where
the straight parts lie, and how the curve bends between two readings.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .lines import HAIRLINE, Floats

Creep = Callable[[Floats], Floats]

# Time factors at 15, 60 and 80 % consolidation, and at 99.4 %.
T15, T60, T80, T_END_OF_PRIMARY = 0.0177, 0.286, 0.567, 2.0

SCAN_STEPS = 60
LEAST_SIGNAL_TO_SCATTER = 8


def degree_of_consolidation(time_factor: Floats) -> Floats:
    """Terzaghi's U, from 0 to 1: the parabola at first, then three terms of the series."""
    squares = [(np.pi * (m + 0.5)) ** 2 for m in range(3)]
    series = 1 - sum(2 / each * np.exp(-np.minimum(each * time_factor, 50)) for each in squares)
    return np.where(time_factor < 0.08, np.sqrt(4 * time_factor / np.pi), series)


def creep_throughout(time_factor: Floats) -> Floats:
    return np.log10(1 + time_factor)


def creep_after_primary(time_factor: Floats) -> Floats:
    return np.log10(np.maximum(1, time_factor))


@dataclass(frozen=True)
class Guide:
    """offset + primary × U(t/τ) + secondary × creep(t/τ), so that t/τ is the time factor."""

    tau_min: float
    offset_mm: float
    primary_mm: float
    secondary_mm: float
    creep: Creep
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
    coarse = np.geomspace(minutes[0] / 2, minutes[-1] * 10, SCAN_STEPS)
    step = coarse[1] / coarse[0]
    guides = []
    for creep in (creep_throughout, creep_after_primary):
        tau = _best_of(coarse, minutes, mm, sense, creep).tau_min
        fine = np.geomspace(tau / step, tau * step, SCAN_STEPS // 2)
        guides.append(_best_of(fine, minutes, mm, sense, creep))
    best = min(guides, key=lambda guide: guide.scatter_mm)
    return best if sense * best.primary_mm > LEAST_SIGNAL_TO_SCATTER * best.scatter_mm else None


def _best_of(taus: Floats, minutes: Floats, mm: Floats, sense: int, creep: Creep) -> Guide:
    """For each τ the rest is linear, so all are solved at once from their normal equations."""
    time_factor = minutes / taus[:, None]
    shapes = np.stack([degree_of_consolidation(time_factor), creep(time_factor)], axis=1)
    centred = shapes - shapes.mean(axis=2, keepdims=True)
    moved = mm - mm.mean()
    normal = centred @ centred.transpose(0, 2, 1) + HAIRLINE * np.eye(2)
    right = centred @ moved
    sizes = np.linalg.solve(normal, right[..., None])[..., 0]
    backwards = sense * sizes[:, 1] < 0  # creep never undoes the primary movement
    sizes[backwards, 0] = right[backwards, 0] / normal[backwards, 0, 0]
    sizes[backwards, 1] = 0
    scatter = (moved - np.einsum("ks,ksn->kn", sizes, centred)).std(axis=1)
    best = scatter.argmin()
    primary, secondary = sizes[best].tolist()
    offset = float(mm.mean() - sizes[best] @ shapes[best].mean(axis=1))
    return Guide(float(taus[best]), offset, primary, secondary, creep, float(scatter[best]))
