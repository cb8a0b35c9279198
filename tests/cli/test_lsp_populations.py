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

    def test_meetings_cuts_and_recordings(self):
        client = self.connect()
        recording = self.write("t.csv", "u,v,t\n1,2,5\n")
        lines = (
            'IMPORT "t.csv" AS seen REPEAT 0 9 1d OCCURRENCES 3 LAYER talk\nCANCEL [seen] 0 9 0\n'
        )
        client.change(self.uri, TEXT + lines)
        self.assertEqual(client.ask("definition", self.uri, 6, 9)["uri"], recording.as_uri())
        self.assertEqual(client.ask("definition", self.uri, 7, 9)["range"], span(6, 18, 22))
        hovers = [client.ask("hover", self.uri, line, 1)["contents"]["value"] for line in (6, 7)]
        self.assertRegex(hovers[0], "(?s)^2 people, 3 occurrences.*3 contacts$")
        self.assertRegex(hovers[1], "(?s)^2 people, 1 occurrence.*Z$")
        for typed, label in (
            ("ADDEDGE ", "MIX"),
            ("ADDEDGE ACROSS ", "c"),
            ('ADDEDGE MIX c "m.csv" ', "sheet"),
            ("ADDEDGE [g] 0 1 0 WEIGHT ", "class"),
            ("ADDEDGE [g] 0 1 0 LASTING ", "PARETO"),
            ("CANCEL [g] ", "WITH"),
            ("CANCEL [g] 0 1 0 LAYER a,", "talk"),
            ("PRESENT [g] ", "class"),
            ('IMPORT "t.csv" ', "input-format"),
            ('IMPORT "t.csv" REPEAT 0 1 1 ', "UNTIL"),
        ):
            client.change(self.uri, TEXT + lines + typed)
            items = client.ask("completion", self.uri, 8, len(typed))
            self.assertIn(label, [item["label"] for item in items], typed)

    def test_a_rename_reaches_a_calendar_in_quotes(self):
        client = self.connect()
        client.change(self.uri, TEXT.replace("DURING size", 'DURING "size"'))
        edits = client.ask("rename", self.uri, 1, 10, newName="g")["changes"][self.uri]
        self.assertEqual([edit["range"] for edit in edits], [span(1, 9, 13), span(5, 35, 39)])

    def test_a_fix_says_when_it_allows_a_warning_everywhere(self):
        literals = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}
        client = self.connect({"textDocument": {"codeAction": literals}})
        for text, words in ("# a\nADDNODE 9 # b", "in this file"), (
            "SEED 1\nADDNODE 9 # b",
            "here",
        ):
            client.change(self.uri, text + "\nADDNODE 1..2\nADDEDGE [1,2] 0 1 0")
            request = {"textDocument": {"uri": self.uri}, "range": span(1, 0, 0)}
            actions = client.request("textDocument/codeAction", request)
            self.assertIn(f"Allow unused-node {words}", str(actions))
