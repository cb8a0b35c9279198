"""Groups against a model made of Python's sets."""

import itertools
import json
from random import Random

import formats
from support import CommandTest

NODES = range(1, 15)


class Model:
    """Writes a random scenario, and works out its groups as lists of sets."""

    def __init__(self, random):
        self.random = random
        self.age = {node: random.choice([None, 2, 9, 10, 30]) for node in NODES}
        self.age[1] = 9
        self.lines = [
            f"ADDNODE {n}" + (f" age={age}" if age else "") for n, age in self.age.items()
        ]
        self.groups = {}
        for number in range(6):
            self.add_group(f"g{number}")

    def entry(self):
        """Its text, and its parts."""
        first = self.random.choice(NODES)
        last = self.random.randint(first, NODES[-1])
        if not self.groups or self.random.random() < 0.4:
            return f"{first}..{last}", [set(range(first, last + 1))]
        name, parts = self.random.choice(list(self.groups.items()))
        if parts and self.random.random() < 0.4:
            number = self.random.randrange(len(parts))
            return f"{name}.{number + 1}", [parts[number]]
        return name, parts or [set()]

    def listing(self):
        entries = [self.entry() for _ in range(self.random.randint(1, 3))]
        text = "[" + ", ".join(text for text, _ in entries) + "]"
        return text, [part for _, parts in entries for part in parts]

    def flat_listing(self):
        text, parts = self.listing()
        return text, set().union(*parts)

    def divide(self, parts, clauses):
        way = self.random.choice(["", "SPLIT 3", "BY age", "BY age AT 9,11"])
        clauses.append(way)
        if way == "SPLIT 3":
            return [set(sorted(p)[i : i + 3]) for p in parts for i in range(0, len(p), 3)]
        bands = [{2}, {9, 10}, {30}] if "AT" in way else [{2}, {9}, {10}, {30}]
        divided = [{n for n in part if self.age[n] in band} for part in parts for band in bands]
        return [part for part in divided if part or "AT" in way] if way else parts

    def add_group(self, name):
        chance = self.random.random
        start, parts = self.listing()
        is_each = chance() < 0.6
        parts = parts if is_each else [set().union(*parts)]
        clauses = []
        if chance() < 0.4 and any(self.age[n] in (2, 9, 10) for part in parts for n in part):
            clauses.append("WHERE age=2,9..10")
            parts = [{n for n in part if self.age[n] in (2, 9, 10)} for part in parts]
        if chance() < 0.4:
            text, members = self.flat_listing()
            clauses.append(f"WITHOUT {text}")
            parts = [part - members for part in parts]
        parts = self.divide([part for part in parts if part or is_each], clauses)
        if parts and chance() < 0.4:
            text, members = self.flat_listing()
            clauses.append(f"DEAL {text}")
            parts = [part | set(sorted(members)[i :: len(parts)]) for i, part in enumerate(parts)]
        self.random.shuffle(clauses)
        self.lines.append(f"GROUP {name} {'EACH ' * is_each}{start} {' '.join(clauses)}")
        self.groups[name] = parts


class Groups(CommandTest):
    def table(self, text, *options):
        return json.loads(self.cgc("groups", "-", "--json", *options, stdin=text).out)

    def parts(self, text, *options):
        groups = {}
        for row in self.table(text, *options):
            groups.setdefault(row["group"], []).extend([set()] * (row["part"] > 0))
        for row in self.table(text, "--members", *options):
            groups[row["group"]][row["part"] - 1].add(row["node"])
        return groups

    def test_groups_and_their_meetings_agree_with_sets(self):
        random = Random(15)
        for _ in range(150):
            model = Model(random)
            listed, parts = model.listing()
            rules = ["ADDEDGE EACH g5 0 1 0", f"ADDEDGE EACH {listed} 1 1 0"]
            text = "\n".join(model.lines + rules)
            self.assertEqual(self.parts(text), model.groups, text)
            pairs = {
                (start, *pair)
                for start, meeting in enumerate([model.groups["g5"], parts])
                for part in meeting
                for pair in itertools.combinations(sorted(part), 2)
            }
            table = self.cgc("compile", "-", "-fcsv", stdin=text).out
            self.assertCountEqual([c[:3] for c in formats.csv_contacts(table)], pairs, text)

    def test_samples_are_nested_fair_and_of_the_nearest_size(self):
        text = "LET n = 1\nADDNODE 1..25\nGROUP s [1..25] SAMPLE $n\nGROUP t [1..25] SAMPLE $n"
        smaller = set()
        for size, count in ("1", 1), ("9%", 2), ("10%", 3), ("12", 12), ("100%", 25):
            groups = self.parts(text, f"--set=n={size}")
            self.assertEqual(len(groups["s"][0]), count)
            self.assertLess(smaller, smaller := groups["s"][0])
            self.assertEqual(groups["s"] == groups["t"], count == 25)
        text = "ADDNODE 1..4001\nGROUP p [1..4001] SPLIT 4\nGROUP s EACH p SAMPLE 2"
        *parts, last = self.parts(text)["s"]
        self.assertEqual((set(map(len, parts)), last), ({2}, {4001}))
        for pair in itertools.combinations(range(4), 2):
            count = sum({(n - 1) % 4 for n in part} == set(pair) for part in parts)
            self.assertAlmostEqual(count, 1000 / 6, delta=45)

    def test_random_steps_keep_to_their_parts(self):
        text = "ADDNODE 1..3000\nGROUP p [1..90] SPLIT 30\nGROUP q EACH p {}\n"
        text += "GROUP t EACH q SPLIT 4..6 SHUFFLE\nGROUP d EACH p DEAL [91..3000] SHUFFLE"
        whole, closed = (self.parts(text.format(clause)) for clause in ("", "WITHOUT [p.2]"))
        self.assertEqual(closed["t"], [team for team in whole["t"] if not team <= whole["p"][1]])
        self.assertEqual(sum(map(len, whole["d"])), 3000)
        for dealt, own in zip(whole["d"], whole["p"]):
            self.assertLess(own, dealt)
            self.assertAlmostEqual(len(dealt), 1000, delta=90)
        self.assertNotEqual(whole["d"][0] - whole["p"][0], set(range(91, 3001, 3)))

    def test_names_and_their_order(self):
        values = ["10A", "2B", "b", "-1", "10", "9.5", "2A", '"10"']
        text = "".join(f"ADDNODE {i} c={value} odd={i % 2}\n" for i, value in enumerate(values))
        text += 'GROUP g [0..7] BY c\nGROUP h [0, 1] BY odd AT 1\nGROUP n EACH [g."2B", h] BY odd'
        self.assertEqual(
            [row["name"] for row in self.table(text)],
            ["-1", "9.5", "10", "2A", "2B", "10A", "b", "<1", "1+", "2B/1", "<1/0", "1+/1"],
        )
        for name in 'g."10"', "g.3":
            self.assertEqual(self.parts(text, "--nodes", name)["g"][1:4], [set(), {4, 7}, set()])
