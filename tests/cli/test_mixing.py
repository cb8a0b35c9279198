"""cgc matrix and cgc nodes, against counting the contacts one by one."""

import json
import random
import statistics
from collections import defaultdict
from datetime import datetime
from zoneinfo import ZoneInfo

from scenarios import ScenarioTest

ZONE = ZoneInfo("Europe/Berlin")
AUTUMN = 1761260400  # two days before the clocks go back
ROLES = {1: "a", 2: "a", 3: "b", 4: "b", 5: "b", 6: "c"}
PEOPLE = "".join(f'ADDNODE {node} role="{role}"\n' for node, role in ROLES.items()) + "ADDNODE 7\n"


def random_contacts(dice):
    """As (source, target, start, length, whether it is an arc)."""
    lengths = 0, 1, 3600, 86400, 200000
    return {
        (*(ends if arc else sorted(ends)), AUTUMN + 3600 * dice.randrange(120), length, arc)
        for _ in range(dice.randint(1, 30))
        for ends, length, arc in [
            (dice.sample(range(1, 8), 2), dice.choice(lengths), dice.random() < 0.3)
        ]
    }


def scenario(contacts):
    return f"TIMEZONE {ZONE.key}\n{PEOPLE}" + "".join(
        f"ADDARC [{u}] TO [{v}] {start} {length} 0\n"
        if arc
        else f"ADDEDGE [{u},{v}] {start} {length} 0\n"
        for u, v, start, length, arc in sorted(contacts)
    )


def days_of(start, length):
    first, last = (
        datetime.fromtimestamp(t, ZONE).toordinal() for t in (start, start + max(length, 1) - 1)
    )
    return range(first, last + 1)


class Matrix(ScenarioTest):
    def test_agrees_with_counting(self):
        dice = random.Random(18)
        for _ in range(25):
            contacts = random_contacts(dice)
            cells, met = defaultdict(list), defaultdict(set)
            for contact in contacts:
                u, v, start, length, arc = contact
                ways = [(u, v)] if arc else [(u, v), (v, u)]
                for cell in {(ROLES.get(a), ROLES.get(b)) for a, b in ways}:
                    cells[cell].append(contact)
                for a, b in ways:
                    met[ROLES.get(a), ROLES.get(b)] |= {
                        (a, b, day) for day in days_of(start, length)
                    }
            days = [day for contact in contacts for day in days_of(*contact[2:4])]
            rows = self.table("matrix", "-", "--by=role", stdin=scenario(contacts))
            self.assertEqual(
                [row["from"] + row["to"] for row in rows], [a + b for a in "abc" for b in "abc"]
            )
            for row in rows:
                own = cells[row["from"], row["to"]]
                self.assertEqual(
                    [int(row[key]) for key in ("pairs", "contacts", "contact_seconds")],
                    [len({(c[0], c[1], c[4]) for c in own}), len(own), sum(c[3] for c in own)],
                )
                person_days = list(ROLES.values()).count(row["from"]) * (max(days) - min(days) + 1)
                self.assertAlmostEqual(
                    float(row["partners_per_day"]), len(met[row["from"], row["to"]]) / person_days
                )

    def test_parts_of_a_group_and_who_is_left_out(self):
        text = (
            "ADDNODE 1..7\nGROUP g [1..6] SPLIT 2\nADDEDGE [1..7] 2025-01-01 1h 1d OCCURRENCES 3\n"
        )
        result = self.cgc("matrix", "-", "--by=g", "--skip-nodes=3,4", stdin=text)
        self.assertEqual(
            result.out.split()[1:],
            ["1,1,1,3,10800,1", "1,3,4,12,43200,2", "3,1,4,12,43200,2", "3,3,1,3,10800,1"],
        )
        self.assertIn("leaves out 1 node", result.err)

    def test_days_stay_within_the_window(self):
        text = "ADDNODE 1..2 k=1\nADDEDGE [1,2] 2025-01-01T20:00 8h 2d OCCURRENCES 9\n"
        text += "ADDEDGE [1,2] 2025-01-05T20:00 9d 0\n"
        rows = self.table(
            "matrix", "-", "--by=k", "--from=2025-01-02", "--to=2025-01-06", stdin=text
        )
        self.assertEqual(rows[0]["partners_per_day"], "1")

    def test_numbers_go_by_size(self):
        text = "ADDNODE 1 age=10\nADDNODE 2 age=9.5\nADDNODE 3 age=-1\nADDEDGE [1..3] 0 1 0\n"
        rows = json.loads(self.cgc("matrix", "-", "--by=age", "--json", stdin=text).out)
        self.assertEqual([row["to"] for row in rows[:3]], [-1, 9.5, 10])

    def test_refusals(self):
        for text, options, words in (
            (PEOPLE, [], "--by"),
            (PEOPLE, ["--by=rolle"], "did you mean `role`"),
            (PEOPLE, ["--by=role", "--nodes=7"], "no selected node"),
            ("ADDNODE 1..2\n", ["--by=role"], "--node-data"),
            ("ADDNODE 1..2001\nGROUP g [1..2001] SPLIT 1\n", ["--by=g"], "2,001 parts"),
        ):
            for command in ["matrix"], ["plot", "matrix", "-o", "-"]:
                with self.subTest(words):
                    result = self.cgc(*command, "-", *options, stdin=text, status=2)
                    self.assertIn(words, result.err)
                    self.assertEqual(result.out, "")

    def test_the_plot_shows_the_numbers(self):
        text = PEOPLE + "ADDEDGE [1..7] 2025-01-01 1h 0\nADDEDGE [1,3] 2025-01-04 1h 0\n"
        out = self.cgc("plot", "matrix", "-", "--by=role", "-o", "-", stdin=text).out
        for words in ">0.88<", ">0.58<", "6 nodes by role, over 4 days", "leaves out 1 node":
            self.assertIn(words, out)


class Nodes(ScenarioTest):
    def test_agrees_with_counting(self):
        dice = random.Random(19)
        for _ in range(25):
            contacts = random_contacts(dice)
            rows = self.table("nodes", "-", stdin=scenario(contacts))
            self.assertEqual([row["role"] for row in rows], [*ROLES.values(), ""])
            for node, row in enumerate(rows, 1):
                own = [contact for contact in contacts if node in contact[:2]]
                self.assertEqual(
                    [int(row[key]) for key in ("id", "partners", "contacts", "contact_seconds")],
                    [node, len({c[0] + c[1] for c in own}), len(own), sum(c[3] for c in own)],
                )
                starts = sorted({contact[2] for contact in own})
                gaps = [b - a for a, b in zip(starts, starts[1:])]
                if gaps:
                    mean, deviation = statistics.mean(gaps), statistics.pstdev(gaps)
                    self.assertAlmostEqual(
                        float(row["burstiness"]), (deviation - mean) / (deviation + mean)
                    )
                else:
                    self.assertEqual(row["burstiness"], "")

    def test_the_names_and_values_of_attributes_stay_text(self):
        self.write("n.csv", f'id,contacts,contacts_,"=a,""b"""\n{2**62 + 1},1,2,=cmd\n')
        options = "nodes", "-", "--node-data=n.csv"
        text = f"u,v,start\n{2**62 + 1},5,0\n"
        row = json.loads(self.cgc(*options, "--json", stdin=text).out)[1]
        self.assertEqual(
            [row[key] for key in ("id", "label", "contacts__", "contacts_", '=a,"b"', "contacts")],
            [2**62 + 1, None, 1, 2, "=cmd", 1],
        )
        self.assertEqual(self.table(*options, stdin=text)[1]['\'=a,"b"'], "'=cmd")

    def test_a_thousand_attributes(self):
        text = "ADDNODE 1 " + " ".join(f"a{n}={n}" for n in range(1000)) + "\n"
        self.assertEqual(self.table("nodes", "-", stdin=text)[0]["a999"], "999")


class Oddities(ScenarioTest):
    def test_a_loop_adds_no_days(self):
        self.write("n.csv", "id,k\n1,a\n2,a\n")
        for rows in "1,2,0,5\n", "1,2,0,5\n1,1,800000,800005\n":
            self.write("a.csv", "u,v,start,end\n" + rows)
            (cell,) = self.table("matrix", "a.csv", "--node-data=n.csv", "--by=k")
            self.assertEqual(cell["partners_per_day"], "1")

    def test_inputs_with_and_without_times_differ_somewhen(self):
        self.write("a.csv", "u,v\n1,2\n")
        self.write("b.csv", "u,v,start,end\n1,2,0,5\n")
        self.assertEqual(self.table("diff", "a.csv", "b.csv")[0]["first_difference"], "1")
