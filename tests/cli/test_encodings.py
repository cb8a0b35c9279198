import json

from reading import FAULTS, ReaderTest

NAMES = [
    ("cp1251", "Таня Олег Вера Дмитрий"),
    ("koi8-r", "Татьяна Олег Вера Дмитрий Николай"),
    ("gbk", "张伟 王芳 李娜 刘洋 陈静 杨磊"),
    ("gbk", "张伟 王芳"),
    ("cp950", "陳怡君 林志明 黃淑芬 張家豪"),
    ("cp932", "佐藤 鈴木 高橋 田中 さくら はると"),
    ("cp932", "佐藤 鈴木"),
    ("cp949", "김민준 이서연 박지훈 최수빈"),
    ("cp1253", "Γιώργος Μαρία Νίκος Ελένη"),
    ("cp1255", "דוד שרה משה רחל"),
]
WESTERN = ["Zoë Bob", "Zoë José François Åsa Søren Björn", "Jää Päivi", "autorità Conceição"]


def table(names):
    return "time,source,target\n" + "\n".join(f"5,Al,{name}" for name in names.split())


class Encodings(ReaderTest):
    def labels_and_messages(self, content, *options):
        result = self.cgc("compile", "-", "-fnetjson", *options, stdin=content)
        labels = [node["lab"] for node in json.loads(result.out)["nodes"]]
        return " ".join(labels[1:]), result.err

    def test_code_pages_are_found_and_a_doubt_is_told(self):
        for encoding, names in NAMES:
            with self.subTest(names):
                content = table(names).encode(encoding)
                labels, said = self.labels_and_messages(content)
                self.assertEqual(labels, names)
                self.assertRegex(said, r"is read as \S+ \[assumed-encoding\]")
                stated = self.labels_and_messages(content, "--encoding", encoding)
                self.assertEqual(stated, (names, ""))

    def test_western_names_and_long_texts_raise_no_doubt(self):
        given = "Анна Борис Вера Галина Дмитрий Елена Иван Ксения Мария Николай".split()
        many = " ".join(f"{a}{b.lower()}" for a in given for b in given[:4])
        for encoding, names in *(("cp1252", names) for names in WESTERN), ("cp1251", many):
            self.assertEqual(self.labels_and_messages(table(names).encode(encoding)), (names, ""))

    def test_another_latin_page_is_only_offered(self):
        names = "Šimon Željko Čedomir Łukasz Dvořák"
        content = table(names).encode("cp1250")
        labels, said = self.labels_and_messages(content)
        self.assertEqual(labels, names.encode("cp1250").decode("cp1252"))
        self.assertIn("`--encoding WINDOWS-1250`", said)
        self.assertEqual(self.labels_and_messages(content, "--encoding=WINDOWS-1250"), (names, ""))

    def test_characters_across_the_pieces_of_a_long_file(self):
        names = NAMES[5][1].split()
        for ascii_rows in 0, 40_000:
            rows = [f"a,b,{i},{i}" for i in range(ascii_rows)]
            rows += [f"a,{names[i % 6]},{i},{i}" for i in range(ascii_rows, 90_000)]
            self.assertEqual(self.rows_of("\n".join(["u,v,t1,t2", *rows]).encode("cp932")), rows)

    def test_a_scenario_keeps_its_draws_until_told(self):
        text = "ADDNODE 1..9\nADDEDGE [1..9] 0 9 0 PROBABILITY 0.5 LAYER школа\n"
        content = text.encode("cp1251")
        self.assertEqual(self.rows_of(content), self.rows_of(content.decode("cp1252")))
        self.assertIn("`--encoding WINDOWS-1251`", self.messages("-", stdin=content))
        self.write("inner.cg", content)
        for scenario in content, 'INCLUDE "inner.cg"':
            self.assertEqual(self.rows_of(scenario, "--encoding=cp1251"), self.rows_of(text))

    def test_marks_and_declarations_are_heeded(self):
        self.assertEqual(self.rows_of("u,v\né,x".encode("utf-16"), "--encoding=gbk"), ["x,é"])
        xml = (
            '<?xml version="1.0" encoding="ISO-8859-2"?><gexf><graph><node id="ł"/></graph></gexf>'
        )
        self.assertEqual(self.network("-", stdin=xml.encode("latin2"))["nodes"][0]["lab"], "ł")

    def test_node_data_may_be_unicode_beside_a_code_page(self):
        self.write("people.csv", "name,role\nОлег,врач\n")
        options = "--encoding=cp1251", "--node-data=people.csv"
        self.assertEqual(self.network(FAULTS / "cp1251.csv", *options)["nodes"][1]["role"], "врач")

    def test_an_unknown_encoding_is_refused(self):
        for name in "klingon", "", "utf-8//IGNORE":
            self.assertIn("iconv -l", self.messages("-", f"--encoding={name}", status=2))
