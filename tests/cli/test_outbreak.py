"""cgc outbreak. tests/unit/analysis compares it with a naive simulation."""

import math
import os
import random
import re
import statistics
from collections import Counter

import model
from scenarios import ScenarioTest
from support import ROOT

RELEASED = ROOT / "tests/compat/v1/examples"
SCHOOL, CLOSURE = (ROOT / f"examples/{name}.cg" for name in ("roster-school", "closure"))
DISEASE = "--per-hour=0.01", "--latent=2d", "--infectious=GAMMA(5d, 2d)", "--initial=3"


class Outbreak(ScenarioTest):
    def report(self, name, *arguments, text=""):
        source = ["-"] if text else []
        options = f"--report={name}", "--time-format=number"
        return self.table("outbreak", *source, *arguments, *options, stdin=text)

    def assert_size(self, expected, *arguments, text="", error=0.0):
        (row,) = self.report("summary", *arguments, text=text)
        self.assertAlmostEqual(
            float(row["infected"]), expected, delta=3.5 * math.hypot(float(row["se"]), error)
        )
        self.assertLess(float(row["se"]), 0.005 * expected)


class ClosedForms(Outbreak):
    MANY = "--root=1", "--runs=100000"

    def test_one_pair(self):
        pair = "ADDNODE 1..2\nADDEDGE [1, 2] 0 3h 1d OCCURRENCES 2 LAYER a\n"
        rate = -math.log(0.9)
        for text, options, chance in (
            (pair, [], 1 - 0.9**6),
            (pair, ["--infectious=1d1h"], 1 - 0.9**4),
            (pair, ["--begin=7200"], 1 - 0.9**4),
            (pair, ["--from=7200", "--to=90000"], 1 - 0.9**2),
            (pair, ["--weight=a=0.5"], 1 - 0.9**3),
            (pair + "ADDEDGE [1, 2] 3600 4h 0", [], 1 - 0.9**10),
            (pair + "ADDEDGE [1, 2] 3600 4h 0", ["--merge", "--weight=a=2"], 1 - 0.9**16),
            ("u,v,start,end,value\n1,2,0,3600,2.5\n", [], 1 - 0.9**2.5),
            ("ADDNODE 1..2\nADDARC [1] TO [2] 0 1h 0\nADDARC [2] TO [1] 0 9h 0", [], 0.1),
            (
                "ADDNODE 1..2\nADDEDGE [1, 2] 0 99w 0",
                ["--infectious=EXPONENTIAL(5h)"],
                rate / (rate + 0.2),
            ),
            (
                "ADDNODE 1..2\nADDEDGE [1, 2] 0 9h 0",
                ["--begin=random"],
                1 - (1 - 0.9**9) / (9 * rate),
            ),
        ):
            with self.subTest(text=text, options=options):
                self.assert_size(1 + chance, "--per-hour=10%", *self.MANY, *options, text=text)
        self.assert_size(2 - 0.7**2, "--per-contact=0.3", *self.MANY, text=pair)
        self.assert_size(1.3, "--per-contact=0.3", "--begin=1", *self.MANY, text=pair)

    def test_a_star_gives_a_binomial_size(self):
        star = "ADDNODE 1..21\nADDARC [1] TO [2..21] 0 2h 0"
        (row,) = self.report("summary", "--per-hour=0.2", *self.MANY, text=star)
        self.assertAlmostEqual(float(row["infected"]), 1 + 20 * 0.36, delta=0.025)
        self.assertAlmostEqual(float(row["se"]) ** 2 * 100000, 20 * 0.36 * 0.64, delta=0.08)
        self.assertEqual([row[key] for key in ("p5", "median", "p95")], ["5", "8", "12"])

    def test_a_chain(self):
        chain = "ADDNODE 1..6\n" + "".join(f"ADDEDGE [{i}, {i + 1}] 0 2h 0\n" for i in range(1, 6))
        rows = self.report("nodes", "--per-hour=0.5", *self.MANY, text=chain)
        steps = 2 * math.log(2)  # the front moves as a Poisson process
        for hops, row in enumerate(rows):
            short = sum(math.exp(-steps) * steps**k / math.factorial(k) for k in range(hops))
            self.assertAlmostEqual(float(row["risk"]), 1 - short, delta=0.005)
        chain = chain.replace("2h", "9w")
        options = "--per-hour=0.5", "--latent=UNIFORM(1h, 1d)", "--infectious=2h", *self.MANY
        self.assert_size(sum(0.75**hops for hops in range(6)), *options, text=chain)

    def test_certain_infection_without_recovery_is_foremost(self):
        dice = random.Random(17)
        reached = 0
        for _ in range(80):
            scenario = model.random_scenario(dice)
            scenario.meet(scenario.nodes[:2], 0, 1)
            text = re.sub(r"(\] \d+) 0 ", r"\1 1 ", scenario.text)
            root = f"--root={dice.choice(scenario.nodes)}"
            paths = self.table("foremost", "-", root, "--time-format=number", stdin=text)
            tree = self.report("tree", root, "--per-hour=1", "--runs=1", text=text)
            self.assertEqual(
                {r["node"]: r["time"] for r in tree}, {r["node"]: r["arrival"] for r in paths}
            )
            reached += len(tree) - 1
        self.assertGreater(reached, 150)

    def test_reference_values(self):
        periods = "--latent=1d", "--infectious=5d"
        for name, options, expected, error in (
            ("school", ["--per-hour=0.005", "--initial=5%", "--runs=20000"], 30.34, 0.09),
            ("town", ["--per-hour=0.005", "--initial=1%", "--runs=600"], 2354, 8),
            ("hospital-ward", ["--per-hour=0.02", "--initial=5%", "--runs=40000"], 7.08, 0.03),
        ):
            self.assert_size(expected, RELEASED / f"{name}.cg", *periods, *options, error=error)


class Draws(Outbreak):
    def test_one_core_gives_the_same_bytes(self):
        def one_core():
            os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])

        for report in "summary", "runs", "curve", "nodes", "layers", "tree":
            command = "outbreak", SCHOOL, CLOSURE, *DISEASE, "--runs=300", f"--report={report}"
            command += "--immune=20d", "--networks=2"
            shared = self.cgc(*command).out
            self.assertGreater(shared.count("\n"), 2)
            self.assertEqual(self.cgc(*command, preexec_fn=one_core).out, shared)

    def test_a_variant_runs_as_its_baseline_until_they_differ(self):
        first = int(
            self.table("diff", SCHOOL, CLOSURE, "--time-format=number")[0]["first_difference"]
        )
        for options in [], ["--immune=1d"]:
            rows = self.report("tree", SCHOOL, CLOSURE, *DISEASE, "--runs=100", *options)
            trees = [
                [tuple(r.values())[1:] for r in rows if r["input"] == str(path)]
                for path in (SCHOOL, CLOSURE)
            ]
            early = [[case for case in tree if int(case[1]) < first] for tree in trees]
            self.assertGreater(len(early[0]), 600)
            self.assertEqual(*early)
            self.assertNotEqual(*trees)

    def test_a_file_gives_the_runs_of_its_scenario_and_a_seed_others(self):
        self.cgc("compile", SCHOOL, "-o", "a.csv")
        rows = self.report("summary", SCHOOL, "a.csv", *DISEASE)
        self.assertEqual((rows[1]["difference"], rows[1]["difference_se"]), ("0", "0"))
        (reseeded,) = self.report("summary", "a.csv", *DISEASE, "--seed=3")
        self.assertNotEqual(reseeded["infected"], rows[1]["infected"])

    def test_first_cases(self):
        text = "ADDNODE 1..50\nADDEDGE [1, 2] 0 1 0"
        for initial, variance in ("4", 0), ("8%", 50 * 0.08 * 0.92):
            options = "--per-hour=0", f"--initial={initial}", "--runs=20000"
            sizes = [int(row["infected"]) for row in self.report("runs", *options, text=text)]
            self.assertAlmostEqual(statistics.pvariance(sizes), variance, delta=variance / 20)
            for row in self.report("nodes", *options, text=text):
                self.assertAlmostEqual(float(row["risk"]), 0.08, delta=0.007)

    def test_networks_are_the_drawings_of_the_next_seeds_and_widen_the_error(self):
        text = "SEED 5\nADDNODE 1..30\nADDARC [1] TO [2..30] 0 1h 0 PROBABILITY 0.5"
        options = "--per-hour=1", "--root=1", "--runs=40", "--networks=4"
        sizes = [len(self.contacts(text, f"--seed={seed}")) + 1 for seed in range(5, 9)]
        runs = self.report("runs", *options, text=text)
        self.assertEqual(
            [int(row["infected"]) for row in runs], [s for s in sizes for _ in range(10)]
        )
        (row,) = self.report("summary", *options, text=text)
        self.assertAlmostEqual(float(row["se"]), statistics.stdev(sizes) / 2)


class Reports(Outbreak):
    def test_all_follow_from_the_tree(self):
        options = (
            SCHOOL,
            "--per-hour=0.01",
            "--latent=2d",
            "--infectious=5d",
            "--root=1",
            "--runs=50",
            "--begin=2025-09-01T08:30",
        )
        tree = self.report("tree", *options)
        begin, day = int(tree[0]["time"]), 86400
        runs = [[r for r in tree if r["run"] == str(n)] for n in range(1, 51)]
        onsets = [[int(r["time"]) + 2 * day * bool(r["source"]) for r in run] for run in runs]

        def infectious_at(time):
            return [sum(onset <= time < onset + 5 * day for onset in run) for run in onsets]

        for number, row in enumerate(self.report("runs", *options)):
            self.assertEqual(int(row["infected"]), len(runs[number]))
            self.assertEqual(
                int(row["peak"]), max(infectious_at(t)[number] for t in onsets[number])
            )
            self.assertEqual(int(row["end"]), max(onsets[number]) + 5 * day)
        curve = self.report("curve", *options, "--every=3d")
        self.assertEqual(len(curve), 38)
        for step, row in enumerate(curve):
            time = begin + step * 3 * day
            self.assertEqual(int(row["time"]), time)
            self.assertAlmostEqual(float(row["infectious"]), statistics.fmean(infectious_at(time)))
            cuts = statistics.quantiles(infectious_at(time), n=20, method="inclusive")
            for key, at in ("p5", 0), ("median", 9), ("p95", 18):
                self.assertAlmostEqual(float(row[key]), cuts[at])
            states = "susceptible", "exposed", "infectious", "recovered"
            self.assertAlmostEqual(sum(float(row[state]) for state in states), 41)
            self.assertAlmostEqual(
                float(row["infected"]), sum(int(r["time"]) <= time for r in tree) / 50
            )
        cases, sources = (Counter(r[key] for r in tree) for key in ("node", "source"))
        for row in self.report("nodes", *options):
            self.assertAlmostEqual(float(row["risk"]), cases[row["node"]] / 50)
            self.assertAlmostEqual(float(row["onward"]), sources[row["node"]] / cases[row["node"]])
        layers = Counter(r["layer"] for r in tree if r["source"])
        for row in self.report("layers", *options):
            self.assertAlmostEqual(float(row["share"]), layers[row["layer"]] / (len(tree) - 50))

    def test_the_difference_is_taken_run_by_run(self):
        sizes = [int(row["infected"]) for row in self.report("runs", SCHOOL, CLOSURE, *DISEASE)]
        differences = [b - a for a, b in zip(sizes[::2], sizes[1::2])]
        first, second = self.report("summary", SCHOOL, CLOSURE, *DISEASE)
        self.assertEqual(
            ",".join(first), "input,runs,nodes,infected,se,median,p5,p95,difference,difference_se"
        )
        self.assertEqual(first["difference"], "")
        self.assertAlmostEqual(float(second["difference"]), statistics.fmean(differences))
        self.assertAlmostEqual(
            float(second["difference_se"]), statistics.stdev(differences) / 1000**0.5
        )

    def test_it_tells_when_the_contacts_end_too_soon(self):
        self.assertEqual(self.cgc("outbreak", SCHOOL, *DISEASE).err, "")
        self.assertIn(
            "end before the outbreak", self.cgc("outbreak", SCHOOL, *DISEASE, "--to=2025-09-09").err
        )

    def test_the_plot_names_each_input_with_its_result(self):
        for options, axis in ([], "Europe/London"), (
            ["--begin=random"],
            "Days since the beginning",
        ):
            rows = self.report("summary", SCHOOL, CLOSURE, *DISEASE, *options)
            picture = self.cgc("plot", "outbreak", SCHOOL, CLOSURE, *DISEASE, *options, "-o-").out
            for words in axis, ">closure<", *(f"{float(row['infected']):.1f} ±" for row in rows):
                self.assertIn(words, picture)


class Mistakes(Outbreak):
    def test_refusals(self):
        self.write("instants.csv", "u,v,t\n1,2,5\n")
        self.write("negative.csv", "u,v,start,end,value\n1,2,0,5,-1\n")
        chance = "--per-hour=0.1"
        for arguments, words in (
            ([SCHOOL], "say how it spreads"),
            ([SCHOOL, "--per-hour=5"], "did you mean 5%?"),
            ([SCHOOL, "--per-hour=200%"], "a chance such as"),
            ([SCHOOL, chance, "--per-contact=0.1"], "either"),
            ([SCHOOL, chance, "--initial=0.05"], "did you mean 5%?"),
            ([SCHOOL, chance, "--initial=42"], "the 41 nodes"),
            ([SCHOOL, chance, "--initial=2", "--root=1"], "either"),
            ([SCHOOL, chance, "--root=99"], "99"),
            ([SCHOOL, chance, "--begin=2026-01-01"], "the last contact ends at 2025-12-20"),
            ([SCHOOL, chance, "--from=2026-01-01"], "no contacts"),
            ([SCHOOL, chance, "--immune=5d"], "nobody recovers"),
            ([SCHOOL, chance, "--latent=2days"], "a length such as"),
            ([SCHOOL, chance, "--latent=GAMA(2d, 1d)"], "`GAMMA`"),
            ([SCHOOL, chance, "--latent=GAMMA(2d)"], "takes 2 arguments"),
            ([SCHOOL, chance, "--latent=CHOICE(a)"], "lengths of time"),
            ([SCHOOL, chance, "--weight=hom=2"], "`home`"),
            ([SCHOOL, chance, "--weight=home"], "layers with factors"),
            ([SCHOOL, chance, "--runs=0"], "from 1"),
            ([SCHOOL, chance, "--networks=2000"], "raise `--runs`"),
            ([SCHOOL, chance, "--every=1h"], "--report curve"),
            ([SCHOOL, chance, "--report=curve", "--every=1"], "or more"),
            (["instants.csv", chance], "`--per-contact`"),
            (["instants.csv", "--per-contact=1", "--networks=2"], "nothing in the input is random"),
            (["negative.csv", chance], "negative values"),
        ):
            with self.subTest(arguments):
                result = self.cgc("outbreak", *arguments, status=2)
                self.assertIn(words, result.err)
                self.assertEqual(result.out, "")
        self.assertIn(
            "plot outbreak", self.cgc("plot", "circle", SCHOOL, chance, "-o-", status=2).err
        )

    def test_warnings_fail_a_strict_run(self):
        self.write("some.csv", "u,v,start,end\n1,2,5,5\n1,2,6,9\n")
        for arguments, words in (
            (["some.csv"], "1 of the 2 contacts"),
            ([SCHOOL, "--infectious=5"], "counts seconds"),
            ([SCHOOL, "--latent=GAMMA(5, 2)"], "counts seconds"),
        ):
            command = "outbreak", *arguments, "--per-hour=0.1"
            self.assertIn(words, self.cgc(*command).err)
            self.cgc(*command, "--strict", "-o", "out.csv", status=1)
            self.assertEqual(self.listing(), ["some.csv"])
        self.assertEqual(
            self.cgc("outbreak", SCHOOL, "--per-hour=0.1", "--latent=1", "--seed=1").err, ""
        )


class UnequalInputs(ScenarioTest):
    RULE = "ADDNODE 1..20 g=CHOICE(a, b)\nADDEDGE [1..20] 2025-09-01T09:00 1h 1d OCCURRENCES "
    DISEASE = "--per-hour=0.05", "--infectious=3d", "--runs=100"

    def test_a_longer_variant_has_its_whole_curve(self):
        self.write("a.cg", self.RULE + "3")
        self.write("b.cg", self.RULE + "100")
        command = "outbreak", "a.cg", "b.cg", *self.DISEASE
        last = self.table(*command, "--report=curve")[-1]
        self.assertEqual(last["infected"], self.table(*command)[1]["infected"])
        self.assertIn("runs on a,", self.cgc(*command).err)
        self.assertIn("runs on a,", self.cgc("plot", *command, "-o", "a.svg").err)

    def test_each_drawing_counts_its_own_susceptibles(self):
        self.write("a.cg", self.RULE + "3")
        options = "--nodes=g=a", "--per-hour=1", "--networks=20", "--runs=20", "--report=curve"
        self.assertEqual(self.table("outbreak", "a.cg", *options)[-1]["susceptible"], "0")
