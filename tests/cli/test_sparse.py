"""Inputs whose two sizes multiply to far more than they hold."""

import json
import re

from support import CASES, CommandTest

FAULTS = CASES / "faults"


class Sparse(CommandTest):
    def test_two_nodes_of_a_large_random_rule_have_the_contacts_of_the_full_run(self):
        rows = self.cgc("compile", FAULTS / "nodes-random.cg", "--nodes=1,2").out.splitlines()
        self.assertEqual(len(rows) - 1, 968)
        wider = self.cgc("compile", FAULTS / "nodes-random.cg", "--nodes=1,2,5000").out
        self.assertEqual([row for row in wider.splitlines() if row.startswith("1, 2,")], rows[1:])

    def test_many_attributes_on_few_of_many_nodes(self):
        text = "ADDNODE 1..2000\nADDNODE 1 a=1\nADDNODE 512..513 b=x\nADDNODE 2000 a=2 x=1 y=2\n"
        expected = {
            "1": {"a": 1},
            "512": {"b": "x"},
            "513": {"b": "x"},
            "2000": {"a": 2, "x": 1, "y": 2},
        }
        for options, count in ([], 2000), (["--nodes=1,500..1100,2000"], 603):
            nodes = json.loads(self.cgc("compile", "-", "-fnetjson", *options, stdin=text).out)[
                "nodes"
            ]
            own = {n["lab"]: {k: n[k] for k in n.keys() - {"id", "lab", "tq"}} for n in nodes}
            self.assertEqual(len(own), count)
            self.assertEqual({name: values for name, values in own.items() if values}, expected)

    def test_many_layers(self):
        rows = [f"{i},{i + 1},{i},{i + 2},L{i % 2000}" for i in range(8000)]
        table = self.write("in.csv", "\n".join(["u,v,start,end,layer", *rows]))
        layers = json.loads(self.cgc("stats", table, "--json").out)["layers"]
        figures = {
            (s["nodes"], s["isolated_nodes"], s["contacts"], s["degree"]["max"])
            for s in layers.values()
        }
        self.assertEqual((len(layers), figures), (2000, {(8, 7993, 4, 1)}))
        pajek = self.cgc("compile", table, "-fpajek", "--relations", "--static").out
        self.assertEqual(pajek.count("*Edges :"), 2000)
        self.assertIn('"L7"\n8 9 2\n2008 2009 2\n4008 4009 2\n6008 6009 2\n*Edges', pajek)

    def test_many_unknown_groups_and_late_nodes_each_get_their_help(self):
        lines = [f"GROUP a{i} [b{i}]\nADDEDGE [{i}, 9000] 0 1 0\n" for i in range(300)]
        late = "ADDNODE 100..199\nADDNODE 150..249\nADDNODE 0..299\n"
        text = "ADDNODE 9000\n" + "".join(lines) + late
        shown = self.cgc(
            "check", "-", "--max-errors=0", "--allow=duplicate-node", stdin=text, status=1
        ).out
        self.assertEqual(shown.count("help: "), 600)
        counts = [shown.count(f"too late, on line {line};") for line in (602, 603, 604)]
        self.assertEqual(counts, [100, 50, 150])

    def test_many_allowances_in_files_that_interleave(self):
        lines = [
            f"ADDEDGE [1,2] {i} 0 0" + " # cgc: allow zero-duration" * (i % 2) for i in range(60)
        ]
        self.write("middle.cg", "\n".join(lines[20:40]))
        self.write(
            "in.cg", "\n".join(["ADDNODE 1..2", *lines[:20], 'INCLUDE "middle.cg"', *lines[40:]])
        )
        starts = re.findall(r"ADDEDGE \[1,2\] (\d+)", self.cgc("check", "in.cg").out)
        self.assertEqual(starts, [str(i) for i in range(0, 60, 2)])

    def test_many_names_among_many_labels(self):
        text = "".join(f'ADDNODE {i} "n{i // 2}"\n' for i in range(3000))
        names = ",".join(f"n{i}" for i in range(0, 1500, 3))
        graph = self.cgc("compile", "-", "--nodes", names, stdin=text).out
        self.assertEqual(graph.split()[1:], [str(i) for i in range(3000) if i // 2 % 3 == 0])
