"""The examples and the manual tell the truth."""

import os
import re
import subprocess
from pathlib import Path

from support import CGC, PAIR, ROOT, CommandTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "doc").glob("*.md"))]


def blocks_of(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)


class Manual(CommandTest):
    def assert_compiles_quietly(self, source, stdin=""):
        result = self.cgc("compile", source, "-fnetjson", stdin=stdin)
        self.assertEqual(result.err, "")
        self.assertIn('"links": [\n  {"type": ', result.out)

    def save_scenarios(self, page):
        """As the page says, and failing that as the README does."""
        for text in PAGES[0].read_text(), page.read_text():
            for name, block in re.findall(r"Save .*? as `(\S+)`.*?```cg\n(.*?)```", text, re.S):
                self.write(name, block)

    def test_examples_compile_without_a_word(self):
        examples = sorted((ROOT / "examples").glob("*.cg"))
        self.assertTrue(examples)
        for example in examples:
            with self.subTest(example.name):
                self.assertEqual(self.cgc("check", example, "--diagnostics=json").out, "[]\n")
                self.assert_compiles_quietly(example)
                self.assertLessEqual(max(map(len, example.read_text().splitlines())), 110)
                self.cgc("fmt", "--check", example)

    def test_each_study_is_short(self):
        names = set(re.findall(r"examples/([\w-]+\.cg)", (ROOT / "doc/studies.md").read_text()))
        self.assertEqual(len(names), 10)
        for name in names:
            text = self.cgc("fmt", "-", stdin=(ROOT / "examples" / name).read_text()).out
            self.assertIn(text.count("\n"), range(1, 26), name)

    def test_scenarios_in_the_manual_compile(self):
        blocks = [block for page in PAGES for block in blocks_of(page, "cg")]
        self.assertTrue(blocks)
        self.write("staff.cg", 'ADDNODE 301..320 role="teacher"')
        self.write("roster.csv", (ROOT / "examples/roster.csv").read_text())
        (self.folder / "examples").symlink_to(ROOT / "examples")
        for page in PAGES:
            self.save_scenarios(page)
            for block in blocks_of(page, "cg"):
                with self.subTest(block):
                    self.assert_compiles_quietly("-", block)

    def test_commands_in_the_manual_run(self):
        scripts = [(p, b) for p in PAGES for b in blocks_of(p, "sh") if "cgc " in b]
        self.assertGreater(len(scripts), 5)
        environment = {**os.environ, "PATH": f"{Path(CGC).parent}:{os.environ['PATH']}"}
        for page, script in scripts:
            with self.subTest(script):
                for leftover in self.folder.iterdir():
                    leftover.unlink()
                (self.folder / "examples").symlink_to(ROOT / "examples")
                self.write("commands.txt", PAIR)
                self.save_scenarios(page)
                result = subprocess.run(
                    ["bash", "-ec", script], cwd=self.folder, env=environment, capture_output=True
                )
                self.assertEqual(result.returncode, 0, result.stderr)
                names = re.findall(r" (?:-o|--out) (\S+)", script)
                self.assertTrue(names or result.stdout, "it neither writes nor prints")
                for name in names:
                    written = self.folder.glob(re.sub(r"\$\w+", "*", name))
                    self.assertTrue(any(path.stat().st_size for path in written), name)

    def test_the_tutorial_gives_the_command_that_cgc_suggests(self):
        page = ROOT / "doc/tutorial.md"
        self.write("scenario.cg", blocks_of(page, "cg")[0])
        shown = self.on_terminal("compile", "scenario.cg", "-o", "graph.txt")
        self.assertNotIn("warning", shown)
        (command,) = re.findall(r"```\n(replay .*?)```", page.read_text(), re.S)
        self.assertEqual(shown[shown.index("replay ") :].split(), command.split())

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!https:|#)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
