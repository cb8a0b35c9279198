"""Reading xlsx. tests/interop has workbooks that other programs saved."""

import gzip

from reading import ReaderTest
from workbooks import archive, sheet_of, workbook

CONTACTS = [["u", "v", "t"], ["Ann", "Bob", 5]]
PEOPLE = [["name", "role"], ["Ann", "nurse"], ["Bob", "cook"]]


class Workbooks(ReaderTest):
    def start_of(self, number, code, *options, **parts):
        book = workbook(
            {"a": [CONTACTS[0], [1, 2, f'<c s="1"><v>{number}</v></c>']]}, formats=[code], **parts
        )
        return self.rows_of(book, *options)[0].split(",")[2]

    def test_a_format_decides_what_is_a_date(self):
        for code in 14, 22, 31, "dd/mm/yyyy\\ hh:mm", "[$-409]mmm", "h:mm":
            self.assertEqual(self.start_of(45356.3333333333, code), "2024-03-05T08:00:00Z")
        for code in 1, "0 &quot;days&quot;", "[Red]0", "0\\d", "General", "0_s":
            self.assertEqual(self.start_of(45356, code), "45356")
        self.assertEqual(self.start_of(0.375, 20, "--origin=2020-01-02"), "2020-01-02T09:00:00Z")

    def test_both_epochs(self):
        mac = '<workbookPr date1904="1"/>'
        self.assertEqual(self.start_of(43894, 14, properties=mac), "2024-03-05T00:00:00Z")
        self.assertEqual(self.start_of(59, 14), "1900-02-28T00:00:00Z")
        self.assertEqual(self.start_of(61, 14), "1900-03-01T00:00:00Z")

    def test_durations(self):
        rows = [[1, 2, 0, f'<c s="1"><v>{days}</v></c>'] for days in (0.0625, 1.5)]
        book = workbook({"a": [["u", "v", "t", "duration"], *rows]}, formats=["[h]:mm"])
        self.assertEqual(self.rows_of(book), ["1,2,0,5400", "1,2,0,129600"])

    def test_kinds_of_cell(self):
        strings = '<si><r><t>佐</t></r><r><t>藤_x000A_"</t></r><rPh><t>サトウ</t></rPh></si>'
        rows = [
            ["u", "v", "t", "directed", "weight"],
            ["# a remark"],
            [
                "#1",
                '<c t="s"><v>0</v></c>',
                "<c><f>2+3</f><v>5</v></c>",
                '<c t="b"><v>1</v></c>',
                "1E-1",
            ],
            ["007", 1e20, '<c r="C4"><v>6.0</v></c>', '<c r="E4"><v>0.10000000000000001</v></c>'],
        ]
        self.assertEqual(
            self.rows_of(workbook({"a": rows}, strings)),
            ['"#1","佐藤\n""",5,5,true,0.1', "007,1e+20,6,6,false,0.1"],
        )

    def test_a_message_has_the_number_of_the_row(self):
        rows = sheet_of(CONTACTS) + sheet_of([["Ann", "Bob", "soon"]]).replace("<row", '<row r="9"')
        said = self.messages(self.write("a.xlsx", workbook({"a": rows})), status=1)
        self.assertRegex(said, "a.xlsx:9:9: error: `soon`")

    def test_sheets(self):
        self.assertEqual(self.rows_of(workbook({"Empty": [[""]], "b": CONTACTS})), ["Ann,Bob,5,5"])
        book = self.write("a.xlsx", workbook({"My contacts": CONTACTS, "People": PEOPLE}))
        self.assertIn('`--sheet "My contacts"`', self.messages(book, status=1))
        self.assertIn("did you mean `People`", self.messages(book, "--sheet=Peeple", status=1))
        options = "--sheet=my contacts", "--node-data", book
        self.assertIn('`--node-sheet "', self.messages(book, *options, status=1))
        nodes = self.network(book, *options, "--node-sheet=People")["nodes"]
        self.assertEqual([node["role"] for node in nodes], ["nurse", "cook"])
        options = "--node-data", book, "--sheet=People"
        self.assertEqual(
            self.network("-", *options, stdin="u,v\nAnn,Bob")["nodes"][1]["role"], "cook"
        )
        self.assertIn("for workbooks", self.messages("-", "--sheet=a", stdin="u,v\n1,2", status=2))

    def test_wherever_a_table_is_read(self):
        book = workbook({"a": [[40, 1, 2]]})
        self.assertEqual(self.rows_of(book, "--input-format=sociopatterns"), ["1,2,20,40"])
        self.assertEqual(self.rows_of(gzip.compress(book), "--columns=start,u,v"), ["1,2,40,40"])
        stays = [["patient", "ward", "start", "end"], [1, "W", 0, 9], [2, "W", 4, 20]]
        self.assertEqual(self.rows_of(workbook({"a": stays})), ["1,2,4,9"])

    def test_faults(self):
        book = workbook({"a": CONTACTS})
        for content, words in (
            (book[:-30], "cut off or corrupt"),
            (archive({"a.csv": "u,v"}), "no .xlsx workbook"),
            (workbook({"a": []}), "the sheet `a` is empty"),
            (workbook({"a": "<row>"}), "xl/s0.xml: mismatched tag"),
            (workbook({"a": [['<c t="s"><v>4</v></c>']]}), "row 1: a cell names a text"),
            (workbook({"a": '<row r="2"/><row r="1"/>'}), "out of order"),
            (workbook({"a": [CONTACTS[0], [1, 2, "<c><f>1+1</f><v/></c>"]]}), "that in C2"),
        ):
            self.assertIn(words, self.messages("-", stdin=content, status=1))
