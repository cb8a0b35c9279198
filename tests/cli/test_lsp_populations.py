import subprocess

from lsp_client import Client, span
from support import CommandTest

TEXT = """LET size = POISSON(3)
CALENDAR size ON MON
ADDNODE FROM "r.csv" AS all
GROUP g [all] SPLIT $size
GROUP c [all] BY class
ADDEDGE EACH [g, c] 0 1 1d DURING size OCCURRENCES 2
"""


class Server(CommandTest):
    def connect(self, capabilities=None):
        self.roster = self.write("r.csv", "id,class\n1,1A\n2,1A\n3,red\n")
        self.uri = self.write("a.cg", TEXT).as_uri()
        client = Client(self.start("lsp", stdin=subprocess.PIPE, stdout=subprocess.PIPE))
        client.request("initialize", {"capabilities": capabilities or {}})
        client.open(self.uri, TEXT)
        return client

    def codes(self, client, uri):
        client.ask("hover", self.uri, 0, 0)
        return [diagnostic["code"] for diagnostic in client.diagnostics[uri]]

    def test_parameters_and_calendars_are_names_of_their_own(self):
        client = self.connect()
        for use, definition in (span(3, 21, 25), span(0, 4, 8)), (span(5, 34, 38), span(1, 9, 13)):
            place = self.uri, use["start"]["line"], use["start"]["character"] + 1
            line = TEXT.splitlines()[definition["start"]["line"]]
            self.assertEqual(client.ask("hover", *place)["contents"]["value"], line)
            self.assertEqual(client.ask("definition", *place)["range"], definition)
            edits = client.ask("rename", *place, newName="g")["changes"][self.uri]
            self.assertEqual([edit["range"] for edit in edits], [definition, use])
        self.assertIn("POISSON(mean)", client.ask("hover", self.uri, 0, 12)["contents"]["value"])
        self.assertEqual(client.ask("definition", self.uri, 2, 15)["uri"], self.roster.as_uri())
        self.assertEqual(client.ask("definition", self.uri, 3, 10)["range"], span(2, 24, 27))

    def test_completion(self):
        client = self.connect()
        for typed, labels in (
            ("SEED $", ["size"]),
            ("ADDEDGE [g] 0 1 0 DURING ", ["size"]),
            ("GROUP x [all] WHERE ", ["class"]),
            ("GROUP x [all] WHERE class=", ['"1A"', "red"]),
            ("GROUP x [c.", ['"1A"', '"red"']),
            ("GROUP x EACH ", ["all", "g", "c", "x"]),
            ("CALENDAR x ", ["ON", "OCCURRENCES", "UNTIL", "EXCEPT"]),
            ('ADDNODE FROM "r.csv" ', ["AS", "columns", "sheet", "encoding"]),
        ):
            client.change(self.uri, TEXT + typed)
            items = client.ask("completion", self.uri, 6, len(typed))
            self.assertEqual([item["label"] for item in items], labels, typed)

    def test_a_changed_roster_is_seen(self):
        client = self.connect(
            {
                "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}},
                "textDocument": {"publishDiagnostics": {"relatedInformation": True}},
            }
        )
        self.assertEqual(self.codes(client, self.uri), [])
        client.notify("initialized", {})
        (watch,) = client.receive()["params"]["registrations"]
        self.assertIn("csv", watch["registerOptions"]["watchers"][0]["globPattern"])
        self.write("r.csv", "id,class\n1,1A\n2,1A\n1,red\n")
        client.notify(watch["method"], {"changes": [{"uri": self.roster.as_uri(), "type": 2}]})
        self.assertEqual(self.codes(client, self.roster.as_uri()), ["duplicate-key"])
        related = client.diagnostics[self.roster.as_uri()][0]["relatedInformation"]
        self.assertEqual(related[1]["location"]["uri"], self.uri)
        self.write("r.csv", "id,form\n1,1A\n2,1A\n")
        client.open("untitled:other", "")
        self.assertEqual(self.codes(client, self.uri), ["unknown-attribute"])
        self.assertEqual(self.codes(client, self.roster.as_uri()), [])
