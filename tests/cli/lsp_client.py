"""The least of a language client."""

import json
import subprocess
from typing import IO, Any

Json = Any


def frame(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)


def position(line: int, character: int) -> Json:
    return {"line": line, "character": character}


def span(line: int, start: int, end: int) -> Json:
    return {"start": position(line, start), "end": position(line, end)}


class Client:
    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdin and process.stdout
        self.process = process
        self.to_server: IO[bytes] = process.stdin
        self.from_server: IO[bytes] = process.stdout
        self.diagnostics: dict[str, Json] = {}

    def send(self, data: bytes) -> None:
        self.to_server.write(data)
        self.to_server.flush()

    def notify(self, method: str, params: Json = None, **more: Json) -> None:
        message = {"jsonrpc": "2.0", "method": method, "params": params, **more}
        self.send(frame(json.dumps(message).encode()))

    def receive(self) -> Json:
        length = int(self.from_server.readline().split(b":")[1])
        self.from_server.readline()
        message = json.loads(self.from_server.read(length))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def request(self, method: str, params: Json = None) -> Json:
        """The result, or else the error's code."""
        self.notify(method, params, id="ours")
        while (message := self.receive()).get("id") != "ours":
            pass
        return message["error"]["code"] if "error" in message else message["result"]

    def open(self, uri: str, text: str) -> None:
        self.notify("textDocument/didOpen", {"textDocument": {"uri": uri, "text": text}})

    def change(self, uri: str, text: str, where: Json = None) -> None:
        changes = [{"text": text, **({"range": where} if where else {})}]
        params = {"textDocument": {"uri": uri}, "contentChanges": changes}
        self.notify("textDocument/didChange", params)

    def ask(self, what: str, uri: str, line: int = 0, character: int = 0, **more: Json) -> Json:
        params = {"textDocument": {"uri": uri}, "position": position(line, character), **more}
        return self.request(f"textDocument/{what}", params)

    def settle(self) -> dict[str, Json]:
        """Waits until all that was sent has been handled, and returns the diagnostics."""
        self.request("cgc/nothing")
        return self.diagnostics
