"""CANCEL, PRESENT and cgc diff. tests/unit/stream has the model that looks at each second."""

import json
import random
from collections import Counter

import model
from scenarios import ScenarioTest
from support import ROOT

WARD = "ADDNODE 1..4\nADDEDGE [1..4] 0 100 0 LAYER bay\n"
FIGURES = (
    "nodes_only_a nodes_only_b pairs_only_a pairs_only_b seconds_only_a seconds_only_b".split()
)


class Cancel(ScenarioTest):
    def test_it_may_stand_before_the_rules_and_their_layers(self):
        text = (
            "ADDNODE 1..2\nCANCEL [1] 10 5 20 OCCURRENCES 2 LAYER a\nADDEDGE [1, 2] 0 50 0 LAYER a"
        )
        self.assertEqual([c[2:] for c in self.contacts(text)], [(0, 10), (15, 30), (35, 50)])
        self.assertEqual(
            self.contacts(text, "--from=12", "--to=31", "--window=start"), [(1, 2, 15, 30)]
        )

    def test_it_follows_the_local_calendar(self):
        text = (
            "TIMEZONE Europe/London\nADDNODE 1..2\nADDEDGE [1, 2] 2025-03-28 4d 0\n"
            "CANCEL [2] 2025-03-28T09:00 1h 1d ON SAT..MON OCCURRENCES 2 EXCEPT 2025-03-30"
        )
        ends = [row["tend"] for row in self.table("compile", "-", "-fcsv", stdin=text)]
        self.assertEqual(
            ends, ["2025-03-29T09:00:00Z", "2025-03-31T08:00:00Z", "2025-04-01T00:00:00Z"]
        )

    def test_a_share_of_pairs_is_drawn_once_and_grows_with_the_probability(self):
        text = "ADDNODE 1..100\nADDEDGE [1..100] 0 5 10 OCCURRENCES 3\n"
        cancel = "CANCEL [1..100] 0 5 10 OCCURRENCES {} PROBABILITY {}"
        left = {
            p: Counter(c[:2] for c in self.contacts(text + cancel.format(3, p))) for p in (0.5, 0.7)
        }
        self.assertEqual(set(left[0.5].values()), {3})
        self.assertAlmostEqual(len(left[0.5]) / 4950, 0.5, delta=0.025)
        self.assertAlmostEqual(len(left[0.7]) / 4950, 0.3, delta=0.025)
        self.assertLess(left[0.7].keys(), left[0.5].keys())
        longer = self.contacts(text + cancel.format(9, 0.5), "--nodes=40..60")
        self.assertEqual(
            {c[:2] for c in longer}, {p for p in left[0.5] if 40 <= p[0] and p[1] <= 60}
        )

    def test_equal_pieces_of_overlapping_contacts_both_count(self):
        text = "ADDNODE 1..2\nADDEDGE [1, 2] 0 20 0\nADDEDGE [1, 2] 0 30 0\nCANCEL [1] 10 99 0"
        for options in (), ("--cut=1h",):
            self.assertEqual(self.cgc("compile", "-", *options, stdin=text).out.count("10Z; "), 2)
        (stats,) = self.table("stats", "-", stdin=text)
        self.assertEqual((stats["contact_seconds"], stats["overlap_seconds"]), ("20", "10"))

    def test_a_late_window_costs_nothing_and_the_limit_counts_pieces(self):
        text = "ADDNODE 1..2\nADDEDGE [1, 2] 0 200000000000 0\nCANCEL [1] 0 1 4 UNTIL 200000000000"
        late = self.contacts(text, "--at=199999999990")
        self.assertEqual(late, [(1, 2, 199999999989, 199999999992)])
        self.assertIn("pieces", self.cgc("compile", "-", stdin=text, status=1).err)

    def test_every_format_and_analysis_sees_the_pieces(self):
        self.write("cut.cg", WARD + "CANCEL [1] 0 50 0\nCANCEL [2] WITH [3] 0 100 0\n")
        self.write(
            "plain.cg",
            "ADDNODE 1..4\nADDEDGE [1] WITH [2..4] 50 50 0 LAYER bay\n"
            "ADDEDGE [4] WITH [2..3] 0 100 0 LAYER bay\n",
        )
        formats = [
            ("compile", f"-f{name}") for name in ("replay", "netjson", "pajek", "gexf", "csv")
        ]
        others = [("stats",), ("reach",), ("degree",), ("compile", "--merge", "--from=20")]
        for command in *formats, *others, ("foremost", "--root=1", "-fcsv"):
            cut, plain = (
                self.cgc(*command, "-", stdin=self.read(name)).out
                for name in ("cut.cg", "plain.cg")
            )
            self.assertTrue(plain)
            self.assertEqual(cut, plain, command)

    def test_mistakes(self):
        self.assert_faults(
            WARD,
            [
                ("CANCEL [1] 0 1 0 LAYER bay,baz", "unknown-layer", "3:28"),
                ("CANCEL [1] 0 1", "syntax", "CANCEL [list] START DURATION DELTA"),
                ("CANCEL EACH g 0 1 0", "syntax", "the contacts that touch"),
                ("CANCEL [1] 0 1 0 CONTACTS 3", "syntax", "the clauses are"),
                ("CANCEL [9] 0 1 0", "undefined-node", "node 9"),
            ],
        )

    def test_one_that_can_touch_nothing_is_warned_of(self):
        prelude = (
            "ADDNODE 1..6\nGROUP g [1..4] SPLIT 2\nADDEDGE [5, 6] 2025-09-01 1h 0 LAYER once\n"
            "ADDEDGE EACH g 2025-09-01T09:00 3h 1d ON MON..FRI OCCURRENCES 50 LAYER class\n"
        )
        self.assert_faults(
            prelude,
            [
                (line, "idle-cancel", words)
                for line, words in (
                    ("CANCEL [1] 2024-09-01 1w 0", "runs from 2025-09-01"),
                    ("CANCEL [1] 2025-09-06 2d 1w OCCURRENCES 9", "at these times"),
                    ("CANCEL [5] 2025-09-01 1w 0 LAYER class", "in these layers"),
                    ("CANCEL [g.1] WITH [g.2] 2025-09-01 1w 0", "these two lists have no contact"),
                    ("CANCEL [1] 2025-09-01 0 0", "for how long"),
                    ("CANCEL [] 2025-09-01 1w 0", "add members"),
                )
            ]
            + [("CANCEL [1] 2025-09-01 1w 2w", "ignored-delta", "occurs once")],
            status=0,
        )
        self.assert_quiet(
            prelude,
            [
                "CANCEL [4] 2025-09-06 3d 0",
                "CANCEL [6] WITH [5] 2025-09-01 1 0",
                "CANCEL [2] WITH [1, 5] 2025-09-01 1w 0 LAYER class,once",
                "LET length = 0\nCANCEL [1] 2025-09-01 $length 0",
            ],
        )


class Present(ScenarioTest):
    def test_times_come_from_a_table_and_add_up(self):
        self.write(
            "p.csv", "id,in,left at\n1,,01/01/1970 00:00:30\n2,20,\n3,1970-01-01 00:01,13/01/1970\n"
        )
        text = 'ADDNODE FROM "p.csv" AS p\nADDNODE 4\nADDEDGE [p] WITH [4] 0 100 0\n'
        text += 'PRESENT [p] in "left at"\nLET back = 70\nPRESENT [1] $back 80\n'
        expected = [(1, 4, 0, 30), (2, 4, 20, 100), (3, 4, 60, 100), (1, 4, 70, 80)]
        self.assertEqual(self.contacts(text), expected)

    def test_the_formats_write_the_times_of_nodes(self):
        self.write("s.cg", WARD + 'PRESENT [1] "" 30\nPRESENT [1..2] 60 ""\nPRESENT [3] 5 5\n')
        for name in "a.json", "a.net", "a.gexf":
            self.cgc("compile", "s.cg", "-o", name, "--time-format=number")
            nodes = json.loads(self.cgc("compile", name, "-fnetjson").out)["nodes"]
            self.assertEqual(
                [n["tq"] for n in nodes[:2]], [[[0, 30, 1], [60, 100, 1]], [[60, 100, 1]]]
            )
        self.write("s.cg", WARD + "PRESENT [3] 900 900\n")
        nodes = json.loads(self.cgc("compile", "s.cg", "-fnetjson").out)["nodes"]
        self.assertEqual([node["tq"] for node in nodes[2:]], [[], [[0, 100, 1]]])

    def test_mistakes(self):
        prelude = WARD + 'ADDNODE 1..2 bad=soon day="03/04/2025" date=20250304\n'
        self.assert_faults(
            prelude,
            [
                ("PRESENT [1] 9 3", "backwards-range", "node 1 leaves at"),
                ('PRESENT [1] bad ""', "invalid-time", "node 1 has `soon`"),
                ('PRESENT [1] day ""', "invalid-time", "the day or the month first"),
                ('PRESENT [1] dya ""', "unknown-attribute", "`day`"),
                ("PRESENT [1] 0", "syntax", "open end"),
                ("PRESENT [1] FROM a TO b", "syntax", "just two times"),
                ("PRESENT [1] 0 1700000000000", "time-out-of-range", "milliseconds"),
            ],
        )
        self.assert_faults(
            prelude,
            [
                ("PRESENT [1..2] 5 5", "never-present", "2 stays here have no length"),
                ('PRESENT [1..2] date ""', "never-present", "come only at 1970-08-23"),
            ],
            status=0,
        )
        self.assert_quiet(prelude, ["PRESENT [1] 99 2025-01-01", 'PRESENT [3] date ""'])

    def test_fmt_spells_the_new_lines_in_one_way(self):
        text = (
            "present[1,2] in   2025-1-2t3:04\n"
            'cancel[1]with[2] 0 01H 0 layer a , "b" probability .5\n'
            'import "f"  as g directed = yes layer x repeat 0 1D 1d occurrences 2\n'
            'addedge mix g "m" sheet = "a" 0 1 0 lasting gamma(1,2) weight w fixed\n'
            "addedge across[a,b] 0 1 0 lasting 05m contacts 2\n"
        )
        self.assertEqual(
            self.cgc("fmt", "-", stdin=text).out,
            "PRESENT [1, 2] in 2025-01-02T03:04\n"
            'CANCEL [1] WITH [2] 0 1h 0 PROBABILITY .5 LAYER a,"b"\n'
            'IMPORT "f" AS g directed=yes REPEAT 0 1d 1d OCCURRENCES 2 LAYER x\n'
            'ADDEDGE MIX g "m" sheet="a" 0 1 0 FIXED WEIGHT w LASTING GAMMA(1, 2)\n'
            "ADDEDGE ACROSS [a, b] 0 1 0 CONTACTS 2 LASTING 5m\n",
        )


def naive_difference(sides):
    """The figures but those of nodes, from the values of each link at each second."""
    pairs = [{link[:3] for link in side} for side in sides]
    seconds = [
        Counter({(link, t): n for link, at in side.items() for t, n in at.items()})
        for side in sides
    ]
    only = [seconds[0] - seconds[1], seconds[1] - seconds[0]]
    first = min((str(t) for _, t in only[0] + only[1]), key=int, default="")
    counts = [len(pairs[0] - pairs[1]), len(pairs[1] - pairs[0]), *(sum(o.values()) for o in only)]
    return counts, first


class Diff(ScenarioTest):
    def figures(self, *arguments):
        return {
            row["layer"]
            if row["scope"] == "layer"
            else None: (
                [int(row[name]) for name in FIGURES],
                row["first_difference"],
            )
            for row in self.table("diff", *arguments, "--time-format=number")
        }

    def test_it_agrees_with_a_naive_model(self):
        dice = random.Random(16)
        for _ in range(60):
            scenarios = [model.random_scenario(dice) for _ in "ab"]
            for name, scenario in zip("ab", scenarios):
                scenario.meet(scenario.nodes[:2], 3, 4, 0, 1, "home")
                self.write(f"{name}.cg", scenario.text)
            found = self.figures("a.cg", "b.cg")
            self.assertIn("home", found)
            for layer, figures in found.items():
                taken = [[c for c in s.contacts if layer in (None, c.layer)] for s in scenarios]
                a, b = (
                    set(s.nodes) if layer is None else {n for c in own for n in (c.u, c.v)}
                    for s, own in zip(scenarios, taken)
                )
                counts, first = naive_difference([model.values_by_time(c, True) for c in taken])
                self.assertEqual(figures, ([len(a - b), len(b - a), *counts], first))

    def test_a_variant_is_a_part_of_its_baseline_and_equal_until_the_cut(self):
        for baseline, variant, first in (
            ("roster-school", "closure", "2025-09-08T08:00:00Z"),
            ("hybrid-town", "lockdown", "2025-03-17T09:00:00Z"),
        ):
            paths = [ROOT / f"examples/{name}.cg" for name in (baseline, variant)]
            row = self.table("diff", *paths, "--to=2025-09-10", "--skip-layer=home")[0]
            self.assertEqual((row["seconds_only_b"], row["first_difference"]), ("0", first))

    def test_a_scenario_equals_the_files_written_from_it(self):
        household = ROOT / "examples/household.cg"
        for name, options in ("a.json", ["--relations"]), ("a.csv", []), ("a.txt", []):
            self.cgc("compile", household, "-o", name, *options)
            for order in (household, name), (name, household):
                self.assertEqual(self.figures(*order)[None], ([0] * 6, ""))
        self.assertIn("not told apart", self.cgc("diff", household, "a.txt").err)

    def test_names_are_matched_in_any_order(self):
        self.write("a.csv", "u,v,start,end\nAnn,Bob,0,9\nZoë,Ann,5,9\n")
        self.write("b.csv", "u,v,start,end\nCy,Bob,7,9\nAnn,Zoe\u0308,5,9\nBob,Ann,0,8\n")
        self.assertEqual(self.figures("a.csv", "b.csv"), {None: ([0, 1, 0, 1, 1, 2], "7")})

    def test_options_and_operands(self):
        self.write("a.cg", WARD)
        self.write("b.cg", 'INCLUDE "a.cg"\nLET from = 10\nCANCEL [1] $from 5 0')
        self.assertEqual(self.figures("a.cg", "b.cg", "--set=from=20")[None][1], "20")
        for arguments, words in (
            (["a.cg"], "takes 2 inputs"),
            (["-", "-"], "only one input"),
            (["a.cg", "b.cg", "--set=form=1"], "no input has the parameter"),
            (["a.cg", "b.cg", "--directed"], "for tables"),
        ):
            self.assertIn(words, self.cgc("diff", *arguments, status=2).err)
        self.write("b.csv", "u,v,t\n1,2,3\n")
        self.assertIn("the input", self.cgc("diff", "a.cg", "b.csv", "-o", "b.csv", status=2).err)
