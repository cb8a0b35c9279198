"""Distributions as a user meets them. Their fit is tested in tests/unit/random."""

import hashlib
import json
import statistics

from support import CASES, CommandTest

PINS = {
    ("compile", "meetings.cg", "-fcsv"): "447fb3042c67c09c7dc5fb5f2c70a6b8",
    ("compile", "draws.cg", "-fnetjson"): "74fee7ee078486668ccbcc74c2771f5f",
    ("groups", "draws.cg", "--members"): "ac264eb913a50f151a35cc2058515ae0",
}


class Pins(CommandTest):
    def test_draws_never_change(self):
        for (command, name, option), digest in PINS.items():
            result = self.cgc(command, CASES / name, option)
            self.assertEqual(hashlib.sha256(result.stdout).hexdigest()[:32], digest)


class Attributes(CommandTest):
    def drawn(self, text, *options, name="x"):
        nodes = json.loads(self.cgc("compile", "-", "-fnetjson", *options, stdin=text).out)["nodes"]
        return [node.get(name) for node in nodes]

    def test_arguments_mean_what_the_manual_says(self):
        for call, mean, deviation in (
            ("CHOICE(0..9=3, 20=1)", 8.375, 7.16),
            ("UNIFORM(2, 8)", 5, 1.732),
            ("TRIANGULAR(0, 1m, 5m)", 120, 64.8),
            ("POISSON(9)", 9, 3),
            ("EXPONENTIAL(10m)", 600, 600),
            ("GAMMA(5, 2)", 5, 2),
            ("LOGNORMAL(5, 2)", 5, 2),
            ("PARETO(9, 10)", 10, 1.118),
        ):
            with self.subTest(call):
                values = self.drawn(f"ADDNODE 1..20000 x={call}")
                self.assertAlmostEqual(statistics.fmean(values) / mean, 1, delta=0.03)
                self.assertAlmostEqual(statistics.pstdev(values) / deviation, 1, delta=0.05)

    def test_what_a_draw_depends_on(self):
        values = self.drawn("ADDNODE 1..50 x=GAMMA(60, 6)")
        for text in (
            "ADDNODE 26..50 x=gamma(1m, 6.0)\nADDNODE 1..25 y=POISSON(1) x=GAMMA (60,6)",
            "LET m = 60\nLET d = GAMMA($m, 6)\nLET e = $d\nADDNODE 1..50 x=$e",
        ):
            self.assertEqual(self.drawn(text), values)
        for others in (
            self.drawn("ADDNODE 1..50 x=GAMMA(60, 6)", "--seed=1"),
            self.drawn("ADDNODE 1..50 y=GAMMA(60, 6)", name="y"),
        ):
            self.assertFalse(set(others) & set(values))
        shares = self.drawn("ADDNODE 1..50 x=CHOICE(a=25%, b=75%)")
        self.assertEqual(shares, self.drawn('ADDNODE 1..50 x=CHOICE("a"=1, b=3)'))
        said = self.cgc("check", "-", "--seed=1", stdin="ADDNODE 1 x=POISSON(1)")
        self.assertNotIn("idle-seed", said.out)

    def test_choices_are_values_as_written(self):
        values = self.drawn(
            'ADDNODE 1..99 x=1\nADDNODE 1..99 x=CHOICE(007, "8", 9, -2..-1, 1d, "")'
        )
        self.assertEqual(set(values), {"007", "8", 9, -2, -1, "1d", None})
        self.assertEqual(set(self.drawn("ADDNODE 1..99 x=CHOICE(1=0, 2=1, 3=0)")), {2})

    def test_sizes_are_rounded_and_at_least_one(self):
        for call, sizes in (
            ("UNIFORM(2.5, 3.49)", {3}),
            ("UNIFORM(-5, 1.4)", {1}),
            ("GAMMA(4, 0)", {4}),
        ):
            text = f"ADDNODE 1..60\nGROUP g [1..60] SPLIT {call}"
            parts = json.loads(self.cgc("groups", "-", "--json", stdin=text).out)
            self.assertEqual({part["size"] for part in parts}, sizes)
