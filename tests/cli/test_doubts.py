"""Scenarios that do not say what they seem to, and the help that they get."""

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

    def helps(self, *arguments, stdin=""):
        shown = self.cgc("check", *arguments, "--diagnostics=json", stdin=stdin, status=1).out
        return {
            d["line"]: [n["message"] for n in d["notes"] if n["kind"] == "help"][0]
            for d in json.loads(shown)
        }

    def test_help_leads_to_what_was_meant_or_stays_general(self):
        expected = {
            4: "did you mean `1..100`?",
            5: "write it as in `SPLIT 25`",
            6: "WHERE role=nurse",
            7: "one by one",
            8: "a line begins with",
            9: "a line begins with",
            10: "did you mean `LET`?",
            11: "did you mean `MON..FRI`?",
            12: "write `[g] WITH`",
            13: "WITHOUT belongs on a GROUP line",
            14: "not a range",
            15: "with a point",
            16: 'did you mean `"Ann"`?',
            17: "a node is written",
        }
        helps = self.helps(FAULTS / "guesses.cg")
        self.assertEqual(helps.keys(), expected.keys())
        for line, words in expected.items():
            self.assertIn(words, helps[line])

    def test_more_slips(self):
        for line, words in (
            ("ADDEDGE [1,2] 0 1h 1d ON Tues", "did you mean `TUE`?"),
            ("ADDEDGE [1,2] 0 1h 1d ON Mon-Fri", "did you mean `MON..FRI`?"),
            ("ADDEDGE [1,2] 0 1h 1d ON weekends", "did you mean `SAT..SUN`?"),
            ("ADDEDGE [1,2] 0 1h 1d ON MONTHLY", "write MON, TUE"),
            ("ADDEDGE [1,2] 2025-09-01 09:00 1h 1d", "with `T`"),
            ("ADDEDGE [1,2] 0 1:30 1d", "units as in 1h30m"),
            ("ADDEDGE [1-2] 0 1h 0", "did you mean `1..2`?"),
            ("ADDEDGE [nurse] 0 1h 0", "`GROUP nurse [1..2]`"),
            ("GROUP g [1] LAYER a", "LAYER belongs on a rule"),
        ):
            self.assertIn(words, self.helps("-", stdin=f"ADDNODE 1..2 role=nurse\n{line}")[2], line)

    def test_sarif_has_what_code_scanning_asks_for(self):
        log = json.loads(
            self.cgc("check", "-", "--diagnostics=sarif", stdin="ADDNODE {0}", status=1).out
        )
        self.assertRegex(log["$schema"], r"^https://.*sarif-2\.1\.0\.json$")
        (run,) = log["runs"]
        self.assertIn("found `{{`", run["results"][0]["message"]["text"])
        for rule in run["tool"]["driver"]["rules"]:
            short, full = rule["shortDescription"]["text"], rule["fullDescription"]["text"]
            self.assertTrue(short.endswith(".") and full.startswith(short) and rule["help"]["text"])
