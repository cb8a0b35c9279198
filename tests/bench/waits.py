"""The work that users wait for, beside release 0.1.0 and gzip."""

import filecmp
import sys
from pathlib import Path

from measure import Bench, Job, Table, median_seconds, milliseconds
from studies import MILLION, named


def beside_release(bench: Bench) -> None:
    million = named(bench, "million", MILLION)
    rows: list[tuple[str, list[str | Path], float]] = [
        ("compile a million", ["compile", million, "-o", "/dev/null"], 0.5),
        ("stats of a million", ["stats", million], 0.25),
    ]
    for scale in 1, 2:
        for model in "contact", "transit":
            command: list[str | Path] = ["reach", bench.scenario("town", scale), "--model", model]
            rows.append((f"reach, town x{scale}, {model}", command, 0.25))
    table = Table(
        "Large towns beside release 0.1.0",
        *("work                   ", "ms", "peak MB", "0.1.0 ms", "/ 0.1.0    "),
    )
    programs = [bench.cgc, *([bench.peers["release"]] if "release" in bench.peers else [])]
    for name, command, target in rows:
        outputs = [bench.folder / f"out.{i}.csv" for i in range(len(programs))]
        jobs = [
            Job(
                [program, *command] if "-o" in command else [program, *command, "-o", output],
                output,
            )
            for program, output in zip(programs, outputs)
        ]
        ours, *theirs = median_seconds(*jobs, rounds=1 if "x2" in name else 3)
        if "-o" not in command and not filecmp.cmp(outputs[0], outputs[-1], shallow=False):
            sys.exit(f"the results of `{name}` differ")
        beside = [(milliseconds(t), bench.against(ours / t, target, decimals=2)) for t in theirs]
        table.row(name, milliseconds(ours), f"{jobs[0].megabytes():.0f}", *sum(beside, ()))
    seconds, peak = Job([bench.cgc, "foremost", million, "--root=1"]).seconds_and_megabytes()
    table.row("foremost in a million", milliseconds(seconds), bench.against(peak, 300, decimals=0))


def beside_gzip(bench: Bench) -> None:
    scenario, plain = bench.scenario("school"), bench.folder / "out.plain"
    Job([bench.cgc, "compile", scenario, "-o", plain]).run()
    outputs = bench.folder / "out.txt.gz", bench.folder / "out.plain.gz"
    gzip = Job(["gzip", "-1", "--keep", plain], outputs[1])
    ours, theirs = median_seconds(bench.compile(scenario, "txt.gz"), gzip, rounds=5)
    own_size, their_size = (path.stat().st_size for path in outputs)
    table = Table(
        "The school to .txt.gz, beside gzip -1", "cgc ms", "gzip ms", "time / gzip", "size / gzip"
    )
    table.row(
        *(milliseconds(ours), milliseconds(theirs)),
        bench.against(ours / theirs, 0.4, decimals=2),
        bench.against(own_size / their_size, 1, decimals=2),
    )


def waits(bench: Bench) -> None:
    beside_release(bench)
    beside_gzip(bench)
