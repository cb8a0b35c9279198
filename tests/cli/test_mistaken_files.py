"""Files that are not what the command takes them for."""

import gzip
import subprocess

from support import CGC, PAIR, PAIR_GRAPH, CommandTest


class MistakenFiles(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("a.cg", PAIR)

    def test_a_scenario_is_never_replaced_by_a_result(self):
        for name, content in (
            ("b.cg", PAIR.encode()),
            ("faulty.cg", b"ADNODE 1"),
            ("commands.txt", ("# a study\n" + PAIR).encode("utf-16")),
            ("c.cg.gz", gzip.compress(PAIR.encode())),
        ):
            path = self.write(name, content)
            for command in ["compile", "-o"], ["stats", "-o"], ["compile", "--node-map"], ["--out"]:
                result = self.cgc(*command, name, "a.cg", status=2)
                self.assertIn(f"will not replace the scenario {name}", result.err)
            self.assertEqual(path.read_bytes(), content)
            self.assertNotIn(" -o ", self.cgc("compile", "a.cg", name, status=2).err)

    def test_earlier_results_are_replaced_whatever_their_name_or_labels(self):
        for name, old in (
            ("out.cg", PAIR_GRAPH),
            ("empty.cg", ""),
            ("r.txt", "node,reach\nGroup [A],2\n"),
        ):
            self.write(name, old)
            self.cgc("compile", "a.cg", "-o", name, "-freplay")
            self.assertEqual(self.read(name), PAIR_GRAPH)

    def test_data_in_place_of_a_scenario_gets_one_error(self):
        for name, content, kind in (
            ("roster.csv", "id,class\n" + "1,a\n" * 9, "a table file"),
            ("groups.txt", "group,name\n" + "1,a\n" * 9, "a table file"),
            ("net.net", "*Vertices 2\n*Edges\n1 2\n", "a Pajek file"),
            ("page.cg", "<html>\n<body>\n", "a web page"),
        ):
            self.write(name, content)
            included = self.cgc("check", "-", stdin=f'INCLUDE "{name}"\n', status=1).out
            for shown in included, self.cgc("fmt", name, status=1).err:
                self.assertEqual(shown.count("error:"), 1)
                self.assertIn(f"is {kind}, and not a scenario", shown)

    def test_an_included_scenario_with_a_faulty_first_line_is_still_one(self):
        self.write("part.txt", "NODE 1 2\nADDNODE 3\n")
        shown = self.cgc("check", "-", stdin='INCLUDE "part.txt"\n', status=1).out
        self.assertIn("part.txt:1:1: error: unknown command", shown)

    def test_an_extension_that_promises_another_format(self):
        for name in "x.xlsx", "x.parquet", "x.GraphML", "x.tsv", "x.cg":
            self.assertIn("[misleading-extension]", self.cgc("compile", "a.cg", "-o", name).err)
            self.assertEqual(self.read(name), PAIR_GRAPH)
            self.assertEqual(self.cgc("compile", "a.cg", "-o", name, "-freplay").err, "")
        self.assertIn("t.tsv holds CSV", self.cgc("reach", "a.cg", "-o", "t.tsv").err)
        self.assertIn("m.xlsx holds CSV", self.cgc("compile", "a.cg", "--node-map=m.xlsx").err)
        for name in "x.txt", "x.dat", "graph", "run.1":
            self.assertEqual(self.cgc("compile", "a.cg", "-o", name).err, "")

    def test_a_log_behind_a_descriptor_is_added_to(self):
        for target, redirection in (
            ("/dev/stderr", "2"),
            ("log", "2"),
            ("/dev/fd/7", "7"),
            ("/proc/self/fd/1", "1"),
        ):
            self.write("log", "before\n")
            script = f'"$0" compile a.cg -o {target} {redirection}>>log'
            subprocess.run(["sh", "-c", script, CGC], cwd=self.folder, check=True)
            self.assertEqual(self.read("log"), "before\n" + PAIR_GRAPH, target)

    def test_standard_output_under_two_names_is_refused(self):
        for other in "/dev/stdout", "/dev/fd/1":
            result = self.cgc("compile", "a.cg", "-o", "-", "-o", other, status=2)
            self.assertIn("twice", result.err)
            self.assertEqual(result.out, "")
        result = self.cgc("compile", "a.cg", "-o-", "-o/dev/stderr", "-o/dev/null", "-o/dev/null")
        self.assertEqual((result.out, result.err), (PAIR_GRAPH, PAIR_GRAPH))

    def test_escape_bytes_in_a_name_never_reach_the_terminal(self):
        name = "a\033]0;x\007\u009b.cg"
        self.write(name, PAIR + "ADDNODE 1\n")
        for arguments in (
            ["fmt", "--check", name],
            ["check", "--fix", name],
            ["compile", "no" + name],
            ["compile", "a.cg", name + "x"],
            ["compile", "a.cg", "-o", name + ".txt"],
            ["compile", "a.cg", "-o", name + "/x"],
            [name],
        ):
            shown = self.on_terminal(*arguments, NO_COLOR="1")
            self.assertIn("a\u241b]0;x\u2407\ufffd.cg", shown, arguments)
            self.assertNotRegex(shown, "[\033\007\u009b]")
