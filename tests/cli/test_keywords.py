"""What the tables of keywords feed: completion, hover, errors and the editors' grammars."""

import re
import subprocess

from lsp_client import Client
from support import ROOT, CommandTest

URI = "untitled:keywords"
BEFORE_CLAUSES = "ADDEDGE [1, 2] 0 1 1d ", "ADDARC [1] TO [2] 0 1 1d ", "GROUP g [1] "
BEFORE_JOINERS = "ADDEDGE ", "ADDEDGE [1] ", "ADDARC [1] ", "ADDNODE "


class Keywords(CommandTest):
    def setUp(self):
        super().setUp()
        self.client = Client(self.start("lsp", stdin=subprocess.PIPE, stdout=subprocess.PIPE))
        self.client.request("initialize", {})

    def offered(self, *beginnings):
        items = {}
        for typed in beginnings:
            self.client.open(URI, typed)
            for item in self.client.ask("completion", URI, 0, len(typed)):
                items[item["label"]] = item.get("detail")
        self.assertTrue(items)
        return items

    def test_the_editor_grammars_know_exactly_the_keywords(self):
        commands = set(self.offered(""))
        clauses = set(self.offered(*BEFORE_CLAUSES, *BEFORE_JOINERS)) | {"AS", "REPEAT"}
        distributions = set(self.offered("LET a = "))
        for path in "vim/syntax/cgc.vim", "vscode/cgc.tmLanguage.json":
            lines = (ROOT / "grammar/editors" / path).read_text().splitlines()
            for keywords, sample in (
                (commands, "ADDNODE"),
                (clauses, "OCCURRENCES"),
                (distributions, "GAMMA"),
            ):
                (line,) = [line for line in lines if sample in line]
                self.assertEqual(set(re.findall("[A-Z]{2,}", line)), keywords, path)

    def test_the_manual_has_every_keyword(self):
        manual = (ROOT / "doc/language.md").read_text()
        for keyword in self.offered("", "LET a = ", *BEFORE_CLAUSES, *BEFORE_JOINERS):
            self.assertRegex(manual, rf"`[^`\n]*\b{keyword}\b")

    def test_hover_and_completion_give_the_same_help(self):
        line = "ADDEDGE [1, 2] 0 1 1d occurrences 5"
        detail = self.offered(*BEFORE_CLAUSES)["OCCURRENCES"]
        self.assertEqual(detail, "Stops after so many occurrences")
        self.client.open(URI, line)
        hover = self.client.ask("hover", URI, 0, line.index("occ"))
        self.assertEqual(hover["contents"]["value"], detail)

    def test_an_error_lists_the_clauses_of_its_own_command(self):
        for typed in BEFORE_CLAUSES:
            result = self.cgc("check", "-", stdin=f"ADDNODE 1..2\n{typed}zzz\n", status=1)
            (listed,) = re.findall("the clauses are (.*)", result.out)
            self.assertEqual(re.findall("[A-Z]+", listed), list(self.offered(typed)))
