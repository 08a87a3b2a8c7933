"""Processor time and peak memory of `read_table` on long logger files.

Run from the project's root: python -m benchmarks.imports
"""

import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path

RUNS = 8
SIZES = (800, 100_000, 1_000_000)  # the first shows what starting the command costs


def oedometer(rows):
    yield "Stage,Pressure (kPa),Elapsed time (s),Settlement (mm)"
    for stage in range(RUNS):
        for second in range(rows // RUNS):
            mm = stage + 1 - math.exp(-math.sqrt(second / 3000))
            yield f"{stage + 1},{10 * 2**stage},{second},{mm:.3f}"


def shear(rows):
    yield "Specimen,Normal load (kN),Shear displacement (mm),Shear force (kN),Vertical displacement (mm)"
    for specimen in range(1, RUNS + 1):
        for step in range(rows // RUNS):
            mm = 40 * step * RUNS / rows
            force = specimen * mm * math.exp(-mm / 12)
            yield f"{specimen},{4 * specimen},{mm:.3f},{force:.3f},{mm / 30:.3f}"


def cost(kind, path):
    """Seconds of processor time and MB of peak resident memory, of a process of its own."""
    command = [sys.executable, "-m", "labsite", "read_table", kind, path]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"read_table {kind} failed.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main():
    print("| log | rows | file, MB | processor time, s | peak memory, MB |")
    print("| --- | --: | --: | --: | --: |")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log.csv")
        for kind, lines in {"consolidation": oedometer, "shear": shear}.items():
            for rows in SIZES:
                with path.open("w") as file:
                    file.writelines(f"{line}\n" for line in lines(rows))
                seconds, peak = cost(kind, path)
                size = path.stat().st_size / 2**20
                print(
                    f"| {kind} | {rows:,} | {size:.1f} | {seconds:.1f} | {peak:.0f} |", flush=True
                )


if __name__ == "__main__":
    main()
