"""The road to REPLAY: its cap, the closing hint, the node map and what its format leaves out."""

import re
import shlex
from datetime import datetime
from random import Random

from support import CASES, PAIR, ROOT, CommandTest

FAULTS = CASES / "faults"
HOUR = 3600


def times_of(graph):
    rows = [line.rstrip("; ").split(", ")[2:] for line in graph.splitlines()[1:]]
    return [
        tuple(int(datetime.strptime(t, "%Y-%m-%dT%H:%M:%S%z").timestamp()) for t in r) for r in rows
    ]


def cap_of(times):
    """From the tree of containment, in which a line's parent is the last that holds it."""
    ordered = sorted(times, key=lambda t: (t[0], -t[1]))
    parents = [
        max((j for j in range(i) if ordered[j] != own and ordered[j][1] >= own[1]), default=None)
        for i, own in enumerate(ordered)
    ]
    return max(parents.count(None) - 1 + len(set(parents) - {None}), 1)


def verdict_of(times):
    def busiest(lines, steps):
        return max(sum(s < step + HOUR and step < e for s, e in lines) for step in steps)

    lasting = [t for t in times if t[0] < t[1]]
    if not lasting:
        return None
    if busiest(lasting, {s // HOUR * HOUR for s, _ in times}) > cap_of(times):
        return "will"
    return "may" if busiest(times, {s - HOUR + 1 for s, _ in times}) > cap_of(times) else None


def random_scenario(random):
    lines = ["ADDNODE 1..5"]
    for _ in range(random.randint(1, 4)):
        members = sorted(random.sample(range(1, 6), random.randint(2, 3)))
        start = random.randrange(0, 4 * HOUR, 1200)
        duration = random.choice(["0", "10m", "20m", "1h", "5h", "12h"])
        delta = random.choice(["0", "20m", "1h", "3h"])
        more = random.choice(["", "", " LAYER a", " PROBABILITY 0.7"])
        lines.append(
            f"ADDEDGE {members} {start} {duration} {delta} OCCURRENCES {random.randint(1, 6)}{more}"
        )
    return "\n".join(lines)


class Cap(CommandTest):
    def warning(self, *arguments, stdin=""):
        result = self.cgc("compile", *arguments, stdin=stdin)
        self.assertTrue(result.out.startswith("NODE_LIST "))
        found = re.search(r"REPLAY (will|may) drop", result.err)
        return found and found[1], result

    def test_the_warning_agrees_with_a_naive_model_and_its_cure_works(self):
        random = Random(5)
        seen = set()
        for _ in range(120):
            scenario = random_scenario(random)
            options = random.choice([[], [], ["--merge"], ["--cut=2h"]])
            verdict, result = self.warning("-", *options, stdin=scenario)
            times = times_of(result.out)
            self.assertEqual(verdict, verdict_of(times), scenario)
            if verdict:
                self.assertIn(f"cap for this file is {cap_of(times)} contact", result.err)
            for cut in re.findall(r"`--cut (\w+)` cures", result.err):
                self.assertIsNone(self.warning("-", *options, "--cut", cut, stdin=scenario)[0])
                seen.add("cured")
            seen.add(verdict)
        self.assertEqual(seen, {None, "may", "will", "cured"})

    def test_long_contacts_are_cured_by_a_cut(self):
        for path, cap in (FAULTS / "nested.cg", 1), (
            CASES.parent / "compat/v1/examples/hospital-ward.cg",
            36,
        ):
            verdict, result = self.warning(path)
            self.assertEqual(verdict, "will")
            self.assertIn(f"is {cap} contact", result.err)
            self.assertIn("`--cut 1h` cures this", result.err)
            self.assertEqual(self.warning(path, "--cut=1h")[1].err, "")

    def test_no_cut_helps_a_single_hour(self):
        for options in [], ["--cut=1m"]:
            verdict, result = self.warning(FAULTS / "once.cg", *options)
            self.assertEqual(verdict, "will")
            self.assertIn("no `--cut` can help", result.err)

    def test_a_cut_that_helps_only_on_the_hour_is_offered_as_such(self):
        scenario = "ADDNODE 1..3\nADDEDGE [1..3] 2025-01-01T00:50 20m 0"
        self.assertIn("with `--cut 1h` it drops none", self.warning("-", stdin=scenario)[1].err)
        self.assertEqual(self.warning("-", "--cut=1h", stdin=scenario)[0], "may")

    def test_a_cure_that_was_not_tried_is_not_promised(self):
        scenario = "ADDNODE 1..40\nADDEDGE [1..20] 0 52w 0\nADDEDGE [21..40] 9 1h 1d OCCURRENCES 2"
        self.assertIn("try `--cut 1h`", self.warning("-", stdin=scenario)[1].err)

    def test_ordinary_studies_get_no_warning_at_all(self):
        for name in "school", "town", "household":
            self.assertEqual(self.warning(ROOT / f"examples/{name}.cg")[1].err, "")

    def test_times_before_1970(self):
        for start, warns in (-5, True), (0, False):
            result = self.warning("-", stdin=f"u,v,start,end\n1,2,{start},9\n")[1]
            self.assertEqual("before 1970" in result.err, warns)


class Handover(CommandTest):
    def command_for(self, name):
        self.write("in.cg", PAIR.replace(" 0 60", " 1700000000 1d"))
        shown = self.on_terminal("compile", "in.cg", f"--out={name}")
        return shown, shlex.split(shown[shown.index("  replay ") :].replace("\\\n", ""))

    def test_a_terminal_is_given_a_whole_command(self):
        words = self.command_for("graph.txt")[1]
        self.assertEqual(
            words[:6], "replay graph.txt --start-time 1699999200 --iterations 25".split()
        )
        for option in "--initial-infected", "--infect-prob", "--infectious-duration":
            self.assertGreater(float(words[words.index(option) + 1]), 0)
        self.assertIn("--summary-out", words)
        self.assertEqual(self.cgc("compile", "in.cg", "-o", "graph.txt").err, "")

    def test_the_command_names_a_file_that_replay_can_read(self):
        self.assertEqual(self.command_for("-it's $a.txt")[1][1], "./-it's $a.txt")
        shown, words = self.command_for("graph.txt.gz")
        self.assertIn("unpack it", shown)
        self.assertEqual(words[1], "graph.txt")

    def test_the_node_map_has_replays_numbers(self):
        for options in [], ["--cut=10m"], ["--merge"]:
            self.cgc("compile", FAULTS / "replay-ids.cg", "--node-map=map.csv", *options)
            self.assertEqual(
                self.read("map.csv").split(),
                ["id,label,replay_index", "5,5,3", "10,10,2", "20,20,0", "30,30,1"],
            )

    def test_a_loop_gives_no_number(self):
        self.cgc("compile", "-", "--node-map=map.csv", stdin="u,v,t\n3,3,0\n2,1,5\n3,1,6\n")
        self.assertEqual(self.read("map.csv").split()[1:], ["1,1,0", "2,2,1", "3,3,2"])

    def test_only_a_loss_that_would_mislead_is_named(self):
        for text, loss in (
            ('ADDNODE 1 "Ann" x=1 y=2 age=3\nADDNODE 2\nADDEDGE [1,2] 0 9 0 LAYER a', None),
            ("ADDNODE 1..2 age=3\nADDARC [1] TO [2] 0 9 0 LAYER a", "directions"),
            ("u,v,start,end,value,layer\n1,2,0,9,3,a", "values"),
            ("u,v,start,end\nAnn,Bob,0,9", "labels"),
        ):
            result = self.cgc("compile", "-", stdin=text)
            self.assertIn("1, 2, 1970-01-01T00:00:00Z", result.out)
            self.assertEqual(re.findall(r"leaves out (.*) \[", result.err), [loss] if loss else [])
