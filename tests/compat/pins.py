"""Reads the lists in a release's folder, runs their commands, and digests the results."""

import gzip
import hashlib
import json
import re
import shlex
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

RELEASES = sorted(Path(__file__).resolve().parent.glob("v[0-9]*"))
PATIENCE = 120

CELL = rb'(?:"(?:[^"]|"")*"|[^,\r\n]*)'

Json = Any


def is_entry(line: str) -> bool:
    return bool(line.strip()) and not line.startswith("#")


def entries(path: Path) -> list[str]:
    found = list(filter(is_entry, path.read_text(encoding="utf-8").splitlines()))
    if not found:
        raise ValueError(f"{path} lists nothing")
    return found


@dataclass
class Outcome:
    status: int
    stdout: bytes
    stderr: str
    files: dict[str, bytes]

    def results(self) -> Iterator[tuple[str, bytes]]:
        """Standard output and each written file. Packed bytes vary with zlib, so it unpacks."""
        if self.stdout:
            yield "-", self.stdout
        for name, content in sorted(self.files.items()):
            yield name, gzip.decompress(content) if name.endswith(".gz") else content


def run(cgc: str, release: Path, command: str) -> Outcome:
    """Runs in a scratch folder. The command may end in `< FILE` or `<<< 'line\\nline'`."""
    words = shlex.split(command)
    stdin = b""
    if words[-2:-1] == ["<"]:
        words, stdin = words[:-2], (release / words[-1]).read_bytes()
    elif words[-2:-1] == ["<<<"]:
        words, stdin = words[:-2], words[-1].replace("\\n", "\n").encode()
    with tempfile.TemporaryDirectory() as scratch:
        for name in {word.split("/")[0] for word in words if "/" in word}:
            if name and (release / name).is_dir():
                Path(scratch, name).symlink_to(release / name)
        done = subprocess.run(
            [cgc, *words], cwd=scratch, input=stdin, capture_output=True, timeout=PATIENCE
        )
        files = {path.name: path.read_bytes() for path in Path(scratch).iterdir() if path.is_file()}
    return Outcome(done.returncode, done.stdout, done.stderr.decode(errors="replace"), files)


def first_columns(table: bytes, count: int) -> bytes:
    """Cuts the raw text, so that quoting and line ends stay pinned."""
    if table.partition(b"\n")[0].count(b",") < count:
        return table
    row = rb"(%b(?:,%b){%d})(?:,%b)*(\r?\n)" % (CELL, CELL, count - 1, CELL)
    return re.sub(row, rb"\1\2", table)


def fitted(value: Json, shape: Json) -> Json:
    """The part of a JSON value that a shape of shapes.json names."""
    if isinstance(shape, list) and isinstance(value, list):
        return [fitted(item, shape[0]) for item in value]
    if isinstance(shape, dict) and isinstance(value, list):
        return {"first": fitted(value[0], shape["first"])}
    if isinstance(shape, dict) and isinstance(value, dict):
        if "*" in shape:
            return {key: fitted(item, shape["*"]) for key, item in value.items()}
        return {key: fitted(value[key], shape[key]) for key in shape if key in value}
    return type(value).__name__ if shape == "type" else value


def viewed(content: bytes, view: str, release: Path) -> bytes:
    kind, _, detail = view.partition(":")
    if kind == "csv":
        return first_columns(content, int(detail))
    if kind == "json":
        shape = json.loads((release / "shapes.json").read_bytes())[detail]
        return json.dumps(fitted(json.loads(content), shape), sort_keys=True).encode()
    if kind == "bytes":
        return content
    raise ValueError(f"there is no view `{view}`")


def digest(outcome: Outcome, view: str, release: Path) -> str:
    """`-` if there is no result, or none that is pinned."""
    if view == "status" or not (outcome.stdout or outcome.files):
        return "-"
    total = hashlib.sha256()
    for name, content in outcome.results():
        total.update(f"{name}\n".encode())
        total.update(viewed(content, view, release))
    return total.hexdigest()[:16]


@dataclass
class Pin:
    digest: str
    status: str
    view: str
    command: str

    @staticmethod
    def parse(line: str) -> "Pin":
        return Pin(*line.split(maxsplit=3))

    def __str__(self) -> str:
        return f"{self.digest:16} {self.status} {self.view:13} {self.command}"

    def observed(self, outcome: Outcome, release: Path) -> "Pin":
        found = digest(outcome, self.view, release)
        return Pin(found, str(outcome.status), self.view, self.command)
