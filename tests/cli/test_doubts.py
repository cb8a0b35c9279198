"""Scenarios that compile, but not to what they seem to say."""

import json

from support import CASES, CommandTest

FAULTS = CASES / "faults"


class Doubts(CommandTest):
    def warnings(self, *arguments, stdin=""):
        shown = self.cgc("check", *arguments, "--diagnostics=json", stdin=stdin).out
        return [(d["line"], d["code"], d["message"]) for d in json.loads(shown)]

    def test_each_gets_one_warning_at_its_line(self):
        for name, line, code, words in (
            ("each-one-part", 5, "lost-parts", "`open` has only one part"),
            ("dead-weekdays", 2, "dead-weekdays", "never occurs on TUE, WED, THU or FRI"),
            ("idle-except", 2, "idle-except", "remove nothing"),
            ("both-ways", 3, "drawn-twice", "a second time"),
            ("end-as-duration", 2, "time-as-length", "over 53 years"),
        ):
            (warning,) = self.warnings(FAULTS / f"{name}.cg")
            self.assertEqual(warning[:2], (line, code))
            self.assertIn(words, warning[2])

    def test_a_negligible_overlap_is_no_reason_to_warn(self):
        self.assertEqual(self.warnings(FAULTS / "sparse-overlap.cg"), [])

    def test_ends_in_a_column_of_durations(self):
        table = "u,v,start,duration\n1,2,1700000000,{0}\n1,3,1700000000,{0}\n"
        (warning,) = self.warnings("-", stdin=table.format(1700003600))
        self.assertEqual(warning[:2], (2, "time-as-length"))
        self.assertEqual(self.warnings("-", stdin=table.format(3600)), [])
        cured = self.cgc(
            "stats", "-", "--columns", "end=duration", "--json", stdin=table.format(1700003600)
        )
        self.assertEqual((json.loads(cured.out)["contact_seconds"], cured.err), (7200, ""))

    def test_a_seed_that_nothing_uses(self):
        text = (FAULTS / "idle-seed.cg").read_text()
        for idle in text, "u,v,t\n1,2,3\n":
            self.assertEqual(
                [w[1] for w in self.warnings("-", "--seed=2", stdin=idle)], ["idle-seed"]
            )
        for used in text.replace("SPLIT 20", "SPLIT 20 SHUFFLE"), text.strip() + " PROBABILITY 0.5":
            self.assertEqual(self.warnings("-", "--seed=2", stdin=used), [])
        self.assertEqual(self.warnings("-", stdin=text), [])
