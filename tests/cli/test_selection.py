from random import Random

import formats
import model
from support import PAIR, CommandTest, repeating_pair

WINDOWS = {
    "overlap": lambda c, a, b: any(a <= t < b for t in range(c.start, max(c.end, c.start + 1))),
    "start": lambda c, a, b: a <= c.start < b,
    "inside": lambda c, a, b: a <= c.start and c.end <= b,
}


class Selection(CommandTest):
    def selected(self, text, *options):
        table = self.cgc("compile", "-", "-fcsv", *options, stdin=text).out
        self.assertRegex(table, "^node1,node2,tstart,tend")  # even when nothing is selected
        return formats.csv_contacts(table)

    def test_windows_and_nodes_agree_with_filtering(self):
        random = Random(4)
        for _ in range(250):
            scenario = model.random_scenario(random)
            a, b = sorted([random.randint(0, 30), random.randint(0, 30)])
            mode = random.choice(list(WINDOWS))
            nodes = random.sample(scenario.nodes, random.choice([3, 5, 6]))
            options = "--from", a, "--to", b, "--window", mode, "--nodes", str(nodes)
            self.assertCountEqual(
                self.selected(scenario.text, *options),
                [c for c in scenario.contacts if WINDOWS[mode](c, a, b) and {c.u, c.v} <= {*nodes}],
            )

    def test_skipping_and_touching_agree_with_filtering(self):
        random = Random(14)
        drawn = "ADDNODE 1..9\nADDEDGE [1..9] 0 1 5 OCCURRENCES 4 PROBABILITY 0.5\n"
        drawn += (
            "ADDEDGE [1..7] 1 1 5 OCCURRENCES 2\nADDARC [1..5] TO [3..9] 2 1 0 PROBABILITY 0.7\n"
        )
        for i in range(120):
            scenario = model.random_scenario(random)
            text, nodes = (drawn, range(1, 10)) if i % 3 == 0 else (scenario.text, scenario.nodes)
            everything = self.selected(text)
            skipped, touched = (random.sample(nodes, count) for count in (1, 2))
            options = "--skip-nodes", str(skipped), "--touching", str(touched)
            wanted = [c for c in everything if {c.u, c.v} & {*touched} and skipped[0] not in c[1:3]]
            self.assertCountEqual(self.selected(text, *options), wanted)
            links = self.cgc("compile", "-", "-fnetjson", *options, stdin=text).out
            self.assertEqual(
                formats.netjson_links(links).keys(), {model.link_of(c, True) for c in wanted}
            )

    def test_nodes_by_attribute(self):
        text = (
            "ADDNODE 1..2 role=nurse\nADDNODE 3 role=cook age=40\nADDNODE 4\nADDEDGE [1..4] 0 1 0"
        )
        for option, pairs in (
            ("--nodes=role=nurse", [(1, 2)]),
            ("--nodes=role=cook,4", [(3, 4)]),
            ("--skip-nodes=role=nurse", [(3, 4)]),
            ("--touching=age=40.0", [(1, 3), (2, 3), (3, 4)]),
        ):
            self.assertEqual([(c.u, c.v) for c in self.selected(text, option)], pairs)
        for option, meant in ("--touching=rol=cook", "role"), ("--skip-nodes=role=nurs", "nurse"):
            said = self.cgc("compile", "-", option, stdin=text, status=2).err
            self.assertIn(f"did you mean `{meant}`", said)

    def test_snapshots(self):
        scenario = model.Scenario([1, 2, 3]).meet([1, 2], 5, 3, 4, 3).meet([2, 3], 8, 0)
        for time in range(4, 18):
            self.assertCountEqual(
                self.selected(scenario.text, "--at", f"1970-01-01T00:00:{time:02}"),
                [c for c in scenario.contacts if WINDOWS["overlap"](c, time, time + 1)],
            )

    def test_merge_joins_what_the_format_cannot_tell_apart(self):
        random = Random(5)
        for _ in range(60):
            scenario = model.random_scenario(random)
            self.cgc("compile", "-", "--merge", "-o", "n.csv", "-o", "n.txt", stdin=scenario.text)
            self.assertCountEqual(
                formats.csv_contacts(self.read("n.csv")), model.merged(scenario.contacts)
            )
            self.assertEqual(
                formats.replay_contacts(self.read("n.txt")),
                sorted(model.merged(model.undirected(scenario.contacts))),
            )

    def test_a_late_window_expands_nothing_before_it_and_the_limit_applies_to_it(self):
        endless = repeating_pair(10**11)
        self.cgc("check", "-", stdin=endless, status=1)
        late = self.selected(endless, "--from", 2 * 10**11 - 4)
        self.assertEqual([c.start for c in late], [2 * 10**11 - 4, 2 * 10**11 - 2])

    def test_the_node_list_shrinks_too(self):
        text = PAIR + "ADDNODE 5\nADDNODE 9\n"
        result = self.cgc("compile", "-", "--nodes", "2..6", "--nodes", "9", stdin=text)
        self.assertEqual(result.out, "NODE_LIST 2 5 9\n")

    def test_layers(self):
        scenario = model.Scenario([1, 2])
        for time, layer in enumerate(["", "a", "b", "c"]):
            scenario.meet([1, 2], time, 1, 9, 1 + time % 2, layer)
        for options, layers in (
            (["--layer", "c,a"], {"a", "c"}),
            (["--skip-layer", "a", "--skip-layer", "b"], {"", "c"}),
            (["--layer", "a,b", "--skip-layer", "a"], {"b"}),
        ):
            expected = [c for c in scenario.contacts if c.layer in layers]
            self.assertCountEqual(self.selected(scenario.text, *options), expected)

    def test_nodes_by_label_and_group(self):
        text = 'ADDNODE 1..9\nADDNODE 2 "Doe, J"\nADDNODE 9 "1"\nGROUP ward [4..9] SPLIT 2\n'
        result = self.cgc("compile", "-", "--nodes", "Doe, J", "--nodes", "ward.2,1", stdin=text)
        self.assertEqual(result.out, "NODE_LIST 1 2 6 7\n")

    def test_wrong_selections(self):
        for options, advice in (
            (["--nodes", "1,3"], "no node `3`; did you mean `2`"),
            (["--layer", "home"], "no layer `home`"),
            (["--from", "9", "--to", "3"], "lies after"),
            (["--at", "9", "--to", "30"], "cannot go with"),
            (["--from", "2025-02-30"], "February 2025"),
            (["--window", "near"], "overlap|start|inside"),
        ):
            self.assertIn(advice, self.cgc("compile", "-", *options, stdin=PAIR, status=2).err)
