"""Parameters, calendars, labels and rosters, and their mistakes."""

import json

from scenarios import ScenarioTest
from support import CommandTest
from workbooks import workbook

NODES = 'TIMEZONE Europe/London\nADDNODE 1..4 c=x\nADDNODE 5..9 c=y\nADDNODE 9 "Desk"\n'
RULE = "2025-10-20T09:00 1h 1d OCCURRENCES 9 PROBABILITY 0.5"
# Each line gives the same bytes as the one beside it, draws included.
SPELT_OUT = [
    (
        'LET a = 2\nLET r = 3..5\nLET s = "Desk"\nLET t = 2025-10-20T09:00\n'
        "LET d = 1h\nLET e = 1d\n"
        'LET p = 0.5\nLET l = "x y"\nLET q = $a..8\n'
        "ADDARC [$a, $r, $s] TO [$q] $t $d $e OCCURRENCES $a PROBABILITY $p LAYER $l",
        "ADDARC [2, 3..5, 9] TO [2..8] 2025-10-20T09:00 1h 1d OCCURRENCES 2"
        ' PROBABILITY 0.5 LAYER "x y"',
    ),
    (
        "LET h = 2025-10-27..2025-10-31\nLET d = 2025-11-04\nCALENDAR a ON MON..FRI\n"
        "CALENDAR b EXCEPT $h, $d UNTIL 2025-11-09\n"
        "ADDEDGE [1..9] 2025-10-20 1h 1d DURING a PROBABILITY 0.5 DURING b",
        "ADDEDGE [1..9] 2025-10-20 1h 1d PROBABILITY 0.5 ON MON..FRI UNTIL 2025-11-09 "
        "EXCEPT 2025-10-27..2025-10-31, 2025-11-04",
    ),
    (
        'LET n = 20\nLET v = 1.5\nLET t = "T"\nTITLE $t\nSEED $n\nADDNODE $n $t v=$v\n'
        f"ADDEDGE [1..9] {RULE}",
        f'TITLE "T"\nSEED 20\nADDNODE 20 "T" v=1.5\nADDEDGE [1..9] {RULE}',
    ),
    (f"GROUP g [1..9] WHERE c=y\nADDEDGE [g] {RULE}", f"ADDEDGE [5..9] {RULE}"),
    (f"GROUP g [1..9] BY c\nADDEDGE EACH g {RULE}", f"ADDEDGE EACH [1..4, 5..9] {RULE}"),
    (f"ADDEDGE EACH [1..4, 5..8] {RULE}", f"GROUP g [1..8] SPLIT 4\nADDEDGE EACH g {RULE}"),
    (
        f'LET n = "y"\nLET k = 1\nGROUP g [1..9] BY c\nADDEDGE [g.$n] WITH [g.$k] {RULE}',
        f"ADDEDGE [5..9] WITH [1..4] {RULE}",
    ),
    (
        f"GROUP g [1..6] SPLIT 3 DEAL [7..9]\nADDEDGE EACH g {RULE}",
        f"GROUP a [1..3, 7, 9]\nGROUP b [4..6, 8]\nADDEDGE EACH [a, b] {RULE}",
    ),
    (
        f"GROUP a [1..9]\nGROUP g EACH a SPLIT 2..4 SHUFFLE\nADDEDGE EACH g {RULE}",
        f"GROUP g [1..9] SPLIT 2..4 SHUFFLE\nADDEDGE EACH g {RULE}",
    ),
    (
        f'ADDNODE FROM "r.csv" AS r\nADDEDGE [r, "Zoë"] {RULE}',
        'ADDNODE 9 age=50\nADDNODE 12 age=7\nADDNODE 13 "Zoë"\nADDNODE 14 "Al" age=8\n'
        f"ADDEDGE [9, 12..14] {RULE}",
    ),
    (
        f'ADDNODE 8 "Desk"\nADDNODE 9 "Hall"\nGROUP a ["Desk"]\nADDNODE 8 ""\nADDNODE 7 "Desk"\n'
        f'ADDEDGE [a, "Desk", "Hall"] {RULE}',
        f'ADDNODE 7 "Desk"\nADDNODE 9 "Hall"\nADDEDGE [7..9] {RULE}',
    ),
]
PRELUDE = (
    'ADDNODE 1..4 role=nurse age=30\nADDNODE 5 "Desk" role=cook\nGROUP g [1..5] BY role\n'
    "LET size = 2\nLET stay = 3h\nCALENDAR term OCCURRENCES 2\n"
    "ADDEDGE EACH g 0 $stay $stay DURING term\nGROUP h [1..5] SPLIT $size\nADDEDGE EACH h 0 1 0\n"
)
# A line with its faulty part between bars, the code, and words of the message.
MISTAKES = [
    ("GROUP x [g] WHERE |rol|=cook", "unknown-attribute", "`role`"),
    ("GROUP x [g] BY |agee|", "unknown-attribute", "`age`"),
    ("GROUP x [g] WHERE role=cook,|nurs|", "unknown-value", "`nurse`"),
    ("GROUP x [g] WHERE role=cook |WHERE age=1..99|", "keeps-nobody", "every WHERE"),
    ("GROUP x [1..4] |WHERE role=cook|", "keeps-nobody", "none of the 4"),
    ("GROUP x [g] WHERE role=|a..b|", "invalid-argument", "only numbers"),
    ("GROUP x [g] WHERE age=|9..5|", "backwards-range", "backwards"),
    ("GROUP x [g] WHERE age|>|5", "syntax", "65..120"),
    ('GROUP x [g.|"nurs"|]', "unknown-part", '`"nurse"`'),
    ('GROUP x [h.|"a"|]', "unknown-part", "no names"),
    ("GROUP x [|g.cook|]", "syntax", '`g."cook"`'),
    ('GROUP x [|"Dek"|]', "unknown-label", '`"Desk"`'),
    ("GROUP x [g] SPLIT $|siz|", "unknown-parameter", "`size`"),
    ("GROUP x [g] SPLIT |$stay|", "wrong-kind", "its value on line 5"),
    ("ADDEDGE [g] |$stay| 1 0", "wrong-kind", "takes a time"),
    ("ADDEDGE [g] 0 1 1 DURING |trem|", "unknown-calendar", "`term`"),
    ("ADDEDGE [g] 0 1 1 DURING term |OCCURRENCES 1|", "repeated-clause", "from `DURING term`"),
    ("CALENDAR c |LAYER| a", "syntax", "holds only"),
    ("CALENDAR c ON |MUN|", "unknown-weekday", "MON"),
    ("LET |size| = 3", "duplicate-definition", "on line 4"),
    ("LET |$x| = 3", "syntax", "`x`"),
    ("LET x = |size|", "syntax", "`$size`"),
    ("LET x = |POISON|(3)", "unknown-distribution", "`POISSON`"),
    ("LET x = |GAMMA(3)|", "invalid-argument", "GAMMA(mean, sd)"),
    ("LET x = LOGNORMAL(|0|, 1)", "invalid-argument", "above 0"),
    ("LET x = TRIANGULAR(1, 9, |5|)", "invalid-argument", "less than"),
    ("LET x = PARETO(20s, |2s|)", "invalid-argument", "plain number"),
    ("LET x = UNIFORM(0, |1e99|)", "invalid-argument", "beyond"),
    ("LET x = CHOICE(a=1, b=|-1|)", "invalid-argument", "negative"),
    ("LET x = CHOICE(a=|0|)", "invalid-argument", "above 0"),
    ("LET x = CHOICE(a=1, |b|)", "invalid-argument", "or none"),
    ("GROUP x [g] SPLIT |CHOICE(a, b)|", "invalid-argument", "plain numbers"),
    ("GROUP x [g] SAMPLE |0.3|", "invalid-argument", "30%"),
    ("GROUP x [g] SAMPLE |6|", "invalid-argument", "only 5 members"),
    ("GROUP x [g] BY age AT 5,|5|", "invalid-argument", "not above"),
    ("GROUP x [g] BY age |SPLIT 2|", "invalid-split", "EACH"),
    ("GROUP x [g] |AT 5|", "invalid-split", "BY"),
    ("GROUP x [] |DEAL [1]|", "invalid-split", "no part"),
    ('ADDNODE FROM |"absent.csv"| AS x', "unreadable-table", "No such file"),
    ('ADDNODE FROM |"."|', "unreadable-table", "Is a directory"),
    ('ADDNODE FROM "r.csv" |shet|=a', "invalid-option", "`sheet`"),
    ('ADDNODE FROM "r.csv" sheet=|a|', "invalid-option", "no workbook"),
    ('ADDNODE FROM "r.csv" encoding=|klingon|', "invalid-option", "iconv"),
    ('ADDNODE FROM "r.csv" columns="years=|agee|"', "unknown-column", "`age`"),
]
# What is warned of, and a like case that is not.
WARNINGS = [
    ("missing-attribute", "GROUP x [g] BY age", "GROUP x [1..4] BY age"),
    (
        "missing-attribute",
        "ADDNODE 5 age=old\nGROUP x [g] WHERE age=1..40",
        "GROUP x [g] WHERE age=1..40",
    ),
    *(
        (
            "similar-values",
            f'ADDNODE 1 k="{one}"\nADDNODE 2 k="{other}"\nGROUP x [1, 2] {clause}',
            f'ADDNODE 1 k="{one}"\nADDNODE 2 k="{other}"\nGROUP x [1, 2] WHERE k="{one}","{other}"',
        )
        for one, other in (("1A", "1a"), ("a b", "ab."), ("ward", "ｗard"), ("Ёж", "ёж"))
        for clause in ("BY k", f'WHERE k="{one}"')
    ),
    ("dealt-twice", "GROUP x EACH h DEAL [2]", "GROUP x EACH h WITHOUT [2] DEAL [2]"),
    ("unused-parameter", "LET x = 1", "LET x = 1\nADDNODE 1 a=$x"),
    ("unused-calendar", "CALENDAR x ON MON", ""),
    (
        "unused-split",
        "GROUP x [g] BY role\nADDEDGE [x] 0 9 0",
        "GROUP x [g] BY role\nGROUP y EACH x",
    ),
    ("lost-parts", "GROUP x [g]\nADDEDGE EACH x 0 9 0", "GROUP x EACH g\nADDEDGE EACH x 0 9 0"),
    ("duplicate-member", 'GROUP x [5, "Desk"]', 'GROUP x EACH [g, "Desk"]'),
    ("unused-node", 'ADDNODE FROM "r.csv"', 'ADDNODE FROM "r.csv" AS r\nADDEDGE EACH [r] 0 9 0'),
    ("unused-group", 'ADDNODE FROM "r.csv" AS r', ""),
    ("similar-names", 'ADDNODE FROM "r.csv" columns="Age=age"', 'ADDNODE FROM "r.csv"'),
    (
        "missing-unit",
        "ADDEDGE [g] 2025-01-01 $size 1d OCCURRENCES 2",
        "ADDEDGE [g] 2025-01-01 $stay 1d OCCURRENCES 2",
    ),
    (
        "part-by-number",
        "ADDNODE 1 y=0\nADDNODE 2 y=1\nGROUP x [1, 2] BY y\nGROUP z [x.1]",
        'ADDNODE 1 y=0\nADDNODE 2 y=1\nGROUP x [1, 2] BY y\nGROUP z [x."1"]',
    ),
]


class Populations(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("r.csv", "name,age\nZoe\u0308,\nDesk,50\n12,7\nAl,8\n")

    def network(self, text, *options):
        return self.cgc("compile", "-", "-fnetjson", *options, stdin=text).out

    def said(self, text, *options, status=0):
        result = self.cgc("check", "-", "--diagnostics=json", *options, stdin=text, status=status)
        return json.loads(result.out)


class Meaning(Populations):
    def test_each_construct_equals_its_spelt_out_form(self):
        for short, long in SPELT_OUT:
            with self.subTest(short):
                expected = self.network(NODES + long)
                self.assertIn('"tq": [[', expected)
                self.assertEqual(self.network(NODES + short), expected)
                formatted = self.cgc("fmt", "-", stdin=NODES + short).out
                self.assertEqual(self.network(formatted), expected)
                self.assertEqual(self.cgc("fmt", "-", stdin=formatted).out, formatted)

    def test_the_canonical_spelling(self):
        text = 'let  a=choice( 1 = 35 ,2..3=$B)\naddnode from "r" as R sheet = x\ngroup g each  h'
        text += ' shuffle deal [ "a",g."1"] split $A sample 5% where r = a , 1..2\n'
        text += "calendar c until $T on mon"
        self.assertEqual(
            self.cgc("fmt", "-", stdin=text).out.splitlines(),
            [
                "LET a = CHOICE(1=35, 2..3=$B)",
                'ADDNODE FROM "r" AS R sheet=x',
                'GROUP g EACH h WHERE r=a,1..2 SAMPLE 5% SPLIT $A DEAL ["a", g."1"] SHUFFLE',
                "CALENDAR c ON MON UNTIL $T",
            ],
        )

    def test_no_new_word_is_reserved(self):
        for word in "from as let calendar during where sample by at deal choice".split():
            text = (
                f"ADDNODE 1..2 {word}={word}\nGROUP {word} [1, 2] WHERE {word}={word} BY {word}\n"
            )
            text += f"LET {word} = 5\nCALENDAR {word} ON THU\n"
            text += f"ADDEDGE EACH {word} 0 ${word} 0 DURING {word} LAYER {word}"
            self.assertIn(f'"rel": "{word}", "tq": [[0, 5, 1]]', self.network(text))

    def test_set_overrides_a_parameter(self):
        text = "LET n = {}\nLET m = $n\nLET s = {}\nLET d = {}\nADDNODE 1..$m $s x=$d\n"
        options = "--set=n=9", "--set", "n=3", '--set=s=a "b" #c', "--set=d=POISSON($n)"
        self.assertEqual(
            self.network(text.format(2, '"x"', 1), *options),
            self.network(text.format(3, r'"a \"b\" #c"', "POISSON(3)")),
        )
        text = "LET size = 2\nADDNODE 1..$size"
        for value, code, words in (
            ("sise=3", "unknown-parameter", "`size`"),
            ("size=3h", "wrong-kind", "line 1 of --set"),
            ("size=3 4", "syntax", "end of the line"),
            ("size=", "syntax", "a value"),
        ):
            (error,) = self.said(text, "--set", value, status=1)
            self.assertEqual(error["code"], code)
            self.assertIn(words, json.dumps(error))
        for given, content in ("size", text), ("size=3", "u,v\n1,2"):
            self.assertIn(
                "`--set`", self.cgc("check", "-", "--set", given, stdin=content, status=2).err
            )

    def test_a_fix_is_not_safe_where_a_parameter_may_change(self):
        self.write("a.cg", text := "LET n = 1\nADDNODE 1\nADDNODE $n\n")
        self.assertIn("duplicate-node", self.cgc("check", "--fix", "a.cg").out)
        self.assertEqual(self.read("a.cg"), text)


class Mistakes(Populations):
    def test_each_has_a_code_a_span_and_a_way_out(self):
        self.assertEqual(self.said(PRELUDE), [])
        for marked, code, words in MISTAKES:
            with self.subTest(marked):
                before, faulty, _ = marked.split("|")
                uses = "\nADDEDGE [x] 0 1 0" * ("GROUP x" in marked or "AS x" in marked)
                uses += "\nSEED $x" * ("LET x" in marked)
                (error,) = self.said(PRELUDE + marked.replace("|", "") + uses, status=1)
                place = error["code"], error["line"], error["column"], error["end_column"]
                self.assertEqual(place, (code, 10, len(before) + 1, len(before + faulty) + 1))
                self.assertIn(words, " ".join(n["message"] for n in [error, *error["notes"]]))

    def test_warnings(self):
        for code, fires, is_quiet in WARNINGS:
            with self.subTest(fires):
                self.assertIn(code, [d["code"] for d in self.said(PRELUDE + fires)])
                self.assertNotIn(code, [d["code"] for d in self.said(PRELUDE + is_quiet)])

    def test_both_places_are_shown(self):
        shown = self.cgc("check", "-", stdin="LET n = 3h\nSEED $n", status=1).out
        self.assertRegex(shown, r"2 \| SEED \$n\n +\| +\^~\n.*\n +1 \| LET n = 3h\n +\| +\^~\n")
        self.write("sub/t.csv", "id,a\n1,x\n2,x,y\n1.0,z\n")
        self.write("sub/a.cg", '\nADDNODE FROM "t.csv"\nADDEDGE [1, 2] 0 1 0')
        cells, repeat = self.cgc("check", "sub/a.cg", status=1).out.split("sub/t.csv:")[1:]
        self.assertRegex(cells, r"(?s)^3:5: error.*line 2 of sub/a.cg\n +2 \| ADDNODE FROM")
        self.assertRegex(repeat, r"(?s)^4:1: error.*duplicate-key.* 2 \| 1,x.*2 \| ADDNODE FROM")
        self.assertNotIn("undefined-node", repeat)


class Rosters(Populations):
    def nodes(self, content, options=""):
        self.write("t", content)
        nodes = json.loads(self.network(f'ADDNODE FROM "t" {options}'))["nodes"]
        return [{key: node[key] for key in node if key not in ("id", "tq")} for node in nodes]

    def test_tables_as_people_save_them(self):
        rows = [["id", "class", "age"], [7, "1A", 6.5], [3, "Ёж", 7]]
        for content, options in (
            ("id,class,age\n7,1A,6.5\n3,Ёж,7", ""),
            ("class;age;ID\r\n1A;6,5;7\r\n;;\r\nЁж;7;3\r\n".encode("utf-16"), ""),
            ('School, May\n\n"","id","class","age"\n"1",7,"1A",6.5\n"2",3.0,"Ёж",7', ""),
            (
                "pupil,class,age\n7,1A,6.5\npupil,class,age\n3,Ёж,7".encode("cp1251"),
                "encoding=cp1251",
            ),
            ("7 x 1A 6.5\n3 y Ёж 7", 'columns="id,_,class,age"'),
            ("No,Form,Years\n7,1A,6.5\n3,Ёж,7", 'columns="id,class,age"'),
            ("Form,No,age\n1A,7,6.5\nЁж,3,7", 'columns="id=No,class=Form"'),
            (workbook({"a": [["x"]], "b": rows}), 'sheet="b"'),
        ):
            with self.subTest(content):
                self.assertEqual(
                    self.nodes(content, options),
                    [
                        {"lab": "3", "age": 7, "class": "Ёж"},
                        {"lab": "7", "age": 6.5, "class": "1A"},
                    ],
                )

    def test_a_long_table_keeps_every_value(self):
        def code(row):
            return ["c", "é", "eleven-char", "twelve-chars"][row % 4] + str(row % 9001)[: row % 5]

        rows = range(1, 30_001)
        nodes = self.nodes("id,a,b\n" + "".join(f"{i},{code(i)},{i * 97 % 3**14}\n" for i in rows))
        self.assertTrue(
            nodes == [{"lab": str(i), "a": code(i), "b": i * 97 % 3**14} for i in rows]
        )

    def test_a_nul_in_a_heading_gives_netjson_that_can_be_read(self):
        nodes = self.nodes("id,ward\0name,role\n1,North wing,nurse\n")
        self.assertEqual(nodes, [{"lab": "1", "role": "nurse", "ward␀name": "North wing"}])
        self.cgc("check", self.write("a.json", self.network('ADDNODE FROM "t"')))

    def test_keys_and_labels(self):
        self.assertEqual(self.nodes("name\nAnn Lee\nLee, Bo")[1], {"lab": "Lee, Bo", "cgc_id": 2})
        self.assertEqual(self.nodes("id,label\n5,Ann"), [{"lab": "Ann", "cgc_id": 5}])
        self.assertEqual(self.nodes("id,label\np,Ann"), [{"lab": "p", "cgc_id": 1, "label": "Ann"}])
        self.assertEqual(self.nodes("5,a"), [{"lab": "5", "column2": "a"}])
        self.write("t", "id,name\n5,Ann\n")
        (error,) = self.said('ADDNODE FROM "t"\nGROUP g ["Ann"]', status=1)
        self.assertIn('columns="label=name"', error["notes"][0]["message"])
        self.assertEqual(self.said('ADDNODE FROM "t" columns="label=name"\nGROUP g ["Ann"]'), [])

    def test_doubts_and_faults_in_a_table(self):
        for content, code, status in (
            ("Ann,nurse\nBo,nurse\n", "assumed-columns", 0),
            ("id,a\n1,x\n2,x\nTotal,2\n", "stray-label", 0),
            ("id,a,a\n1,2,3\n", "ambiguous-columns", 1),
            ("name,a\nZoë,1\nZoe\u0308,2\n", "duplicate-key", 1),
            ("id,a\n,1\n", "wrong-cell-count", 1),
            ("id,a\n", "unreadable-table", 1),
            ("*Vertices 2\n", "unreadable-table", 1),
            (workbook({"a": [["x"]], "b": [["y"]]}), "unknown-choice", 1),
        ):
            self.write("t", content)
            (found,) = self.said('ADDNODE FROM "t"', status=status)
            self.assertEqual((found["file"], found["code"]), ("t", code))

    def test_a_roster_is_never_overwritten(self):
        self.write("a.cg", 'ADDNODE FROM "r.csv"')
        self.assertIn("r.csv", self.cgc("compile", "a.cg", "-o", "r.csv", status=2).err)
        self.assertIn("Desk", self.read("r.csv"))


class ParametersInMessages(ScenarioTest):
    PRELUDE = "ADDNODE 1..2 role=x\nADDEDGE [1,2] 0 10 0 LAYER a\n"

    def test_a_message_that_names_another_line_leaves_later_ones_right(self):
        for blank in "\n", "\r\n":
            found = self.diagnostics(f"SEED 1\nSEED 2\n{blank}bad", 1)
            self.assertIn("s.cg:4:1", self.cgc("check", "s.cg", status=1).out)
            self.assertEqual(len(found), 2)

    def test_each_leads_somewhere(self):
        self.assert_faults(
            self.PRELUDE,
            [
                ('LET r = "a".."b"\nCANCEL [1] 0 10 0 LAYER a,$r', "wrong-kind", "is a range"),
                ('LET a = "rol"\nGROUP g [1,2] BY $a', "unknown-attribute", '`"role"`'),
                ('LET l = "a"\nADDEDGE [1,2] 5 1 0 LAYER $l,b', "syntax", "s.cg:4:21"),
                (
                    "LET r = 2025-02-01..2025-01-01\nADDEDGE [1,2] 5 1 1d OCCURRENCES 2 EXCEPT $r",
                    "backwards-range",
                    "swap the ends in the value of `$r`",
                ),
                ("GROUP g [1,2] WHERE label=x", "unknown-value", "no node has any value"),
                ('SEED "a\\\\"', "syntax", "expected"),
            ],
        )
        self.assert_quiet(self.PRELUDE, ["# cgc: allowed by the board"])
