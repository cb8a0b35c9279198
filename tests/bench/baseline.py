"""Compares our speed with that of another build, on a machine whose own speed wanders."""

import math
import statistics
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

SLOWEST_RATIO = 1.1
FEWEST_PAIRS = 3
SECONDS_FOR_A_ROW = 30

# Does one run with the given build, and returns its seconds.
Timer = Callable[[Path], float]


def is_cgc(program: Path) -> bool:
    try:
        return subprocess.check_output([program, "--version"]).startswith(b"cgc ")
    except (OSError, subprocess.CalledProcessError):
        return False


def is_settled(ratios: list[float]) -> bool:
    """A sign test: so many lie on one side of the limit that chance hardly explains it."""
    lead = sum(1 if ratio > SLOWEST_RATIO else -1 for ratio in ratios)
    return abs(lead) > 3 * math.sqrt(len(ratios))


def time_ratio(timer: Timer, ours: Path, baseline: Path) -> float | None:
    """The median of ours / baseline over pairs of runs, or None if the baseline cannot run."""
    deadline = time.monotonic() + SECONDS_FOR_A_ROW
    try:
        theirs = timer(baseline)
    except subprocess.CalledProcessError:
        return None
    ratios = [timer(ours) / theirs]
    while len(ratios) < FEWEST_PAIRS or not (is_settled(ratios) or time.monotonic() > deadline):
        # The builds take turns to go first, so that a drift in speed favours neither.
        if len(ratios) % 2:
            own, theirs = timer(ours), timer(baseline)
        else:
            theirs, own = timer(baseline), timer(ours)
        ratios.append(own / theirs)
    return statistics.median(ratios)
