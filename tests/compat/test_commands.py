"""Each release's commands, flags, codes and columns still work, and give the same results."""

import json
import os
import unittest
from concurrent.futures import ThreadPoolExecutor

from pins import RELEASES, Pin, entries, run
from support import CGC


def listed(pattern):
    """Each entry of the matching lists, with its release."""
    paths = [(release, path) for release in RELEASES for path in sorted(release.glob(pattern))]
    return [(release, line) for release, path in paths for line in entries(path)]


def flag_cases():
    """Each line of flags.txt after each of the commands in the `[a | b]` above it."""
    for release, line in listed("flags.txt"):
        if line.startswith("["):
            commands = line.strip("[]").split(" | ")
        else:
            yield from ((release, f"{command} {line}") for command in commands)


class Commands(unittest.TestCase):
    def check_each(self, cases, check):
        """Runs the checks on all cores, and reports each as a subtest."""
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            checks = [(release, line, pool.submit(check, release, line)) for release, line in cases]
            self.assertTrue(checks)
            for release, line, finished in checks:
                with self.subTest(f"{release.name}: {line}"):
                    finished.result()

    def succeed(self, release, command):
        outcome = run(CGC, release, command)
        self.assertEqual(outcome.status, 0, outcome.stderr)
        return outcome

    def test_results_and_exit_statuses(self):
        def check(release, line):
            pin = Pin.parse(line)
            outcome = run(CGC, release, pin.command)
            self.assertEqual(str(pin.observed(outcome, release)), str(pin), outcome.stderr)

        self.check_each(listed("pins/*.txt"), check)

    def test_flags_are_accepted(self):
        def check(release, command):
            outcome = self.succeed(release, command)
            self.assertTrue(any(content for _, content in outcome.results()), "no result")

        self.check_each(flag_cases(), check)

    def test_tables_begin_with_their_columns(self):
        def check(release, line):
            columns, command = line.split(maxsplit=1)
            header = self.succeed(release, command).stdout.decode().partition("\n")[0].rstrip("\r")
            self.assertEqual(header.split(",")[: columns.count(",") + 1], columns.split(","))

        self.check_each(listed("columns.txt"), check)

    def diagnostics(self, release, command, *options):
        name, rest = command.split(maxsplit=1)
        outcome = run(CGC, release, " ".join([name, "--diagnostics=json", *options, rest]))
        report = outcome.stdout.decode() if name == "check" else outcome.stderr
        found = json.loads(report)
        return outcome.status, [(each["code"], each["severity"]) for each in found]

    def assert_gives(self, release, command, code, severity):
        status, found = self.diagnostics(release, command)
        self.assertIn((code, severity), found)
        self.assertEqual(status, 1 if severity == "error" else 0)
        if severity == "warning":
            others = [each for each in found if each[0] != code]
            self.assertEqual(self.diagnostics(release, command, "--allow", code), (0, others))

    def test_diagnostic_codes(self):
        def check(release, line):
            code, severity, *commands = line.split(maxsplit=2)
            self.assertIn(code, self.succeed(release, f"explain {code}").stdout.decode())
            allowing = run(CGC, release, f"check - --allow {code} <<< 'ADDNODE 1'")
            self.assertEqual(allowing.status, 2 if severity == "error" else 0)
            for command in commands:
                self.assert_gives(release, command, code, severity)

        self.check_each(listed("codes.txt"), check)
