"""The examples and the manual tell the truth."""

import re

from support import ROOT, CommandTest


class Manual(CommandTest):
    def test_examples_compile_without_a_word(self):
        examples = sorted((ROOT / "examples").glob("*.cg"))
        self.assertTrue(examples)
        for example in examples:
            with self.subTest(example.name):
                self.assertEqual(self.cgc("check", example).out, "")
                self.assertEqual(
                    self.cgc("compile", example, "-fnetjson", "-o", "/dev/null").err, ""
                )

    def test_scenarios_in_the_manual_compile(self):
        pages = [ROOT / "README.md", *sorted((ROOT / "doc").glob("*.md"))]
        blocks = [b for p in pages for b in re.findall(r"```cg\n(.*?)```", p.read_text(), re.S)]
        self.assertTrue(blocks)
        self.write("staff.cg", 'ADDNODE 301..320 role="teacher"')
        for block in blocks:
            with self.subTest(block):
                self.assertEqual(
                    self.cgc("compile", "-", "-fnetjson", "-o", "/dev/null", stdin=block).err, ""
                )
