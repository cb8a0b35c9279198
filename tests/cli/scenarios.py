"""What the tests of meetings, cuts and recordings share."""

import csv
import io
import json
import re

from support import CommandTest


class ScenarioTest(CommandTest):
    def table(self, *arguments, stdin=""):
        out = self.cgc(*arguments, stdin=stdin).out
        return list(csv.DictReader(io.StringIO(out, newline="")))

    def contacts(self, text, *options):
        """Each as (u, v, start, end), in the order of the output."""
        rows = self.table("compile", "-", "-fcsv", "--time-format=number", *options, stdin=text)
        return [(int(r["node1"]), int(r["node2"]), int(r["tstart"]), int(r["tend"])) for r in rows]

    def diagnostics(self, text, status):
        self.write("s.cg", text)
        return json.loads(self.cgc("check", "s.cg", "--diagnostics=json", status=status).out)

    def assert_faults(self, prelude, cases, status=1):
        """Each case is a line, the code of its one message, and words from that."""
        for line, code, words in cases:
            with self.subTest(line):
                self.write("s.cg", prelude + line + "\n")
                shown = self.cgc("check", "s.cg", status=status).out
                self.assertEqual(
                    re.findall(r": (?:error|warning): .* \[(.*)\]", shown), [code], shown
                )
                self.assertIn(words, shown)

    def assert_quiet(self, prelude, lines):
        for line in lines:
            with self.subTest(line):
                self.assertEqual(self.diagnostics(prelude + line + "\n", 0), [])
