"""cgc finds the published figures in other people's files. DATA names their folder."""

import csv
import io
import itertools
import json
import os
import re
import zipfile
from collections import Counter
from pathlib import Path

from support import CommandTest
from workbooks import workbook

DATA = Path(os.environ["DATA"])
TUBE = "tube.csv", "--directed"
WORKPLACE = "workplace_InVS_tij.dat", "--input-format", "sociopatterns"
COLLEGE = "CollegeMsg.txt.gz", "--input-format", "snap"
TEN_MINUTES = "--from", 900, "--to", 910, "--window", "inside"


class Data(CommandTest):
    def table(self, command, name, *options):
        text = self.cgc(command, DATA / name, *options).out
        return list(csv.DictReader(io.StringIO(text, newline="")))

    def rows(self, *source):
        return self.table("compile", *source, "-fcsv")

    def network(self, name, *options):
        return json.loads(self.cgc("compile", DATA / name, *options, "-fnetjson").out)

    def counts(self, *source):
        info = self.network(*source)["info"]
        return info["nNodes"], info["nArcs"], info["nEdges"]


class Timetables(Data):
    def test_hops_and_stations(self):
        for feed, day, hops, stations in (
            ("sample-feed-1.zip", "2007-06-05", 452, 8),
            ("caltrain", "2017-07-25", 1389, 58),
            ("caltrain", "2017-09-04", 514, 50),
            ("cairns.zip", "2014-06-02", 16469, 416),
            ("cairns.zip", "2014-06-09", 7623, 411),
        ):
            whole = self.table("stats", f"gtfs/{feed}", "--date", day)[0]
            self.assertEqual((int(whole["total_value"]), int(whole["nodes"])), (hops, stations))

    def test_a_day_without_service(self):
        result = self.cgc("stats", DATA / "gtfs/sample-feed-1.zip", "--date=2007-06-04", status=1)
        self.assertIn("covers 2007-01-01 to 2010-12-31", result.err)


class Reading(Data):
    def test_tube(self):
        rows = self.rows(*TUBE)
        self.assertEqual((self.counts(*TUBE)[0], len(rows)), (122, 1692))
        self.assertEqual(sum(row["tstart"] == row["tend"] for row in rows), 46)
        self.assertEqual(len(self.rows(*TUBE, *TEN_MINUTES)), 199)
        nodes = self.network(*TUBE, "--node-data", DATA / "tube-stations.csv")["nodes"]
        self.assertTrue(all(51 < node["lat"] < 52 for node in nodes))

    def test_workplace(self):
        self.assertEqual(self.counts(*WORKPLACE), (92, 0, 755))
        rows = self.rows(*WORKPLACE, "--origin", "2013-06-24")
        self.assertEqual((len(rows), rows[0]["tstart"]), (9827, "2013-06-24T08:00:00Z"))
        self.assertEqual(len(self.rows(*WORKPLACE, "--merge")), 4592)

    def test_gexf(self):
        self.assertEqual(self.counts("sp_school_day1.gexf.gz"), (236, 0, 5899))
        conference = "ht2009_15min.gexf.gz"
        self.assertEqual(self.counts(conference), (113, 0, 2163))
        # A spell is several contacts where its weight changes.
        self.assertEqual(len(self.rows(conference, "--merge")), 4416)
        for name in "sp_school_day1.gexf.gz", conference:
            once = self.cgc("compile", DATA / name, "-fgexf").out
            self.assertEqual(self.cgc("compile", "-", "-fgexf", stdin=once).out, once)

    def test_names_of_times_and_times_of_nodes(self):
        original = json.loads((DATA / "violenceU.json").read_text())
        text = json.dumps(self.network("violenceU.json"))
        for name in "pajek", "gexf", "netjson":
            text = self.cgc("compile", "-", "-f", name, stdin=text).out
        self.assertEqual(
            json.loads(text)["info"]["time"]["Tlabs"], original["info"]["time"]["Tlabs"]
        )
        self.assertEqual(
            [node["tq"] for node in json.loads(text)["nodes"]],
            [node["tq"] for node in original["nodes"]],
        )

    def test_a_workbook_that_excel_saved(self):
        book = DATA / "MUestimates_all_locations_2.xlsx"
        self.assertIn("sheets hold data", self.cgc("check", book, status=1).out)
        sheet, total = "--sheet=United Kingdom of Great Britain", 0
        for column in range(16):
            roles = ["u", "v", *"_" * 14] if column > 1 else [*"_" * 14, "u", "v"]
            roles[column] = "value"
            rows = self.rows(book.name, sheet, "--columns", ",".join(roles))
            self.assertEqual(len(rows), 16)
            total += sum(float(row["value"]) for row in rows)
        self.assertAlmostEqual(total, 152.3713, places=4)

    def test_a_roster_in_any_form(self):
        original = DATA / "HighSchool2013_metadata.txt"
        rows = [["id", "class", "sex"], *map(str.split, original.read_text().splitlines())]
        text = "".join(",".join(row) + "\r\n" for row in rows)
        cells = [[int(cell) if cell.isdigit() else cell for cell in row] for row in rows]
        copies = {"a.csv": text, "b.csv": text.encode("utf-16"), "c.xlsx": workbook({"a": cells})}
        sources = [f'"{original}" AS all columns="id,class,sex"']
        sources += [f'"{self.write(name, content)}" AS all' for name, content in copies.items()]
        results = set()
        for source in sources:
            scenario = (
                f"ADDNODE FROM {source}\nGROUP classes [all] BY class\nADDEDGE EACH classes 0 1h 0"
            )
            parts = json.loads(self.cgc("groups", "-", "--json", stdin=scenario).out)
            self.assertEqual((parts[0]["size"], len(parts) - 1), (329, 9))
            result = self.cgc("compile", "-", "-fnetjson", stdin=scenario)
            self.assertEqual((json.loads(result.out)["info"]["nEdges"], result.err), (5929, ""))
            results.add(result.out)
        self.assertEqual(len(results), 1)

    def test_college_messages(self):
        self.assertEqual(self.counts(*COLLEGE), (1899, 20296, 0))
        rows = self.rows(*COLLEGE)
        self.assertEqual((len(rows), sum(int(row["value"]) for row in rows)), (59798, 59835))

    def test_example_b_in_two_formats(self):
        self.assertEqual(self.counts("exampleB.ten"), (6, 10, 0))
        self.assertEqual(len(self.rows("exampleB.ten")), 20)
        self.assertEqual(self.rows("exampleB.ten"), self.rows("exampleB.json"))

    def test_class_in_two_formats(self):
        self.assertEqual(self.counts("classE.net"), (15, 30, 13))
        pajek, netjson = self.network("classE.net"), self.network("ClassE.json")
        self.assertFalse(pajek["info"]["temporal"])
        self.assertEqual(pajek["links"], netjson["links"])
        places = [[(n["lab"], n["x"], n["y"]) for n in net["nodes"]] for net in (pajek, netjson)]
        self.assertEqual(*places)

    def test_violence(self):
        nodes = self.network("violenceM.net")["nodes"]
        self.assertEqual((len(nodes), nodes[24]["lab"]), (310, "autorità"))
        rows = self.rows("violenceM.net")
        self.assertEqual((len(rows), sum(int(row["value"]) for row in rows)), (2770, 4802))
        self.assertEqual(len({row["layer"] for row in rows}), 149)
        loops = [row for row in rows if row["node1"] == row["node2"]]
        self.assertEqual(sum(int(row["value"]) for row in loops), 99)

    def test_violence_as_netsjson(self):
        links = self.network("violenceU.json")["links"]
        self.assertEqual(self.counts("violenceU.json"), (29, 186, 0))
        self.assertEqual(sum(link["n1"] == link["n2"] for link in links), 10)
        self.assertEqual(len(self.rows("violenceU.json")), 827)


DEGREES = """
1: (1,3,1) (3,8,2) (8,10,1)
2: (1,2,1) (2,4,2) (4,6,4) (6,7,3) (7,8,2) (8,10,3)
3: (1,2,1) (2,4,2) (4,7,4) (7,8,3) (8,9,4) (9,10,1)
4: (1,3,2) (3,7,3) (7,8,2) (8,9,3) (9,10,2)
5: (1,3,2) (3,7,3) (7,10,2)
6: (1,3,1) (3,4,2) (4,6,4) (6,7,3) (7,8,1) (8,10,3)"""


class Analysis(Data):
    def total_reach(self, *source):
        return sum(int(row["reach"]) for row in self.table("reach", *source))

    def test_from_oxford_circus(self):
        options = *TEN_MINUTES, "--model", "transit", "--root", "Oxford Circus"
        arrivals = {r["node"]: int(r["arrival"]) for r in self.table("foremost", *TUBE, *options)}
        self.assertEqual(len(arrivals), 28)
        stations = "Oxford Circus", "Green Park", "Waterloo", "Paddington"
        self.assertEqual([arrivals[station] for station in stations], [900, 902, 907, 910])

    def test_reach(self):
        self.assertEqual(self.total_reach(*TUBE, *TEN_MINUTES, "--model=transit"), 743)
        self.assertEqual(self.total_reach(*TUBE, "--model=transit"), 11069)
        for model in "--model=contact", "--model=transit":
            self.assertEqual(self.total_reach(*WORKPLACE, model), 8364)
            self.assertEqual(self.total_reach(*COLLEGE, model), 1794349)

    def test_the_outbreak_of_holmes_tsir(self):
        options = "--columns=start,u,v", "--per-contact=0.1", "--latent=1", "--begin=random"
        options += "--infectious=EXPONENTIAL(987620)", "--runs=400000"
        (row,) = self.table("outbreak", WORKPLACE[0], *options)
        self.assertAlmostEqual(
            float(row["infected"]), 26.75, delta=3 * (0.03**2 + 0.043**2) ** 0.5
        )

    def test_batageljs_degrees(self):
        found = {}
        for row in self.table("degree", "exampleB.json"):
            found.setdefault(row["node"], []).append("({start},{end},{degree})".format(**row))
        self.assertEqual("".join(f"\n{n}: {' '.join(p)}" for n, p in found.items()), DEGREES)

    def test_stats(self):
        stats = json.loads(self.cgc("stats", DATA / COLLEGE[0], *COLLEGE[1:], "--json").out)
        keys = "nodes", "pairs", "contacts", "total_value"
        self.assertEqual([stats[key] for key in keys], [1899, 20296, 59798, 59835])


class Paths(Data):
    """The values are TGLib's and Reticula's."""

    INSTANTS = (
        (COLLEGE[0], "--columns=u,v,start", "--directed"),
        (WORKPLACE[0], "--columns=start,u,v"),
    )
    TRIPS = [(*source, "--duration=1", "--model=transit") for source in INSTANTS]

    def test_closeness(self):
        for source, distance, *expected in (
            (self.TRIPS[0], "duration", "9", 238.0795, 20453.9126),
            (self.TRIPS[1], "duration", "804", 44.1264, 1523.8278),
            (self.TRIPS[0], "hops", "9", 887.7833, 558372.0564),
            (self.TRIPS[1], "hops", "804", 67.3333, 4545.8762),
        ):
            rows = self.table("centrality", *source, "--measure=closeness", "--distance", distance)
            values = {row["node"]: float(row["closeness"]) for row in rows}
            best = max(values, key=values.get)
            self.assertEqual(
                [best, round(values[best], 4), round(sum(values.values()), 4)], expected
            )

    def test_distance_and_sources(self):
        cases = (1, 1729, 756675103, 1285), (15, 91, 2154391, 91)
        for source, (node, *expected) in zip(self.TRIPS, cases):
            durations = [
                int(r["duration"]) for r in self.table("distance", *source, "--root", node)
            ]
            sources = self.table("sources", *source, "--target", node)
            self.assertEqual([len(durations), sum(durations), len(sources)], expected)

    def test_reach_with_limited_waits(self):
        for source, expected in zip(self.INSTANTS, (56346, 5526)):
            for direction in "out", "in":
                options = "--min-wait=1", "--max-wait=1h", "--direction", direction
                rows = self.table("reach", *source, *options)
                self.assertEqual(sum(int(row["reach"]) for row in rows), expected)

    def test_betweenness_adds_up_to_the_inner_nodes_of_all_paths(self):
        source = self.TRIPS[1]
        rows = self.table("centrality", *source, "--measure=betweenness")
        paths = [
            path for row in rows for path in self.table("distance", *source, "--root", row["node"])
        ]
        inner = sum(int(path["hops"]) - 1 for path in paths)
        self.assertAlmostEqual(sum(float(row["betweenness"]) for row in rows), inner)


class Mixing(Data):
    def test_the_workplace_by_department(self):
        options = "--node-data", DATA / "workplace_InVS_metadata.txt", "--by=column2"
        rows = self.table("matrix", *WORKPLACE, *options)
        seconds = {(row["from"], row["to"]): row["contact_seconds"] for row in rows}
        self.assertEqual((seconds["DISQ", "DISQ"], seconds["DISQ", "DMCT"]), ("23880", "6660"))

    def test_burstiness(self):
        node = self.table("nodes", *WORKPLACE)[0]
        self.assertEqual((node["id"], round(float(node["burstiness"]), 6)), ("15", 0.681208))

    def test_mix_gives_back_the_matrix_made_reciprocal(self):
        book = DATA / "MUestimates_all_locations_2.xlsx"
        sheet = "United Kingdom of Great Britain"
        matrix = numbers_in_sheet(book, sheet)
        self.assertAlmostEqual(sum(map(sum, matrix)), 152.3713, places=4)
        sizes = [400 - 20 * band for band in range(16)]
        band_of = [band for band, size in enumerate(sizes) for _ in range(size)]
        self.write("people.csv", "id,band\n" + "".join(f"{i},{b}\n" for i, b in enumerate(band_of)))
        days = 30
        self.write(
            "s.cg",
            'ADDNODE FROM "people.csv" AS all\nGROUP ages [all] BY band\n'
            f'ADDEDGE MIX ages "{book}" sheet="{sheet}" 0 1h 1d OCCURRENCES {days}',
        )
        rows = self.rows(self.folder / "s.cg")
        counts = Counter((band_of[int(r["node1"])], band_of[int(r["node2"])]) for r in rows)
        for i, j in itertools.combinations_with_replacement(range(16), 2):
            expected = (
                days * (matrix[i][j] * sizes[i] + matrix[j][i] * sizes[j]) / (4 if i == j else 2)
            )
            self.assertAlmostEqual(counts[i, j], expected, delta=4 * expected**0.5 + 1)


def numbers_in_sheet(path, name):
    """Read without cgc."""
    with zipfile.ZipFile(path) as book:
        sheets = re.findall(r'<sheet name="([^"]*)"', book.read("xl/workbook.xml").decode())
        text = book.read(f"xl/worksheets/sheet{sheets.index(name) + 1}.xml").decode()
    rows = re.findall("<row.*?</row>", text, re.S)
    return [[float(value) for value in re.findall("<v>(.*?)</v>", row)] for row in rows]
