"""cgc gives contactgraphgen's bytes."""

import hashlib
import subprocess
import sys

from support import CASES, PAIR, PAIR_GRAPH, ROOT, CommandTest


class Classic(CommandTest):
    def test_cases_in_both_forms_of_the_command(self):
        scenarios = sorted((CASES / "classic").glob("*.cg"))
        self.assertEqual(len(scenarios), 11)
        for scenario in scenarios:
            with self.subTest(scenario.name):
                expected = scenario.with_suffix(".txt").read_bytes()
                self.assertEqual(self.cgc("compile", scenario).stdout, expected)
                self.cgc(scenario, "--out", "graph.json")
                self.assertEqual((self.folder / "graph.json").read_bytes(), expected)

    def test_workload_digests(self):
        for line in (CASES / "workloads.sha256").read_text().splitlines():
            digest, name = line.removesuffix(".txt").split()
            with self.subTest(name):
                generator = [sys.executable, "-B", ROOT / "tests/bench/workloads.py", name]
                self.write("in.cg", subprocess.check_output(generator))
                process = self.start("compile", "in.cg", stdout=subprocess.PIPE)
                actual = hashlib.sha256()
                while block := process.stdout.read(1 << 20):
                    actual.update(block)
                self.assertEqual((process.wait(), actual.hexdigest()), (0, digest))

    def test_however_the_file_was_saved(self):
        text = "# café – ward\n" + PAIR.lower().replace(" ", "\xa0", 1)[:-1] + " # why\n"
        for encoding in "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1252".split():
            for line_end in "\n", "\r\n", "\r":
                with self.subTest(encoding=encoding, line_end=line_end):
                    saved = text.replace("\n", line_end).encode(encoding)
                    result = self.cgc("compile", "-", stdin=saved)
                    self.assertEqual((result.out, result.err), (PAIR_GRAPH, ""))

    def test_every_blank_and_digit_that_python_knows(self):
        blanks = "".join(c for c in map(chr, range(0x3001)) if c.isspace() and c not in "\r\n")
        text = PAIR.replace(" ", blanks).replace("60", "٦０").replace("2]", "２]")
        self.assertEqual(self.cgc("compile", "-", stdin=text).out, PAIR_GRAPH)

    def test_a_cut_off_utf16_file_is_an_error(self):
        saved = (PAIR + "ADDNODE 34").encode("utf-16")[:-1]
        self.assertIn("invalid-encoding", self.cgc("compile", "-", stdin=saved, status=1).err)

    def test_warnings_about_what_replay_rejects(self):
        self.assertIn("[no-contacts]", self.cgc("compile", "-", stdin="ADDNODE 1").err)
        result = self.cgc("compile", "-", stdin=PAIR + "ADDNODE 2147483647")
        graph = PAIR_GRAPH.replace("1 2\n", "1 2 2147483647\n")
        self.assertEqual((result.out, result.err), (graph, ""))
        result = self.cgc("compile", "-", stdin=PAIR + "ADDNODE 2147483648")
        self.assertIn("[id-too-large-for-replay]", result.err)
