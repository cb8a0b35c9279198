"""What the tests of the readers share."""

import json

from support import CASES, CommandTest

FAULTS = CASES / "faults/reading"


class ReaderTest(CommandTest):
    def rows(self, source, *options, stdin=""):
        """The contacts as CSV rows, without the header."""
        out = self.cgc("compile", source, "-fcsv", *options, stdin=stdin).out
        self.assertRegex(out, "^node1,node2")
        return out.split("\r\n")[1:-1]

    def rows_of(self, content, *options):
        return self.rows("-", *options, stdin=content)

    def network(self, source, *options, stdin=""):
        return json.loads(self.cgc("compile", source, "-fnetjson", *options, stdin=stdin).out)

    def messages(self, source, *options, status=0, stdin=""):
        result = self.cgc("check", source, *options, status=status, stdin=stdin)
        return result.out + result.err
