import csv
import gzip
import io
import json
from random import Random
from xml.etree import ElementTree

import formats
import model
from support import CommandTest, repeating_pair

THREE = "ADDNODE 1\nADDNODE 2\nADDNODE 70\nADDEDGE [1,2] 0 60 120 OCCURRENCES 2\n"
PAIR_ORDERED = "-o", "n.json", "-o", "n.net", "-o", "n.gexf"


def each(links, function):
    return {link: function(values) for link, values in links.items()}


class Formats(CommandTest):
    def assert_links(self, contacts, relations=False, **ticks):
        layered = model.values_by_time(contacts, True, **ticks)
        links = model.values_by_time(contacts, relations, **ticks)
        self.assertEqual(
            formats.netjson_links(self.read("n.json")), each(layered, model.standard_form)
        )
        self.assertEqual(formats.pajek_links(self.read("n.net")), each(links, model.standard_form))
        self.assertEqual(
            formats.gexf_links(self.read("n.gexf")),
            each(
                links,
                lambda v: (sum(v.values()), model.spells(v), model.standard_form(v) * bool(ticks)),
            ),
        )

    def test_all_formats_hold_the_same_contact_seconds(self):
        random = Random(1)
        for _ in range(150):
            scenario = model.random_scenario(random, random.choice([0, 1_700_000_000]))
            relations = random.choice([[], ["--relations"]])
            targets = *PAIR_ORDERED, "-o", "n.csv", "-o", "n.txt"
            self.cgc("compile", "-", *targets, *relations, stdin=scenario.text)
            self.assert_links(scenario.contacts, bool(relations))
            self.assertCountEqual(formats.csv_contacts(self.read("n.csv")), scenario.contacts)
            self.assertEqual(
                formats.replay_contacts(self.read("n.txt")),
                sorted(model.undirected(scenario.contacts)),
            )

    def test_ticks(self):
        random = Random(2)
        for _ in range(100):
            scenario = model.random_scenario(random, 1000)
            step = random.randint(1, 7)
            first = min((contact.start for contact in scenario.contacts), default=0)
            origin, options = random.choice([(first // step * step, []), (991, ["--from", 991])])
            self.cgc("compile", "-", *PAIR_ORDERED, "--step", step, *options, stdin=scenario.text)
            self.assert_links(scenario.contacts, origin=origin, step=step)

    def test_static_weights(self):
        random = Random(3)
        for _ in range(30):
            scenario = model.random_scenario(random)
            self.cgc("compile", "-", *PAIR_ORDERED, "--static", "--relations", stdin=scenario.text)
            weights = model.totals(model.values_by_time(scenario.contacts, True))
            self.assertEqual(formats.netjson_links(self.read("n.json")), weights)
            self.assertEqual(formats.pajek_links(self.read("n.net")), weights)
            self.assertEqual(
                formats.gexf_links(self.read("n.gexf")), each(weights, lambda w: (w, [], []))
            )

    def test_exact_pajek_and_csv(self):
        self.assertEqual(
            self.cgc("compile", "-", "-f", "pajek", stdin=THREE).out,
            '*Vertices 3\n1 "1" [0-179]\n2 "2" [0-179]\n3 "70" [0-179]\n'
            "*Edges\n1 2 1 [0-59,120-179]\n",
        )
        result = self.cgc("compile", "-", "-f", "csv", "--time-format", "number", stdin=THREE)
        self.assertEqual(result.out, "node1,node2,tstart,tend\r\n1,2,0,60\r\n1,2,120,180\r\n")
        self.assertIn("leaves out nodes without contacts", result.err)

    def test_netjson_info(self):
        self.write("school.cg", THREE)
        network = json.loads(self.cgc("compile", "school.cg", "-f", "netjson").out)
        expected = {
            **{"network": "school", "org": 1, "mode": 1, "nNodes": 3, "nArcs": 0, "nEdges": 1},
            **{"simple": True, "directed": False, "multirel": False, "temporal": True},
            "time": {"Tmin": 0, "Tmax": 180, "Tlabs": {}},
        }
        self.assertEqual({key: network["info"][key] for key in expected}, expected)
        self.assertEqual(network["nodes"][2], {"id": 3, "lab": "70", "tq": [[0, 180, 1]]})

    def test_ticks_are_named_and_a_cut_is_not_silent(self):
        result = self.cgc("compile", "-", "-fnetjson", "--step=2m", "--from=30", stdin=THREE)
        self.assertEqual(
            json.loads(result.out)["info"]["time"]["Tlabs"],
            {"1": "1970-01-01T00:00:30Z", "2": "1970-01-01T00:02:30Z"},
        )
        self.assertIn("the time before tick 1", result.err)
        endless = THREE + "ADDEDGE [1,2] 0 99999999999 0"
        result = self.cgc("compile", "-", "-o", "n.json", "--step=1", stdin=endless, status=1)
        self.assertIn("too-many-ticks", result.err)
        self.assertEqual(self.listing(), [])

    def test_labels_stay_text(self):
        label = '=a "b" \\ [c] &#1; <é𝄞>,\n'
        text = f"TITLE {json.dumps(label, ensure_ascii=False)}\n"
        text += f'ADDNODE 7 {json.dumps(label, ensure_ascii=False)} x=.5 y=2 id=01 role="3"\n'
        text += "ADDNODE 9\nADDEDGE [7,9] 0 1 0\n"
        result = self.cgc("compile", "-", *PAIR_ORDERED, "-o", "n.csv", stdin=text)
        self.assertEqual(result.err.count("[lossy-format]"), 2)
        self.assertEqual(
            json.loads(self.read("n.json").encode("ascii"))["nodes"][0],
            {"id": 1, "lab": label, "cgc_id": 7, "x": 0.5, "y": 2, "_id": "01", "role": "3"}
            | {"tq": [[0, 1, 1]]},
        )
        escaped = "=a &#34;b&#34; &#92; &#91;c&#93; &#38;#1; <&#233;&#119070;>,&#10;"
        self.assertIn(f'\n1 "{escaped}" 0.5 2 [0]\n', self.read("n.net"))
        node = ElementTree.fromstring(self.read("n.gexf")).find(".//node", formats.GEXF)
        self.assertEqual(node.get("label"), label)
        rows = list(csv.reader(io.StringIO(self.read("n.csv"), newline="")))
        self.assertEqual(rows[1][:2], ["9", "'" + label])
        raw = self.cgc("compile", "-", "-fpajek", "--utf8", stdin=text).out
        self.assertTrue(raw.startswith("\ufeff") and "<é𝄞>" in raw)

    def test_one_warning_names_all_that_is_left_out(self):
        text = 'ADDNODE 1..2 "same" age=3\nADDARC [2] TO [1] 0 1 0 LAYER home\n'
        result = self.cgc(
            "compile", "-", "-fpajek", "--allow=shared-label", "--diagnostics=gcc", stdin=text
        )
        self.assertEqual(
            result.err,
            "<stdin>:1:1: warning: the Pajek output leaves out layers, "
            "the IDs of labelled nodes and "
            "node attributes [lossy-format]\n",
        )
        self.assertIn("[shared-label]", self.cgc("compile", "-", "-fpajek", stdin=text).err)

    def test_a_long_link_still_has_one_pajek_line_for_each_value(self):
        scenario = model.Scenario([1, 2]).meet([1, 2], 0, 5, 2, 40_000)
        links = formats.pajek_links(self.cgc("compile", "-", "-fpajek", stdin=scenario.text).out)
        self.assertEqual(links, each(model.values_by_time(scenario.contacts), model.standard_form))

    def test_gzip(self):
        for extension, last_end in (
            ("txt", b"1970-01-01T22:13:19Z;"),
            ("JSON", b"[79998, 79999, 1]]"),
            ("csv", b"1970-01-01T22:13:19Z\r\n"),
        ):
            plain, packed = f"n.{extension}", f"n.{extension}.gz"
            self.cgc("compile", "-", "-o", plain, "-o", packed, stdin=repeating_pair(40_000))
            unpacked = gzip.decompress((self.folder / packed).read_bytes())
            self.assertIn(last_end, unpacked[-100:])
            self.assertEqual(unpacked, (self.folder / plain).read_bytes())

    def test_options_that_would_do_nothing_are_refused(self):
        for options in ["--static"], ["-fcsv", "--step=1h"], ["-fpajek", "--step=1", "--static"]:
            self.cgc("compile", "-", *options, stdin=THREE, status=2)
