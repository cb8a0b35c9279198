"""Other people's readers find in cgc's output what the scenario means."""

import json
import os
import subprocess
from collections import Counter, defaultdict
from pathlib import Path

import formats
import igraph
import model
import networkx
from support import CommandTest

MONDAY = 1_725_235_200
SCENARIOS = {
    "no contacts": model.Scenario([1, 2, 3]),
    "one link": model.Scenario([1, 2]).meet([1, 2], 0, 60),
    "isolated nodes and sparse IDs": model.Scenario([0, 7, 900, 23052832, 2**40])
    .meet([7, 23052832], 5, 10, 20, 3)
    .meet([0, 7], 0, 1),
    "instants and overlaps": model.Scenario([1, 2, 3, 4])
    .meet([1, 2, 3], MONDAY, 45, 30, 4)
    .meet([1, 2], MONDAY + 10, 0)
    .meet([3, 4], MONDAY + 500, 0, 1, 3),
}


def pair(u, v):
    return *sorted([int(u), int(v)]), False, ""


class Readers(CommandTest):
    def cases(self, name, *options):
        for title, scenario in SCENARIOS.items():
            self.cgc("compile", "-", "-o", name, *options, stdin=scenario.text)
            yield title, scenario, model.values_by_time(scenario.contacts), str(self.folder / name)

    def test_networkx_reads_pajek(self):
        for title, scenario, links, path in self.cases("n.net"):
            graph = networkx.read_pajek(path)
            self.assertEqual([int(node) for node in graph], scenario.nodes, title)
            self.assertCountEqual(
                [(pair(u, v), weight) for u, v, weight in graph.edges(data="weight")],
                [(link, value) for link, values in links.items() for value in {*values.values()}],
            )

    def test_networkx_and_igraph_read_static_pajek(self):
        for title, scenario, links, path in self.cases("n.net", "--static"):
            edges = networkx.read_pajek(path).edges(data="weight")
            self.assertEqual({pair(u, v): w for u, v, w in edges}, model.totals(links), title)
            graph = igraph.Graph.Read_Pajek(path)
            ids = graph.vs["name" if "name" in graph.vs.attributes() else "id"]
            self.assertEqual([int(node) for node in ids], scenario.nodes, title)
            weights = {pair(ids[e.source], ids[e.target]): e["weight"] for e in graph.es}
            self.assertEqual(weights, model.totals(links), title)

    def read_with_r(self, path):
        script = Path(__file__).with_name("read_pajek.R")
        printed = subprocess.check_output(["Rscript", script, path], text=True)
        rows = [line.split("\t") for line in printed.splitlines()]
        return [r[1] for r in rows if r[0] == "node"], [r[1:] for r in rows if r[0] == "edge"]

    def test_r_reads_pajek_with_times(self):
        for title, scenario, links, path in self.cases("n.net"):
            nodes, edges = self.read_with_r(path)
            self.assertEqual([int(node) for node in nodes], scenario.nodes, title)
            found = defaultdict(Counter)
            for u, v, weight, times in edges:
                for part in times.strip("[]").split(","):
                    first, _, last = part.partition("-")
                    for second in range(int(first), int(last or first) + 1):
                        found[pair(u, v)][second] += float(weight)
            self.assertEqual(dict(found), links, title)

    def test_r_reads_static_pajek(self):
        for title, _, links, path in self.cases("n.net", "--static"):
            weights = {pair(u, v): float(w) for u, v, w in self.read_with_r(path)[1]}
            self.assertEqual(weights, model.totals(links), title)

    def test_python_reads_netjson_and_csv(self):
        for title, scenario, links, _ in self.cases("n.json", "-o", "n.csv"):
            nodes = json.loads(self.read("n.json"))["nodes"]
            self.assertEqual([int(node["lab"]) for node in nodes], scenario.nodes, title)
            expected = {link: model.standard_form(values) for link, values in links.items()}
            self.assertEqual(formats.netjson_links(self.read("n.json")), expected, title)
            self.assertEqual(formats.csv_contacts(self.read("n.csv")), sorted(scenario.contacts))

    def test_awkward_labels_titles_and_coordinates(self):
        text = 'TITLE "A ward"\nADDNODE 1 "é \\"[x]\\" \\\\" x=0.1 y=0.9 age=3\n'
        text += 'ADDNODE 2 "B b" x=1 y=0\n'
        text += "ADDARC [2] TO [1] 0 60 0 LAYER visits\n"
        self.cgc("compile", "-", "-o", "n.net", "--static", stdin=text)
        path = str(self.folder / "n.net")
        first, second = "&#233; &#34;&#91;x&#93;&#34; &#92;", "B b"
        self.assertEqual(list(networkx.read_pajek(path).edges()), [(second, first)])
        graph = igraph.Graph.Read_Pajek(path)
        self.assertEqual((graph.get_edgelist(), graph.vs["x"]), ([(1, 0)], [0.1, 1]))
        self.assertEqual(self.read_with_r(path)[1], [[second, first, "60"]])
        self.cgc("compile", "-", "-o", "n.gexf", "--relations", stdin=text)
        self.assert_valid_gexf(self.folder / "n.gexf")

    def test_r_reads_a_file_in_which_few_nodes_have_coordinates(self):
        text = "ADDNODE 1..9\nADDNODE 7 x=0.1 y=0.9\nADDEDGE [7,8] 0 60 0"
        self.cgc("compile", "-", "-o", "n.net", stdin=text)
        found = self.read_with_r(self.folder / "n.net")
        self.assertEqual(found, (list("123456789"), [["7", "8", "1", "[0-59]"]]))

    def assert_valid_gexf(self, path):
        schema = Path(os.environ["DATA"]) / "gexf-1.3/gexf.xsd"
        command = ["xmllint", "--noout", "--nonet", "--schema", schema, path]
        result = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stderr)

    def test_gexf_is_valid(self):
        for title, _, links, path in self.cases("n.gexf"):
            self.assert_valid_gexf(path)
            expected = {k: (sum(v.values()), model.spells(v), []) for k, v in links.items()}
            self.assertEqual(formats.gexf_links(self.read("n.gexf")), expected, title)
        for option in "--static", "--step=1m", "--time-format=number":
            for *_, path in self.cases("n.gexf", option):
                self.assert_valid_gexf(path)
