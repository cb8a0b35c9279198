"""A spreadsheet saves a wrapped cell with its line end, and headings are the ones most wrapped."""

from reading import ReaderTest
from support import PAIR
from workbooks import workbook


class WrappedCells(ReaderTest):
    def test_in_the_header_of_contacts(self):
        expected = self.rows_of("u,v,start\n1,2,5\n2,3,6\n")
        for text, *options in (
            ('u,v,start,"a\nnote"\n1,2,5,"x\ny"\n2,3,6,z\n',),
            ('Ward 3\r\n"a\r\n\r\nnote";u;v;start\r\n;1;2;5\r\n;2;3;6\r\n',),
            ('"who\nit was",whom,when\n1,2,5\n2,3,6\n', "--columns=u,v,start"),
            ('"Stray\nu,v,start\n"1",2,5\n2,3,6\n',),
        ):
            with self.subTest(text):
                self.assertEqual(self.rows_of(text, *options), expected)

    def test_later_lines_keep_their_numbers(self):
        text = 'u,v,start,"a\nnote"\n1,2,5\n2,3,x\n'
        self.assertIn(":4:5: error", self.messages("-", stdin=text, status=1))

    def test_in_the_header_of_a_roster_or_of_node_data(self):
        self.write("roster.cg", 'ADDNODE FROM "people"\n')
        self.write("pair.cg", PAIR)
        for content in (
            'id,"own\nrole",age\n1,a,5\n2,"b\nc",6\n',
            'Ward 3\n"own\nrole";age;id\na;5;1\n"b\nc";6;2\n',
            '"Stray\n"id","own\nrole",age\n1,a,5\n2,"b\nc",6\n',
            workbook({"only": [["id", "own\nrole", "age"], [1, "a", 5], [2, "b\nc", 6]]}),
        ):
            self.write("people", content)
            for arguments in ["roster.cg"], ["pair.cg", "--node-data=people"]:
                with self.subTest(content=content, arguments=arguments):
                    nodes = self.network(*arguments)["nodes"]
                    found = [(node["own\nrole"], node["age"]) for node in nodes]
                    self.assertEqual(found, [("a", 5), ("b\nc", 6)])
