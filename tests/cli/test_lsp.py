import os
import re
import subprocess
from pathlib import Path
from random import Random

from lsp_client import Client, frame, position, span
from support import ROOT, CommandTest

URI = "untitled:one"
SCENARIO = """TIMEZONE Europe/London
ADDNODE 1..6
GROUP pupils [1..6] SPLIT 3
ADDEDGE EACH pupils 1751360400 1h 1d OCCURRENCES 5 LAYER class
ADDEDGE [pupils.1] WITH [pupils] 0 1 0
"""
MODERN = {
    "codeAction": {
        "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
        "isPreferredSupport": True,
    },
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    "rename": {"prepareSupport": True},
}


class LanguageServer(CommandTest):
    def connect(self, initialize=True, **capabilities):
        # AddressSanitizer would hold on to freed memory, which looks like growth.
        options = os.environ.get("ASAN_OPTIONS", "") + ":quarantine_size_mb=0"
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        client = Client(self.start("lsp", env={**os.environ, "ASAN_OPTIONS": options}, **pipes))
        if initialize:
            client.request("initialize", {"capabilities": capabilities})
        return client

    def test_the_life_cycle(self):
        client = self.connect(initialize=False)
        self.assertEqual(client.request("shutdown"), -32002)
        self.assertTrue(client.request("initialize", {})["capabilities"]["hoverProvider"])
        client.open(URI, SCENARIO)
        self.assertEqual(client.request("no/such"), -32601)
        self.assertIsNone(client.request("shutdown"))
        self.assertEqual(client.ask("hover", URI), -32600)
        client.notify("exit")
        self.assertEqual(client.process.wait(), 0)

    def test_columns_in_each_encoding(self):
        for encodings, start in ([], 14), (["utf-8", "utf-16"], 17), (["utf-32"], 13):
            client = self.connect(general={"positionEncodings": encodings})
            client.open(URI, 'ADDNODE 2\r\nADDNODE 1"é𝄞"7')
            self.assertEqual(client.settle()[URI][0]["range"], span(1, start, start + 1))
            client.change(URI, " a=1", span(1, start, start + 1))
            self.assertEqual(client.settle()[URI], [])

    def test_a_client_gets_only_what_it_offers_to_take(self):
        for offers in {}, MODERN:
            client = self.connect(initialize=False)
            server = client.request("initialize", {"capabilities": {"textDocument": offers}})
            client.open(URI, "ADDNODE 1\nADDEDGE [1,2] 0 1 0")
            actions = client.ask("codeAction", URI, range=span(1, 0, 0))
            symbol = client.ask("documentSymbol", URI)[0]
            self.assertEqual(bool(server["capabilities"]["codeActionProvider"]), bool(offers))
            self.assertEqual(
                server["capabilities"]["renameProvider"],
                {"prepareProvider": True} if offers else True,
            )
            self.assertEqual(
                [action["isPreferred"] for action in actions], [True] if offers else []
            )
            self.assertIn("selectionRange" if offers else "location", symbol)

    def test_half_a_surrogate_pair_keeps_its_column(self):
        client = self.connect()
        client.open(URI, 'ADDNODE 1 "\ud83d\\\\ud800\U0001f600" 7')
        self.assertEqual(client.settle()[URI][0]["range"], span(0, 23, 24))
        client.change(URI, "\udc00\udc00", span(0, 11, 11))
        self.assertEqual(client.settle()[URI][0]["range"], span(0, 25, 26))

    def test_the_options_that_clients_add(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        for options in ["--clientProcessId=1"], ["--stdio", "--clientProcessId", "1"]:
            client = Client(self.start("lsp", *options, **pipes))
            self.assertEqual(client.request("initialize", {})["serverInfo"]["name"], "cgc")

    def test_quick_fixes(self):
        client = self.connect(textDocument=MODERN)
        client.open(URI, "ADDNODE 1\nADDEDGE [1,2] 0 0 0")
        (action,) = client.ask("codeAction", URI, range=span(1, 0, 0))
        (edit,) = action["edit"]["changes"][URI]
        client.change(URI, edit["newText"], edit["range"])
        self.assertEqual([d["code"] for d in client.settle()[URI]], ["zero-duration"])
        (action,) = client.ask("codeAction", URI, range=span(2, 0, 0))
        (edit,) = action["edit"]["changes"][URI]
        client.change(URI, edit["newText"], edit["range"])
        self.assertEqual(client.settle()[URI], [])

    def test_hover(self):
        client = self.connect()
        client.open(URI, SCENARIO)
        texts = [client.ask("hover", URI, 3, at)["contents"]["value"] for at in (22, 14, 2)]
        self.assertIn("TUE 2025-07-01T10:00:00+01:00\n\n2025-07-01T09:00:00Z", texts[0])
        self.assertEqual(texts[1], "6 members in 2 parts")
        self.assertRegex(texts[2], r"(?s)^6 people, 5 occurrences, every 1d.*07-01.*07-05.*30 cont")

    def test_completion_symbols_and_formatting(self):
        client = self.connect()
        for typed, first, count in (
            ("add", "ADDNODE", 13),
            ("ADDEDGE [1, pu", "pupils", 1),
            ("ADDARC [1] ", "TO", 1),
            ("ADDEDGE [1,2] 0 1 1d OC", "DURING", 11),
            ("ADDEDGE [1,2] 0 1 1d ON MON..", "MON", 7),
            ("ADDEDGE [1,2] 0 1 0 LAYER ", "class", 1),
            ("GROUP g [1] ", "WHERE", 8),
        ):
            client.open(URI, SCENARIO + typed)
            labels = [item["label"] for item in client.ask("completion", URI, 5, 99)]
            self.assertEqual((labels[0], len(labels)), (first, count), typed)
        client.change(URI, SCENARIO.replace("ADDNODE", "addnode  "))
        self.assertEqual(client.ask("documentSymbol", URI)[1]["name"], "pupils")
        (edit,) = client.ask("formatting", URI)
        self.assertEqual(
            edit,
            {
                "range": {"start": position(1, 0), "end": position(2, 0)},
                "newText": "ADDNODE 1..6\n",
            },
        )

    def test_across_included_files(self):
        lines = SCENARIO.splitlines(keepends=True)
        people = self.write("my étude/people.cg", "".join(lines[:3]) + "oops").as_uri()
        main = self.write("my étude/main.cg", "").as_uri()
        client = self.connect()
        client.open(main, 'INCLUDE "people.cg"\n' + "".join(lines[3:]))
        self.assertEqual([len(client.settle()[uri]) for uri in (main, people)], [0, 1])
        definition = {"uri": people, "range": span(2, 6, 12)}
        self.assertEqual(client.ask("definition", main, 1, 15), definition)
        client.open(people, "".join(lines[:3]))  # unsaved, and without the mistake
        self.assertEqual(client.settle()[people], [])
        found = client.ask("references", people, 2, 7, context={"includeDeclaration": False})
        uses = [span(1, 13, 19), span(2, 9, 15), span(2, 25, 31)]
        self.assertEqual(found, [{"uri": main, "range": use} for use in uses])
        changes = client.ask("rename", main, 2, 9, newName="élèves")["changes"]
        self.assertEqual([edit["range"] for edit in changes[main]], uses)
        self.assertEqual(changes[people], [{"range": span(2, 6, 12), "newText": "élèves"}])
        self.assertEqual(client.ask("rename", main, 2, 9, newName="a b"), -32803)
        client.notify("textDocument/didClose", {"textDocument": {"uri": people}})
        self.assertEqual(len(client.settle()[people]), 1)
        client.notify("textDocument/didClose", {"textDocument": {"uri": main}})
        self.assertEqual(client.settle(), {main: [], people: []})

    def test_malformed_messages(self):
        client = self.connect()
        client.open(URI, SCENARIO)
        bodies = b"", b"{", b"[]", b"\xff", b'{"id": 1}', b'{"id": {}, "method": 5}', b"[" * 9999
        junk = (
            b"hello",
            b"Content-Length: -1\r\n\r\n",
            b"Content-Length: 99999999999999999999\r\n\r\n",
        )
        for data in *map(frame, bodies), *junk, b"Content-Length: 5\r\n":
            client.send(data)
            self.assertIn("6 members", client.ask("hover", URI, 2, 7)["contents"]["value"])
        methods = "didOpen didChange didClose hover rename codeAction completion formatting"
        for method in methods.split():
            for params in None, 7, {"textDocument": {"uri": URI}, "position": "x", "range": []}:
                client.request(f"textDocument/{method}", params)
        self.assertIsNone(client.request("shutdown"))

    def test_ten_thousand_half_typed_edits_neither_crash_nor_grow(self):
        def resident_kilobytes():
            status = Path(f"/proc/{client.process.pid}/status").read_text()
            return int(re.search(r"VmRSS:\s*(\d+)", status)[1])

        client = self.connect()
        lines = (ROOT / "examples/hospital-ward.cg").read_text().splitlines()
        client.open(URI, "\n".join(line for line in lines if "TIMEZONE" not in line) + "\n")
        random = Random(6)
        sizes = []
        for edit in range(10_000):
            typed = random.choice(lines)[: random.randint(0, 99)].replace("TIMEZONE", "")
            client.change(URI, typed, span(len(lines) - 1, 0, 999))
            what = random.choice(["hover", "completion", "definition", "prepareRename"])
            self.assertNotIsInstance(client.ask(what, URI, len(lines) - 1, len(typed) // 2), int)
            if edit in (1999, 9999):
                sizes.append(resident_kilobytes())
        self.assertLess(sizes[1] - sizes[0], 500)
