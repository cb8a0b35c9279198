"""IMPORT and REPEAT."""

import json

from scenarios import ScenarioTest
from support import ROOT

RECORDING = "u,v,start,end\n1,2,0,25\n2,3,9,9\n1,3,10,12\n"


class Recordings(ScenarioTest):
    def setUp(self):
        super().setUp()
        self.write("r.csv", RECORDING)

    def test_it_adds_any_format_that_cgc_writes(self):
        household = ROOT / "examples/household.cg"
        for name in "a.txt", "a.json", "a.net.gz", "a.gexf", "a.csv":
            self.cgc("compile", household, "-o", name)
            self.write("s.cg", f'IMPORT "{name}"\n')
            expected = self.cgc("stats", name, "--time-format=number").out
            self.assertIn("network,,5,", expected)
            self.assertEqual(self.cgc("stats", "s.cg", "--time-format=number").out, expected)

    def test_nodes_are_matched_as_in_a_roster(self):
        self.write("n.csv", "u,v,t,layer,value\nBob,Ann,5,x,2\nAnn,Bob,5,y,1\n7,Cy,6,x,1\n")
        text = 'ADDNODE 3 "Ann"\nIMPORT "n.csv" AS g LAYER z\nADDEDGE ["Cy"] WITH [g] 9 1 0'
        nodes = json.loads(self.cgc("compile", "-", "-fnetjson", stdin=text).out)["nodes"]
        self.assertEqual([n["lab"] for n in nodes], ["Ann", "7", "Bob", "Cy"])
        rows = self.table("compile", "-", "-fcsv", "--layer=z", stdin=text)
        self.assertEqual([(r["node1"], r["value"]) for r in rows], [("Ann", "3"), ("7", "1")])

    def test_attributes_come_along(self):
        nodes = [{"id": i, "role": role} for i, role in enumerate("aab", 1)]
        self.write("n.json", json.dumps({"nodes": nodes, "links": [{"n1": 1, "n2": 3}]}))
        text = 'IMPORT "n.json" AS g REPEAT 10 5 0\nGROUP h [g] BY role\nADDEDGE EACH h 0 1 0'
        self.assertEqual(self.contacts(text), [(1, 2, 0, 1), (1, 3, 10, 15)])

    def test_repeat_plays_the_first_stretch_shifted_and_whole(self):
        self.assertEqual(
            self.contacts('IMPORT "r.csv" REPEAT 100 10 20 OCCURRENCES 2'),
            [(1, 2, 100, 125), (2, 3, 109, 109), (1, 2, 120, 145), (2, 3, 129, 129)],
        )

    def test_dates_are_local_and_count_from_midnight(self):
        self.write(
            "d.csv", "u,v,start,duration\n1,2,2024-07-01 00:30,60\n1,3,2024-07-02 00:30,60\n"
        )
        text = 'TIMEZONE Europe/Paris\nIMPORT "d.csv" {}'
        for rest, starts in (
            ("", ["2024-06-30T22:30", "2024-07-01T22:30"]),
            ("timezone=UTC", ["2024-07-01T00:30", "2024-07-02T00:30"]),
            ("REPEAT 2025-03-29 1d 2d OCCURRENCES 2", ["2025-03-28T23:30", "2025-03-30T22:30"]),
        ):
            rows = self.table("compile", "-", "-fcsv", stdin=text.format(rest))
            self.assertEqual([row["tstart"][:16] for row in rows], starts)

    def test_any_window_of_a_long_repetition_comes_at_once(self):
        text = 'IMPORT "r.csv" REPEAT 0 20 100 OCCURRENCES 2000000000'
        late = self.contacts(text, "--at=199999999910")
        self.assertEqual([c[2] for c in late], [199999999900, 199999999910])

    def test_the_recording_is_not_overwritten(self):
        self.write("s.cg", 'IMPORT "r.csv"')
        self.assertIn("the input", self.cgc("compile", "s.cg", "-o", "r.csv", status=2).err)
        self.assertEqual(self.read("r.csv"), RECORDING)

    def test_mistakes(self):
        self.write("bare.dat", "1700000000 1 2\n")
        self.write("bad.csv", "u,v,t\n1,2,3\n1,2,x\n")
        self.write("early.csv", "u,v,t\n1,2,-3\n")
        self.write("static.csv", "u,v\n1,2\n")
        self.write("twins.net", '*Vertices 2\n1 "a"\n2 "a"\n*Edges\n1 2 1 [1-2]\n')
        self.write("other.cg", "ADDNODE 1\n")
        self.assert_faults(
            "",
            [
                ('IMPORT "bare.dat"', "ambiguous-columns", 'give `columns="start,u,v"`'),
                ('IMPORT "bare.dat" columns=start,u,v', "syntax", "in double quotes"),
                (
                    'IMPORT "bare.dat" columns="start,u,v" REPEAT 0 1d 0',
                    "invalid-import",
                    "time-unit=s",
                ),
                ('IMPORT "bad.csv"', "invalid-time", "the recording is read on line 1"),
                ('IMPORT "early.csv"', "invalid-import", "before 1970"),
                ('IMPORT "static.csv"', "invalid-import", "add `REPEAT"),
                ('IMPORT "twins.net"', "duplicate-key", "would both be `a`"),
                ('IMPORT "twins.net" directed=yes', "invalid-option", "for tables"),
                ('IMPORT "other.cg"', "invalid-import", "INCLUDE"),
                ('IMPORT "none.csv" AS g\nADDEDGE [g, 5] 0 1 0', "unreadable-table", "a data file"),
                ('IMPORT "r.csv" OCCURRENCES 2', "invalid-import", "only with REPEAT"),
                ('IMPORT "r.csv" REPAET 0 1 0', "syntax", "`REPEAT`"),
                ('IMPORT "r.csv" directed=maybe', "invalid-option", "yes or no"),
                ('IMPORT "r.csv" REPEAT 9999-12-31T23:59:50 1 0', "invalid-import", "9999"),
            ],
        )
        recent = "\nADDEDGE [1, 2] 2025-01-01 1h 0"
        self.assert_faults("", [('IMPORT "r.csv"' + recent, "undated-import", "origin=")], status=0)
        self.assert_quiet("", ['IMPORT "r.csv"', 'IMPORT "r.csv" origin=2025-01-01' + recent])
