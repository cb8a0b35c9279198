"""Runs the suites on a cgc that prints nothing and exits 0, and fails if any test passes."""

import argparse
import os
import shutil
import signal
import sys
import tempfile
import unittest
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
PATIENCE = 60
# It checks the pages alone, and has no use for cgc.
INDEPENDENT = {"test_manual.Manual.test_links_lead_somewhere"}


def end_hanging_run(*_: object) -> None:
    raise KeyboardInterrupt(f"a test has waited {PATIENCE} s for cgc")  # unittest lets this pass


class Passes(unittest.TestResult):
    """Notes the tests and subtests that do not fail."""

    def __init__(self) -> None:
        super().__init__()
        self.names: list[str] = []

    def startTest(self, test: unittest.TestCase) -> None:
        super().startTest(test)
        signal.alarm(PATIENCE)

    def addSuccess(self, test: unittest.TestCase) -> None:
        self.names.append(test.id())

    def addSkip(self, test: unittest.TestCase, reason: str) -> None:
        self.names.append(test.id())

    def addSubTest(self, test: unittest.TestCase, subtest: unittest.TestCase, err: object) -> None:
        if err is None:
            self.names.append(subtest.id())


def run_suite(name: str, result: Passes) -> None:
    loader = unittest.TestLoader()
    suite = loader.discover(str(TESTS / name))
    if loader.errors or not suite.countTestCases():
        sys.exit(f"cannot load the tests in tests/{name}\n" + "".join(map(str, loader.errors)))
    suite.run(result)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", default=["cli", "compat"], help="folders in tests/")
    suites = parser.parse_args().suites
    signal.signal(signal.SIGALRM, end_hanging_run)
    result = Passes()
    with tempfile.TemporaryDirectory() as scratch:
        # The manual's scripts find the program by its name.
        os.environ["CGC"] = shutil.copy("/bin/true", os.path.join(scratch, "cgc"))
        for name in suites:
            run_suite(name, result)
    signal.alarm(0)
    if vacuous := [name for name in result.names if name not in INDEPENDENT]:
        sys.exit("\n".join(["These pass although cgc does nothing:", *vacuous]))
    print(f"Of {result.testsRun} tests, none that runs cgc passes when it does nothing.")


if __name__ == "__main__":
    main()
