from pathlib import Path

from support import ROOT, CommandTest

UNTIDY = """  # kept\t


addnode 01 .. 3  "A  #"  x = 1#why
group g[ 1,2 ]shuffle split 1..2 without[2]
addarc[g.01]to[3] 2025-1-1t9:0:0 01H030m 1D layer "a b" except 2025-1-2,2025-1-4..2025-1-5 until 2026-1-1t0:0+0100 on monday , fri..sun"""  # noqa: E501
TIDY = """# kept


ADDNODE 1..3 "A  #" x=1  #why
GROUP g [1, 2] WITHOUT [2] SPLIT 1..2 SHUFFLE
ADDARC [g.1] TO [3] 2025-01-01T09:00 1h30m 1d ON MON,FRI..SUN UNTIL 2026-01-01T00:00:00+01:00 EXCEPT 2025-01-02, 2025-01-04..2025-01-05 LAYER "a b"
"""  # noqa: E501


class Fmt(CommandTest):
    def test_the_canonical_spelling(self):
        self.assertEqual(self.cgc("fmt", "-", stdin=UNTIDY).out, TIDY)

    def test_the_examples_have_it(self):
        examples = sorted((ROOT / "examples").glob("*.cg"))
        self.cgc("fmt", "--check", *examples)
        for text in map(Path.read_text, examples):
            self.assertEqual(self.cgc("fmt", "-", stdin=text).out, text)

    def test_check_lists_and_changes_nothing(self):
        self.write("a.cg", UNTIDY)
        self.write("b.cg", TIDY)
        self.assertEqual(self.cgc("fmt", "--check", "a.cg", "b.cg", status=1).out, "a.cg\n")
        self.assertEqual(self.read("a.cg"), UNTIDY)

    def test_encoding_and_line_ends_stay(self):
        for encoding in "utf-8-sig", "utf-16", "cp1252":
            path = self.write("a.cg", "addnode 1 #é\r\n".encode(encoding))
            self.cgc("fmt", path)
            self.assertEqual(path.read_bytes(), "ADDNODE 1  #é\r\n".encode(encoding))

    def test_a_faulty_or_damaged_file_is_left_alone(self):
        for content, status in (b"addnode 1\naddedge [1] 0", 1), (
            b"\xef\xbb\xbfaddnode 1 #\xff",
            2,
        ):
            path = self.write("a.cg", content)
            self.cgc("fmt", path, status=status)
            self.assertEqual(path.read_bytes(), content)
