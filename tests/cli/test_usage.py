import os
import re

from support import PAIR, PAIR_GRAPH, CommandTest, repeating_pair


class Usage(CommandTest):
    def test_every_command_has_help_with_an_example(self):
        overview = self.cgc("--help").out
        commands = re.findall(r"^  (\w+)  ", overview.split("Commands:")[1], re.MULTILINE)
        self.assertIn("compile", commands)
        for command in commands:
            self.assertRegex(self.cgc(command, "--help").out, f"Example:\n.*cgc {command}")
        self.assertRegex(self.cgc("--version").out, r"^cgc \d+\.\d+\.\d+\n$")

    def test_help_groups_the_options_with_the_commands_own_first(self):
        sections = re.findall(r"(?m)^([A-Z][a-z ]+):\n((?:  .*\n)+)", self.cgc("reach", "-h").out)
        first_options = [(heading, re.findall("--[a-z-]+", text)[0]) for heading, text in sections]
        self.assertEqual(
            first_options[:5],
            [
                ("Options", "--direction"),
                ("Output", "--out"),
                ("Selection", "--from"),
                ("Reading data", "--seed"),
                ("Diagnostics", "--strict"),
            ],
        )

    def test_options_stand_anywhere(self):
        self.write("-odd.cg", PAIR)
        self.write("in.cg", PAIR)
        strict = {**os.environ, "POSIXLY_CORRECT": "1"}
        for arguments in (
            ["compile", "-o", "-", "--", "-odd.cg"],
            ["compile", "in.cg", "-freplay"],
            ["--out=-", "in.cg"],
        ):
            self.assertEqual(self.cgc(*arguments, env=strict).out, PAIR_GRAPH)

    def test_wrong_usage_says_what_to_do(self):
        self.write("in.cg", PAIR)
        for arguments, advice in (
            ([], "Usage:"),
            (["complie", "in.cg"], "did you mean `compile`"),
            (["in.cg"], "cgc compile in.cg -o"),
            (["compile"], "name the file"),
            (["compile", "in.cg", "graph.txt"], "put -o before it"),
            (["compile", "in.cg", "--keepgoing"], "did you mean `--keep-going`"),
            (["compile", "in.cg", "--keep"], "unknown option"),
            (["compile", "in.cg", "--keep-going=1"], "takes no value"),
            (["compile", "in.cg", "-o"], "needs a value"),
            (["compile", "in.cg", "-o", ""], "cannot be empty"),
            (["compile", "in.cg", "-f", "dot"], "replay"),
            (["compile", "in.cg", "--max-contacts", "-1"], "whole number"),
            (["check", "in.cg", "--keep-going"], "does not take"),
            (["compile", "absent.cg"], "No such file"),
            (["compile", "."], "Is a directory"),
        ):
            with self.subTest(arguments):
                result = self.cgc(*arguments, status=2)
                self.assertIn(advice, result.err)
                self.assertEqual(result.out, "")

    def test_a_long_run_shows_progress_with_an_estimate(self):
        self.write("in.cg", repeating_pair(2_000_000_000))
        shown = self.on_terminal("compile", "in.cg", "-o", "/dev/null", until="left")
        self.assertRegex(shown, r"working \[#*\.+\] +\d+%, about \d+ \w+ left")
