"""`--cut` against a naive model."""

import csv
import io
from collections import Counter
from random import Random

from support import PAIR, CommandTest


def pieces_of(start, end, length):
    cuts = [t for t in range(start + 1, end) if t % length == 0]
    return zip([start, *cuts], [*cuts, end])


class Cut(CommandTest):
    def rows(self, *arguments, stdin=""):
        text = self.cgc("compile", *arguments, "-fcsv", "--time-format=number", stdin=stdin).out
        return list(csv.DictReader(io.StringIO(text)))

    def random_table(self, random, names):
        rows = ["u,v,start,end,layer"]
        for _ in range(random.randint(1, 300)):
            u, v = random.sample(names, 2)
            start = random.randrange(-20, 40, 2)
            rows.append(
                f"{u},{v},{start},{start + random.choice([0, 4, 10, 31])},{random.choice('ab')}"
            )
        return "\n".join(rows)

    def test_every_second_of_every_contact_is_kept(self):
        random = Random(13)
        for names in ["1", "2", "3", "4"], ["Di", "Cy", "Bo", "Al"]:
            for length in 1, 3, 10, 1000:
                table = self.random_table(random, names)
                expected = Counter()
                for row in self.rows("-", stdin=table):
                    for start, end in pieces_of(int(row["tstart"]), int(row["tend"]), length):
                        expected[
                            tuple({**row, "tstart": str(start), "tend": str(end)}.values())
                        ] += 1
                pieces = self.rows("-", f"--cut={length}", stdin=table)
                self.assertTrue(pieces)
                self.assertEqual(Counter(tuple(row.values()) for row in pieces), expected)
                order = [(int(r["tstart"]), r["node1"], r["node2"], int(r["tend"])) for r in pieces]
                self.assertEqual(order, sorted(order))

    def test_replay_keeps_an_overlap_but_not_a_second_layer(self):
        rules = ["0 2h 0 LAYER a", "0 2h 0 LAYER b", "3600 90m 0"]
        scenario = "ADDNODE 1..2\n" + "".join(f"ADDEDGE [1,2] {rule}\n" for rule in rules)
        lines = self.cgc("compile", "-", "--cut=1h", stdin=scenario).out.splitlines()[1:]
        times = [(line[17:22], line[39:44]) for line in lines]
        self.assertEqual(
            times, [("00:00", "01:00"), ("01:00", "02:00"), ("01:00", "02:00"), ("02:00", "02:30")]
        )

    def test_pieces_count_toward_the_limit(self):
        self.assertEqual(len(self.rows("-", "--cut=1", "--max-contacts=60", stdin=PAIR)), 60)
        result = self.cgc("compile", "-", "--cut=1", "--max-contacts=59", stdin=PAIR, status=1)
        self.assertIn("about 60 contacts", result.err)
        self.assertEqual(result.out, "")

    def test_it_is_refused_where_it_would_do_nothing(self):
        result = self.cgc("compile", "-", "--cut=1h", "-fgexf", stdin=PAIR, status=2)
        self.assertIn("`--cut` is for REPLAY and CSV", result.err)
