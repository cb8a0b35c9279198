"""The benchmarks of meetings and interventions."""

import json
import subprocess
from pathlib import Path

from measure import Bench, Job, Table, median_seconds

POPULATION = """ADDNODE 1..1000000 age=CHOICE(0..79) w=CHOICE(1=900, 2..10=99, 11..1000=1)
GROUP all [1..1000000]
GROUP ages [all] BY age AT 5,10,15,20,25,30,35,40,45,50,55,60,65,70,75
GROUP work [all] SPLIT 20..200 SHUFFLE
"""
DAYS = "2025-03-24T09:00 8h 1d OCCURRENCES 5"
# Each gives about ten contacts a person and day. The first is the yardstick.
MEETINGS = {
    "PROBABILITY": (f"[all] {DAYS} PROBABILITY 0.00001", 1),
    "CONTACTS": (f"EACH work {DAYS} CONTACTS 10", 1.5),
    "FIXED": (f"[all] {DAYS} CONTACTS 10 FIXED", 1.5),
    "ACROSS": (f"ACROSS work {DAYS} CONTACTS 10", 1.5),
    "WEIGHT": (f"[all] {DAYS} CONTACTS 10 WEIGHT w", 1.5),
    "MIX": (f'MIX ages "out.matrix.csv" {DAYS}', 1.5),
    "LASTING": (f"[all] {DAYS} CONTACTS 10 LASTING PARETO(20s, 1.5)", 3),
}
MILLION = """ADDNODE 1..1000000
GROUP all [1..1000000]
GROUP homes [all] SPLIT 1..5 SHUFFLE
GROUP work [all] SPLIT 10..30 SHUFFLE
ADDEDGE EACH homes 2025-03-24T18:00 13h 1d OCCURRENCES 7 LAYER home
ADDEDGE EACH work 2025-03-24T09:00 8h 1d ON MON..FRI OCCURRENCES 5 PROBABILITY 0.5 LAYER work
ADDEDGE [all] 2025-03-24T17:00 15m 1d OCCURRENCES 7 PROBABILITY 0.000004 LAYER community
"""


def named(bench: Bench, name: str, text: str) -> Path:
    path = bench.folder / f"out.{name}.cg"
    path.write_text(text)
    return path


def discarding(bench: Bench, scenario: Path) -> Job:
    return Job([bench.cgc, "compile", scenario, "-o", "/dev/null"])


def count_contacts(bench: Bench, scenario: Path) -> int:
    stats = subprocess.check_output([bench.cgc, "stats", scenario, "--json"])
    return int(json.loads(stats)["contacts"])


def meetings(bench: Bench) -> None:
    rows = (",".join(f"{3 / (1 + abs(i - j)) ** 1.15:.3f}" for j in range(16)) for i in range(16))
    (bench.folder / "out.matrix.csv").write_text("\n".join(rows))
    paths = [named(bench, k, f"{POPULATION}ADDEDGE {rule}\n") for k, (rule, _) in MEETINGS.items()]
    idle = named(bench, "idle", f"{POPULATION}ADDEDGE [1, 2] {DAYS}\n")
    before, *times = median_seconds(*(discarding(bench, p) for p in (idle, *paths)), rounds=5)
    table = Table(
        "Meetings of a million people, to /dev/null",
        *("rule       ", "contacts  ", "ns each", "/ PROBABILITY", "peak MB"),
    )
    yardstick = 0.0
    for (name, (_, target)), path, seconds in zip(MEETINGS.items(), paths, times):
        contacts = count_contacts(bench, path)
        each = (seconds - before) / contacts
        ratio = bench.against(each / yardstick, target) if yardstick else ""
        yardstick = yardstick or each
        peak = discarding(bench, path).megabytes()
        table.row(name, f"{contacts:,}", f"{each * 1e9:.0f}", ratio, f"{peak:.0f}")

    cancels = "".join(
        f"CANCEL [{1 + 100 * i}] 2025-03-{24 + i % 5}T12:00 3d 0\n" for i in range(10_000)
    )
    scenarios = named(bench, "million", MILLION), named(bench, "cancels", MILLION + cancels)
    plain, cut = median_seconds(*(discarding(bench, path) for path in scenarios), rounds=5)
    table = Table(
        "10,000 CANCEL lines in a town of a million", "without, s", "with, s", "ratio     "
    )
    table.row(f"{plain:.1f}", f"{cut:.1f}", bench.against(cut / plain, 1.3, decimals=2))
