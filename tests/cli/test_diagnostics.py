import json

from support import CASES, PAIR, PAIR_GRAPH, CommandTest, repeating_pair

MISTAKES = CASES / "errors/mistakes.cg"


class Diagnostics(CommandTest):
    def test_mistakes_are_found_and_nothing_is_written(self):
        expected = MISTAKES.with_suffix(".expected").read_text().splitlines()
        self.write("graph.txt", "old")
        compiled = self.cgc("compile", MISTAKES, "-o", "graph.txt", "--diagnostics=json", status=1)
        checked = self.cgc("check", MISTAKES, "--diagnostics", "json", status=1)
        for document in compiled.err, checked.out:
            found = [f"{d['line']}:{d['column']} {d['code']}" for d in json.loads(document)]
            self.assertEqual(found, expected)
        self.assertEqual((self.listing(), self.read("graph.txt")), (["graph.txt"], "old"))

    def test_json_is_one_array_for_all_inputs(self):
        self.write('a"é.cg', "ADDNODE é")
        self.write("b.cg", "\nADDEGDE")
        result = self.cgc("check", 'a"é.cg', "missing", "b.cg", "--diagnostics=json", status=2)
        first, second = json.loads(result.out)
        keys = "file", "line", "column", "end_line", "end_column", "severity"
        self.assertEqual([first[key] for key in keys], ['a"é.cg', 1, 9, 1, 10, "error"])
        self.assertEqual(second["edits"][0]["replacement"], "ADDEDGE")
        self.assertEqual(self.cgc("check", "-", "--diagnostics=json", stdin=PAIR).out, "[]\n")

    def test_keep_going_writes_the_good_lines(self):
        text = PAIR + "ADDNODE 3 3\nADDEDGE [1,3] 0 1 0\nADDEDGE [1,2] 5 1\n"
        result = self.cgc("compile", "-", "--keep-going", stdin=text, status=1)
        self.assertEqual(result.out, PAIR_GRAPH)
        self.assertIn("2 errors; wrote what the other lines give, except 1 line", result.err)

    def test_errors_past_fifty_are_counted(self):
        result = self.cgc("check", "-", "--diagnostics=gcc", stdin="x\n" * 73, status=1)
        self.assertEqual(len(result.out.splitlines()), 50)
        self.assertIn("23 more errors", result.err)
        result = self.cgc("check", "-", "--max-errors=0", stdin="x\n" * 73, status=1)
        self.assertEqual(result.out.count("[unknown-command]"), 73)

    def test_the_contact_limit(self):
        self.cgc("check", "-", stdin=repeating_pair(2**31 - 1))
        result = self.cgc("compile", "-", "--keep-going", stdin=repeating_pair(2**31), status=1)
        self.assertEqual(result.out, "")
        self.assertIn("--max-contacts 2147483648", result.err)
        self.cgc("check", "-", "--max-contacts", 2**31, stdin=repeating_pair(2**31))
        self.cgc("check", "-", "--max-contacts", 0, stdin=PAIR, status=1)

    def test_the_contact_count_does_not_wrap(self):
        ids = [str(i) for i in range(2**15 + 1)]  # 2^14 * 32769 pairs
        text = "".join(f"ADDNODE {i}\n" for i in ids)
        text += f"ADDEDGE [{','.join(ids)}] 0 1 1 OCCURRENCES {2**37}\n"
        result = self.cgc("check", "-", "--max-contacts", 2**63 - 1, stdin=text, status=1)
        self.assertIn("[too-many-contacts]", result.out)

    def test_colour_only_on_a_terminal(self):
        self.assertIn("\033[", self.on_terminal("check", MISTAKES))
        piped = self.cgc("check", MISTAKES, status=1).out
        for plain in piped, self.on_terminal("check", MISTAKES, NO_COLOR="1"):
            self.assertIn(": error: ", plain)
            self.assertNotIn("\033[", plain)
