"""Reads cgc's output back into the terms of model.py, with the standard library alone."""

import csv
import io
import json
import re
from collections import defaultdict
from datetime import datetime
from xml.etree import ElementTree

from model import Contact

GEXF = {"": "http://gexf.net/1.3"}


def seconds(text):
    if "T" not in text:
        return int(text)
    return int(datetime.fromisoformat(text.replace("Z", "+00:00")).timestamp())


def replay_contacts(text):
    rows = [line.removesuffix("; ").split(", ") for line in text.splitlines()[1:]]
    return [Contact(seconds(start), int(u), int(v), seconds(end)) for u, v, start, end in rows]


def csv_contacts(text):
    return [
        Contact(
            *(seconds(row["tstart"]), int(row["node1"]), int(row["node2"]), seconds(row["tend"])),
            *(row.get("directed") == "true", row.get("layer", "")),
        )
        for row in csv.DictReader(io.StringIO(text, newline=""), strict=True)
    ]


def netjson_links(text):
    """{link: temporal quantity or weight}"""
    network = json.loads(text)
    ids = {node["id"]: int(node["lab"]) for node in network["nodes"]}
    links = {}
    for link in network["links"]:
        key = ids[link["n1"]], ids[link["n2"]], link["type"] == "arc", link.get("rel", "")
        assert key not in links
        links[key] = link["tq"] if network["info"]["temporal"] else link["w"]
    return links


def pajek_links(text):
    """{link: temporal quantity or weight}"""
    ids, links, section, seen = {}, defaultdict(list), None, set()
    for line in text.splitlines():
        if header := re.fullmatch(r'\*(Arcs|Edges)(?: :\d+ "(.*)")?', line):
            section = header[1] == "Arcs", header[2] or ""
        elif vertex := re.match(r'(\d+) "(\d+)"', line):
            ids[vertex[1]] = int(vertex[2])
        elif section:
            u, v, value, *times = line.split(" ")
            key = ids[u], ids[v], *section
            assert (key, value) not in seen
            seen.add((key, value))
            if not times:
                links[key] = int(value)
                continue
            for part in times[0].strip("[]").split(","):
                first, _, last = part.partition("-")
                links[key].append([int(first), int(last or first) + 1, int(value)])
            links[key].sort()
    return dict(links)


def gexf_links(text):
    """{link: (weight, half-open spells, timed values)}"""
    graph = ElementTree.fromstring(text).find("graph", GEXF)
    links = {}

    def bounds(element):
        return [seconds(element.get("start")), seconds(element.get("end")) + 1]

    for edge in graph.iterfind("edges/edge", GEXF):
        directed = edge.get("type", graph.get("defaultedgetype")) == "directed"
        key = int(edge.get("source")), int(edge.get("target")), directed, edge.get("kind", "")
        assert key not in links
        links[key] = (
            float(edge.get("weight")),
            [bounds(spell) for spell in edge.iterfind("spells/spell", GEXF)],
            [[*bounds(a), float(a.get("value"))] for a in edge.iterfind("attvalues/*", GEXF)],
        )
    return links
