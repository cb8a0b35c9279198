"""Each construct gives what its classic spelling gives."""

import itertools
import json
import os
import re
from datetime import datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import formats
from model import Contact
from support import CommandTest

NODES = "".join(f"ADDNODE {i}\n" for i in range(1, 8))
MONDAY = 1_756_684_800  # 2025-09-01T00:00:00Z
DAY = 86400


def pairs(*lists, timing="0 1 0"):
    return "".join(f"ADDEDGE {members} {timing}\n" for members in lists)


def on_days(*days):
    return "".join(f"ADDEDGE [1,2] {MONDAY + day * DAY} 1 0\n" for day in days)


def meaning_of(classic):
    """The header and the contacts of classic lines whose rules occur once."""
    header = " ".join(["NODE_LIST", *re.findall(r"ADDNODE (\d+)", classic)])
    contacts = [
        Contact(int(start), u, v, int(start) + int(length))
        for members, start, length in re.findall(r"ADDEDGE (\[.*\]) (\d+) (\d+) 0", classic)
        for u, v in itertools.combinations(json.loads(members), 2)
    ]
    return header, sorted(contacts)


DAILY = "ADDEDGE [1,2] 2025-09-01 1 1d "
SPELLINGS = [
    ("ADDNODE 8..10", "ADDNODE 8\nADDNODE 9\nADDNODE 10"),
    ('TITLE "t # u"\nSEED 5\nADDNODE 8 "Ann" role="nurse" to=3 # note', "ADDNODE 8"),
    ("ADDEDGE [1..3, 2..4, 7] 0 1 0", pairs([1, 2, 3, 4, 7])),
    ("GROUP 教室 [1, 2]\nGROUP on [教室, 5]\nADDEDGE [on] 0 1 0", pairs([1, 2, 5])),
    ("GROUP a [1]\nGROUP A [2]\nADDEDGE [a, A] 0 1 0", pairs([1, 2])),
    ("GROUP g [1..7] WITHOUT [2, 4..6]\nADDEDGE EACH g 0 1 0", pairs([1, 3, 7])),
    ("GROUP g [7, 1..6] SPLIT 3\nADDEDGE EACH g 0 1 0", pairs([1, 2, 3], [4, 5, 6])),
    ("GROUP g [1..7] SPLIT 2 WITHOUT [1]\nADDEDGE [g.1, g.3] 0 1 0", pairs([2, 3, 6, 7])),
    ("GROUP g [1..3] SPLIT 1..2 SHUFFLE\nADDEDGE [g] 0 1 0", pairs([1, 2, 3])),
    ("ADDEDGE [1, 3] WITH [2, 3] 0 1 0", pairs([1, 2], [1, 3], [2, 3])),
    ("ADDARC [3] TO [1, 3, 4] 0 1 0", pairs([1, 3], [3, 4])),
    ("ADDEDGE [1,2] 2025-09-01T02:00+02:00 1w2d3h4m5s 0", f"ADDEDGE [1,2] {MONDAY} 788645 0"),
    ("TIMEZONE Asia/Tokyo\nADDEDGE [1,2] 2025-09-01T09:00 1 0", on_days(0)),
    (DAILY + "UNTIL 2025-09-03", on_days(0, 1)),
    (DAILY + "ON tue,Friday OCCURRENCES 3", on_days(1, 4, 8)),
    (DAILY + "UNTIL 2025-09-09 ON SAT..MON", on_days(0, 5, 6, 7)),
    (DAILY + "EXCEPT 2025-09-06, 2025-09-01..2025-09-03 OCCURRENCES 3", on_days(3, 4, 6)),
    (DAILY + "EXCEPT 2025-09-01", ""),
    ("ADDEDGE [1..3] 0 1 0 LAYER a\nADDEDGE [1,2] 0 1 0 LAYER b", pairs([1, 2, 3])),
    ("ADDEDGE [1..4] 0 1 0 PROBABILITY 1.0", pairs([1, 2, 3, 4])),
    ("ADDEDGE [1..4] 0 1 0 PROBABILITY 0", ""),
]


class Constructs(CommandTest):
    def test_against_the_classic_spelling(self):
        for modern, classic in SPELLINGS:
            with self.subTest(modern):
                graph = self.cgc("compile", "-", stdin=NODES + modern).out
                found = graph.partition("\n")[0], formats.replay_contacts(graph)
                self.assertEqual(found, meaning_of(NODES + classic))
                self.assertEqual(graph, self.cgc("compile", "-", stdin=NODES + classic).out)

    def test_a_faulty_setting_leaves_out_the_rules_that_need_it(self):
        text = "TIMEZONE Europe/Londn\n" + NODES + on_days(0) + DAILY
        result = self.cgc("compile", "-", "--keep-going", stdin=text, status=1)
        self.assertEqual(len(formats.replay_contacts(result.out)), 1)

    def test_the_limit_on_membership(self):
        text = "ADDNODE 1..1000000\nGROUP g [1..1000000]\nGROUP h [" + "g," * 1000 + "g]"
        self.assertIn("[too-many-members]", self.cgc("check", "-", stdin=text, status=1).out)

    def test_the_limit_on_attributes(self):
        text = "".join(f"ADDNODE 1 a{i}=1\n" for i in range(1001))
        self.assertIn("[too-many-attributes]", self.cgc("check", "-", stdin=text, status=1).out)


class Calendars(CommandTest):
    def starts(self, zone, rule, *options, **run):
        text = f"TIMEZONE {zone}\nADDNODE 1..2\nADDEDGE [1,2] {rule}"
        result = self.cgc("compile", "-", *options, stdin=text, **run)
        return [contact.start for contact in formats.replay_contacts(result.out)]

    def test_days_step_as_zoneinfo_does(self):
        for zone in "Europe/London", "America/New_York", "Australia/Lord_Howe", "America/Nuuk":
            for year in 1995, 2025, 2037, 2400, 9997:
                for clock in "01:30", "02:15", "09:00":
                    first = datetime.fromisoformat(f"{year}-01-01T{clock}")
                    local = first.replace(tzinfo=ZoneInfo(zone))
                    expected = [(local + timedelta(days=k)).timestamp() for k in range(800)]
                    rule = f"{first.isoformat()} 1h 1d OCCURRENCES 800"
                    self.assertEqual(self.starts(zone, rule), expected, (zone, rule))

    def test_hours_are_elapsed_and_weekdays_are_local(self):
        zone = ZoneInfo("America/New_York")
        first = datetime(2025, 3, 1, 23, 30, tzinfo=zone).astimezone(timezone.utc)
        moments = [(first + timedelta(hours=24 * k)).astimezone(zone) for k in range(300)]
        expected = [m.timestamp() for m in moments if m.weekday() == 5][:30]
        rule = "2025-03-01T23:30 1 24h ON SAT OCCURRENCES 30"
        self.assertEqual(self.starts(zone.key, rule), expected)

    def test_a_skipped_start_moves_only_once(self):
        starts = self.starts("Europe/London", "2025-03-30T01:30 1 1d OCCURRENCES 2")
        self.assertEqual(starts, [1743298200, 1743298200 + 23 * 3600])

    def test_the_environment_changes_nothing_and_options_use_the_zone(self):
        rule = "2025-07-01T09:00 1 1d UNTIL 9000-01-01"
        for setting in "UTC", "Asia/Kolkata", "EST5":
            environment = {**os.environ, "TZ": setting, "TZDIR": "/absent", "LC_ALL": "de_DE"}
            starts = self.starts("Europe/London", rule, "--at=2025-07-02T09:00", env=environment)
            self.assertEqual(starts, [1751443200])


class Includes(CommandTest):
    def errors(self, name):
        return self.cgc("check", name, "--diagnostics=gcc", status=1).out.splitlines()

    def test_paths_are_relative_and_a_shared_file_is_read_once(self):
        self.write("study/main.cg", 'INCLUDE "a/a.cg"\nINCLUDE "people.cg"\nADDEDGE [all] 5 1 0')
        self.write("study/a/a.cg", 'INCLUDE "../people.cg"\nADDEDGE [1,2] 0 1 0')
        self.write("study/people.cg", "ADDNODE 1..2\r\nGROUP all [1,2]".encode("utf-16"))
        contacts = formats.replay_contacts(self.cgc("compile", "study/main.cg").out)
        self.assertEqual([contact.start for contact in contacts], [0, 5])
        self.cgc("compile", "study/main.cg", "-o", "study/people.cg", status=2)

    def test_a_cycle_shows_its_chain(self):
        for name, other in "ab", "bc", "cb":
            self.write(f"{name}.cg", f'\nINCLUDE "{other}.cg"')
        chain = "b.cg -> c.cg -> b.cg"
        self.assertEqual(
            self.errors("a.cg"),
            [f"c.cg:2:9: error: files include each other: {chain} [include-cycle]"],
        )

    def test_only_regular_files(self):
        os.mkfifo(self.folder / "fifo")
        self.write("a.cg", 'INCLUDE "fifo"\nINCLUDE "."\nINCLUDE "/dev/zero"\nINCLUDE ""')
        self.assertEqual(sum("[unreadable-include]" in e for e in self.errors("a.cg")), 4)

    def test_doubling_and_deep_includes_are_refused_with_one_error(self):
        for levels, repeats in (40, 2), (100, 1):
            for level in range(levels):
                self.write(f"{level}.cg", f'INCLUDE "{level + 1}.cg"\n' * repeats)
            self.write(f"{levels}.cg", "ADDNODE 1")
            (error,) = self.errors("0.cg")
            self.assertIn("[too-many-includes]", error)
