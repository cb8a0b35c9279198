"""Sums up what gcov counted in a build folder, and fails if too few lines of src/ were reached."""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

LEAST_SHARE = 0.9


def reached_lines(build: Path) -> dict[str, dict[int, bool]]:
    """A header's line is reached if it is in any object."""
    reached: dict[str, dict[int, bool]] = defaultdict(lambda: defaultdict(bool))
    command: list[str | Path] = ["gcov", "--json-format", "--stdout", *build.glob("src/**/*.gcno")]
    for report in subprocess.run(command, capture_output=True, check=True).stdout.splitlines():
        for file in json.loads(report)["files"]:
            for line in file["lines"] if file["file"].startswith("src/") else []:
                reached[file["file"]][line["line_number"]] |= line["count"] != 0
    return reached


def main() -> None:
    build = Path(sys.argv[1])
    folders: dict[str, list[bool]] = defaultdict(list)
    missed = []
    for path, lines in sorted(reached_lines(build).items()):
        folders[path.split("/")[1] + "/"] += lines.values()
        text = Path(path).read_text().splitlines()
        missed += [f"{path}:{n}: {text[n - 1].strip()}\n" for n in sorted(lines) if not lines[n]]
    (build / "missed.txt").write_text("".join(missed))
    everything = folders["all"] = [line for lines in folders.values() for line in lines]
    for folder, found in folders.items():
        print(f"{folder:13}{sum(found) / len(found):6.1%} of {len(found):6,} lines")
    if sum(everything) < LEAST_SHARE * len(everything):
        sys.exit(f"the tests reach less than {LEAST_SHARE:.0%}")


if __name__ == "__main__":
    main()
