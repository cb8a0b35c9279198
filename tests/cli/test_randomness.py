"""Draws are fair, independent and fixed. Every seed is fixed too, so these tests cannot flicker."""

import hashlib
import itertools
import math
from collections import Counter

import formats
import model
from support import CommandTest

MIXED = """TIMEZONE Europe/London
SEED 7
ADDNODE 1..60
GROUP g [1..60] SPLIT 2..9 SHUFFLE
ADDEDGE [1..40] 2025-03-20T09:00 20 1d ON MON..FRI OCCURRENCES 20 PROBABILITY 0.03 LAYER a
ADDEDGE EACH g 2025-03-20T09:00 5 12h OCCURRENCES 40 EXCEPT 2025-03-25 PROBABILITY 0.5 LAYER b
ADDEDGE [1..30] WITH [20..60] 2025-03-21 9 1w OCCURRENCES 4 PROBABILITY 0.1 LAYER c
ADDARC [20..60] TO [1..30] 2025-03-21 9 1w OCCURRENCES 4 PROBABILITY 0.1 LAYER d
ADDEDGE EACH g 2025-03-22 3 0 LAYER e
"""


class Randomness(CommandTest):
    def contacts(self, text, *options):
        result = self.cgc("compile", "-", "-fcsv", "--time-format=number", *options, stdin=text)
        return set(formats.csv_contacts(result.out))

    def assert_binomial(self, count, trials, p):
        self.assertLessEqual(abs(count - trials * p), 4.5 * math.sqrt(trials * p * (1 - p)))

    def test_counts_lie_within_binomial_bounds(self):
        for who, pairs, occurrences, p in (
            ("ADDEDGE [1..2]", 1, 20000, 0.3),
            ("ADDEDGE [1..30]", 435, 50, 0.999),
            ("ADDEDGE [1..200000]", 19999900000, 2, 1e-6),
            ("ADDEDGE EACH g", 40000 * 10, 3, 0.02),
            ("ADDEDGE [1..20] WITH [11..30]", 345, 200, 0.5),
            ("ADDARC [1..20] TO [11..30]", 390, 200, 0.25),
        ):
            with self.subTest(who):
                text = "ADDNODE 1..200000\nGROUP g [1..200000] SPLIT 5\n"
                text += f"{who} 0 1 1 OCCURRENCES {occurrences} PROBABILITY {p}"
                self.assert_binomial(len(self.contacts(text)), pairs * occurrences, p)

    def test_pairs_occurrences_and_rules_are_uncorrelated(self):
        rule = "ADDEDGE [1..6] 0 1 1 OCCURRENCES 4000 PROBABILITY 0.3 LAYER"
        times = {}
        for contact in self.contacts(f"ADDNODE 1..6\n{rule} a\n{rule} b"):
            times.setdefault(model.link_of(contact, True), set()).add(contact.start)
        self.assertEqual(len(times), 30)
        for own in times.values():
            self.assert_binomial(len(own), 4000, 0.3)
            for lag in 1, 3:  # even starts only, so that no draw counts twice
                self.assert_binomial(sum(t % 2 == 0 and t + lag in own for t in own), 2000, 0.09)
        for a, b in itertools.combinations(times.values(), 2):
            self.assert_binomial(len(a & b), 4000, 0.09)

    def test_splits_and_shuffles_are_fair(self):
        text = "ADDNODE 1..4\n" + "".join(
            f"GROUP g{i} [1..4] SPLIT 2 SHUFFLE\nADDEDGE [g{i}.1] {i} 1 0\n" for i in range(1200)
        )
        firsts = Counter((c.u, c.v) for c in self.contacts(text))
        for pair in itertools.combinations(range(1, 5), 2):
            self.assert_binomial(firsts[pair], 1200, 1 / 6)
        text = "ADDNODE 1..9000\nGROUP g [1..9000] SPLIT 2..4\nADDEDGE EACH g 0 1 0"
        contacts = self.contacts(text)
        leaders = {c.u for c in contacts} - {c.v for c in contacts}
        sizes = Counter(Counter(c.u for c in contacts if c.u in leaders).values())
        self.assertEqual(set(sizes), {1, 2, 3})
        for count in sizes.values():
            self.assert_binomial(count, len(leaders), 1 / 3)

    def test_a_seed_keeps_its_contacts_for_good(self):
        def digest(*options):
            output = self.cgc("compile", "-", "-fcsv", *options, stdin=MIXED).stdout
            return hashlib.sha256(output).hexdigest()[:16]

        self.assertEqual(
            [digest(), digest("--seed=7"), digest("--seed=8")],
            ["0f1f0e0cf2b7f107", "0f1f0e0cf2b7f107", "7f28f6ee2156dfa7"],
        )

    def test_both_streams_and_any_selection_give_the_same_draws(self):
        everything = self.contacts(MIXED)
        self.assertEqual({contact.layer for contact in everything}, set("abcde"))
        links = formats.netjson_links(self.cgc("compile", "-", "-fnetjson", stdin=MIXED).out)
        expected = model.values_by_time(everything, layers=True)
        self.assertEqual(links, {link: model.standard_form(v) for link, v in expected.items()})
        window = self.contacts(MIXED, "--from=1743100000", "--to=1743700000", "--window=start")
        self.assertEqual(window, {c for c in everything if 1743100000 <= c.start < 1743700000})
        nodes = {*range(3, 25), 33, 59}
        induced = self.contacts(MIXED, "--nodes=3..24,33,59")
        self.assertEqual(induced, {c for c in everything if {c.u, c.v} <= nodes})

    def test_other_lines_change_nothing(self):
        lines = MIXED.splitlines()
        edited = [*lines[:3], "ADDNODE 0", "GROUP h [0..9] SPLIT 2 SHUFFLE", lines[3]]
        edited += ["ADDEDGE [0..60] 0 1 0 PROBABILITY 0.5 LAYER new", *reversed(lines[5:])]
        edited += [lines[4].replace("0.03", "0.04")]
        before = self.contacts(MIXED, "--skip-layer=a")
        self.assertEqual({contact.layer for contact in before}, set("bcde"))
        self.assertEqual(self.contacts("\n".join(edited), "--skip-layer=a,new"), before)

    def test_spelling_and_a_longer_horizon_change_nothing(self):
        text = "ADDNODE 1..4\nADDEDGE [1..4] 60 1m 1h OCCURRENCES 50 PROBABILITY 0.5"
        longer = (
            "ADDNODE 1..4\naddedge [4,3,2,1] 1970-01-01T00:01 60 3600 probability .50 until 9999999"
        )
        contacts = self.contacts(text)
        self.assert_binomial(len(contacts), 6 * 50, 0.5)
        self.assertEqual(self.contacts(longer, "--to", 50 * 3600), contacts)

    def test_equal_shapes_draw_alike(self):
        for one, other, pairs in (
            ("[1..9] WITH [5..20]", "[5..20] WITH [1..9]", 129),
            ("[g]", "EACH g", 190),
        ):
            text = "ADDNODE 1..20\nGROUP g [1..20]\nADDEDGE {} 0 1 0 PROBABILITY 0.5"
            contacts = self.contacts(text.format(one))
            self.assert_binomial(len(contacts), pairs, 0.5)
            self.assertEqual(self.contacts(text.format(other)), contacts)

    def test_endless_drawing_is_refused(self):
        text = "ADDNODE 1..2\nADDEDGE [1,2] 0 1 1 UNTIL 9999-01-01 PROBABILITY 1e-12"
        self.assertIn("draws", self.cgc("check", "-", stdin=text, status=1).out)

    def test_the_limit_counts_the_expected_size(self):
        text = "ADDNODE 1..100000\nADDEDGE [1..100000] 0 1 1 OCCURRENCES 10 PROBABILITY "
        self.cgc("check", "-", stdin=text + "0.04")
        self.cgc("check", "-", stdin=text + "0.05", status=1)
