"""How near the failure rules come on made-up curves, and how long a sheet takes.

Run from the project's root: python -m benchmarks.shear
"""

import random
from functools import partial
from timeit import repeat

import numpy as np

from labsite.is2720.shear import calculate
from tests.is2720 import shear_support as made_up

RULES = {made_up.peaked: "peak", made_up.level: "peak", made_up.rising: "tangent"}
CURVES = 100


def accuracy(shape, count):
    chance, right, errors = random.Random(count), 0, []
    for seed in range(CURVES):
        top, failure_mm = chance.uniform(150, 800), chance.uniform(6, 24)
        curve = made_up.ring_readings(shape, top, failure_mm, count, scatter=0.7, seed=seed)
        specimen = made_up.first_specimen(calculate(made_up.one_specimen(curve)))
        right += specimen["failure_rule"] == RULES[shape]
        errors.append(100 * (300 * specimen["failure_shear_stress_kgf_cm2"] / top - 1))
    low, middle, high = np.percentile(errors, [0, 50, 100])
    return f"| {shape.__name__} | {count} | {right} | {middle:+.1f} | {low:+.1f} to {high:+.1f} |"


if __name__ == "__main__":
    for shape in RULES:
        for count in (12, 45, 500):
            print(accuracy(shape, count))
    for count, runs in ((45, 50), (5000, 2)):
        run = partial(calculate, made_up.believable_test(count=count, scatter=0.7))
        print(f"4 × {count} readings: {1000 * min(repeat(run, number=1, repeat=runs)):.1f} ms")
