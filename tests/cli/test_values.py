"""The values of contacts and of attributes."""

import json
import math
import re
from random import Random

from support import CASES, CommandTest


class Values(CommandTest):
    def value_by_second(self, *arguments, stdin=""):
        (link,) = json.loads(self.cgc("compile", *arguments, "-fnetjson", stdin=stdin).out)["links"]
        return {t: value for start, end, value in link["tq"] for t in range(start, end)}

    def test_a_large_value_leaves_no_trace_after_it_ends(self):
        values = self.value_by_second(CASES / "faults/big-value.csv")
        self.assertEqual([values[t] for t in (10, 99, 100, 101, 138)], [40, 40, 39, 38, 1])

    def test_each_second_has_the_nearest_double_to_the_true_sum(self):
        random = Random(8)
        choices = [0.1, 0.2, 1, 3, 2.0**53, -(2.0**53), 1e17, -1e17, 1e-30, 2.0**-53, 1e199]
        for count in 3, 5, 8, 8, 8, 40, 200:
            spans = {tuple(sorted(random.sample(range(40), 2))) for _ in range(count)}
            rows = [(start, end, random.choice(choices)) for start, end in sorted(spans)]
            table = "u,v,start,end,value\n" + "".join(f"1,2,{s},{e},{v!r}\n" for s, e, v in rows)
            open_at = {t: [v for s, e, v in rows if s <= t < e] for t in range(40)}
            self.assertEqual(
                {t: float(value) for t, value in self.value_by_second("-", stdin=table).items()},
                {t: math.fsum(values) for t, values in open_at.items() if values},
            )

    def test_an_empty_label_or_value_clears_the_old_one(self):
        network = json.loads(self.cgc("compile", CASES / "faults/relabel.cg", "-fnetjson").out)
        self.assertEqual(
            [(n["lab"], n.get("role")) for n in network["nodes"]], [("1", None), ("2", "a")]
        )

    def test_a_label_that_was_cleared_is_no_loss(self):
        text = 'ADDNODE 1..2 "A" a="" a=1\nADDNODE 1..2 "" a=""\nADDEDGE [1,2] 0 1 0'
        result = self.cgc("compile", "-", "-fcsv", "--time-format=number", stdin=text)
        self.assertEqual((result.out.split()[1], result.err), ("1,2,0,1", ""))

    def test_labels_that_look_like_comments_commands_or_headers_come_back(self):
        for name, rows in ("slash-label.cg", 3), ("addams.cg", 1):
            table = self.cgc("compile", CASES / "faults" / name, "-fcsv").out
            self.assertEqual(len(table.splitlines()), 1 + rows)
            self.assertEqual(self.cgc("compile", "-", "-fcsv", stdin=table).out, table)
        timeless = 'node1,node2\r\n"node1",node2\r\n'
        self.assertEqual(self.cgc("compile", "-", "-fcsv", stdin=timeless).out, timeless)

    def test_gexf_of_edges_beside_arcs_has_no_default_type(self):
        result = self.cgc("compile", CASES / "faults/mixed.csv", "-fgexf")
        self.assertNotIn("defaultedgetype", result.out)
        self.assertEqual(
            re.findall(r'<edge .* type="(\w+)"', result.out), ["directed", "undirected", "directed"]
        )
        self.assertEqual(result.err, "")

    def test_what_gephi_would_lose_is_named(self):
        shown = self.cgc("compile", CASES / "faults/zero-weight.csv", "-fgexf").err
        self.assertIn("delete 2 edges whose weight is 0", shown)
        both = "u,v,t,directed,layer\n1,2,0,1,a\n2,1,0,0,b\n1,3,0,1,b\n"
        self.assertIn("join 1 arc to an edge", self.cgc("compile", "-", "-fgexf", stdin=both).err)
        self.assertEqual(self.cgc("compile", "-", "-fgexf", "--relations", stdin=both).err, "")
        for time, rounds in (2**53, True), (2**52, False):
            shown = self.cgc("compile", "-", "-fgexf", stdin=f"u,v,t\n1,2,{time}\n").err
            self.assertEqual("round times" in shown, rounds)
