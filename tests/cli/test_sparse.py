"""Inputs whose two sizes multiply to far more than they hold."""

import json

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
