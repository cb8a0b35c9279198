import json

from support import ROOT, CommandTest

LONDON = "TIMEZONE Europe/London\n"
NODES = "ADDNODE 1..3\n"
RULE = "ADDEDGE [1..3] 0 60 0\n"
DAILY = "ADDEDGE [1..3] 2025-10-24"
SPLIT = "GROUP p [1..3] SPLIT 2\n"
PARTS = "GROUP p [1..3] SPLIT 1\nADDARC [p.1] TO [p] 9 1 0\n"
EACH = "ADDEDGE EACH g 0 1 0"
ONE_WAY = "ADDEDGE [1] WITH [2, 3] 0"
OTHER_WAY = "ADDEDGE [2, 3] WITH [1] 0"

# The code, whether compile shows it, scenarios where it fires, and near ones where it must not.
LINTS = [
    ("unused-node", False, ["ADDNODE 4\n" + RULE], ["ADDNODE 4"]),
    (
        "unused-group",
        False,
        ["GROUP g [1]\n" + RULE],
        ["GROUP g [1]\nGROUP h [g, 2, 3]\nADDEDGE EACH h 0 1 0"],
    ),
    ("duplicate-node", False, ["ADDNODE 2", "ADDNODE 3..4"], ["ADDNODE 2 age=4", "ADDNODE 4"]),
    (
        "duplicate-member",
        False,
        ["GROUP g [1, 2, 1]", "GROUP g [1..2, 2..3]", "GROUP g [1]\nGROUP h [g, g.1]"],
        ["GROUP g [1, 2]\nGROUP h [g, 2]", "ADDEDGE [1..3] WITH [1] 0 1 0"],
    ),
    (
        "duplicate-rule",
        False,
        [RULE + "addedge [3,2,1] 1970-01-01 1m 0"],
        [
            RULE + RULE[:-1] + " LAYER a",
            f"{LONDON}{DAILY} 1 1d OCCURRENCES 9\n"
            f"{DAILY} 1 24h OCCURRENCES 9 # cgc: allow clock-drift",
        ],
    ),
    (
        "empty-horizon",
        True,
        [f"{DAILY} 1 1 OCCURRENCES 0", f"{DAILY} 1 1 UNTIL 9", f"{DAILY} 1 0 EXCEPT 2025-10-24"],
        [f"{DAILY} 1 1 UNTIL 2025-10-24T00:00:01"],
    ),
    ("ignored-horizon", True, [f"{DAILY} 1 0 OCCURRENCES 2"], [f"{DAILY} 1 0 OCCURRENCES 1"]),
    ("ignored-delta", True, [f"{DAILY} 1 1d"], [f"{DAILY} 1 1d OCCURRENCES 1"]),
    (
        "overlapping-occurrences",
        True,
        [f"{DAILY} 61 1m OCCURRENCES 2", f"{LONDON}{DAILY} 24h 1d OCCURRENCES 200"],
        [f"{DAILY} 60 1m OCCURRENCES 2", f"{DAILY} 2d 1d ON FRI OCCURRENCES 5"],
    ),
    (
        "overlapping-occurrences",
        True,
        [f"{DAILY} 2m 20s OCCURRENCES 9 PROBABILITY 0.1"],
        [f"{DAILY} 2m 20s OCCURRENCES 9 PROBABILITY 0.001"],
    ),
    (
        "lost-parts",
        True,
        [
            f"{PARTS}GROUP g [p] WITHOUT [p.2]\n{EACH}",
            f"{PARTS}GROUP g [p.1, p.3]\n{EACH}",
            f"{PARTS}GROUP f [p]\nGROUP g [f]\n{EACH}",
            f"GROUP a [1]\nGROUP b [2, 3]\nGROUP g [a, b]\n{EACH}",
        ],
        [
            f"GROUP g [1..3]\n{EACH}",
            f"{PARTS}GROUP g [p] SPLIT 2\n{EACH}",
            f"{PARTS}GROUP g [p.1, 2]\n{EACH}",
            f"{PARTS}GROUP g [p]\nADDEDGE [g] 0 1 0",
        ],
    ),
    (
        "dead-weekdays",
        True,
        [
            f"{DAILY} 1h 2w ON MON..FRI OCCURRENCES 9",
            f"{DAILY} 1h 0 ON MON,FRI",
            f"{DAILY} 1h 84h ON FRI..MON OCCURRENCES 9",
        ],
        [
            f"{DAILY} 1h 2w ON FRI OCCURRENCES 9",
            f"{DAILY} 1h 1d ON MON..FRI OCCURRENCES 2",
            f"{DAILY} 1h 2d ON MON..FRI OCCURRENCES 9",
        ],
    ),
    (
        "idle-except",
        True,
        [
            f"{DAILY} 1h 1d OCCURRENCES 3 EXCEPT 2025-10-27",
            f"{DAILY} 1h 1w UNTIL 2026-01-01 EXCEPT 2025-10-25..2025-10-30",
            f"{DAILY} 1h 1d UNTIL 2026-01-09 EXCEPT 2025-12-25, 2025-01-01",
        ],
        [
            f"{DAILY} 1h 1d OCCURRENCES 3 EXCEPT 2025-10-26",
            f"{DAILY} 1h 1d UNTIL 2025-10-27 EXCEPT 2025-10-26",
            f"{DAILY} 1h 1d UNTIL 2025-11-01 EXCEPT 2025-10-24, 2025-12-25",
        ],
    ),
    (
        "drawn-twice",
        True,
        [
            f"{ONE_WAY} 1h 0 PROBABILITY 0.5\n{OTHER_WAY} 1h 0 PROBABILITY 0.4",
            f"{ONE_WAY} 1h 0 PROBABILITY 0.5\n{OTHER_WAY} 2h 0 PROBABILITY 0.5",
            f"{DAILY} 1h 0 PROBABILITY 0.5\n{DAILY} 1h 0 PROBABILITY 0.4",
        ],
        [
            f"{ONE_WAY} 1h 0 PROBABILITY 0.5\n{ONE_WAY} 2h 0 PROBABILITY 0.4",
            f"{ONE_WAY} 1h 0 PROBABILITY 0.5\n{OTHER_WAY} 1h 0 PROBABILITY 0.4 LAYER b",
            "ADDARC [1] TO [2, 3] 0 1 0 PROBABILITY 0.5\n"
            "ADDARC [2, 3] TO [1] 0 1 0 PROBABILITY 0.4",
        ],
    ),
    (
        "time-as-length",
        True,
        ["ADDEDGE [1..3] 1700000000 1700003600 0", f"{DAILY} 1h 1800000000 OCCURRENCES 2"],
        ["ADDEDGE [1..3] 100 200 0", f"{DAILY} 3000w 0", f"{DAILY} 31536000 0"],
    ),
    (
        "date-as-number",
        True,
        ["ADDEDGE [1..3] 20250901 1h 0"],
        ["ADDEDGE [1..3] 20250901 20 0", "ADDEDGE [1..3] 20217600 1h 0"],
    ),
    (
        "missing-unit",
        True,
        [f"{DAILY} 30 1d OCCURRENCES 2"],
        [
            f"{DAILY} 30s 1d OCCURRENCES 2",
            f"{DAILY} 20 20s OCCURRENCES 2",
            f"{DAILY} 3600 1d OCCURRENCES 2",
            f"{DAILY} 30 86400 OCCURRENCES 2",
        ],
    ),
    ("reversed-zone", True, ["TIMEZONE Etc/GMT+2"], ["TIMEZONE Etc/GMT", LONDON]),
    (
        "clock-drift",
        False,
        [f"{LONDON}{DAILY} 1h 24h OCCURRENCES 9"],
        [
            f"{LONDON}{DAILY} 1h 24h OCCURRENCES 2",
            f"{LONDON}{DAILY} 1h 1d OCCURRENCES 9",
            f"{LONDON}{DAILY}T09:00Z 1h 24h OCCURRENCES 9",
        ],
    ),
    ("idle-without", False, ["GROUP g [1..2] WITHOUT [3]"], ["GROUP g [1..2] WITHOUT [2..3]"]),
    (
        "unused-split",
        False,
        [f"{SPLIT}ADDEDGE [p] 0 1 0"],
        [
            f"{SPLIT}ADDEDGE [p] WITH [p.1] 0 1 0",
            "GROUP g [1..3] SPLIT 2\nADDEDGE [g] 9 1 0\n" + EACH,
        ],
    ),
    (
        "similar-names",
        False,
        [f"{DAILY} 1 0 LAYER home\n{DAILY} 2 0 LAYER Home", "ADDNODE 1 age=1\nADDNODE 2 Age=2"],
        [
            f"{DAILY} 1 0 LAYER home\n{DAILY} 2 0 LAYER home",
            f"ADDNODE 1 Home=1\n{DAILY} 2 0 LAYER home",
        ],
    ),
    ("zero-duration", True, [f"{DAILY} 0 0"], [f"{DAILY} 1 0"]),
    (
        "ambiguous-local-time",
        True,
        [
            f"{LONDON}ADDEDGE [1..3] 2025-03-30T01:00 1 0",
            f"{LONDON}{DAILY}T01:59 1 1d OCCURRENCES 3",
        ],
        [
            f"{LONDON}{DAILY}T02:00 1 1d OCCURRENCES 3",
            f"{LONDON}{DAILY}T01:30 1 1d ON FRI OCCURRENCES 3",
        ],
    ),
    ("unknown-code", False, ["# cgc: allow unused", "# cgc: allow syntax"], ["# cgc allows it"]),
]


class Lints(CommandTest):
    def found(self, text, *options, status=0):
        result = self.cgc("check", "-", "--diagnostics=json", *options, stdin=text, status=status)
        return json.loads(result.out)

    def codes(self, text, *options, status=0):
        return [diagnostic["code"] for diagnostic in self.found(text, *options, status=status)]

    def test_each_fires_where_it_should_and_nowhere_near(self):
        for code, when_compiling, firing, quiet in LINTS:
            for text in firing:
                with self.subTest(text):
                    self.assertEqual(self.codes(NODES + text), [code])
                    compiled = self.cgc("compile", "-", stdin=NODES + text)
                    self.assertEqual(f"[{code}]" in compiled.err, when_compiling)
            for text in quiet:
                with self.subTest(text):
                    self.assertEqual(self.codes(NODES + text), [])

    def test_many_unused_nodes_are_one_message(self):
        (found,) = self.found("".join(f"ADDNODE {i}\n" for i in range(10_004)) + RULE)
        self.assertEqual(found["message"], "10,001 nodes are never used, such as 0, 4..10003")

    def test_compile_shows_a_few_of_each_warning(self):
        text = NODES + "".join(f"ADDEDGE [1,2] {i} 0 0\n" for i in range(20))
        result = self.cgc("compile", "-", stdin=text)
        self.assertEqual(result.err.count("[zero-duration]"), 3)
        self.assertIn("17 more warnings", result.err)

    def test_strict_and_allow(self):
        text = NODES + "ADDEDGE [1..3] 0 0 0 LAYER a"
        self.codes(text, "--strict", status=1)
        self.assertEqual(self.codes(text, "--strict", "--allow", "unused-node,zero-duration"), [])
        strict = "compile", "-", "-fpajek", "-o", "out", "--strict", "--allow=zero-duration"
        self.cgc(*strict, stdin=text, status=1)
        self.assertEqual(self.listing(), [])
        self.cgc(*strict, "--allow=lossy-format", stdin=text)
        self.assertIn("only warnings", self.cgc("check", "-", "--allow=syntax", status=2).err)

    def test_the_reach_of_a_comment(self):
        allow = "# cgc: allow unused-node, zero-duration -- a reason"
        first, second = "ADDEDGE [1..3] 0 0 0", "ADDEDGE [1..3] 1 0 0"
        for lines, expected in (
            ([NODES[:-1], f"{first} {allow}", second], [3]),
            ([NODES[:-1], allow, "", first, second], [5]),
            ([allow, NODES[:-1], first, second, "ADDNODE 9"], []),
            ([NODES + RULE + f"ADDNODE 8 {allow}", "ADDNODE 9"], [4]),
        ):
            self.assertEqual([d["line"] for d in self.found("\n".join(lines))], expected)

    def test_fix(self):
        before = "ADDNODE 1..3\r\nADDNODE 2\r\nADDNODE 3 # é\r\nGROUP g [1]\r\n"
        before += "ADDEDGE [2,1..3,3] 0 60 5\r\nADDEDGE [1,2,2,3] 0 60 5"
        path = self.write("a.cg", before.encode("utf-16"))
        result = self.cgc("check", "--fix", path, "--diagnostics=gcc")
        after = "ADDNODE 1..3\r\n# é\r\nGROUP g [1]\r\nADDEDGE [1..3] 0 60 5\r\n"
        self.assertEqual(path.read_bytes(), after.encode("utf-16"))
        self.assertRegex(result.out, r"^.*\[ignored-delta\]\n.*\[unused-group\]\n$")

    def test_fix_leaves_faulty_and_included_files_alone(self):
        texts = {"a.cg": 'INCLUDE "b.cg"', "b.cg": NODES + NODES, "c.cg": NODES + NODES + "x"}
        for name, text in texts.items():
            self.write(name, text)
        self.cgc("check", "--fix", "a.cg", "c.cg", status=1)
        self.assertEqual({name: self.read(name) for name in texts}, texts)

    def test_sarif_and_the_name_of_a_piped_buffer(self):
        self.write("my study/nodes.cg", NODES)
        options = "--diagnostics=sarif", "--stdin-filename", "my study/é.cg"
        text = 'INCLUDE "nodes.cg"\nADDEGDE'
        (run,) = json.loads(self.cgc("check", "-", *options, stdin=text, status=1).out)["runs"]
        (result,) = run["results"]
        place = result["locations"][0]["physicalLocation"]
        self.assertEqual(place["artifactLocation"]["uri"], "my%20study/%C3%A9.cg")
        self.assertEqual(list(place["region"].values()), [2, 1, 2, 8])
        self.assertEqual(
            run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], "unknown-command"
        )
        (change,) = result["fixes"][0]["artifactChanges"]
        self.assertEqual(change["replacements"][0]["insertedContent"]["text"], "ADDEDGE")

    def test_a_clean_check_prints_one_line_on_a_terminal(self):
        self.write("a.cg", NODES + "ADDEDGE [1..3] 0 60 120 OCCURRENCES 2")
        size = len(self.cgc("compile", "a.cg").out)
        self.assertEqual(
            self.on_terminal("check", "a.cg"),
            "a.cg: 3 nodes, 1 rule, 1970-01-01T00:00:00Z to 1970-01-01T00:03:00Z, "
            f"at most 6 contacts and {size} bytes as REPLAY\n",
        )

    def test_explain_is_the_source_of_the_manual(self):
        self.assertEqual(self.cgc("explain").out, (ROOT / "doc/codes.md").read_text())
        self.assertIn("one occurrence", self.cgc("explain", "ignored-delta").out)
        self.assertIn("`unused-node`?", self.cgc("explain", "unused-nodes", status=2).err)
