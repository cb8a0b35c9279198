"""The installed package gives what the command line gives."""

import ctypes
import datetime
import gc
import io
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cgc
import numpy
import pandas
from pandas.testing import assert_frame_equal
from support import PATIENCE, ROOT, CommandTest

SCHOOL = """TIMEZONE Europe/London
LET size = 5
ADDNODE 1..20 role=pupil age=CHOICE(7..9)
ADDNODE 21 "Zoë" role=teacher age=40.5
GROUP classes [1..20] SPLIT $size SHUFFLE
ADDEDGE EACH classes 2025-03-28T09:00 6h 1d OCCURRENCES 4 PROBABILITY 0.3 LAYER lessons
ADDEDGE [1..20] 2025-03-28T15:00 20m 1d OCCURRENCES 4 CONTACTS 1 LAYER play
ADDARC [21] TO [1..3] 2025-03-29T09:00 1h 0
"""
VARIANT = 'INCLUDE "school.cg"\nCANCEL [1..9] 2025-03-29 2d 0\n'
TRIPS = "u,v,start,end\n1,2,0,5\n2,3,5,9\n3,4,9,9\n1,2,3,8\n5,6,1,2\n"
ENDLESS = "ADDNODE 1..2000\nADDEDGE [1..2000] 0 1 2 OCCURRENCES 1000\n"
DISEASE = {"per_hour": 0.1, "infectious": "1d", "runs": 20}
ANALYSES = [
    ("stats", {}),
    ("nodes", {}),
    ("groups", {}),
    ("groups", {"members": True}),
    ("matrix", {"by": "role"}),
    ("degree", {"direction": "in"}),
    ("foremost", {"root": "Zoë"}),
    ("sources", {"target": 3}),
    ("reach", {"max_wait": "1d"}),
    ("distance", {"root": 1}),
    ("centrality", {"measure": "closeness"}),
    ("centrality", {"measure": "betweenness"}),
    ("outbreak", {**DISEASE, "networks": 3}),
    ("outbreak", {**DISEASE, "seed": 9}),
    *(
        ("outbreak", {**DISEASE, "report": report})
        for report in ("runs", "curve", "nodes", "layers", "tree")
    ),
]


def flags(options):
    spelt = {"--" + key.rstrip("_").replace("_", "-"): value for key, value in options.items()}
    return [key if value is True else f"{key}={value}" for key, value in spelt.items()]


def as_printed(cell):
    if pandas.isna(cell):
        return ""
    if isinstance(cell, pandas.Timestamp):
        return cell.tz_convert("UTC").strftime("%Y-%m-%dT%H:%M:%SZ")
    return cell


def memory_in_use():
    """Resident bytes, which move in steps as the heaps settle, and those that malloc has lent."""

    class Heap(ctypes.Structure):
        _fields_ = [("counts", ctypes.c_size_t * 10)]

    gc.collect()
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = Heap
    counts = mallinfo().counts
    pages = int(Path("/proc/self/statm").read_text().split()[1])
    return numpy.array([pages * os.sysconf("SC_PAGE_SIZE"), counts[4] + counts[7]])


class PackageTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        self.write("school.cg", SCHOOL)
        self.write("variant.cg", VARIANT)
        self.write("trips.csv", TRIPS)
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error")
        warnings.filterwarnings("ignore", ".*the contacts end before the outbreak")
        self.school = cgc.load("school.cg")

    def assert_same(self, frame, *command):
        text = io.StringIO(self.cgc(*command).out)
        printed = pandas.read_csv(text, dtype=str, keep_default_na=False)
        self.assertEqual(list(frame), list(printed))
        self.assertGreater(len(printed), 0)
        for name in frame:
            ours = [as_printed(cell) for cell in frame[name]]
            theirs = [type(own)(cell) for own, cell in zip(ours, printed[name], strict=True)]
            self.assertEqual(ours, theirs, name)

    def python(self, program, **options):
        command = [sys.executable, "-W", "error::UserWarning:__main__", "-c", program]
        return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, **options)


class Analyses(PackageTest):
    def test_each_equals_the_command(self):
        selections = (
            {},
            {"to": "2025-03-29T15:00", "skip_nodes": 7},
            {"from_": "2025-03-29", "touching": "role=pupil", "merge": True},
        )
        for selection in selections:
            selected = self.school.select(**selection)
            for name, options in ANALYSES:
                with self.subTest(name=name, options=options, selection=selection):
                    command = [name, "school.cg", *flags(options | selection)]
                    self.assert_same(getattr(selected, name)(**options), *command)
                    self.assert_same(getattr(self.school, name)(**options, **selection), *command)

    def test_several_networks_are_compared(self):
        variant = cgc.load("variant.cg")
        self.assert_same(self.school.diff(variant), "diff", "school.cg", "variant.cg")
        frame = self.school.outbreak(variant, **DISEASE)
        self.assert_same(frame, "outbreak", "school.cg", "variant.cg", *flags(DISEASE))

    def test_every_analysis_of_the_program_is_covered(self):
        commands = re.findall(r"(?m)^  ([a-z]+) ", self.cgc("--help").out)
        others = {"compile", "check", "fmt", "explain", "lsp", "plot", "diff", "cgc"}
        self.assertEqual(set(commands) - others, {name for name, _ in ANALYSES})

    def test_paths_arrive_at_the_end_of_an_earlier_window(self):
        trips = cgc.load("trips.csv").select(to=9).select(nodes=range(1, 6))
        self.assertEqual(list(trips.foremost(1).node), [1, 2, 3, 4])
        self.assertEqual(list(trips.contacts().v), [2, 2, 3])
        self.assert_same(
            trips.select(to=20).reach(), "reach", "trips.csv", "--to=9", "--nodes=1..5"
        )

    def test_columns_have_their_types(self):
        tree = self.school.foremost("Zoë")
        self.assertEqual(str(tree.arrival.dt.tz), "Europe/London")
        self.assertEqual(self.school.stats().dtypes["layer"], "category")
        self.assertEqual(self.school.reach().dtypes["reach"], "int64")
        nodes = self.school.attributes()
        self.assertEqual(list(nodes), ["id", "label", "age", "role"])
        self.assertEqual(list(nodes.iloc[-1]), [21, "Zoë", 40.5, "teacher"])
        plain = cgc.load("trips.csv").foremost(1)
        self.assertEqual([str(kind) for kind in plain.dtypes], ["int64", "int64", "Int64"])
        mixed = cgc.loads("ADDNODE 1 k=1\nADDNODE 2\nADDNODE 3 k=0.5\nADDNODE 4 k=x", allow=[])
        self.assertEqual(list(mixed.attributes().k.fillna("-")), ["1", "-", "0.5", "x"])


class Contacts(PackageTest):
    def test_they_equal_the_commands(self):
        contacts = self.school.contacts()
        self.assertEqual(list(contacts.layer.cat.categories), ["lessons", "play"])
        self.assertEqual(str(contacts.start.dt.tz), "Europe/London")
        printed = pandas.read_csv(
            io.StringIO(self.cgc("compile", "school.cg", "-fcsv").out), dtype=str
        )
        ours = contacts[["u", "v", "start", "end", "layer"]].values
        theirs = printed[["node1", "node2", "tstart", "tend", "layer"]].fillna("").values
        self.assertCountEqual([tuple(map(as_printed, row)) for row in ours], map(tuple, theirs))
        self.assertEqual(set(contacts.u[contacts.directed]), {"Zoë"})

    def test_batches_join_up(self):
        for by in "name", "id", "index":
            batches = list(self.school.batches(7, by=by))
            self.assertEqual(len(batches[0]), 7)
            assert_frame_equal(pandas.concat(batches), self.school.contacts(by=by))
        assert_frame_equal(
            self.school.contacts(by="index")[["u", "v"]].astype("int64") + 1,
            self.school.contacts(by="id")[["u", "v"]],
        )

    def test_more_than_were_expected_all_come(self):
        network = cgc.loads("ADDNODE 1..2\nADDEDGE [1,2] 0 1w 0\nCANCEL [1] 1 1 2 OCCURRENCES 5000")
        self.assertEqual(len(network.contacts()), 5001)

    def test_nothing_selected_gives_empty_results(self):
        nothing = self.school.select(to="2020-01-01")
        self.assertEqual((len(nothing.contacts()), list(nothing.batches())), (0, []))
        self.assertEqual(nothing.to_networkx().size(), 0)
        self.assertEqual(len(nothing.degree()), 0)

    def test_a_far_date_is_never_wrong(self):
        network = cgc.loads("ADDNODE 1..2\nADDEDGE [1,2] 3000-01-01 1h 0")
        try:
            self.assertEqual(network.contacts().start[0].year, 3000)
        except pandas.errors.OutOfBoundsDatetime:
            self.assertLess(int(pandas.__version__[0]), 2)

    def test_too_many_are_refused_at_once(self):
        network = cgc.loads(ENDLESS.replace("1000", "100000000"))
        self.assertRaisesRegex(cgc.Error, "batches", network.contacts)
        self.assertEqual(len(next(network.batches(10))), 10)

    def test_the_graph_has_the_weights_of_a_static_file(self):
        for source in "school.cg", "trips.csv":
            for network in cgc.load(source), cgc.load(source).select(nodes=range(1, 5)):
                network.write("static.json", static=True)
                static = json.loads(self.read("static.json"))
                graph = network.to_networkx()
                ways = {"arc": 1, "edge": 1 + graph.is_directed()}
                total = sum(link["w"] * ways[link["type"]] for link in static["links"])
                self.assertEqual(graph.size("weight"), total)
                self.assertEqual(len(graph), network.node_count)
        graph = self.school.to_networkx()
        self.assertEqual(graph.nodes["Zoë"]["role"], "teacher")
        self.assertEqual(graph.edges["Zoë", "1"], {"weight": 3600, "contacts": 1})
        self.assertNotIn("Zoë", graph["1"])

    def test_a_frame_reads_back(self):
        again = cgc.from_dataframe(self.school.contacts(by="id"))
        self.assertEqual(again.timezone, "Europe/London")
        differences = again.diff(cgc.loads(SCHOOL.replace('"Zoë"', ""))).iloc[0]
        self.assertEqual((differences.seconds_only_a, differences.seconds_only_b), (0, 0))
        self.assertEqual(again.contacts().directed.sum(), 3)

    def test_frames_of_other_shapes(self):
        frame = pandas.DataFrame(
            {
                "who": ["#a", 'b "x", y'],
                "whom": ["007", "#a"],
                "when": pandas.to_datetime(["2025-07-01 09:00", "2025-07-01 10:00"]),
                "duration": pandas.to_timedelta(["1h", "90s"]),
            }
        )
        before = frame.copy()
        columns = {"u": "who", "v": "whom", "start": "when"}
        contacts = cgc.from_dataframe(frame, columns=columns, timezone="Asia/Tokyo").contacts()
        assert_frame_equal(frame, before)
        self.assertEqual(set(contacts.u) | set(contacts.v), {"#a", 'b "x", y', "007"})
        self.assertEqual(contacts.end[1], pandas.Timestamp("2025-07-01 10:01:30+09:00"))
        bare = pandas.DataFrame(numpy.array([[1, 2, 3], [2, 3, 4]]))
        self.assertEqual(len(cgc.from_dataframe(bare, columns=["u", "v", "start"]).contacts()), 2)


class Options(PackageTest):
    def test_loading_and_writing_equal_the_command(self):
        network = cgc.load(Path("school.cg"), set={"size": 4}, seed=numpy.int64(3))
        network.select(layer=["play"], merge=True).write("a.json", utf8=True, step=None)
        options = "--set=size=4", "--seed=3", "--layer=play", "--merge", "--utf8", "-fnetjson"
        self.assertEqual(self.read("a.json"), self.cgc("compile", "school.cg", *options).out)

    def test_a_selection_leaves_its_origin_and_outlives_it(self):
        variant = cgc.load("variant.cg")
        before = variant.contacts()
        some = variant.select(touching=[2, 3], from_="2025-03-29")
        assert_frame_equal(variant.contacts(), before)
        expected = some.contacts()
        del variant
        assert_frame_equal(some.contacts(), expected)
        self.assertIn(len(expected), range(1, len(before)))

    def test_pythons_own_values(self):
        expected = self.school.reach(from_="2025-03-31T09:00", min_wait="90m")
        for moment in (
            datetime.datetime(2025, 3, 31, 9),
            numpy.datetime64("2025-03-31T09:00"),
            pandas.Timestamp("2025-03-31T17:00", tz="Asia/Tokyo"),
        ):
            wait = datetime.timedelta(minutes=90)
            assert_frame_equal(self.school.reach(from_=moment, min_wait=wait), expected)
        text = "LET who = 1..2\nLET p = 1\nADDNODE 1..9\nADDEDGE [$who] 0 1 0 PROBABILITY $p"
        for chance, count in (1.0, 3), (numpy.float64(1e-12), 0):
            network = cgc.loads(text, set={"who": range(2, 5), "p": chance}, allow="no-contacts")
            self.assertEqual(len(network.contacts()), count)

    def test_mistaken_options_say_why(self):
        for words, call in (
            ("did you mean `per-hour`", lambda: self.school.outbreak(per_huor=1)),
            ("did you mean `play`", lambda: self.school.select(layer="plai")),
            ("`nodes` is empty", lambda: self.school.select(nodes=[])),
            ("did you mean `reach`", lambda: self.school.analyse("raech")),
            ("takes 2 networks", lambda: self.school.analyse("diff")),
            ("is for scenarios", lambda: cgc.load("trips.csv", set={"a": 1})),
            ("that is the input", lambda: self.school.write("school.cg")),
            ("null character", lambda: self.school.write("a\0b")),
            ("too-many-contacts", lambda: self.school.stats(max_contacts=1)),
            ("name, id or index", lambda: self.school.contacts(by="label")),
        ):
            self.assertRaisesRegex(cgc.Error, words, call)
        self.assertRaises(FileNotFoundError, cgc.load, "absent.cg")
        self.assertRaises(FileNotFoundError, self.school.write, "absent/graph.json")
        self.assertRaises(TypeError, self.school.outbreak, 0.02)


class LongLives(PackageTest):
    def test_a_changed_include_is_not_drawn_from(self):
        variant = cgc.load("variant.cg")
        self.write("school.cg", SCHOOL.replace("0.3", "0.001"))
        self.assertRaisesRegex(
            cgc.Error, "school.cg has changed", variant.outbreak, seed=1, **DISEASE
        )

    def test_a_removed_input_protects_no_other_file(self):
        trips = cgc.load("trips.csv")
        os.remove("trips.csv")
        for _ in range(2):
            trips.write("other.csv")
        self.assertEqual(len(self.read("other.csv").split()), 6)

    def test_selections_keep_their_meaning(self):
        trips = cgc.load("trips.csv")
        trips.select(at=4).write("a.net", step=2)
        self.assertEqual(
            self.read("a.net"),
            self.cgc("compile", "trips.csv", "--at=4", "--step=2", "-fpajek").out,
        )
        self.assertRaisesRegex(
            cgc.Error, "same selection", trips.select(to=8).stats, window="inside"
        )
        self.assertRaisesRegex(cgc.Error, "too-many", trips.stats, merge=True, max_contacts=4)
        endless = cgc.loads(ENDLESS.replace("1000", "100000000"))
        self.assertRaisesRegex(cgc.Error, "too-many", endless.select, merge=True)
        self.assertIn("2", set(self.school.select(skip_nodes="Zoë").contacts().u))

    def test_times_are_not_misread(self):
        late = cgc.loads(
            "TIMEZONE Europe/London\nADDNODE 1..2\nADDEDGE [1,2] 2040-07-01T09:00 1h 0"
        )
        self.assertEqual(late.contacts().start[0].hour, 9)
        frame = pandas.DataFrame(
            {"u": [1], "v": [2], "t": [2], "duration": pandas.to_timedelta(["1h"])}
        )
        self.assertRaisesRegex(cgc.Error, "timedeltas", cgc.from_dataframe, frame, time_unit="h")


class Messages(PackageTest):
    FAULTY = "ADDNODE 1..2\nADDEDGE [1,2] 0 1 0\nADDEDGE [1,3] 0 1 0\n"

    def test_an_error_holds_and_shows_the_diagnostics(self):
        self.write("bad.cg", self.FAULTY)
        with self.assertRaises(cgc.Error) as caught:
            cgc.load("bad.cg")
        error = pickle.loads(pickle.dumps(caught.exception))
        (fault,) = error.diagnostics
        self.assertEqual((fault.file, fault.line, fault.column), ("bad.cg", 3, 12))
        self.assertEqual((fault.code, fault.is_error), ("undefined-node", True))
        self.assertIn("^", str(error))
        self.assertIn(str(error), self.cgc("compile", "bad.cg", status=1).err)

    def test_keep_going_makes_warnings_of_errors(self):
        with self.assertWarnsRegex(cgc.InputWarning, "undefined-node"):
            self.assertEqual(len(cgc.loads(self.FAULTY, keep_going=True).contacts()), 1)
        self.assertRaises(cgc.Error, cgc.loads, b"%PDF", keep_going=True)

    def test_a_warning_points_at_the_caller(self):
        with self.assertWarns(cgc.InputWarning) as caught:
            self.school.write("graph.txt")
        self.assertEqual(
            (caught.filename, caught.warning.diagnostic.code), (__file__, "lossy-format")
        )
        self.school.write("graph.txt", allow="lossy-format")
        with self.assertWarnsRegex(cgc.InputWarning, "no path reaches"):
            self.school.foremost(1, target="Zoë")


class Process(PackageTest):
    def test_ctrl_c_stops_long_work(self):
        self.write("long.cg", ENDLESS)
        self.write("rare.cg", ENDLESS.replace("1000", "10000000 PROBABILITY 0.000000000001"))
        for call in (
            "long.write('graph.txt')",
            "long.stats()",
            "rare.contacts()",
            "long.reach()",
            "long.select(to=100).centrality('closeness')",
            "cgc.load('school.cg').outbreak(per_hour=0.1, runs=10**12)",
        ):
            program = f"""import cgc, os, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
long, rare = cgc.load('long.cg'), cgc.load('rare.cg')
def interrupt():
    time.sleep(0.2)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
while True:
    {call}"""
            with self.subTest(call):
                result = self.python(program)
                self.assertEqual(result.returncode, -signal.SIGINT, result.stderr)
                self.assertEqual([name for name in self.listing() if "graph" in name], [])

    def test_two_threads_are_in_the_library_at_once(self):
        """Each waits there for a pipe, and the later one is served first."""
        with ThreadPoolExecutor(2) as pool:
            pipes, loads = [], []
            for name in "first", "second":
                os.mkfifo(name)
                loads.append(pool.submit(cgc.load, name))
                pipes.append(open(name, "w"))
            for pipe, loading in zip(pipes[::-1], loads[::-1]):
                with pipe:
                    pipe.write(TRIPS)
                self.assertEqual(loading.result(PATIENCE).node_count, 6)

    def test_threads_share_a_network(self):
        def work(node):
            return self.school.select(skip_nodes=node).outbreak(**DISEASE).infected[0]

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(work, range(1, 21))), list(map(work, range(1, 21))))

    def test_dropped_networks_give_their_memory_back(self):
        def use_after(count):
            for turn in range(count):
                network = cgc.load("variant.cg" if turn % 2 else "trips.csv").select(skip_nodes=5)
                if turn % 25 == 0:
                    network.reach()
                    next(network.batches(1))
                    self.assertRaises(cgc.Error, cgc.loads, "ADDNOD 1")
            return memory_in_use()

        before = use_after(1000)
        resident, lent = use_after(10_000) - before
        self.assertLess(resident, 10_000_000)
        self.assertLess(lent, 100_000)

    def test_the_programs_are_installed_beside_python(self):
        folder = Path(sys.executable).parent
        self.assertTrue(Path(cgc.__file__).is_relative_to(folder.parent))
        version = subprocess.check_output([folder / "cgc", "--version"], text=True)
        self.assertEqual(version, f"cgc {cgc.__version__}\n")
        subprocess.run([folder / "cgc", "plot", "circle", "school.cg", "-o", "a.svg"], check=True)
        self.assertIn("Zoë", self.read("a.svg"))

    def test_the_examples_of_the_manual_run(self):
        page = (ROOT / "doc/python.md").read_text()
        self.write("school.cg", re.search(r"```cg\n(.*?)```", page, re.S)[1])
        first, sweep, edges = map(self.python, re.findall(r"```python\n(.*?)```", page, re.S))
        for result in first, sweep, edges:
            self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertTrue(self.read("graph.txt").startswith("NODE_LIST 1 2"))
        means = [float(line.split()[1]) for line in sweep.stdout.splitlines()[2:]]
        self.assertTrue(means[0] < means[1] < means[2], means)
        self.assertIn("lessons 3600", edges.stdout)
