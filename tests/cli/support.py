"""Runs the built program in a scratch folder, as a user would."""

import os
import pty
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests/cases"
CGC = os.environ.get("CGC", str(ROOT / "build/cgc"))
PATIENCE = 60

PAIR = "ADDNODE 1\nADDNODE 2\nADDEDGE [1,2] 0 60 0\n"
PAIR_GRAPH = "NODE_LIST 1 2\n1, 2, 1970-01-01T00:00:00Z, 1970-01-01T00:01:00Z; \n"


def repeating_pair(occurrences):
    return f"ADDNODE 1\nADDNODE 2\nADDEDGE [1,2] 0 1 2 OCCURRENCES {occurrences}\n"


class CommandTest(unittest.TestCase):
    maxDiff = 4000

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def listing(self):
        return sorted(os.listdir(self.folder))

    def cgc(self, *arguments, status=0, stdin="", **options):
        options.setdefault("stdout", subprocess.PIPE)
        result = subprocess.run(
            [CGC, *map(str, arguments)],
            cwd=self.folder,
            input=stdin if isinstance(stdin, bytes) else stdin.encode(),
            stderr=subprocess.PIPE,
            timeout=PATIENCE,
            **options,
        )
        result.out = (result.stdout or b"").decode(errors="replace")
        result.err = result.stderr.decode()
        self.assertEqual(result.returncode, status, result.err + result.out[:2000])
        return result

    def start(self, *arguments, **options):
        process = subprocess.Popen([CGC, *map(str, arguments)], cwd=self.folder, **options)
        self.enterContext(process)
        self.addCleanup(process.kill)
        if arguments[0] == "lsp":
            self.addCleanup(self.let_server_end, process)
        return process

    def let_server_end(self, server):
        """One that is killed shows no leaks, and no coverage."""
        if not server.stdin.closed:
            server.communicate(timeout=PATIENCE)
        self.assertIn(server.wait(PATIENCE), (0, 1))

    def enterContext(self, manager):  # unittest has it only from Python 3.11
        self.addCleanup(manager.__exit__, None, None, None)
        return manager.__enter__()

    def on_terminal(self, *arguments, until=None, **environment):
        """What a terminal shows, to the end or until some text appears."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment}
        self.start(*arguments, stdout=theirs, stderr=theirs, env=environment)
        os.close(theirs)
        shown = b""
        while not until or until.encode() not in shown:
            try:
                shown += os.read(ours, 4096)
            except OSError:  # how Linux ends a terminal
                break
        return shown.decode().replace("\r\n", "\n")

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.002)
