"""A program written for each release's cgc.h works with today's library."""

import os
import shlex
import subprocess
from pathlib import Path

from pins import RELEASES, entries
from support import PATIENCE, ROOT, CommandTest

LIBRARY = Path(os.environ.get("LIBCGC", ROOT / "build/libcgc.so.0"))
COMPILER = shlex.split(os.environ.get("CC", "cc")) + shlex.split(os.environ.get("CFLAGS", ""))
STRICT = "-std=c11", "-Wall", "-Wextra", "-Werror"


class Library(CommandTest):
    def output_of(self, *command, **options):
        done = subprocess.run(
            command, cwd=self.folder, capture_output=True, text=True, timeout=PATIENCE, **options
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def assert_program_works(self, release, headers):
        source, scenario = release / "library/program.c", release / "scenarios/random-rules.cg"
        self.output_of(*COMPILER, *STRICT, f"-I{headers}", source, LIBRARY, "-o", "program")
        environment = {**os.environ, "LD_LIBRARY_PATH": str(LIBRARY.parent)}
        printed = self.output_of("./program", scenario, env=environment)
        version = self.cgc("--version").out
        self.assertEqual(printed, self.cgc("compile", scenario, "--seed=3").out + version)

    def test_a_program_built_with_the_header_of_its_release(self):
        symbols = self.output_of("nm", "--dynamic", "--defined-only", LIBRARY).splitlines()
        exported = {line.split()[-1].partition("@")[0] for line in symbols}
        self.assertIn("[libcgc.so.0]", self.output_of("readelf", "--dynamic", LIBRARY))
        self.assertTrue(RELEASES)
        for release in RELEASES:
            with self.subTest(release.name):
                self.assertEqual(set(entries(release / "library/exported.txt")) - exported, set())
                self.assert_program_works(release, release / "library")

    def test_the_same_program_built_with_the_header_of_today(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            with self.subTest(release.name):
                self.assert_program_works(release, ROOT / "include")
