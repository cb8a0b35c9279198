"""Under `ulimit -v`, each limit is a clear refusal, and running out of memory is a message.

The sanitizers reserve terabytes of address space, so these run only on the ordinary build.
"""

import gzip
import io
import json
import os
import re
import resource
import zipfile

from support import CASES, PAIR, ROOT, CommandTest, repeating_pair
from workbooks import workbook

MB = 1 << 20


def within(memory):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))  # far more than a refusal needs

    return {"preexec_fn": limit}


BIG_GROUP = "ADDNODE 1..1000000\nGROUP g [1..1000000]\n"
REFUSALS = [
    (PAIR + "ADDEDGE [1,2] 253402300799 1 0", "time-out-of-range"),
    (PAIR + "ADDEDGE [1,2] 0 1 1 ON MON OCCURRENCES 9223372036854775807", "time-out-of-range"),
    ("ADDNODE 9223372036854775808", "number-too-large"),
    (repeating_pair(10**11), "too-many-contacts"),
    (BIG_GROUP + "ADDEDGE EACH g 0 1 0", "too-many-contacts"),
    (BIG_GROUP + "ADDEDGE [g] 0 1 1 OCCURRENCES 999999 PROBABILITY 1e-15", "too-many-contacts"),
    ("ADDNODE 1..500000001", "too-many-nodes"),
    (BIG_GROUP + "GROUP h [" + "g," * 1000 + "g]", "too-many-members"),
    ("".join(f"ADDNODE 1 a{i}=1\n" for i in range(1001)), "too-many-attributes"),
    ('INCLUDE "0.cg"', "too-many-includes"),
    ("*Vertices 99999999999", "too-many-nodes"),
    ("*Vertices 499999999 1", "too-many-nodes"),
    ('{"a":' + "[" * 10**6, "syntax"),
    ("u,v\n1,2" + ",x" * 10**6, "wrong-cell-count"),
    ('u,v\n"' + "x\n" * 101 + '",2', "syntax"),
    ("u,v,t\n1,2,2305843009213693952", "time-out-of-range"),
    ("u,v,weight\n1,2,1e200", "invalid-value"),
    ("<gexf>" + "<a>" * 10**6, "syntax"),
    (workbook({"a": "<a>" * 10**6}), "damaged-file"),
    (workbook({"a": '<row r="1048577"><c><v>1</v></c></row>'}), "damaged-file"),
    (workbook({"a": '<row><c r="XFE1"><v>1</v></c></row>'}), "damaged-file"),
    ("<!DOCTYPE gexf [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><gexf>&b;</gexf>", "syntax"),
    ("person,place,t1,t2\n" + "".join(f"{i},W,0,9\n" for i in range(23000)), "too-many-contacts"),
    (
        f"*Vertices 2\n1 a {list(range(0, 40000, 2))}\n*Edges\n" + "1 2\n" * 13000,
        "too-many-contacts",
    ),
]


class Limits(CommandTest):
    def refusal(self, *arguments, memory=200 * MB, **options):
        return self.cgc(
            "compile", *arguments, "-o", "out.json", status=1, **within(memory), **options
        ).err

    def test_each_limit(self):
        for level in range(40):
            self.write(f"{level}.cg", f'INCLUDE "{level + 1}.cg"\n' * 2 * (level < 39))
        for content, code in REFUSALS:
            with self.subTest(content[:70]):
                self.assertIn(f"[{code}]", self.refusal("-", stdin=content))
        endless = PAIR + "ADDEDGE [1,2] 0 99999999999 0"
        self.assertIn("[too-many-ticks]", self.refusal("-", "--step=1", stdin=endless))

    def test_endless_input(self):
        """Telling the format may hold as much as the longest line, so these get more room."""
        bomb = gzip.compress(b"u,v\n") + gzip.compress(b"#" * 10**6 + b"\n") * 1100
        for path in "/dev/zero", self.write("bomb.gz", bomb):
            self.assertIn("[input-too-large]", self.refusal(path, memory=1000 * MB))

    def test_workbooks_that_unpack_to_too_much(self):
        """One by its packing, and one by using a long text many times."""
        packed = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(workbook({"a": []}))) as original:
            with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as copy:
                for name in set(original.namelist()) - {"xl/s0.xml"}:
                    copy.writestr(name, original.read(name))
                with copy.open("xl/s0.xml", "w") as sheet:
                    for _ in range(1100):
                        sheet.write(b" " * 10**6)
        text = f"<si><t>{'x' * 10**6}</t></si>"
        repeated = workbook({"a": [['<c t="s"><v>0</v></c>']] * 1100}, text)
        for content, memory in (packed.getvalue(), 200 * MB), (repeated, 2500 * MB):
            self.assertIn("[input-too-large]", self.refusal("-", stdin=content, memory=memory))

    def test_draws_take_no_memory_however_long_the_study(self):
        crowd = "ADDNODE 1..21\nADDEDGE [1] WITH [2..21] 0 1 2 OCCURRENCES 200000 PROBABILITY 0.5"
        for path in CASES / "faults/random-memory.cg", self.write("crowd.cg", crowd):
            rows = self.cgc("compile", path, "-fcsv").out.splitlines()[1:]
            stats = self.cgc("stats", path, "--json", **within(20 * MB))
            self.assertEqual(json.loads(stats.out)["contacts"], len(rows))
            static = self.cgc("compile", path, "--static", "-fnetjson", **within(20 * MB))
            self.assertEqual(sum(link["w"] for link in json.loads(static.out)["links"]), len(rows))

    def test_lengths_cuts_and_recordings_take_no_memory_however_long_the_study(self):
        self.write("r.csv", "u,v,start,end\n1,2,0,3\n2,3,1,2\n")
        for lines, contacts in (
            ("ADDEDGE [1, 2] 0 9 9 OCCURRENCES 2000000 LASTING 3", 2_000_000),
            ("ADDEDGE [1..3] 0 9 9 OCCURRENCES 2000000 CONTACTS 2 FIXED WEIGHT w", 6_000_000),
            ("ADDEDGE [1, 2] 0 8000000 0\nCANCEL [1] 0 1 4 OCCURRENCES 2000000", 2_000_000),
            ('IMPORT "r.csv" REPEAT 0 5 5 OCCURRENCES 2000000', 4_000_000),
        ):
            self.write("s.cg", "ADDNODE 1..3 w=1\n" + lines)
            stats = self.cgc("stats", "s.cg", "--json", **within(20 * MB))
            self.assertEqual(json.loads(stats.out)["contacts"], contacts)
            self.cgc("foremost", "s.cg", "--root=1", **within(20 * MB))
            self.cgc("diff", "s.cg", "s.cg", **within(20 * MB))

    def test_an_outbreak_that_cannot_fit_names_a_window_that_does(self):
        """The second is too large only because its rules overlap, which shows as it is indexed."""
        random = "ADDEDGE [1..300] 0 1h 1h OCCURRENCES {} PROBABILITY {}\n"
        regular = "ADDEDGE [1..300] 1800 1h 2h OCCURRENCES 100\n"
        for rules in random.format(9000, 0.05), random.format(200, 0.01) + regular:
            command = "outbreak", self.write("s.cg", "ADDNODE 1..300\n" + rules), "--per-hour=0.1"
            refusal = self.cgc(*command, status=2, **within(100 * MB)).err
            (end,) = re.findall(r"`--to (\S+)` would fit", refusal)
            self.assertIn(",1000,300,", self.cgc(*command, "--to", end, **within(100 * MB)).out)

    def test_runs_take_no_memory(self):
        for report in "summary", "curve", "nodes":
            options = "--per-hour=0.5", "--runs=5000000", f"--report={report}"
            result = self.cgc("outbreak", "-", *options, stdin=PAIR, **within(30 * MB))
            self.assertIn("<stdin>,", result.out)

    def test_a_few_nodes_of_a_large_random_rule(self):
        """Drawing for all 100,000 would take hours, far past the limit on processor time."""
        path = CASES / "faults/nodes-random-guard.cg"
        stats = self.cgc("stats", path, "--nodes=1,2", "--json", **within(200 * MB))
        self.assertAlmostEqual(json.loads(stats.out)["contacts"], 5_000_000, delta=8000)
        self.assertIn("nodes between those selected", self.refusal(path, "--nodes=1,100000"))

    def test_sparse_attributes_take_no_room_for_other_nodes(self):
        path = CASES / "faults/sparse-attrs.cg"
        result = self.cgc("compile", path, "--nodes=1", "-fnetjson", **within(100 * MB))
        self.assertEqual(json.loads(result.out)["nodes"][0]["a99"], 1)

    def test_a_huge_scenario(self):
        os.truncate(self.write("huge.cg", PAIR), 2_000_000_001)
        self.assertIn("[input-too-large]", self.refusal("huge.cg"))

    def test_running_out_of_memory_is_a_message_and_leaves_nothing(self):
        town = ROOT / "examples/town.cg"
        crowd = self.write("crowd.cg", "ADDNODE 1..40000\nADDEDGE [1..40000] 0 1 0")
        many = self.write("many.cg", "ADDNODE 1..400000000")
        runs = [("compile", many), ("foremost", crowd, "--root=1"), ("compile", crowd, "--merge")]
        runs = [(200 * MB, run) for run in runs]
        runs += [(size * MB, ("compile", town, "--merge")) for size in range(10, 40, 3)]
        runs += [(size * MB, ("reach", town)) for size in range(10, 20, 3)]
        for memory, arguments in runs:
            result = self.cgc(*arguments, "-o", "out.csv", status=2, **within(memory))
            self.assertIn("cgc: error: out of memory\n", result.err)
            self.assertEqual(self.listing(), ["crowd.cg", "many.cg"])
