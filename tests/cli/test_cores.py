"""Work that is shared among cores gives the same bytes as on one."""

import csv
import gzip
import io
import os
from collections import Counter

from support import CommandTest

TOWN = """ADDNODE 1..3000
GROUP homes [1..3000] SPLIT 1..5 SHUFFLE
ADDEDGE EACH homes 0 13h 1d OCCURRENCES 9 LAYER home
ADDEDGE [1..3000] 43200 2h 1d OCCURRENCES 9 CONTACTS 8 LAYER town
ADDARC [1..200] TO [100..700] 3600 0 1d OCCURRENCES 3 PROBABILITY 0.1
ADDEDGE [2999,3000] 5 5 0 LAYER home
"""


def on_one_core():
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})


class Cores(CommandTest):
    def output(self, *arguments, text=TOWN):
        self.write("town.cg", text)
        results = []
        for options in {}, {"preexec_fn": on_one_core}:
            self.cgc(arguments[0], "town.cg", "-o", *arguments[1:], **options)
            results.append((self.folder / arguments[1]).read_bytes())
        self.assertEqual(*results)
        return results[0]

    def test_packed_files_hold_the_plain_ones(self):
        for name in "a.txt", "a.csv":
            plain = self.output("compile", name)
            self.assertGreater(len(plain), 5_000_000)
            self.assertEqual(gzip.decompress(self.output("compile", name + ".gz")), plain)
        self.assertEqual(self.cgc("compile", "a.txt.gz").out, self.read("a.txt"))

    def test_long_ids_outgrow_a_piece(self):
        first = 10**18
        text = f"ADDNODE {first}..{first + 400}\nADDEDGE [{first}..{first + 400}] 0 1 0"
        lines = self.output("compile", "a.txt", text=text).decode().splitlines()
        pairs = [(u, v) for u in range(401) for v in range(u + 1, 401)]
        ending = "1970-01-01T00:00:00Z, 1970-01-01T00:00:01Z; "
        self.assertEqual(lines[1:], [f"{first + u}, {first + v}, {ending}" for u, v in pairs])

    def test_stats_count_what_is_written(self):
        many_layers = "".join(f"ADDEDGE [1..{i + 2}] 0 9 0 LAYER l{i}\n" for i in range(9))
        for text in TOWN, TOWN + many_layers:
            scopes = csv.DictReader(io.StringIO(self.output("stats", "a.csv", text=text).decode()))
            written = self.cgc("compile", "town.cg", "-fcsv", "--time-format=number").out
            contacts = list(csv.DictReader(io.StringIO(written)))
            for scope in scopes:
                own = [
                    c
                    for c in contacts
                    if scope["scope"] == "network" or c["layer"] == scope["layer"]
                ]
                pairs = {frozenset((c["node1"], c["node2"])) for c in own}
                degrees = Counter(node for pair in pairs for node in pair)
                seconds = sum(int(c["tend"]) - int(c["tstart"]) for c in own)
                self.assertEqual(
                    [int(scope[name]) for name in ("contacts", "contact_seconds", "degree_max")],
                    [len(own), seconds, max(degrees.values())],
                )
                self.assertEqual(int(scope["isolated_nodes"]), 3000 - len(degrees))

    def test_reach(self):
        for model in "contact", "transit":
            rows = self.output("reach", "a.csv", "--to=100000", "--model", model).decode().split()
            for node in 1, 150, 2999:
                tree = self.cgc(
                    "foremost", "town.cg", "--to=100000", "--model", model, "--root", node
                )
                self.assertEqual(rows[node], f"{node},{tree.out.count(chr(10)) - 1}")
