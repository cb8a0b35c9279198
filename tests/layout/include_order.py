"""Finds the includes that point against the table of folders in doc/architecture.md."""

import re
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# What the order alone would allow, but a stage must not see.
KEPT_APART = {"front/sema/": "network/builder.h", "front/lower/": "diagnostics/"}


def rows_of_folders() -> dict[str, int]:
    table = (ROOT / "doc/architecture.md").read_text().split("| Folder | Job |")[1].split("\n\n")[0]
    cells = re.findall(r"(?m)^\| (`.*?) \|", table)
    return {name: row for row, cell in enumerate(cells) for name in re.findall("`(.*?)`", cell)}


def folder_of(path: str, rows: dict[str, int]) -> str:
    return max((folder for folder in rows if path.startswith(folder)), key=len, default="")


def faults_in(path: str, text: str, rows: dict[str, int]) -> Iterator[str]:
    """`path` is relative to src/."""
    own = folder_of(path, rows)
    if not own:
        yield f"{path} lies in no folder of the table"
        return
    for header in re.findall(r'(?m)^\s*#\s*include "(.*/.*)"', text):
        other = folder_of(header, rows)
        is_in_order = other == own or (other and rows[other] < rows[own])
        is_hidden = own in KEPT_APART and header.startswith(KEPT_APART[own])
        if not is_in_order or is_hidden or ".." in header:
            yield f"{path} must not include {header}"


def sources() -> dict[str, str]:
    found = {str(p.relative_to(ROOT / "src")): p.read_text() for p in ROOT.glob("src/**/*.[ch]")}
    return found | {f"front/syntax/{p.name}": p.read_text() for p in ROOT.glob("grammar/*.[ly]")}
