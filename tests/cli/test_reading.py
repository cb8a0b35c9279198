import gzip
import json

from support import PAIR, PAIR_GRAPH, CommandTest

HEADER = "node1,node2,tstart,tend"
CLEAN = f"{HEADER}\nAnn,Zoë,20,40\nBob,Zoë,1200,1500\n"
DATED = f"{HEADER}\n1,2,2018-02-25T15:44:34Z,2018-03-04T00:00:00Z\n"

SAME_AS_CLEAN = [
    "From;To;Onset;Terminus\nAnn;Zoë;20,0;40\nBob;Zoë;1 200;1500\n",
    "sep=|\nsource|sink|START_TIME|End Time\nAnn|Zoë|20.0|4e1\nBob|Zoë|1200|1500",
    '\n# exported\n"u"\t"v"\t"t"\t"duration"\n"Ann"\t Zoë \t20\t20s\n\t\t\n'
    "Zoë\tBob\t1200\t00:05:00\t\n",
    "# u v start end\nAnn   Zoë 20 40\n  Bob\tZoë 1200 1500\n",
    ',tend,node2,node1,tstart\n0,40,Zoë,Ann,20\n1,"1,500",Zoë,Bob,1200\n',
    f"{HEADER}\nAnn,Zoë,20,40\n\ufeff{HEADER}\nBob,Zoë,1200,1500\n\x1a",
]
SAME_AS_DATED = [
    ("2018-02-25 15:44:34", "2018-03-04"),
    ("2018-02-25 16:44:34.000+01:00", "2018/3/4 0:00 UTC"),
    ("2/25/2018 3:44:34 PM", "3/4/18 12:00 AM"),
    ("25.02.2018 15:44:34", "04.03.2018"),
    ("25-Feb-18 15:44:34", '"March 4, 2018"'),
]
# A file, the place and code of its error, and words that lead to the remedy.
FAULTS = [
    ("1 2 300\n", "1:1 ambiguous-columns", "--input-format sociopatterns"),
    ("1 2 1 1700000000\n", "1:1 ambiguous-columns", "--columns"),
    ("Actor,Partner,When\nAnn,Bob,3\n", "1:1 ambiguous-columns", "u=Actor"),
    ("u,v,date,time\n1,2,2020-01-01,09:00\n", "1:5 ambiguous-columns", "start=date"),
    ("u,v,t\n1,2,01/01/2020\n1,2,03/04/2020\n", "3:5 ambiguous-date", "--date-order"),
    ("u,v,t\n1,2,13/01/2020\n1,2,01/13/2020\n", "3:5 invalid-time", "no month 13"),
    ("u,v,t\né,2,20.5\n", "2:5 fractional-time", "--round-times"),
    ("u,v,t\n1,2,2020-01-01 00:00:00.25\n", "2:5 fractional-time", "--round-times"),
    ("u;v;t\n1;2;1.200\n", "2:5 ambiguous-number", "thousands"),
    ("u\tv\tt\n1\t2\t1,200\n", "2:5 ambiguous-number", "thousands"),
    (b"u,v,t\nJos\xc3\xa9,Bob,2\nJos\xe9,Bob,1\n", "3:4 invalid-encoding", "UTF-8"),
    ("u,v,t\n1,2,5\n1,2,2020-01-01\n", "3:5 invalid-time", "--time-unit s"),
    ("u,v,t\n1,2,9e99\n", "2:5 time-out-of-range", "--time-unit"),
    (f"{HEADER}\n1,2,9,3\n", "2:7 backwards-range", "ends before"),
    (f"{HEADER}\n1,2,9,\n", "2:7 invalid-time", "--duration"),
    ("u,v,t\nDoe, J,Bob,5\n", "2:12 wrong-cell-count", "double quotes"),
    ("u,v,t\n,2,5\n", "2:1 wrong-cell-count", "missing"),
    ('u,v,t\n"Ann,2,5\n1,2,5\n', "2:1 syntax", "never closed"),
    ("u,v,weight\n1,2,NaN\n", "2:5 invalid-value", "not a value"),
    ("NODE_LIST 1 2\n1, 3, 0, 1;\n", "2:4 undefined-node", "NODE_LIST"),
    ("*Vertices 99999999999\n", "1:1 too-many-nodes", "500,000,000"),
    ("*Vertices 400000000\n*Edges\n1 2\n", "1:1 too-many-nodes", "too short"),
    ("*Vertices 2\n*Arcs\n1 3\n", "3:3 undefined-node", "1 to 2"),
    ("*Vertices 2\n*Arcs\n1 2 1 [5-4]\n", "3:8 backwards-range", "ends before"),
    ("*Vertices 2\n*Matrix\n0 1 1\n", "3:1 wrong-cell-count", "2 rows of 2"),
    ('{"nodes": [{"id": 1}],\n "links": [{"n1": 1, "n2": 2}]}', "2:12 undefined-node", "`2`"),
    ('{"nodes": [{"id": 1},\n {"id": 1}]}', "2:2 invalid-value", "taken"),
    ('{"nodes": [\n', "1:12 syntax", "JSON"),
    ('{"a": ' + "[" * 3000, "1:2055 syntax", "depth"),
    ('{"a": 1}', "1:1 unsupported-format", "netJSON"),
    (b"PK\x03\x04\xff", "1:1 damaged-file", "as CSV"),
    (gzip.compress(CLEAN.encode())[:-5], "1:1 damaged-file", "cut off"),
]


class Reading(CommandTest):
    def rows(self, content, *options):
        result = self.cgc("compile", "-", "-fcsv", *options, stdin=content)
        return result.out.replace("\r\n", "\n")

    def network(self, content, *options):
        return json.loads(self.cgc("compile", "-", "-fnetjson", *options, stdin=content).out)

    def test_every_format_however_it_was_saved(self):
        scenario = 'ADDNODE 1 "Zoë"\nADDNODE 2\nADDEDGE [1,2] 0 60 0\n'
        texts = [CLEAN, scenario, "# é\n" + PAIR_GRAPH, "*Vertices 2\n1 Zoë\n*Edges\n1 2 1 [3]\n"]
        texts += [json.dumps(self.network(scenario), ensure_ascii=False, indent=1)]
        minute = "1970-01-01T00:00:00Z,1970-01-01T00:01:00Z"
        rows = f"2,Zoë,{minute}", f"1,2,{minute}", "2,Zoë,3,4", f"2,Zoë,{minute}"
        for text, expected in zip(texts, [CLEAN, *(f"{HEADER}\n{row}\n" for row in rows)]):
            self.assertEqual(self.rows(text), expected)
            for encoding, line_end in ("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("cp1252", "\r\n"):
                saved = text.replace("\n", line_end).encode(encoding)
                two_members = gzip.compress(saved[:9]) + gzip.compress(saved[9:])
                self.assertEqual([self.rows(saved), self.rows(two_members)], [expected] * 2)

    def test_characters_and_line_ends_across_the_pieces_of_a_long_file(self):
        text = f"{HEADER}\n" + "".join(f"Zoë,€{i % 7},{i},{i}\n" for i in range(90_000))
        for encoding in "utf-8", "utf-16", "cp1252":
            self.assertEqual(self.rows(text.replace("\n", "\r\n").encode(encoding)), text)

    def test_tables_as_people_type_them(self):
        for text in SAME_AS_CLEAN:
            with self.subTest(text):
                result = self.cgc("compile", "-", "-fcsv", stdin=text)
                self.assertEqual((result.out.replace("\r", ""), result.err), (CLEAN, ""))
        for start, end in SAME_AS_DATED:
            self.assertEqual(self.rows(f"{HEADER}\n1.0,2,{start},{end}\n"), DATED)
        self.assertEqual(self.rows("1 2 2018-02-25 15:44:34 2018-03-04 00:00"), DATED)

    def test_a_later_row_settles_the_order_of_dates(self):
        for settling, month in ("13/04/2020", "04"), ("04/13/2020", "03"):
            text = "u,v,t\n" + "1,2,03/04/2020\n" * 30_000 + f"1,2,{settling}\n"
            self.assertIn(f"2020-{month}-", self.rows(text).splitlines()[1])

    def test_options(self):
        for text, options, row in (
            ("x 5 1 2\n", ["--columns=_,start,v,u", "--directed"], "2,1,5,5,true"),
            ("A,B,C\n1,2,5\n", ["--columns=u,v,start", "--duration=1m"], "1,2,5,65"),
            ("Actor,Mate,time\n1,2,5\n", ["--columns=u=actor,v=Mate"], "1,2,5,5"),
            ("u,v,t\n1,2,1.5\n", ["--time-unit=h", "--time-format=number"], "1,2,5400,5400"),
            ("u,v,t\n1,2,1999\n", ["--time-unit=ms", "--round-times"], "1,2,1970-01-01T00:00:01Z"),
            (
                "u,v,t\n1,2,60\n",
                ["--origin=2020-07-01", "--timezone=Europe/Paris"],
                "1,2,2020-06-30T22:01",
            ),
            ("u,v,t\n1,2,03/04/2020\n", ["--date-order=mdy"], "1,2,2020-03-04"),
            ("# c\n0 7 5\n0 7 5\n", ["--input-format=snap"], "0,7,5,5,true,2"),
            ("% asym positive\n% 1 2 2\n2 1 3 9\n", [], "2,1,9,9,true,3"),
            ("Source,Target,Type,Weight\n2,1,Directed,0.5\n", [], "2,1,true,0.5"),
            ("Source,Target,Type\r\r\n2,1,Directed\r\r\n", [], "2,1,true"),
            ("u,v,t\n7,8.0,0\n8,7.0,0\n", [], "7,8,0,0,2"),
            ("u,v,t,stop,dur\n1,2,0,10,99\n", ["--columns=duration=dur"], "1,2,0,99"),
            ("i j t\n1 2 20\n", ["--input-format=sociopatterns"], "1,2,0,20"),
            ('"from" "to" "t"\n"1" 7 8 5\n"from" "to" "t"', ["--columns=_,u,v,start"], "7,8,5"),
            ("u,v,t,seconds\n1,2,1,30\n", ["--time-unit=m", "--time-format=number"], "1,2,60,90"),
            ("u,v,t\n1,2,01/02/2020\n1,2,2021-01-01\n1,2,25/02/2020", [], "1,2,2020-02-01"),
        ):
            with self.subTest(text):
                self.assertTrue(self.rows(text, *options).splitlines()[1].startswith(row))
        self.cgc("compile", "-", "--directed", stdin=PAIR, status=2)

    def test_sociopatterns_rows_end_at_their_time_and_give_groups(self):
        network = self.network("40\t7\t9\t1A\tTeachers\n", "--input-format=sociopatterns")
        self.assertEqual(network["links"][0]["tq"], [[20, 40, 1]])
        self.assertEqual([node["group"] for node in network["nodes"]], ["1A", "Teachers"])

    def test_faults_have_a_place_and_a_remedy(self):
        for content, expected, advice in FAULTS:
            with self.subTest(content[:80]):
                result = self.cgc("check", "-", "--diagnostics=json", stdin=content, status=1)
                (found,) = json.loads(result.out)
                self.assertEqual(f"{found['line']}:{found['column']} {found['code']}", expected)
                self.assertIn(advice, result.out)

    def test_keep_going_counts_the_rows_that_it_skips(self):
        text = CLEAN + "Ann,Bob,soon,9\n" * 60
        result = self.cgc("compile", "-", "-fcsv", "--keep-going", stdin=text, status=1)
        self.assertEqual(result.out.replace("\r", ""), CLEAN)
        self.assertIn("    4 | Ann,Bob,soon,9\n      |         ^~~~\n", result.err)
        self.assertIn("skipped 60 rows", result.err)

    def test_nothing_is_dropped_or_assumed_in_silence(self):
        for text, words in (
            ("u,v,t,room\n1,2,3,A\n", "the column `room`"),
            ("u,v,t\n#tag,2,3\n1,2,3\n", "2:1: warning: this line is not read"),
            ("1,2,3,4\n", "u,v,start,end"),
            ("u,v,t\n7,8,3\nNaN,8,3\n", "`NaN`"),
            (
                '*Vertices 2\n1 "a" [2-3] ic Red\n*Edges\n1 2 1 [1-*]\n',
                "drawing options, open ends",
            ),
        ):
            self.assertIn(words, self.cgc("check", "-", stdin=text).out)

    def test_options_hide_no_loss(self):
        for text, option, words in (
            ("X,Y,NA\nY,Z,1\n", "--columns=u,v,start", "it is taken for a header"),
            ("Actor,Mate,When\nA,B,5\n", "--columns=u=Actor,v=Mate", "the column `When`"),
            ("1 2 5 1200000000\n", "--input-format=snap", "the columns after the first 3"),
            ("#tag B 3\nA B 4\n", "--columns=u,v,start", "it begins as comments do"),
            ("P,Q\nI,J\nK,L\n", "--directed", "it stands above the header"),
        ):
            self.assertIn(words, self.cgc("check", "-", option, stdin=text).out)

    def test_numbers_in_options_are_not_taken_for_something_else(self):
        text = "u,v,t\n101,Bob,900\nBob,Cy,910\n"
        for options, words in (["--time-unit=m", "--from=905"], "a date"), (["--nodes=3"], "`3`"):
            self.assertIn(words, self.cgc("compile", "-", *options, stdin=text, status=2).err)

    def test_node_data_under_a_title_or_beside_row_numbers(self):
        for table in '"","person","role"\n"1",2,"b"\n"2",1,"a"\n', "Ward, May\nid,role\n1,a\n2,b":
            self.write("people.csv", table)
            nodes = self.network(PAIR, "--node-data=people.csv")["nodes"]
            self.assertEqual([node["role"] for node in nodes], ["a", "b"])

    def test_limits_on_lines_and_unpacking(self):
        line, lines = gzip.compress(b"x" * 10**7), gzip.compress(b"#" * (10**7 - 1) + b"\n")
        for content, words in (line * 30, "longer than"), (
            gzip.compress(b"u,v\n") + lines * 110,
            "unpacks",
        ):
            self.assertIn(words, self.cgc("check", "-", stdin=content, status=1).out)

    def test_pajek_in_the_wild(self):
        text = '% c\n*network Two\n*VERTICES 4\n*Arcslist\n1 2 3\n*edgeslist :2 "a&#233;"\n2 3\n'
        text += "*Matrix\n0 0 0 2.5\n0 0 0 0\n0 0 1 0\n0 0 0 0\n*Edges\n2: 1 4\n7: 1 4 3 c Red\n"
        self.assertEqual(
            self.rows(text).splitlines(),
            ["node1,node2,directed,layer,value", "1,2,true,,1", "1,3,true,,1", "1,4,false,7,3"]
            + ["1,4,false,aé,1", "1,4,true,,2.5", "2,3,false,aé,1", "3,3,true,,1"],
        )
        self.assertIn("[no-time]", self.cgc("compile", "-", stdin=text, status=1).err)

    def test_two_modes_survive(self):
        network = self.network("*Vertices 3 1\n*Matrix\n0 1\n")
        self.assertEqual((network["info"]["dim"], network["links"][0]["n2"]), ([1, 2], 3))
        again = self.cgc("compile", "-", "-fpajek", stdin=json.dumps(network, sort_keys=True))
        self.assertTrue(again.out.startswith("*Vertices 3 1\n"))
        self.assertEqual(self.network("% bip\n1 1\n2 1\n")["info"]["dim"], [2, 1])

    def test_names_get_ids_in_order_of_appearance(self):
        result = self.cgc("compile", "-", "--node-map", "map.csv", stdin=CLEAN)
        self.assertEqual(
            self.read("map.csv"), "id,label,replay_index\r\n1,Ann,0\r\n2,Zoë,1\r\n3,Bob,2\r\n"
        )
        self.assertIn("\n2, 3, 1970-01-01T00:20:00Z", result.out)
        self.assertNotIn("[lossy-format]", result.err)

    def test_node_data_joins_by_whichever_column_names_the_nodes(self):
        self.write("people.csv", "id;label;x\n9;Zoë;0,5\n8;Eve;1\n9;Zoë;0,5\n")
        result = self.cgc("compile", "-", "-fnetjson", "--node-data=people.csv", stdin=CLEAN)
        node = json.loads(result.out)["nodes"][1]
        self.assertEqual((node["lab"], node["_id"], node["x"]), ("Zoë", 9, 0.5))
        self.assertIn("1 row whose node is not in the network", result.err)
        self.write("ids.csv", "node,label\n2,Bea\n")
        self.assertIn("1,Bea,", self.rows(PAIR, "--node-data=ids.csv"))
        self.cgc("compile", "-", "--node-data=ids.csv", "-o", "ids.csv", stdin=PAIR, status=2)
        self.write("ids.csv", "node,age\n2,4\n2,5\n")
        self.cgc("check", "-", "--node-data=ids.csv", stdin=PAIR, status=1)
