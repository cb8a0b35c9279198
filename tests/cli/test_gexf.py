"""Reading GEXF. That cgc reads its own back unchanged is a unit test."""

from reading import FAULTS, ReaderTest

NODES = '<nodes><node id="1"/><node id="2"/></nodes>'
WEIGHT = '<attributes class="edge"><attribute id="w" title="Weight" type="float"/></attributes>'


def gexf(edge, graph="", inside="", before=NODES):
    edges = f'<edges><edge source="2" target="1" {edge}>{inside}</edge></edges>'
    return f'<?xml version="1.0"?>\n<gexf>\n<graph {graph}>\n{before}\n{edges}</graph></gexf>'


def spells(*attributes, name="spell"):
    return f"<{name}s>" + "".join(f"<{name} {text}/>" for text in attributes) + f"</{name}s>"


class Gexf(ReaderTest):
    def test_every_way_to_give_times(self):
        for text, times in (
            (gexf('start="3" end="5"'), ["3,6"]),
            (gexf('start="3.0" end="5.0E0"', 'timeformat="double"'), ["3,6"]),
            (gexf('startopen="3" endopen="5"'), ["4,5"]),
            (gexf('timestamp="3"'), ["3,3"]),
            (gexf('timestamps="&lt;[3, 4.0]&gt;"'), ["3,3", "4,4"]),
            (gexf('intervals="&lt;[1, 2]; (5, 9)&gt;"'), ["1,3", "6,9"]),
            (gexf('start="3"', 'start="0" end="9"'), ["3,10"]),
            (gexf('start="-Infinity" end="3"', 'start="0" end="9"'), ["0,4"]),
            (gexf("", 'mode="slice" timestamp="7"'), ["7,7"]),
            (gexf('start="0"', "", spells('start="4" end="6"', 'start="1" end="4"')), ["1,7"]),
            (gexf("", "", spells('start="1" end="2"', name="slice")), ["1,3"]),
            (
                gexf('start="2025-03-30" end="2025-03-30"', 'timezone="Europe/Paris"'),
                ["2025-03-29T23:00:00Z,2025-03-30T22:00:00Z"],
            ),
            (
                gexf('start="2012-09-12T15:04:01.000+03:00" end="2012-09-12T15:04:01"'),
                ["2012-09-12T12:04:01Z,2012-09-12T15:04:02Z"],
            ),
        ):
            with self.subTest(text):
                self.assertEqual(self.rows_of(text), [f"1,2,{each}" for each in times])

    def test_types_kinds_and_weights(self):
        self.assertEqual(self.rows_of(gexf("", 'defaultedgetype="directed"')), ["2,1,true"])
        self.assertEqual(self.rows_of(gexf('type="mutual"')), ["1,2,true", "2,1,true"])
        self.assertEqual(self.rows_of(gexf('kind="kin" weight="2.5"')), ["1,2,kin,2.5"])
        values = spells(
            *(f'for="w" value="{v}" start="{a}" end="{b}"' for v, a, b in [(7, 4, 6), (5, 2, 4)]),
            name="attvalue",
        )
        text = gexf('weight="3" start="1" end="9"', "", values, WEIGHT + NODES)
        self.assertEqual(self.rows_of(text), ["1,2,1,2,3", "1,2,2,4,5", "1,2,4,7,7", "1,2,7,10,3"])
        self.assertEqual(
            self.rows_of(gexf("", "", values, WEIGHT + NODES)), ["1,2,2,4,5", "1,2,4,7,7"]
        )

    def test_nodes(self):
        text = """<gexf><meta/><meta><description> Ward </description></meta><graph odd="1">
          <attributes class="node"><attribute id="0" title="code" type="string"/>
            <attribute id="1" title="age" type="integer"><default>40</default></attribute>
            <attribute id="2" title="ill" type="boolean"/></attributes>
          <nodes><node id="n1" label="A &amp; B" start="1" end="3"><viz:position x="1.5" y="2"/>
              <attvalues><attvalue for="0" value="7"/><attvalue for="2" value="True"/></attvalues>
            </node><node id="n2" start="2" end="8"><nodes><node id="n3"/></nodes>
              <attvalues><attvalue for="1" value="9"/></attvalues></node></nodes>
          <edges><edge source="n1" target="n2"/></edges></graph></gexf>"""
        network = self.network("-", stdin=text)
        first = {"lab": "A & B", "_id": "n1", "age": 40, "code": "7", "ill": True, "x": 1.5, "y": 2}
        self.assertEqual(
            network["nodes"],
            [
                {"id": 1, **first, "tq": [[1, 4, 1]]},
                {"id": 2, "lab": "n2", "age": 9, "tq": [[2, 9, 1]]},
                {"id": 3, "lab": "n3", "age": 40, "tq": [[1, 9, 1]]},
            ],
        )
        self.assertEqual(network["links"][0]["tq"], [[2, 4, 1]])
        self.assertEqual(network["info"]["title"], "Ward")
        self.assertEqual(len(self.network(FAULTS / "no-prolog.gexf")["nodes"]), 1)

    def test_what_is_left_out_is_named(self):
        inside = (
            '<color r="1"/><odd><edge/></odd><attvalues><attvalue for="n" value="1"/></attvalues>'
        )
        said = self.messages("-", stdin=gexf('label="x"', "", inside))
        self.assertIn("labels of edges, drawing options, the element `odd`, `n` of edges", said)

    def test_faults_have_a_place(self):
        for text, words in (
            (gexf('start="soon"'), "5:43: error: `soon` is not a time"),
            (gexf('start="5" end="4"'), "5:51: error: this contact ends before"),
            (gexf('type="up"'), "5:42: error: unknown type"),
            (gexf("", before='<node id="2"/>'), "5:33: error: there is no node `1`"),
            (gexf("", before='<node id="2"/>' * 2), "4:25: error: this node's `id` is taken"),
            (gexf("", 'timezone="Mars"'), "3:18: error: cgc cannot find the zone"),
            (gexf("")[:-9], "error: cgc cannot read this XML"),
            ("<gexf/>", "has no `graph`"),
        ):
            self.assertIn(words, self.messages("-", stdin=text, status=1))

    def test_no_entity_is_loaded(self):
        self.write("other.txt", "private")
        self.write("other.dtd", '<!ENTITY e "private">')
        body = "<gexf><meta><description>&e;</description></meta><graph/></gexf>"
        for declaration in '[<!ENTITY e SYSTEM "other.txt">]', 'SYSTEM "other.dtd"':
            said = self.messages("-", stdin=f"<!DOCTYPE gexf {declaration}>{body}", status=1)
            self.assertRegex(said, "entit.*which cgc does not read")

    def test_an_attribute_that_no_node_has_leaves_no_trace(self):
        scenario = "ADDNODE 1 age=3\nADDNODE 2 role=x\n"
        written = self.cgc("compile", "-", "-fgexf", "--nodes=2", stdin=scenario).out
        self.assertIn('title="role"', written)
        self.assertEqual(self.cgc("compile", "-", "-fgexf", stdin=written).out, written)

    def test_overlaps_in_a_weight_of_its_own_are_not_taken_for_values(self):
        scenario = "ADDNODE 1..3\nADDEDGE [1,2] 0 10 0\nADDEDGE [1..3] 5 10 0\n"
        written = self.cgc("compile", "-", "-fgexf", "--time-format=number", stdin=scenario).out
        self.assertEqual(self.rows_of(written), ["1,2,0,15", "1,3,5,15", "2,3,5,15"])
        self.assertIn("the overlaps on 1 edge", self.messages("-", stdin=written))
        for option, weight in ("--nodes=1,2", 20), ("--merge", 15), ("--from=0", 15):
            again = self.cgc("compile", "-", "-fgexf", option, stdin=written).out
            self.assertIn(f'target="2" weight="{weight}"', again)
