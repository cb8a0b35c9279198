"""Measures cgc beside its yardsticks. doc/performance.md has the method and the results."""

import argparse
import filecmp
import re
import sys
from collections.abc import Callable
from pathlib import Path

from measure import Bench, Job, Table, median_seconds, milliseconds
from workloads import MONDAY, WEEK

MEMORY_NOISE = 1  # megabytes between two runs of one command

# Workload: at most this many times dd's time, and this many megabytes.
REPLAY_TARGETS = {
    "school": (2, 16),
    "crowd": (2, 16),
    "town": (4, 48),
    "overlap": (4, 16),
    "beacons": (6, 16),
    "trace": (35, 200),
}


def disk_yardstick(bench: Bench, size: int) -> Job:
    output = bench.folder / "out.dd"
    options = ["bs=256K", f"count={size}", "iflag=count_bytes", "status=none"]
    return Job(["dd", "if=/dev/zero", f"of={output}", *options], output)


def replay(bench: Bench) -> None:
    table = Table(
        "REPLAY output beside dd (targets in brackets)",
        *("workload", "output MB", "cgc ms", "dd ms", "cgc / dd  ", "peak MB    "),
    )
    for name, (ratio, megabytes) in REPLAY_TARGETS.items():
        job = bench.compile(bench.scenario(name))
        peak = job.megabytes()
        size = (bench.folder / "out.txt").stat().st_size
        ours, disk = median_seconds(job, disk_yardstick(bench, size))
        table.row(
            *(name, f"{size / 1e6:.0f}", milliseconds(ours), milliseconds(disk)),
            *(bench.against(ours / disk, ratio), bench.against(peak, megabytes)),
        )
    peak = bench.compile(bench.scenario("school", 10)).megabytes()
    table.row("school x10", "", "", "", "", bench.against(peak, REPLAY_TARGETS["school"][1]))


def tenfold(scenario: Path) -> Path:
    """The same nodes and rules, with ten times the occurrences."""
    text = re.sub(r"(OCCURRENCES \d+)", r"\g<1>0", scenario.read_text())
    text = text.replace(f"UNTIL {MONDAY + WEEK}", f"UNTIL {MONDAY + 10 * WEEK}")
    longer = scenario.with_name("tenfold.cg")
    longer.write_text(text)
    return longer


def formats(bench: Bench) -> None:
    table = Table(
        "Other formats beside REPLAY (targets in brackets)",
        *("workload", "format", "output MB", "ms", "/ REPLAY ", "peak MB", "peak MB x10"),
    )
    for name in "school", "town", "beacons":
        scenario = bench.scenario(name)
        longer = tenfold(scenario)
        for extension in "json", "net", "gexf", "csv":
            job = bench.compile(scenario, extension)
            longer_peak = bench.compile(longer, extension).megabytes()
            peak = job.megabytes()
            size = (bench.folder / f"out.{extension}").stat().st_size
            ours, yardstick = median_seconds(job, bench.compile(scenario))
            table.row(
                *(name, extension, f"{size / 1e6:.0f}", milliseconds(ours)),
                *(bench.against(ours / yardstick, 5), f"{peak:.1f}"),
                bench.against(longer_peak, peak + MEMORY_NOISE),
            )


def beside_contactgraphgen(bench: Bench, script: Path) -> None:
    table = Table("Beside contactgraphgen", "workload", "its seconds", "its MB", "its time / cgc's")
    for name in REPLAY_TARGETS:
        scenario = bench.scenario(name)
        output = bench.folder / "out.python"
        peer = Job([sys.executable, script, scenario, "--out", output], output)
        seconds, peak = peer.seconds_and_megabytes()
        (ours,) = median_seconds(bench.compile(scenario))
        if not filecmp.cmp(output, bench.folder / "out.txt", shallow=False):
            sys.exit(f"the outputs for {name} differ")
        table.row(name, f"{seconds:.1f}", f"{peak:.0f}", f"{seconds / ours:.0f}")


SECTIONS: dict[str, Callable[[Bench], None]] = {"replay": replay, "formats": formats}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cgc", type=Path)
    parser.add_argument("folder", type=Path, help="for the generated files")
    parser.add_argument("sections", nargs="*", help=f"of {', '.join(SECTIONS)}; default all")
    parser.add_argument("--contactgraphgen", type=Path, help="the path of contactgraphgen.py")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(unknown)}")
    bench = Bench(arguments.cgc.resolve(), arguments.folder)
    for section in arguments.sections or SECTIONS:
        SECTIONS[section](bench)
    if arguments.contactgraphgen:
        beside_contactgraphgen(bench, arguments.contactgraphgen)
    bench.finish()


if __name__ == "__main__":
    main()
