"""Timing and memory measurement for the benchmarks."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import workloads
from baseline import SLOWEST_RATIO, Timer, time_ratio

ROUNDS = 9


@dataclass
class Job:
    """A command, and the file it writes, which is removed so that each run makes a new one."""

    command: Sequence[str | Path]
    output: Path | None = None

    def run(self, prefix: Sequence[str] = ()) -> float:
        if self.output:
            self.output.unlink(missing_ok=True)
        began = time.perf_counter()
        result = subprocess.run(
            [*prefix, *self.command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
        )
        seconds = time.perf_counter() - began
        if result.returncode:
            sys.stderr.buffer.write(result.stderr)
        result.check_returncode()
        return seconds

    def run_by(self, program: Path) -> float:
        return Job([program, *self.command[1:]], self.output).run()

    def seconds_and_megabytes(self) -> tuple[float, float]:
        # A child of Python would start with Python's own peak, so GNU time takes the figure.
        with tempfile.NamedTemporaryFile("r") as report:
            seconds = self.run(["time", "--format=%M", f"--output={report.name}"])
            return seconds, int(report.read()) * 1024 / 1e6

    def megabytes(self) -> float:
        return self.seconds_and_megabytes()[1]


def median_seconds(*jobs: Job, rounds: int = ROUNDS) -> list[float]:
    """Runs the jobs in turn, so that a slow moment of the machine touches them all."""
    samples = [[job.run() for job in jobs] for _ in range(rounds)]
    return [statistics.median(times) for times in zip(*samples)]


def python_seconds(setup: str, work: str, *arguments: str | Path) -> float:
    """The time of `work` alone, in the Python that has pandas and the package."""
    program = (
        f"import sys, time\n{setup}\nbegan = time.perf_counter()\n{work}\n"
        "print(time.perf_counter() - began)"
    )
    command = [os.environ["PACKAGE_PYTHON"], "-c", program, *arguments]
    return statistics.median(float(subprocess.check_output(command)) for _ in range(5))


def read_csv_seconds(path: Path) -> float:
    return python_seconds("import pandas", "pandas.read_csv(sys.argv[1])", path)


class Table:
    """Prints Markdown rows as they are measured."""

    def __init__(self, title: str, *headings: str) -> None:
        self.widths = [max(len(heading), 8) for heading in headings]
        print(f"\n{title}\n")
        self.row(*headings)
        self.row(*("-" * width for width in self.widths))

    def row(self, *cells: str) -> None:
        filled = [*cells, *[""] * (len(self.widths) - len(cells))]
        padded = (cell.ljust(width) for cell, width in zip(filled, self.widths))
        print("|", " | ".join(padded), "|", flush=True)


class Bench:
    def __init__(self, cgc: Path, folder: Path, data: Path, peers: dict[str, Path]) -> None:
        self.cgc = cgc
        self.data = data
        self.peers = peers
        self.baseline = peers.get("baseline")
        self.folder = folder
        self.missed = 0
        folder.mkdir(parents=True, exist_ok=True)

    def write(self, text: str) -> Path:
        path = self.folder / "written.cg"
        path.write_text(text)
        return path

    def scenario(self, name: str, scale: int = 1) -> Path:
        path = self.folder / f"{name}-{scale}.cg"
        lines = workloads.SHAPES[name](scale, workloads.Random(1))
        path.write_text("".join(line + "\n" for line in lines))
        return path

    def compile(self, source: Path, extension: str = "txt", *options: str) -> Job:
        output = self.folder / f"out.{extension}"
        return Job([self.cgc, "compile", source, "-o", output, *options], output)

    def against(self, value: float, target: float, decimals: int = 1) -> str:
        """A figure, with its target in brackets."""
        self.missed += value > target
        return f"{value:.{decimals}f} ({target:.4g})" + (" MISSED" if value > target else "")

    def at_least(self, value: float, target: float) -> str:
        self.missed += value < target
        return f"{value:.1f} (≥ {target:g})" + (" MISSED" if value < target else "")

    def timed_table(self, title: str, *headings: str) -> Table:
        """A table whose rows end in `beside_baseline`."""
        return Table(title, *headings, *(["/ baseline"] if self.baseline else []))

    def beside_baseline(self, timer: Timer) -> list[str]:
        """One cell with our time over the baseline's, or none if there is no such figure."""
        ratio = time_ratio(timer, self.cgc, self.baseline) if self.baseline else None
        return [] if ratio is None else [self.against(ratio, SLOWEST_RATIO, decimals=2)]

    def finish(self) -> None:
        for leftover in self.folder.glob("out.*"):
            leftover.unlink()
        if self.missed:
            sys.exit(f"\n{self.missed} target(s) missed")


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.0f}"
