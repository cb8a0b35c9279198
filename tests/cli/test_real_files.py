"""Files as other people's programs write them: each is read right, or refused with a way out."""

import re
import shlex
from random import Random

from reading import FAULTS, ReaderTest

READ = {
    "add-name.tsv": ["Addie,Bob,5,5"],
    "comment-header.txt": ["1,2,5,5", "2,3,6,6"],
    "description.net": ["1,2"],
    "duplicate-meta.json": ["1,2"],
    "inner-quote.net": ['"Jo ""Red"" Lee","Jo ""Slim"" Ray"'],
    "legend.json": ["Ann,Bob,work"],
    "neglist.net": ["1,2,true", "1,3,true"],
    "node-times.net": ["a,b,1,4", "b,c,6,10"],
    "numbers-as-text.json": ["1,2,0,10"],
    "open-ends.csv": ["1,2,0,5", "2,3,0,4", "3,4,2,5", "1,3,3,5"],
    "partition-first.paj": ["alga,snail,true,3"],
    "pathpy-vwt.csv": ["1,2,4,4"],
    "preamble.net": ["1,2"],
    "r-exponent-id.csv": ["80,100000,1,2,2", "3,80,100000,200000,1"],
    "source-target.json": ["1,2,true"],
    "src-id.csv": ["ann,bob,3,3"],
    "t-and-datetime.tsv": ["A,B,1600000020,1600000020", "A,B,1600000040,1600000040"],
    "timeset.csv": ["x,y,2001,2004", "x,y,2005,2007"],
    "two-forms.csv": ["Bob,Zoë,5,5", "Cy,Zoë,9,9"],
}
REFUSED = {
    "copenhagen-calls.csv": "3:9: error: this duration is negative",
    "gml-empty.gml": "is GML",
    "isolates-empty.txt": "3:4: error: a node is missing",
    "lfs-pointer.tsv": "Git LFS pointer",
}
# The exit status, the first option offered, and the rows that it gives.
HELPED = {
    "clock-only.csv": (1, "--origin 2024-03-05", "x,y,2024-03-05T09:15:29Z"),
    "copenhagen-bt.csv": (0, "--skip-nodes=-1", "3,7,0,0"),
    "duration-no-start.csv": (0, "--columns value=duration", "1,2,620"),
    "excel-days.csv": (
        *(1, "--time-unit d --origin 1899-12-30 --round-times"),
        "x,y,2024-03-05T08:00:00Z",
    ),
    "five-columns.txt": (1, "--input-format sociopatterns", "1,2,0,20"),
    "names-then-time.csv": (1, "--columns u,v,start", "ann,bob,33,33"),
    "second-network.paj": (0, "--network 2", "1,3"),
    "weight-time.edges": (1, "--columns u,v,value,start", "1,2,20,20"),
    "year.csv": (0, "--columns start=Year", "x,y,1999,1999"),
}


def offered_options(messages):
    found = re.findall(r"`(--[a-z-]+[ =][^`]+|--round-times)`", messages)
    return [option for option in found if not re.search("FILE|--allow", option)]


class Faults(ReaderTest):
    def test_files_that_are_read(self):
        for name, rows in READ.items():
            with self.subTest(name):
                self.assertEqual(self.rows(FAULTS / name), rows)

    def test_files_that_are_refused(self):
        for name, words in REFUSED.items():
            with self.subTest(name):
                self.assertIn(words, self.messages(FAULTS / name, status=1))

    def test_other_kinds_of_graph_are_named(self):
        for text, kind in (
            ('Creator "x"\nVersion 1\ngraph [\n node [ id 1 ]\n]\n', "GML"),
            ('<?xml version="1.0"?>\n<graphml><graph/></graphml>', "GraphML"),
            ("<?xml version='1.0'?><svg/>", "`svg` and not GEXF"),
            ("DL\nN=2\nDATA:\n0 1\n1 0\n", "UCINET"),
            ("#header section\nLEDA.GRAPH\nvoid\n", "LEDA"),
            (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + b"\xc0\xe1\xe2 " * 99, "save it anew"),
        ):
            self.assertIn(kind, self.messages("-", stdin=text, status=1))
        self.assertEqual(self.rows_of("graph node\nUA x\nDL N\n"), ["DL,N", "UA,x", "graph,node"])

    def test_a_failed_guess_is_named(self):
        for text, name in ("a b c\nd e\n", "table"), ("{a}\t{b}\n", "netjson"), ("x\n", "scenario"):
            said = self.messages("-", stdin=text, status=1)
            self.assertRegex(said, f"guessed that the format is `{name}`.*`--input-format`")
        self.assertNotIn("guessed", self.messages("-", stdin="u,v,t\n1,2,x\n", status=1))

    def test_attributes_of_netjson(self):
        nodes = self.network(FAULTS / "legend.json")["nodes"]
        self.assertEqual([node["sex"] for node in nodes], ["f", "m"])
        nodes = self.network(FAULTS / "name-twomode.json")["nodes"]
        self.assertEqual([(n["lab"], n["mode"]) for n in nodes], [("paper", 1), ("ann", 2)])
        node_link = (
            '{"directed":true,"nodes":[{"id":"a"},{"id":"b"}],'
            '"links":[{"source":"b","target":"a"}]}'
        )
        self.assertEqual(self.rows_of(node_link), ["b,a,true"])

    def test_pajek_labels_end_at_the_right_quote(self):
        for line, label in (
            ('"a" 0.1 0.2 font "Arial"', "a"),
            ('"a"0.1 0.2 font "Arial"', "a"),
            ('"The "Times""', 'The "Times"'),
            ('"("Sunday") News" [1-2]', '("Sunday") News'),
        ):
            nodes = self.network("-", stdin=f"*Vertices 1\n1 {line}\n")["nodes"]
            self.assertEqual(nodes[0]["lab"], label)

    def test_networks_of_a_project(self):
        project = FAULTS / "second-network.paj"
        for choice, rows in ("two", ["1,3"]), ("ONE", ["1,2"]), ("2", ["1,3"]):
            self.assertEqual(self.rows(project, "--network", choice), rows)
            self.assertNotIn("warning", self.messages(project, "--network", choice))
        self.assertEqual(self.network(project, "--network=2")["info"]["title"], "two")
        self.assertIn("1 `one`, 2 `two`", self.messages(project, "--network=3", status=1))
        self.assertIn("Pajek", self.messages(FAULTS / "year.csv", "--network=1", status=2))

    def test_gephi_sets_of_instants(self):
        text = 'Source,Target,timeset\na,b,"<[1.0, 4.0]>"\na,c,"<[2.0, 3.0, 5.0]>"\n'
        self.assertEqual([row[4] for row in self.rows_of(text)], list("12345"))

    def test_what_was_read_well_stays_as_it_was(self):
        for text, row in (
            ("# from to start last\n1 2 5 17\n", "1,2,5,17"),
            ("1 2 1 5\n1 3 1 9\n2 3 4 9\n", "1,2,1,5"),
            ("t,u,v,datetime\n7,1,2,2020-01-01 09:00\n", "1,2,2020-01-01T09:00:00Z"),
            ("source,target,name,room,start,end\n1,2,x,y,3,4\n", "1,2,3,4"),
            ("u,v,interval\n1,2,5\n", "1,2"),
        ):
            self.assertRegex(self.rows_of(text)[0], f"^{row}(,2020.*)?$")


class Help(ReaderTest):
    def test_the_first_option_offered_is_the_right_one(self):
        for name, (status, option, row) in HELPED.items():
            with self.subTest(name):
                offered = offered_options(self.messages(FAULTS / name, status=status))
                self.assertEqual(offered[0], option)
                self.assertTrue(self.rows(FAULTS / name, *option.split())[0].startswith(row))

    def test_every_option_offered_reads_the_file(self):
        texts = [
            "Actor,Best friend,When\nAnn,Bob,3\n",
            "When;Who;Whom\n2020-01-02;Ann;Bob\n",
            "5 ann bob\n6 bob cy\n",
            "1 2 0.5\n",
            "a b 0.5 70\nb c 2.5 80\n",
            "u,v,room type\n1,2,A\n",
            "u,v,t\n1,2,2.5\n",
            "u,v,t\n1,2,2.123456\n",
            "u,v,t\n1,2,3000000000000000000\n",
            "u,v,date,time\n1,2,2020-01-01,09:00\n",
            "u,v,t\n1,2,03/04/2020\n",
            "u,v,start,end\n1,2,3,\n",
        ]
        paths = [self.write(f"{i}.txt", text) for i, text in enumerate(texts)]
        for path in *paths, *(FAULTS / name for name in HELPED):
            with self.start("check", path, stdout=-1, stderr=-2, text=True) as process:
                offered = offered_options(process.stdout.read())
            self.assertTrue(offered, path.read_text())
            for option in offered:
                with self.subTest(path.read_text(), option=option):
                    self.assertTrue(self.rows(path, *shlex.split(option)))


class NothingVanishes(ReaderTest):
    def test_a_line_put_in_anywhere_is_read_or_shown(self):
        files = [
            (["u,v,t", "1,2,3", "2,3,4"], []),
            (["1 2", "2 3"], []),
            (["5 1 2", "6 2 3"], ["--input-format=sociopatterns"]),
            (["% sym", "1 2", "2 3"], []),
            (["NODE_LIST 1 2", "1, 2, 0, 5;"], []),
            (["*Network n", "*Vertices 2", '1 "a"', "*Edges", "1 2"], []),
            (["*Partition p", "*Vertices 1", "1", "*Network n", "*Vertices 2", "*Arcs", "1 2"], []),
            (["%Ianus", "*timescale 1 2", "*nodes 2", "*arcs", "1 2 [(1, 2, 1)]"], []),
        ]
        random = Random(14)
        for lines, options in files:
            for at in range(len(lines) + 1):
                stray = random.choice(["zq", "zq zq", "zq,zq", "zq 7 zq", "zq\tzq\t7"])
                text = "\n".join([*lines[:at], stray, *lines[at:]])
                arguments = "compile", self.write("in", text), "-fnetjson", *options
                with self.start(*arguments, stdout=-1, stderr=-2, text=True) as process:
                    shown = process.stdout.read()
                if "*Partition p" in lines and 0 < at < 5:
                    self.assertIn("4 lines are not read", shown)
                else:
                    self.assertIn("zq", shown, text)

    def test_lines_are_counted_and_the_first_is_shown(self):
        said = self.messages("-", stdin="Ward 7\n# note\n\nMay, 2024\nu,v,t\n1,2,3\n")
        self.assertIn("1:1: warning: 2 lines are not read, and this is the first", said)
        self.assertIn("1 | Ward 7", said)
        self.write("people.csv", "Staff list\nid,role\n1,a\n")
        said = self.messages("-", "--node-data=people.csv", stdin="u,v\n1,2\n")
        self.assertIn("people.csv:1:1: warning: this line is not read", said)

    def test_a_file_with_content_never_reads_as_empty(self):
        for name, text in ("a.csv", "ann\nbob\n"), ("a.paj", "*Vector v\n*Vertices 1\n0.5\n"):
            arguments = (
                self.write(name, text),
                f"--input-format={'csv' if 'csv' in name else 'pajek'}",
            )
            self.assertIn("no network in this file", self.messages(*arguments, status=1))
        self.assertIn("is empty", self.messages(self.write("b.paj", ""), status=1))


class Names(ReaderTest):
    def test_spellings_of_one_name(self):
        for spellings in (
            ["100000", "1e+05", "1.00E+05", "100000.0"],
            ["1500", "1.5e+03"],
            ["-1", "-1.0"],
            ["Zoe\u0308", "Zoë"],
            ["한", "\u1112\u1161\u11ab"],
        ):
            text = "u,v\n" + "".join(f"{name},x\n" for name in spellings)
            self.assertEqual(len(self.network("-", stdin=text)["nodes"]), 2)
            for name in spellings:
                self.assertEqual(len(self.rows_of(text, f"--touching={name}")), 1)
                self.write("people.csv", f"id,age\n{name},7\n")
                nodes = self.network("-", "--node-data=people.csv", stdin=text)["nodes"]
                self.assertEqual((nodes[0]["lab"], nodes[0]["age"]), (spellings[0], 7))

    def test_codes_that_only_look_like_numbers_stay_apart(self):
        names = ["100", "1e2", "0100", "+100", "100.5", "1e+02x", "9e+99", "1e+"]
        text = "u,v\n" + "".join(f"{name},x\n" for name in names)
        self.assertEqual(len(self.network("-", stdin=text)["nodes"]), len(names) + 1)


class NothingIsLostInSilence(ReaderTest):
    def test_node_link_json_may_say_last_that_it_is_directed(self):
        text = '{"info":{},"nodes":[{"id":1},{"id":2}],"links":[{"source":1,"target":2}],'
        self.assertEqual(self.network("-", stdin=text + '"directed":true}')["info"]["nArcs"], 1)

    def test_long_names_on_two_sides_stay_apart(self):
        text = f"% bip\n{'x' * 90}a 1\n{'x' * 90}b 1\n"
        self.assertEqual(self.network("-", stdin=text)["info"]["nNodes"], 3)

    def test_what_is_overruled_is_named(self):
        weights = "".join(
            f"<attvalue for='w' value='{v}' start='{a}' end='{b}'/>"
            for v, a, b in ((3, 1, 10), (7, 4, 5))
        )
        gexf = (
            "<gexf><graph mode='dynamic'><attributes class='edge'><attribute id='w' "
            "title='weight'/></attributes><node id='1'/><node id='2'/>"
            f"<edge source='1' target='2'>{weights}</edge></graph></gexf>"
        )
        for text, options, words in (
            (gexf, [], "weight that another interrupts"),
            ("u,v,start,end,duration\n1,2,7,,3", ["--duration=20s"], "rows that lack an end"),
            ('{"links":[],"links":[],"nodes":[{"id":1}]}', [], "earlier list of links"),
        ):
            self.assertIn(words, self.messages("-", *options, stdin=text))
