"""Measures cgc beside its yardsticks. doc/performance.md has the method and the results."""

import argparse
import filecmp
import gzip
import json
import random
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from subprocess import PIPE

from baseline import is_cgc
from lsp_client import Client, span
from measure import (
    Bench,
    Job,
    Table,
    median_seconds,
    milliseconds,
    python_seconds,
    read_csv_seconds,
)
from studies import discarding, meetings, outbreaks
from timetable import timetable
from waits import waits
from workloads import MONDAY, WEEK

MEMORY_NOISE = 1  # megabytes between two runs of one command

# Workload: at most this many times dd's time, and this many megabytes.
REPLAY_TARGETS = {
    "school": (2, 16),
    "crowd": (2, 16),
    "town": (4, 48),
    "overlap": (2, 16),
    "beacons": (3, 16),
    "trace": (15, 200),
}


def disk_yardstick(bench: Bench, size: int) -> Job:
    output = bench.folder / "out.dd"
    options = ["bs=256K", f"count={size}", "iflag=count_bytes", "status=none"]
    return Job(["dd", "if=/dev/zero", f"of={output}", *options], output)


def replay(bench: Bench) -> None:
    table = bench.timed_table(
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
            *bench.beside_baseline(job.run_by),
        )
    peak = bench.compile(bench.scenario("school", 10)).megabytes()
    table.row("school x10", "", "", "", "", bench.against(peak, REPLAY_TARGETS["school"][1]))


def tenfold(scenario: Path) -> str:
    """The same nodes and rules, with ten times the occurrences."""
    text = re.sub(r"(OCCURRENCES \d+)", r"\g<1>0", scenario.read_text())
    text = text.replace(f"UNTIL {MONDAY + WEEK}", f"UNTIL {MONDAY + 10 * WEEK}")
    return text


def formats(bench: Bench) -> None:
    table = bench.timed_table(
        "Other formats beside REPLAY (targets in brackets)",
        *("workload", "format", "output MB", "ms", "/ REPLAY ", "peak MB", "peak MB x10"),
    )
    for name in "school", "town", "beacons":
        scenario = bench.scenario(name)
        longer = bench.write(tenfold(scenario))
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
                *bench.beside_baseline(job.run_by),
            )


RANDOM_GRAPH = "ADDNODE 1..100000\nADDEDGE [1..100000] 0 60 1h OCCURRENCES 10 PROBABILITY 0.0001\n"
MILLION_TOWN = """TIMEZONE Europe/London
ADDNODE 1..1000000
GROUP homes [1..1000000] SPLIT 1..4 SHUFFLE
GROUP classes [1..180000] SPLIT 20..30 SHUFFLE
GROUP offices [180001..800000] SPLIT 3..20 SHUFFLE
ADDEDGE EACH homes 2025-01-06T18:00 13h 1d UNTIL {until}
ADDEDGE EACH classes 2025-01-06T09:00 6h 1d ON MON..FRI UNTIL {until} PROBABILITY 0.05
ADDEDGE EACH offices 2025-01-06T09:00 8h 1d ON TUE,THU UNTIL {until} PROBABILITY 0.1
ADDEDGE [1..1000000] 2025-01-11T15:00 10m 1w UNTIL {until} PROBABILITY 0.000001
"""


def language(bench: Bench) -> None:
    table = bench.timed_table(
        "A random rule beside beacons", "scenario", "contacts ", "ns each", "/ beacons"
    )
    jobs = [bench.compile(s) for s in (bench.scenario("beacons"), bench.write(RANDOM_GRAPH))]
    counts = []
    for job in jobs:
        job.run()
        counts.append((bench.folder / "out.txt").read_bytes().count(b";"))
    beacons, ours = (seconds / count for seconds, count in zip(median_seconds(*jobs), counts))
    table.row(
        "beacons",
        f"{counts[0]:,}",
        f"{beacons * 1e9:.0f}",
        "",
        *bench.beside_baseline(jobs[0].run_by),
    )
    table.row(
        *("G(n,p)", f"{counts[1]:,}", f"{ours * 1e9:.0f}", bench.against(ours / beacons, 3)),
        *bench.beside_baseline(jobs[1].run_by),
    )

    table = bench.timed_table(
        "A town of a million, to /dev/null", "weeks", "seconds", "peak MB    "
    )
    target = 400.0
    for weeks, until in (1, "2025-01-13"), (52, "2026-01-05"):
        scenario = bench.write(MILLION_TOWN.format(until=until))
        job = Job([bench.cgc, "compile", scenario, "-o", "/dev/null"])
        seconds, peak = job.seconds_and_megabytes()
        table.row(
            str(weeks),
            f"{seconds:.1f}",
            bench.against(peak, target),
            *bench.beside_baseline(job.run_by),
        )
        target = peak + MEMORY_NOISE


def seconds_for_an_edit(cgc: Path, text: str, edits: int) -> float:
    samples = []
    with subprocess.Popen([cgc, "lsp"], stdin=PIPE, stdout=PIPE) as server:
        client = Client(server)
        client.request("initialize", {})
        client.open("untitled:bench", text)
        client.receive()
        for edit in range(edits):
            began = time.perf_counter()
            client.change("untitled:bench", "XA"[edit % 2], span(5001, 0, 1))
            client.receive()
            samples.append(time.perf_counter() - began)
    return statistics.median(samples)


def editor(bench: Bench) -> None:
    lines = ["TIMEZONE Europe/London", "ADDNODE 1..15000"]
    for i in range(4999):
        lines.append(f"GROUP home{i} [{3 * i + 1}..{3 * i + 3}]")
        lines.append(f"ADDEDGE [home{i}] 2025-09-01T18:00 13h 1d ON MON..FRI UNTIL 2025-12-20")
    text = "\n".join(lines)
    ours = seconds_for_an_edit(bench.cgc, text, edits=100)
    (check,) = median_seconds(Job([bench.cgc, "check", bench.write(text)]))
    table = bench.timed_table(
        "From an edit to its diagnostics", "lines", "ms         ", "/ cgc check"
    )
    table.row(
        f"{len(lines):,}",
        bench.against(ours * 1000, 10),
        f"{ours / check:.1f}",
        *bench.beside_baseline(lambda cgc: seconds_for_an_edit(cgc, text, edits=10)),
    )


def reading(bench: Bench) -> None:
    graph = bench.folder / "out.school"
    Job([bench.cgc, "compile", bench.scenario("school"), "-o", graph]).run()
    job = bench.compile(graph)
    per_contact = job.megabytes() * 1e6 / graph.read_bytes().count(b";")
    if not filecmp.cmp(graph, bench.folder / "out.txt", shallow=False):
        sys.exit("reading REPLAY and writing it again changed it")
    ours, words = median_seconds(job, Job(["env", "LC_ALL=C", "wc", "-w", graph]))
    table = bench.timed_table(
        "Reading and rewriting school", "cgc ms", "wc -w ms", "cgc / wc ", "bytes a contact"
    )
    table.row(
        *(milliseconds(ours), milliseconds(words)),
        *(bench.against(ours / words, 1), bench.against(per_contact, 64)),
        *bench.beside_baseline(job.run_by),
    )
    table = bench.timed_table(
        "A million rows of CSV", "times", "cgc check ms", "read_csv ms", "cgc / pandas"
    )
    for times in "number", "iso":
        rows = bench.folder / f"out.{times}.csv"
        Job(
            [bench.cgc, "compile", bench.scenario("trace"), "-o", rows, "--time-format", times]
        ).run()
        job = Job([bench.cgc, "check", rows])
        (ours,) = median_seconds(job)
        theirs = read_csv_seconds(rows)
        table.row(
            *(times, milliseconds(ours), milliseconds(theirs), f"{ours / theirs:.1f}"),
            *bench.beside_baseline(job.run_by),
        )


def python(bench: Bench) -> None:
    scenario = bench.scenario("school")
    ours = python_seconds("import cgc", "cgc.load(sys.argv[1]).contacts()", scenario)
    table = Table(
        "The school's contacts as a DataFrame, beside pandas' read_csv",
        *("times in CSV", "contacts() ms", "read_csv ms", "cgc / pandas"),
    )
    for times in "number", "iso":
        bench.compile(scenario, "csv", "--time-format", times).run()
        theirs = read_csv_seconds(bench.folder / "out.csv")
        ratio = bench.against(ours / theirs, 0.33, decimals=2)
        table.row(times, milliseconds(ours), milliseconds(theirs), ratio)


def write_stays(path: Path, count: int, beds: int) -> None:
    """Full wards, in which each bed takes the next patient as soon as it is free."""
    rng = random.Random(1)
    stays_in_a_bed = 100
    rows = []
    for bed in range(count // stays_in_a_bed):
        start = 1_725_235_200
        for stay in range(stays_in_a_bed):
            end = start + rng.randrange(3600, 10 * 86400)
            rows.append(f"{bed * stays_in_a_bed + stay},W{bed // beds},{start},{end}\n")
            start = end
    path.write_text("patient,ward,admitted,discharged\n" + "".join(rows))


def visits(bench: Bench) -> None:
    table = Table(
        "Tables of visits, read",
        *(
            "stays    ",
            "ward",
            "contacts  ",
            "ms",
            "ns a row or contact",
            "/ first row",
            "bytes a contact",
        ),
    )
    first = 0.0
    for count, beds in (100_000, 30), (1_000_000, 30), (100_000, 300):
        path = bench.folder / "out.stays.csv"
        write_stays(path, count, beds)
        stats = subprocess.check_output([bench.cgc, "stats", path, "--json"])
        contacts = json.loads(stats)["contacts"]
        job = Job([bench.cgc, "check", path])
        (seconds,) = median_seconds(job, rounds=3)
        each = seconds / (count + contacts)
        first = first or each
        table.row(
            *(f"{count:,}", str(beds), f"{contacts:,}", milliseconds(seconds), f"{each * 1e9:.0f}"),
            *(bench.against(each / first, 2), f"{job.megabytes() * 1e6 / contacts:.0f}"),
        )


ROSTER_DAY = """GROUP homes [town] BY household
GROUP classes [town] WHERE age=5..17 BY class
GROUP workplaces [town] WHERE age=18..64 BY workplace
ADDEDGE EACH homes 2025-09-01T18:00 13h 0 LAYER home
ADDEDGE EACH classes 2025-09-01T08:00 6h 0 LAYER school
ADDEDGE EACH workplaces 2025-09-01T09:00 8h 0 LAYER work
"""


def write_roster(path: Path) -> None:
    rng = random.Random(1)
    rows = ["id,age,household,class,workplace\n"]
    household = 1
    for person in range(1, 1_000_001):
        age = rng.randrange(90)
        household += rng.random() < 0.4
        form = f"c{rng.randrange(6000)}" if 5 <= age < 18 else ""
        workplace = f"w{rng.randrange(40000)}" if 18 <= age < 65 else ""
        rows.append(f"{person},{age},{household},{form},{workplace}\n")
    path.write_text("".join(rows))


def write_contacts(path: Path, people: int) -> None:
    """As many rows as the roster has, and about as many bytes."""
    rng = random.Random(1)
    rows = ["u,v,start,end\n"]
    for row in range(1_000_000):
        start = row // 100 + 10**8 // people
        u, v = rng.sample(range(people), 2)
        rows.append(f"{u},{v},{start},{start + 20}\n")
    path.write_text("".join(rows))


def roster(bench: Bench) -> None:
    write_roster(bench.folder / "out.people.csv")
    reading = 'ADDNODE FROM "out.people.csv" AS town\n'
    contacts = bench.folder / "out.contacts.csv"
    table = Table(
        "A roster of a million, beside a million contacts",
        *("people in contact", "roster ms", "contacts ms", "roster / contacts"),
    )
    for people in 1_000_000, 2_000:
        write_contacts(contacts, people)
        ours, theirs = median_seconds(
            Job([bench.cgc, "check", bench.write(reading)]), Job([bench.cgc, "check", contacts])
        )
        ratio = bench.against(ours / theirs, 2) if people == 1_000_000 else f"{ours / theirs:.1f}"
        table.row(f"{people:,}", milliseconds(ours), milliseconds(theirs), ratio)
    day = Job([bench.cgc, "compile", bench.write(reading + ROSTER_DAY), "-o", "/dev/null"])
    seconds, peak = day.seconds_and_megabytes()
    table = Table("A day of that roster, to /dev/null", "ms      ", "peak MB    ")
    table.row(milliseconds(seconds), bench.against(peak, 400))


def analysis(bench: Bench) -> None:
    table = bench.timed_table(
        "cgc reach on trace", "model   ", "reach ms", "compile ms", "reach / compile"
    )
    trace = bench.scenario("trace")
    for model, target in ("transit", 2.5), ("contact", 5):
        reach = Job([bench.cgc, "reach", trace, "--model", model])
        ours, yardstick = median_seconds(reach, bench.compile(trace))
        table.row(
            model,
            milliseconds(ours),
            milliseconds(yardstick),
            bench.against(ours / yardstick, target),
            *bench.beside_baseline(reach.run_by),
        )

    table = Table("Analyses that stream, on beacons", "command ", "peak MB", "peak MB x10")
    scenario = bench.scenario("beacons")
    scenario.write_text(scenario.read_text() + "GROUP tens [1..100] SPLIT 10\n")
    for command in ["stats"], ["foremost", "--root=1"], ["nodes"], ["matrix", "--by=tens"]:
        peak = Job([bench.cgc, *command, scenario]).megabytes()
        longer = Job([bench.cgc, *command, bench.write(tenfold(scenario))]).megabytes()
        table.row(command[0], f"{peak:.1f}", bench.against(longer, peak + MEMORY_NOISE))


def centrality(bench: Bench) -> None:
    table = Table(
        "Centrality of all nodes of CollegeMsg, as whole commands",
        *("measure              ", "cgc ms", "TGLib ms", "TGLib / cgc ", "/ closeness"),
    )
    messages = bench.folder / "out.messages"
    messages.write_bytes(gzip.decompress((bench.data / "CollegeMsg.txt.gz").read_bytes()))
    command: list[str | Path] = [bench.cgc, "centrality", messages, "--columns=u,v,start"]
    command += ["--directed", "--duration=1", "--model=transit"]
    for distance in "duration", "hops":
        closeness = Job([*command, "--measure=closeness", "--distance", distance])
        peers = [Job([bench.peers["tglib"], messages, distance])] if "tglib" in bench.peers else []
        ours, *theirs = median_seconds(closeness, *peers, rounds=5)
        beside = [milliseconds(theirs[0]), bench.at_least(theirs[0] / ours, 5)] if theirs else []
        table.row(f"closeness by {distance}", milliseconds(ours), *beside)
    ours, yardstick = median_seconds(Job([*command, "--measure=betweenness"]), closeness)
    table.row("betweenness", milliseconds(ours), "", "", bench.against(ours / yardstick, 5))


def growth(bench: Bench) -> None:
    table = bench.timed_table(
        "Ten times the input, to /dev/null", "workload ", "time x    ", "memory x  "
    )

    def measure(name: str, *scenarios: Path) -> None:
        jobs = [discarding(bench, path) for path in scenarios]
        short, long = median_seconds(*jobs, rounds=3)
        small, large = (job.megabytes() for job in jobs)
        table.row(
            *(name, bench.against(long / short, 20), bench.against(large / small, 11)),
            *bench.beside_baseline(jobs[1].run_by),
        )

    for name in REPLAY_TARGETS:
        measure(name, bench.scenario(name), bench.scenario(name, 10))
    lines = [bench.folder / f"out.{count}.cg" for count in (1, 10)]
    for path, count in zip(lines, (500_000, 5_000_000)):
        members = ",".join(map(str, range(count, 0, -1)))
        path.write_text(f"ADDNODE 0..{count}\nADDEDGE [0] WITH [{members}] 0 60 0\n")
    measure("one line", *lines)


def beside_contactgraphgen(bench: Bench, script: Path) -> None:
    table = bench.timed_table(
        "Beside contactgraphgen", "workload", "its seconds", "its MB", "its time / cgc's"
    )
    for name in REPLAY_TARGETS:
        scenario = bench.scenario(name)
        output = bench.folder / "out.python"
        peer = Job([sys.executable, script, scenario, "--out", output], output)
        seconds, peak = peer.seconds_and_megabytes()
        job = bench.compile(scenario)
        (ours,) = median_seconds(job)
        if not filecmp.cmp(output, bench.folder / "out.txt", shallow=False):
            sys.exit(f"the outputs for {name} differ")
        table.row(
            *(name, f"{seconds:.1f}", f"{peak:.0f}", f"{seconds / ours:.0f}"),
            *bench.beside_baseline(job.run_by),
        )


SECTIONS: dict[str, Callable[[Bench], None]] = {
    "replay": replay,
    "waits": waits,
    "formats": formats,
    "language": language,
    "meetings": meetings,
    "outbreaks": outbreaks,
    "editor": editor,
    "reading": reading,
    "python": python,
    "timetable": timetable,
    "visits": visits,
    "roster": roster,
    "analysis": analysis,
    "centrality": centrality,
    "growth": growth,
}
PEERS = {
    "baseline": "another build of cgc, to time in turn",
    "contactgraphgen": "the path of contactgraphgen.py",
    "release": "a build of release 0.1.0",
    "replay": "the path of REPLAY's program",
    "tglib": "a program that takes a file and hops or duration, and runs TGLib's closeness",
    "tsir": "the path of Holme's tsir, built for a million runs",
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cgc", type=Path)
    parser.add_argument("folder", type=Path, help="for the generated files")
    parser.add_argument("sections", nargs="*", help=f"of {', '.join(SECTIONS)}; default all")
    parser.add_argument("--data", type=Path, required=True, help="other people's data files")
    for name, what in PEERS.items():
        parser.add_argument(f"--{name}", type=Path, help=what)
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(unknown)}")
    peers = {name: path.resolve() for name in PEERS if (path := vars(arguments)[name])}
    # A baseline that can run no row would otherwise miss nothing.
    if "baseline" in peers and not is_cgc(peers["baseline"]):
        parser.error(f"{arguments.baseline} is not a working build of cgc")
    bench = Bench(arguments.cgc.resolve(), arguments.folder, arguments.data, peers)
    for section in arguments.sections or SECTIONS:
        SECTIONS[section](bench)
    if "contactgraphgen" in peers:
        beside_contactgraphgen(bench, peers["contactgraphgen"])
    bench.finish()


if __name__ == "__main__":
    main()
