"""Paths and figures at the ends of contacts and windows."""

import json
from random import Random

from support import CASES, CommandTest

FAULTS = CASES / "faults"


def random_table(random):
    rows = ["u,v,start,end,layer"]
    for _ in range(14):
        u, v = random.sample(range(1, 6), 2)
        start = random.randrange(8)
        rows.append(f"{u},{v},{start},{start + random.choice([0, 0, 1, 2])},{random.choice('ab')}")
    return "\n".join([*rows, "1,2,0,0,a"])


class EdgesOfTime(CommandTest):
    def arrivals(self, *arguments, stdin=""):
        rows = self.cgc(
            "foremost", *arguments, "--root=1", "--json", "--time-format=number", stdin=stdin
        )
        arrivals = {row["node"]: row["arrival"] for row in json.loads(rows.out)}
        self.assertIn(1, arrivals)
        return arrivals

    def test_merging_keeps_an_instant_at_the_end_of_a_contact(self):
        self.assertEqual(self.arrivals(FAULTS / "merge-instant.cg", "--merge")[3], 20)

    def test_merging_still_joins_across_such_an_instant(self):
        table = "u,v,start,end,value\n1,2,0,5,1\n1,2,5,5,3\n1,2,5,9,2\n1,2,9,9,1\n"
        rows = self.cgc("compile", "-", "--merge", "-fcsv", stdin=table).out.split()
        self.assertEqual(rows[1:], ["1,2,0,9,3", "1,2,9,9,1"])

    def test_a_path_may_arrive_at_the_end_of_the_window(self):
        window = FAULTS / "to-edge.cg", "--from=0"
        self.assertEqual(self.arrivals(*window, "--to=10"), {1: 0, 2: 10})
        self.assertEqual(self.arrivals(*window, "--to=9"), {1: 0})
        self.assertEqual(self.arrivals(*window, "--to=10", "--window=start"), {1: 0})
        self.assertEqual(self.cgc("reach", *window, "--to=10").out.split()[1:], ["1,2", "2,2"])

    def test_merging_changes_no_arrival_and_an_end_only_leaves_out_later_ones(self):
        random = Random(3)
        for _ in range(40):
            table = random_table(random)
            self.assertEqual(
                self.arrivals("-", "--merge", stdin=table), self.arrivals("-", stdin=table)
            )
            end, model = random.randrange(6), random.choice(["contact", "transit"])
            whole = self.arrivals("-", "--model", model, stdin=table)
            self.assertEqual(
                self.arrivals("-", "--model", model, "--to", end, stdin=table),
                {node: time for node, time in whole.items() if time <= end},
            )

    def test_merging_leaves_no_overlap_for_replay(self):
        for options, overlap in ([], 5), (["--merge"], 0):
            stats = json.loads(self.cgc("stats", FAULTS / "stats-merge.cg", "--json", *options).out)
            self.assertEqual((stats["overlap_seconds"], stats["contact_seconds"]), (overlap, 20))
