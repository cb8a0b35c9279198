"""Fills in the pins whose digest is `?`, and writes the stored files that are missing."""

import argparse
import sys
from pathlib import Path

from pins import Pin, entries, is_entry, run


def store_missing_files(cgc: str, release: Path) -> None:
    for line in entries(release / "stored.txt"):
        name, command = line.split(maxsplit=1)
        path = release / "stored" / name
        if not path.exists():
            path.write_bytes(run(cgc, release, f"{command} -o {name}").files[name])


def recorded(cgc: str, release: Path, line: str) -> str:
    if not is_entry(line) or (pin := Pin.parse(line)).digest != "?":
        return line
    outcome = run(cgc, release, pin.command)
    found = pin.observed(outcome, release)
    if found.status != pin.status:
        sys.exit(f"`{pin.command}` exits {found.status}, not {pin.status}\n{outcome.stderr}")
    if (found.digest, found.status) == ("-", "0"):
        sys.exit(f"`{pin.command}` gives nothing to pin")
    return str(found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cgc", type=Path)
    parser.add_argument("release", type=Path, help="a folder such as tests/compat/v1")
    arguments = parser.parse_args()
    cgc, release = str(arguments.cgc.resolve()), arguments.release.resolve()
    store_missing_files(cgc, release)
    for path in sorted(release.glob("pins/*.txt")):
        lines = path.read_text(encoding="utf-8").splitlines()
        text = "".join(recorded(cgc, release, line) + "\n" for line in lines)
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
