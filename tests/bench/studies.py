"""The benchmarks of meetings, interventions and outbreaks."""

import json
import subprocess
from collections import defaultdict
from pathlib import Path

from measure import Bench, Job, Table, median_seconds, milliseconds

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


def released_cost(bench: Bench, contacts: int) -> float | None:
    """Of a contact of PROBABILITY in release 0.1.0, which the targets are set against."""
    if "release" not in bench.peers:
        return None
    people = "ADDNODE 1..1000000\nGROUP all [1..1000000]\n"
    rules = f"[1, 2] {DAYS}", MEETINGS["PROBABILITY"][0]
    paths = [named(bench, f"released{i}", f"{people}ADDEDGE {r}\n") for i, r in enumerate(rules)]
    jobs = (Job([bench.peers["release"], "compile", path, "-o", "/dev/null"]) for path in paths)
    idle, busy = median_seconds(*jobs, rounds=3)
    return (busy - idle) / contacts


def meetings(bench: Bench) -> None:
    rows = (",".join(f"{3 / (1 + abs(i - j)) ** 1.15:.3f}" for j in range(16)) for i in range(16))
    (bench.folder / "out.matrix.csv").write_text("\n".join(rows))
    paths = [named(bench, k, f"{POPULATION}ADDEDGE {rule}\n") for k, (rule, _) in MEETINGS.items()]
    idle = named(bench, "idle", f"{POPULATION}ADDEDGE [1, 2] {DAYS}\n")
    before, *times = median_seconds(*(discarding(bench, p) for p in (idle, *paths)), rounds=5)
    table = Table(
        "Meetings of a million people, to /dev/null",
        *("rule       ", "contacts  ", "ns each", "/ PROBABILITY", "/ that of 0.1.0", "peak MB"),
    )
    counts = [count_contacts(bench, path) for path in paths]
    costs = [(seconds - before) / count for seconds, count in zip(times, counts)]
    released = released_cost(bench, counts[0])
    for (name, (_, target)), path, count, cost in zip(MEETINGS.items(), paths, counts, costs):
        table.row(
            *(name, f"{count:,}", f"{cost * 1e9:.0f}", f"{cost / costs[0]:.1f}"),
            bench.against(cost / released, target) if released else "",
            f"{discarding(bench, path).megabytes():.0f}",
        )

    cancels = "".join(
        f"CANCEL [{1 + 100 * i}] 2025-03-{24 + i % 5}T12:00 3d 0\n" for i in range(10_000)
    )
    scenarios = named(bench, "million", MILLION), named(bench, "cancels", MILLION + cancels)
    plain, cut = median_seconds(*(discarding(bench, path) for path in scenarios), rounds=5)
    table = Table(
        "10,000 CANCEL lines in a town of a million", "without, s", "with, s", "ratio     "
    )
    table.row(f"{plain:.1f}", f"{cut:.1f}", bench.against(cut / plain, 1.3, decimals=2))


RELEASED = Path(__file__).parents[1] / "compat/v1/examples"
PERIODS = "--latent=1d", "--infectious=5d"


def replay_job(bench: Bench, graph: Path, initial: float, runs: int) -> Job:
    """Over the hours that the graph has, with the same disease."""
    command: list[str | Path] = [bench.cgc, "stats", graph, "--json", "--time-format=number"]
    stats = json.loads(subprocess.check_output(command))
    start = stats["start"] // 3600 * 3600
    options = (
        f"--start-time {start} --iterations {-((start - stats['end']) // 3600)} --cpu-only -q "
        f"--M {runs} --initial-infected {initial} --infect-prob 0.005 --exposed-duration 86400 "
        "--infectious-duration 432000 --resistant-duration 100000000"
    )
    summary = bench.folder / "out.summary.csv"
    return Job([bench.peers["replay"], graph, *options.split(), "--summary-out", summary], summary)


def write_for_tsir(recording: Path, path: Path) -> None:
    """Nodes from 0 and times from 0, and each node's partners with the latest contact first."""
    rows = [tuple(map(int, line.split())) for line in recording.read_text().splitlines()]
    first = min(row[0] for row in rows)
    numbers = {node: n for n, node in enumerate(sorted({node for row in rows for node in row[1:]}))}
    times: list[dict[int, list[int]]] = [defaultdict(list) for _ in numbers]
    for time, u, v in sorted(rows):
        times[numbers[u]][numbers[v]].append(time - first)
        times[numbers[v]][numbers[u]].append(time - first)
    lines = [f"{len(numbers)} {max(row[0] for row in rows) - first}"]
    for partners in times:
        lines.append(str(len(partners)))
        for partner, own in sorted(partners.items(), key=lambda item: -item[1][-1]):
            lines += [f"{partner} {len(own)}", *map(str, own)]
    path.write_text("\n".join(lines) + "\n")


def outbreaks(bench: Bench) -> None:
    table = Table(
        "Outbreaks beside their peers, as whole commands",
        *("network  ", "runs     ", "peer  ", "cgc ms", "peer ms", "peer / cgc  "),
    )

    def compare(name: str, runs: int, peer: str, target: float, *jobs: Job) -> None:
        ours, theirs = median_seconds(*jobs, rounds=3)
        ratio = bench.at_least(theirs / ours, target)
        table.row(name, f"{runs:,}", peer, milliseconds(ours), milliseconds(theirs), ratio)

    for name, percent, runs, target in ("school", 5, 1000, 50), ("town", 1, 100, 20):
        if "replay" in bench.peers:
            scenario, graph = RELEASED / f"{name}.cg", bench.folder / "out.graph.txt"
            Job([bench.cgc, "compile", scenario, "-o", graph]).run()
            options = "--per-hour=0.005", f"--initial={percent}%", f"--runs={runs}", *PERIODS
            job = Job([bench.cgc, "outbreak", scenario, *options])
            peer = replay_job(bench, graph, percent / 100, runs)
            compare(name, runs, "REPLAY", target, job, peer)
    if "tsir" in bench.peers:
        recording, prepared = bench.data / "workplace_InVS_tij.dat", bench.folder / "out.tsir"
        write_for_tsir(recording, prepared)
        disease = "--per-contact=0.1", "--latent=1", "--infectious=EXPONENTIAL(987620)"
        command: list[str | Path] = [bench.cgc, "outbreak", recording, "--columns=start,u,v"]
        job = Job([*command, *disease, "--begin=random", "--runs=1000000"])
        peer = Job(["sh", "-c", '"$0" 0.1 1 12345 < "$1"', bench.peers["tsir"], prepared])
        compare("workplace", 10**6, "tsir", 2, job, peer)

    command = [bench.cgc, "outbreak", named(bench, "million", MILLION), "--per-hour=0.02"]
    seconds, peak = Job([*command, *PERIODS, "--initial=1%", "--runs=10"]).seconds_and_megabytes()
    table = Table("Ten outbreaks in a town of a million", "seconds", "peak MB      ")
    table.row(f"{seconds:.1f}", bench.against(peak, 2000, decimals=0))
