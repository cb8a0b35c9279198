"""The times of nodes and the names of times."""

import itertools
from random import Random

from reading import ReaderTest

TEN = """%Ianus
*timescale 1 9
1 "Jan &#34;19&#34;"
2 "Fév ?> [a]"
*nodes 3
1 "a" [(0, 3, 1), (5, 7, 1)]
2 "b"
3 "c" [(4, 12, 1)]
*arcs
1 2 [(1, 3, 2)]
2 3 [(4, 9, 1)]
"""
LIFETIMES = [[[0, 3, 1], [5, 7, 1]], [[0, 12, 1]], [[4, 12, 1]]]


def lifetimes(network):
    return [node["tq"] for node in network["nodes"]]


class Lifetimes(ReaderTest):
    def test_they_survive_every_order_of_formats(self):
        for options, unit in ([], 1), (["--time-unit=d"], 86400):
            for route in itertools.permutations(["netjson", "pajek", "gexf"], 3):
                text = self.cgc("compile", "-", "-f", route[0], *options, stdin=TEN).out
                for name in route[1:]:
                    result = self.cgc("compile", "-", "-f", name, stdin=text)
                    self.assertNotIn("times", result.err)
                    text = result.out
                network = self.network("-", stdin=text)
                scaled = [[[a * unit, b * unit, 1] for a, b, _ in life] for life in LIFETIMES]
                self.assertEqual(lifetimes(network), scaled)
                names = {str(unit): 'Jan "19"', str(2 * unit): "Fév ?> [a]"}
                expected = {"Tmin": 0, "Tmax": 12 * unit, "Tlabs": names}
                self.assertEqual(network["info"]["time"], expected)

    def test_names_in_a_list_begin_at_the_first_time(self):
        text = '{"info":{"time":{"Tmin":3,"Tlabs":["a","b"]}},"nodes":[{"id":1,"tq":[[3,5,1]]}]}'
        self.assertEqual(
            self.network("-", stdin=text)["info"]["time"]["Tlabs"], {"3": "a", "4": "b"}
        )

    def test_selection_and_ticks(self):
        self.assertEqual(lifetimes(self.network("-", "--nodes=c", stdin=TEN)), LIFETIMES[2:])
        self.assertEqual(lifetimes(self.network("-", "--to=2", stdin=TEN)), LIFETIMES)
        in_ticks = self.network("-", "--step=4", stdin=TEN)
        self.assertEqual(lifetimes(in_ticks), [[[1, 3, 1]], [[1, 4, 1]], [[2, 4, 1]]])
        late = self.network("-", "--step=1", "--from=7", stdin=TEN)
        self.assertEqual(lifetimes(late)[0], [])

    def test_a_format_that_lacks_them_says_so(self):
        said = self.cgc("compile", "-", "-fcsv", stdin=TEN).err
        self.assertIn("leaves out the times of nodes and the names of times", said)

    def test_a_link_without_times_exists_while_both_nodes_do(self):
        random = Random(3)
        for _ in range(20):
            lives = [set(random.sample(range(1, 9), random.randint(1, 7))) for _ in range(4)]
            text = "*Vertices 4\n"
            text += "".join(f"{i} {i} {sorted(life)}\n" for i, life in enumerate(lives, 1))
            pairs = list(itertools.combinations(range(1, 5), 2))
            text += "*Edges\n" + "".join(f"{u} {v}\n" for u, v in pairs)
            found = [list(map(int, row.split(","))) for row in self.rows_of(text)]
            self.assertCountEqual(
                [(u, v, t) for u, v, start, end in found for t in range(start, end)],
                [(u, v, t) for u, v in pairs for t in lives[u - 1] & lives[v - 1]],
            )
        apart = "*Vertices 2\n1 a [1]\n2 b [2]\n*Edges\n1 2\n"
        self.assertIn("1 link whose nodes never exist together", self.messages("-", stdin=apart))
