import unittest

from include_order import faults_in, rows_of_folders, sources


class IncludeOrder(unittest.TestCase):
    rows = rows_of_folders()

    def test_the_source_follows_the_table(self):
        files = sources()
        self.assertIn("network/rule.h", files)
        faults = [f for path, text in files.items() for f in faults_in(path, text, self.rows)]
        self.assertEqual(faults, [])

    def test_each_kind_of_wrong_include_is_found(self):
        for path, header in (
            ("base/text.c", "time/dates.h"),
            ("time/zone.c", "io/source.h"),
            ("front/sema/rules.c", "front/lint/lints.h"),
            ("front/sema/rules.c", "front/outline.h"),
            ("front/sema/rules.c", "network/builder.h"),
            ("front/lower/lower.c", "diagnostics/diagnostics.h"),
            ("network/rule.c", "base/../cli/input.h"),
            ("elsewhere/new.c", "base/text.h"),
        ):
            faults = list(faults_in(path, f'#include "{header}"\n', self.rows))
            self.assertEqual(len(faults), 1, (path, header))
