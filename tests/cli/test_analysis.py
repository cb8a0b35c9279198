import csv
import io
import json
import statistics
from collections import Counter, defaultdict
from random import Random

import formats
import model
from support import CommandTest

RELAY = "u,v,start,end\nAnn,Bob,0,20\nBob,Cy,10,30\nCy,Dee,30,30\nEve,Ann,-5,0\n"


class Analysis(CommandTest):
    def lines(self, *arguments, stdin=RELAY):
        return self.cgc(arguments[0], "-", *arguments[1:], stdin=stdin).out.splitlines()

    def test_stats_agree_with_the_model(self):
        random = Random(7)
        for _ in range(60):
            scenario = model.random_scenario(random)
            scenario.meet(scenario.nodes[:2], 0, 0)
            stats = json.loads(
                "".join(self.lines("stats", "--json", "--time-format=number", stdin=scenario.text))
            )
            self.assert_stats(stats, scenario.contacts, scenario.nodes)
            for layer, figures in stats["layers"].items():
                contacts = {c for c in scenario.contacts if c.layer == layer}
                self.assert_stats(figures, contacts, {n for c in contacts for n in (c.u, c.v)})

    def assert_stats(self, stats, contacts, nodes):
        def spread(values):
            summary = min(values), statistics.median(values), statistics.mean(values), max(values)
            return dict(zip(("min", "median", "mean", "max"), summary))

        lines = model.undirected(contacts)
        pairs = {(c.u, c.v) for c in lines}
        seconds = Counter((c.u, c.v, t) for c in lines for t in range(c.start, c.end))
        expected = {
            "nodes": len(nodes),
            "pairs": len({model.link_of(c) for c in contacts}),
            "contacts": len(contacts),
            "total_value": len(contacts),
            "start": min(c.start for c in contacts),
            "end": max(c.end for c in contacts),
            "contact_seconds": sum(c.end - c.start for c in contacts),
            "overlap_seconds": sum(seconds.values()) - len(seconds),
            "isolated_nodes": 6 - len({node for pair in pairs for node in pair}),
            "degree": spread([sum(node in pair for pair in pairs) for node in nodes]),
            "duration": spread([c.end - c.start for c in contacts]),
        }
        self.assertEqual({key: stats[key] for key in expected}, expected)

    def test_stats_as_csv_and_of_nothing(self):
        (row,) = csv.DictReader(self.lines("stats"))
        self.assertEqual(
            (row["scope"], row["start"], row["duration_median"]), ("network", "-5", "12.5")
        )
        stats = json.loads("".join(self.lines("stats", "--json", stdin="ADDNODE 1")))
        self.assertEqual((stats["start"], stats["isolated_nodes"], stats["layers"]), (None, 1, {}))
        text = "u,v,start,end\n1,2,0,9\n1,2,5,12\n"
        self.assertIn(",0,12,12,0,", self.lines("stats", "--merge", stdin=text)[1])

    def test_degrees_agree_with_the_model(self):
        random = Random(8)
        for _ in range(60):
            scenario = model.random_scenario(random)
            direction = random.choice(["in", "out", "all"])
            degrees = defaultdict(Counter)
            for (u, v, arc, _), values in model.values_by_time(scenario.contacts, True).items():
                for node in {"in": [v], "out": [u]}.get(direction if arc else "", [u, v]):
                    degrees[node].update(values.keys())
            options = "--direction", direction, "--time-format=number"
            self.assertEqual(
                self.lines("degree", *options, stdin=scenario.text),
                ["node,start,end,degree"]
                + [
                    f"{n},{a},{b},{d}"
                    for n in sorted(degrees)
                    for a, b, d in model.standard_form(degrees[n])
                ],
            )

    def test_the_two_models(self):
        header, root = "node,arrival,parent", "Ann,0,"
        self.assertEqual(
            self.lines("foremost", "--root=Ann", "--from=0"),
            [header, root, "Bob,0,Ann", "Cy,10,Bob", "Dee,30,Cy"],
        )
        self.assertEqual(
            self.lines("foremost", "--root=Ann", "--from=0", "--model=transit"),
            [header, root, "Bob,20,Ann"],
        )
        self.assertEqual(self.lines("reach")[1:], ["Ann,5", "Bob,4", "Cy,4", "Dee,2", "Eve,5"])

    def test_targets_and_several_roots(self):
        path = json.loads(
            "".join(self.lines("foremost", "--root=Ann", "--root=Cy", "--target=Dee", "--json"))
        )
        self.assertEqual(
            path,
            [
                {"node": "Cy", "arrival": -5, "parent": None},
                {"node": "Dee", "arrival": 30, "parent": "Cy"},
            ],
        )
        result = self.cgc("foremost", "-", "--root=Dee", "--target=Ann", stdin=RELAY)
        self.assertEqual(
            (result.out, result.err), ("node,arrival,parent\n", "cgc: no path reaches Ann\n")
        )
        result = self.cgc("foremost", "-", "--root=Bobb", stdin=RELAY, status=2)
        self.assertIn("did you mean `Bob`", result.err)

    def test_the_tree_does_not_depend_on_the_order_of_rows(self):
        random = Random(9)
        rows = [f"n{random.randint(0, 20)},n{random.randint(0, 20)},{i % 2}\n" for i in range(60)]
        trees = set()
        for _ in range(10):
            random.shuffle(rows)
            trees.add(tuple(self.lines("foremost", "--root=n3", stdin="u,v,t\n" + "".join(rows))))
        self.assertEqual([len(tree) > 15 for tree in trees], [True])

    def test_the_tree_as_a_network_or_a_table(self):
        text = "ADDNODE 1..4\nADDEDGE [1..3] 5 10 0"
        self.cgc("foremost", "-", "--root=2", "-o", "tree.json", stdin=text)
        self.assertEqual(
            formats.netjson_links(self.read("tree.json")),
            {(2, 1, True, ""): [[5, 15, 1]], (2, 3, True, ""): [[5, 15, 1]]},
        )
        self.cgc("foremost", "-", "--root=2", "-o", "tree.csv", stdin=text)
        self.assertEqual(
            next(csv.reader(io.StringIO(self.read("tree.csv")))), ["node", "arrival", "parent"]
        )

    def test_a_chain_of_a_hundred_thousand_within_one_second(self):
        rows = "".join(f"{i + 1},{i},7,{i % 3 == 0}\n" for i in range(99_999))
        reach = [
            int(line.split(",")[1])
            for line in self.lines("reach", stdin="u,v,t,directed\n" + rows)[1:]
        ]
        self.assertEqual(reach, [(i + 2) // 3 * 3 + 1 for i in range(100_000)])

    def test_a_terminal_gets_an_aligned_table(self):
        self.write("a.csv", "u,v,t\n名前,Bartholomew,1\n")
        self.assertEqual(
            self.on_terminal("reach", "a.csv"),
            "node         reach\n名前             2\nBartholomew      2\n",
        )

    def test_a_window_before_all_contacts_leaves_the_root_at_its_end(self):
        text = "u,v,t\n1,2,2020-01-01\n"
        result = self.cgc("foremost", "-", "--root=1", "--to=2019-01-01", stdin=text)
        self.assertIn("1,2019-01-01T00:00:00Z,", result.out)
