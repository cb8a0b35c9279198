"""A workbook that another program saved gives the same network as the CSV."""

import datetime
import subprocess

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from support import PATIENCE, CommandTest

HEADER = ["source", "target", "start", "end", "weight", "layer"]
FIRST = datetime.datetime(2024, 2, 28, 8)
NAMES = ["Zoë", "Doe, J", 'Jo "Red"', "佐藤", 100000, "a_x"]
ROWS = [
    [NAMES[i % 6], NAMES[(i + 1) % 5], start, start + datetime.timedelta(hours=i), i / 8, "a & b"]
    for i in range(200)
    for start in [FIRST + datetime.timedelta(seconds=3607 * i)]
]


def quoted(cell):
    return '"' + cell.replace('"', '""') + '"' if isinstance(cell, str) else str(cell)


class Spreadsheets(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("a.csv", "".join(",".join(map(quoted, row)) + "\n" for row in [HEADER, *ROWS]))
        self.expected = self.cgc("compile", "a.csv", "-fcsv").out
        self.assertEqual(self.expected.count("\n"), len(ROWS) + 1)

    def assert_same_network(self, name):
        book = openpyxl.load_workbook(self.folder / name)
        self.assertIsInstance(book.active["C2"].value, datetime.datetime)
        result = self.cgc("compile", name, "-fcsv")
        self.assertEqual((result.out, result.err), (self.expected, ""))

    def test_libreoffice(self):
        profile = f"-env:UserInstallation={(self.folder / 'profile').as_uri()}"
        # Commas, double quotes, UTF-8, from line 1, in US English, and with dates recognised.
        options = "--infilter=CSV:44,34,76,1,,1033,false,true", "--convert-to", "xlsx"
        command = ["soffice", profile, "--headless", *options, "a.csv"]
        subprocess.run(
            command, cwd=self.folder, check=True, capture_output=True, timeout=3 * PATIENCE
        )
        self.assert_same_network("a.xlsx")

    def test_openpyxl(self):
        for setting, value in (
            ("iso_dates", False),
            ("iso_dates", True),
            ("epoch", CALENDAR_MAC_1904),
        ):
            book = openpyxl.Workbook()
            setattr(book, setting, value)
            for row in HEADER, *ROWS:
                book.active.append(row)
            book.create_sheet("Empty")
            book.save(self.folder / "a.xlsx")
            self.assert_same_network("a.xlsx")
