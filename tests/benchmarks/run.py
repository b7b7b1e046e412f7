"""Whole processes side by side, as ratios: `make benchmark`, or name the parts to run. Needs Linux."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from vm0039.resources import EXAMPLES

from .large_projects import write_project

PROGRAM = (sys.executable, "-m", "vm0039")
READ_AND_SUM = "import sys, pandas; t = pandas.read_csv(sys.argv[1]); print((t.trips * t.distance).sum())"
# A child starts with its parent's peak memory, so a small process stands between.
LAUNCH = (
    "import resource, subprocess, sys; "
    "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL); "
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def measure(*commands, rounds=3):
    """The median seconds and peak MiB of each command, run in turn."""
    samples = [[] for _ in commands]
    for _ in range(rounds):
        for own, command in zip(samples, commands, strict=True):
            start = time.perf_counter()
            peak = subprocess.check_output([sys.executable, "-S", "-c", LAUNCH, *map(str, command)])
            own.append((time.perf_counter() - start, int(peak) / 1024))
    return [tuple(map(statistics.median, zip(*own, strict=True))) for own in samples]


def row(name, ours, theirs, target, unit="s"):
    print(f"| {name} | {ours:.2f} / {theirs:.2f} {unit} | {ours / theirs:.2f} | {target} |", flush=True)


def calc(scratch):
    for tickets in (False, True):
        large = write_project(scratch / f"large-{tickets}", 1000, 1_000_000, tickets)
        tenth = write_project(scratch / f"tenth-{tickets}", 1000, 100_000, tickets)
        ours, pandas, smaller = measure(
            (*PROGRAM, "calc", large),
            (sys.executable, "-c", READ_AND_SUM, large / "trips.csv"),
            (*PROGRAM, "calc", tenth),
        )
        kind = "trips with dates and tickets" if tickets else "trips"
        row(f"`calc`, 1,000 sites and a million {kind} / pandas reading and summing them", ours[0], pandas[0], 4)
        row("Its peak memory / 1 GiB", ours[1], 1024, 1, "MiB")
        row("Its time / that for 100,000 rows", ours[0], smaller[0], 10)
        row("Its memory / that for 100,000 rows", ours[1], smaller[1], 10, "MiB")


def start(_):
    ours, pandas = measure(
        (*PROGRAM, "calc", EXAMPLES / "patching-ccpr"), (sys.executable, "-c", "import pandas"), rounds=7
    )
    row("`calc` on `patching-ccpr` / `import pandas`", ours[0], pandas[0], 2)


def report(scratch):
    sizes = ((1000, 10_000), (1000, 1_000_000), (10, 100))
    projects = [write_project(scratch / f"report-{rows}", sites, rows) for sites, rows in sizes]
    large, long, small = measure(
        *((*PROGRAM, "report", project, "-o", scratch / "out") for project in projects), rounds=1
    )
    row("`report`, 1,000 sites / 10 sites, ten trip rows each", large[0], small[0], 10)
    row("`report`, 1,000 sites and a million trips / 10 sites", long[0], small[0], 10)


def estimate(_):
    command = (*PROGRAM, "estimate", EXAMPLES / "designs/ccpr.yaml", "--draws")
    ranged, plain = measure((*command, 10_000), (*command, 0), rounds=5)
    row("`estimate` with 10,000 draws / with none", ranged[0], plain[0], 3)


PARTS = {part.__name__: part for part in (calc, start, report, estimate)}

if __name__ == "__main__":
    print("| Comparison | Measured | Ratio | At most |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or PARTS:
            PARTS[name](Path(folder))
