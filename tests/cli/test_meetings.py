"""CONTACTS, FIXED, WEIGHT, LASTING, ACROSS and MIX."""

import itertools
import math
import statistics
from collections import Counter

from scenarios import ScenarioTest
from support import ROOT
from workbooks import workbook

N = 40
TIMES = 1500
PEOPLE = range(1, N + 1)
WEIGHTS = {node: 0 if node == 9 else 30 / (1 + node * 7 % N) for node in PEOPLE}
PART = {node: 0 if node % 8 == 1 else 1 if node % 4 else 2 for node in PEOPLE}
SIZES = Counter(PART.values())
MATRIX = [[0.5, 2, 0], [1, 3, 0.25], [0, 4, 8]]
PRELUDE = "".join(f"ADDNODE {n} w={WEIGHTS[n]} k={PART[n]} d={n % 5}\n" for n in PEOPLE)
PRELUDE += f"GROUP g [1..{N}] BY k\n"
FIVES = f"GROUP fives [1..{N}] BY d\n"


def weighed(chance, first=PEOPLE, second=PEOPLE):
    means = [statistics.fmean(WEIGHTS[node] for node in side) for side in (first, second)]
    return lambda u, v: chance(u, v) * WEIGHTS[u] * WEIGHTS[v] / math.prod(means)


def within(u, v):
    return min(1, 5 / (SIZES[PART[u]] - 1)) * (PART[u] == PART[v])


def across(u, v):
    return 3 * N / (N * N - sum(size**2 for size in SIZES.values())) * (PART[u] != PART[v])


def by_matrix(u, v):
    i, j = PART[u], PART[v]
    if i == j:
        return MATRIX[i][i] / (SIZES[i] - 1)
    return (MATRIX[i][j] * SIZES[i] + MATRIX[j][i] * SIZES[j]) / (2 * SIZES[i] * SIZES[j])


def between(u, v):
    return 2 * 25 / (25 * 20 - 5) * (u <= 25 and v > 20)


class Chances(ScenarioTest):
    def setUp(self):
        super().setUp()
        self.write("m.csv", "".join(",".join(map(str, row)) + "\n" for row in MATRIX))

    def misfit(self, counts, chance):
        """Chi-square over all pairs, in standard deviations from its mean."""
        total = freedom = 0
        for pair in itertools.combinations(PEOPLE, 2):
            p = min(1, chance(*pair))
            if p in (0, 1):
                total += 0 if counts[pair] == p * TIMES else math.inf
            else:
                total += (counts[pair] - p * TIMES) ** 2 / (TIMES * p * (1 - p))
                freedom += 1
        return (total - freedom) / math.sqrt(2 * freedom)

    def test_each_pair_meets_as_often_as_the_manual_says(self):
        for who, clauses, chance in (
            ("[g]", "CONTACTS 4", lambda u, v: 4 / 39),
            ("EACH g", "CONTACTS 5", within),
            ("ACROSS g", "CONTACTS 3", across),
            ("ACROSS fives", "PROBABILITY 0.1", lambda u, v: 0.1 * (u % 5 != v % 5)),
            ("[21..40] WITH [1..25]", "CONTACTS 2", lambda u, v: between(u, v) * 20 / 25),
            ("[1..25] WITH [21..40]", "CONTACTS 2 LASTING 1", between),
            ('MIX g "m.csv"', "", by_matrix),
            ('MIX g "m.csv"', "PROBABILITY 0.5", lambda u, v: by_matrix(u, v) / 2),
            ("[g]", "CONTACTS 4 WEIGHT w", weighed(lambda u, v: 4 / 39)),
            ("EACH g", "CONTACTS 5 WEIGHT w", weighed(within)),
            ("ACROSS g", "CONTACTS 3 WEIGHT w", weighed(across)),
            ('MIX g "m.csv"', "WEIGHT w", weighed(by_matrix)),
            (
                "[1..25] WITH [21..40]",
                "CONTACTS 2 WEIGHT w",
                weighed(between, PEOPLE[:25], PEOPLE[20:]),
            ),
        ):
            with self.subTest(f"{who} {clauses}"):
                text = f"{PRELUDE}{FIVES}ADDEDGE {who} 0 1 1 OCCURRENCES {TIMES} {clauses}"
                contacts = self.contacts(text)
                counts = Counter(contact[:2] for contact in contacts)
                self.assertLess(abs(self.misfit(counts, chance)), 4)
                chances = [min(1, chance(*pair)) for pair in itertools.combinations(PEOPLE, 2)]
                self.assertAlmostEqual(len(contacts) / TIMES / sum(chances), 1, delta=0.012)
                # Independent pairs give this variance of an occurrence's total.
                totals = Counter(contact[2] for contact in contacts).values()
                variance = sum(p * (1 - p) for p in chances)
                self.assertAlmostEqual(statistics.variance(totals) / variance, 1, delta=0.15)
                limit = f"--max-contacts={int(len(contacts) * 0.95)}"
                self.cgc("check", "-", limit, stdin=text, status=1)
                self.cgc("check", "-", f"--max-contacts={int(len(contacts) * 1.3)}", stdin=text)

    def test_contacts_equals_the_probability_that_it_means(self):
        for who, rate, probability in (
            ("ADDEDGE [1..21]", 5, 0.25),
            ("ADDEDGE EACH fives", 3.5, 0.5),
            ("ADDARC [1..3] TO [11..20]", 5, 0.5),
            ("ADDEDGE [1..5]", 9, 1),
        ):
            rule = f"{PRELUDE}{FIVES}{who} 0 1 1 OCCURRENCES 9 "
            contacts = self.contacts(f"{rule} CONTACTS {rate}")
            self.assertGreater(len(contacts), 50)
            self.assertEqual(contacts, self.contacts(f"{rule} PROBABILITY {probability}"))

    def test_fixed_pairs_recur_and_are_thinned_anew(self):
        rule = "ADDNODE 1..2000\nADDEDGE [1..2000] 0 9 9 OCCURRENCES 20 CONTACTS 6 FIXED"
        fixed = Counter(contact[:2] for contact in self.contacts(rule))
        self.assertEqual(set(fixed.values()), {20})
        self.assertAlmostEqual(len(fixed) / 1000, 6, delta=0.25)
        thinned = Counter(c[:2] for c in self.contacts(rule + " PROBABILITY 0.3 LASTING 2"))
        self.assertLessEqual(thinned.keys(), fixed.keys())
        counts = [thinned[pair] for pair in fixed]
        self.assertAlmostEqual(statistics.fmean(counts), 6, delta=0.1)
        self.assertAlmostEqual(statistics.variance(counts), 4.2, delta=0.3)

    def test_lengths_follow_their_law_and_starts_are_even(self):
        for length, mean, deviation in (
            ("5m", 300, 0),
            ("TRIANGULAR(0, 0, 1h)", 1200, 848.5),
            ("EXPONENTIAL(30m)", 1800 * (1 - math.exp(-2)), 1194.6),
            ("CHOICE(0=1, 10m=1)", 300.5, 299.5),
        ):
            with self.subTest(length):
                found = self.contacts(
                    f"ADDNODE 1..250\nADDEDGE [1..250] 7200 1h 0 LASTING {length}"
                )
                self.assertEqual(len(found), 250 * 249 // 2)
                self.assertTrue(all(7200 <= start < end <= 10800 for _, _, start, end in found))
                lengths = [end - start for _, _, start, end in found]
                self.assertAlmostEqual(statistics.fmean(lengths), mean, delta=deviation / 50)
                self.assertAlmostEqual(statistics.pstdev(lengths), deviation, delta=deviation / 50)
                places = [(s - 7200) / (3600 - e + s) for _, _, s, e in found if e - s < 3000]
                self.assertAlmostEqual(statistics.fmean(places), 0.5, delta=0.01)
                self.assertAlmostEqual(statistics.variance(places), 1 / 12, delta=0.003)

    def test_the_villages_follow_the_law_of_their_generator(self):
        """Two even draws within an hour lie a third of it apart, on average."""
        (stats,) = self.table("stats", ROOT / "examples/villages.cg")
        self.assertAlmostEqual(int(stats["contacts"]), 100 * (0.9 * 900 + 0.05 * 19000), delta=1000)
        self.assertAlmostEqual(float(stats["duration_mean"]), 1200, delta=7)

    def test_other_lines_horizons_and_spellings_change_nothing(self):
        rule = 'ADDEDGE MIX g "m.csv" 0 60 60 OCCURRENCES {} '
        rule += "FIXED PROBABILITY 0.5 WEIGHT w LASTING {}\n"
        short = self.contacts(PRELUDE + rule.format(3, "UNIFORM(1, 60)"))
        other = "ADDNODE 99 w=5\nLET d = uniform(1s,1m)\nADDEDGE [g, 99] 0 9 0 CONTACTS 2 LAYER x\n"
        longer = self.contacts(PRELUDE + other + rule.format(9, "$d"), "--skip-layer=x")
        self.assertTrue(short)
        self.assertEqual(short, longer[: len(short)])

    def test_time_follows_the_contacts_and_not_the_pairs(self):
        text = (
            "ADDNODE 1..200000 k=a w=1\nADDNODE 1..2 k=b w=100000\nGROUP g [1..200000] BY k\n"
            "ADDEDGE ACROSS g 0 1 0\nADDEDGE [g] 1 1 0 CONTACTS 0.01 WEIGHT w\n"
        )
        starts = Counter(contact[2] for contact in self.contacts(text))
        self.assertEqual(starts[0], 2 * 199998)
        self.assertAlmostEqual(starts[1], 750, delta=120)


class Matrices(ScenarioTest):
    NODES = "ADDNODE 1..30 k=child\nADDNODE 31..70 k=adult\nGROUP g [1..70] BY k\n"
    RULE = 'ADDEDGE MIX g "m.csv" 0 1 1 OCCURRENCES 5\n'

    def test_any_usual_layout_gives_the_same_contacts(self):
        self.write("m.csv", "1.5,2\n0.125,4\n")
        expected = self.contacts(self.NODES + self.RULE)
        self.assertTrue(expected)
        for content in (
            "X1,X2\r\n1.5,2\r\n0.125,4\r\n",
            "0,1\n1.5,2\n0.125,4\n",
            ",0,18\n0,1.5,2\n18,0.125,4\n",
            '"V1" "V2"\n"1" 1.5 2\n"2" 0.125 4\n',
            "x;a;b\na;1,5;2\nb;0,125;4\n",
            "# survey\nold\t1.5\t2\nyoung\t0.125\t4\n\n".encode("utf-16"),
            "from,child,adult\nchild,4,0.125\nadult,2,1.5\n",
            ',"old\npeople","young\npeople"\n"old\npeople",1.5,2\n"young\npeople",0.125,4\n',
            "child,adult\n4,0.125\n2,1.5\n",
            workbook({"only": [[1.5, 2], [0.125, 4]]}),
        ):
            with self.subTest(content):
                self.write("m.csv", content)
                self.assertEqual(self.contacts(self.NODES + self.RULE), expected)

    def test_a_fault_is_shown_in_the_matrix(self):
        for content, status, code, words in (
            ("1,2\n3,x\n", 1, "invalid-matrix", "m.csv:2:3"),
            ("1,2\n-3,1\n", 1, "invalid-matrix", "m.csv:2:1"),
            ("1\n3,1\n", 1, "invalid-matrix", "a number is missing"),
            ("1,2\n1,2,3\n3,1\n", 1, "wrong-cell-count", "this row has 3 cells"),
            (
                "3,2,1\n1,5,2\n0,2,4\n",
                1,
                "invalid-matrix",
                "3 rows of 3 cells, and the group has 2",
            ),
            ("", 1, "invalid-matrix", "0 rows"),
            ('a,"b\n1,2\n3"x,4\n', 1, "invalid-matrix", "a stray quote"),
            ("child,old\n1,2\n3,4\n", 0, "misplaced-heading", "m.csv:1:1"),
            ("1,2\n3,400\n", 0, "capped-chance", "91% of this rule's contacts are lost"),
        ):
            self.write("m.csv", content)
            self.assert_faults(self.NODES, [(self.RULE, code, words)], status)


class Mistakes(ScenarioTest):
    PRELUDE = "ADDNODE 1..9 w=1 t=x z=0\nADDNODE 9 w=1000 few=1\n"
    RULE = "ADDEDGE [1..9] 2025-01-01 1h 0 "

    def test_errors(self):
        rule = self.RULE
        self.assert_faults(
            self.PRELUDE,
            [
                (rule + "CONTACTS 2 PROBABILITY 0.5", "conflicting-chances", "add FIXED"),
                (rule + "CONTACTS -1", "negative-number", "cannot be negative"),
                (rule + "CONTACTS POISSON(3)", "syntax", "add WEIGHT"),
                (rule + "CONTACT 3", "syntax", "`CONTACTS`"),
                (rule + "WEIGHT ww", "unknown-attribute", "did you mean `w`"),
                (rule + "WEIGHT t", "invalid-weight", "node 1 has the weight `x`"),
                (rule + "WEIGHT few", "invalid-weight", "node 1 has no weight"),
                (rule + "WEIGHT z", "invalid-weight", "all members have the weight 0"),
                (rule + "LASTING 0", "invalid-argument", "at least a second"),
                (rule + "LASTING 5m..9m", "syntax", "UNIFORM(5m, 10m)"),
                (rule + "LASTING 5min", "unknown-unit", "`m`"),
                (rule + "LASTING CHOICE(a, b)", "invalid-argument", "no lengths of time"),
                (rule + "LAYER a,b", "syntax", "a contact lies in one layer"),
                ('LET s = "x"\n' + rule + "LASTING $s", "wrong-kind", "a length of time"),
                ("ADDEDGE [1..9] 0 0 0 LASTING 1", "invalid-argument", "no room"),
                ("ADDEDGE ACROSS [1..5, 5..9] 0 1 0", "shared-members", "node 5"),
                ("ADDEDGE ACCROSS g 0 1 0", "syntax", "`ACROSS`"),
                ('ADDEDGE MIX [1..9] "m.csv" 0 1 0 CONTACTS 2', "conflicting-chances", "matrix"),
                ('ADDEDGE MIX [1..9] "none.csv" 0 1 0', "unreadable-table", "path of a matrix"),
                ('ADDEDGE MIX [1..9] "m.csv" shet=a 0 1 0', "invalid-option", "`sheet`"),
            ],
        )

    def test_warnings(self):
        rule = self.RULE
        self.assert_faults(
            self.PRELUDE,
            [
                (rule + "FIXED", "idle-fixed", "all of them meet"),
                ("ADDNODE 8 w=1000\n" + rule + "CONTACTS 2 WEIGHT w", "capped-chance", "79%"),
                (rule + "LASTING 2h", "clipped-lengths", "cut to 1h"),
                (rule + "LASTING 5", "missing-unit", "counts seconds"),
                ("ADDEDGE [1..9] 0 99 0 LASTING UNIFORM(0, 1)", "clipped-lengths", "stretched"),
                ("ADDEDGE ACROSS [1..9] 0 1 0", "too-few-members", "two parts"),
                (f"{rule}CONTACTS 2 FIXED\n{rule}FIXED CONTACTS 2", "duplicate-rule", "line 3"),
                (f"{rule}CONTACTS 2 FIXED\n{rule}CONTACTS 2", "drawn-twice", "line 3"),
            ],
            status=0,
        )
        self.assert_quiet(
            self.PRELUDE,
            [
                rule + "FIXED PROBABILITY 0.5",
                rule + "CONTACTS 2 WEIGHT w",
                rule + "LASTING EXPONENTIAL(20m)",
                rule + "LASTING 5s",
                "ADDEDGE [1..9] 0 3600 0 LASTING 5",
                f"{rule}LASTING 1m\nADDEDGE [1..9] 2025-01-02 1h 0 LASTING 2m",
            ],
        )

    def test_the_new_words_are_not_reserved(self):
        text = (
            "ADDNODE 1..4 weight=1 fixed=2 mix=3\nGROUP mix [1..4] SPLIT 2\nGROUP across [mix]\n"
            "ADDEDGE ACROSS mix 0 1 0 WEIGHT weight LAYER lasting\n"
            "ADDEDGE EACH across 1 1 0 LAYER repeat"
        )
        self.assertEqual(len(self.contacts(text)), 4 + 6)
