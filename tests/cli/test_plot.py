import re
import shlex
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from support import CGC, PAIR, CommandTest

KINDS = "timeline", "circle", "nodelink", "activity"
LABEL = "</script> & <名>"


class Plot(CommandTest):
    def texts(self, kind, scenario, *options):
        svg = self.cgc("plot", kind, "-", "-o", "-", *options, stdin=scenario).out
        return [text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text")]

    def test_labels_stay_text(self):
        scenario = f'TITLE "{LABEL}"\nADDNODE 1 "{LABEL}"\n' + PAIR
        for kind in KINDS:
            count = sum(LABEL in text for text in self.texts(kind, scenario))
            self.assertEqual(count, 1 if kind == "activity" else 2)
        page = self.cgc("plot", "explore", "-", "-o", "-", stdin=scenario).out
        self.assertEqual(page.count("</script>"), 2)

    def test_a_root_is_named_even_in_a_crowd(self):
        self.write(
            "places.csv",
            "id,x,y\n"
            + "".join(f"{i},{i % 3},{i // 3}\n" for i in range(9))
            + "9,-900,-900\n10,900,900",
        )
        scenario = 'ADDNODE 0..10\nADDNODE 4 "Root"\nADDEDGE [0..10] 0 1 0'
        self.assertIn(
            "Root", self.texts("nodelink", scenario, "--root=4", "--node-data=places.csv")
        )

    def test_each_format_is_itself_and_repeats_to_the_byte(self):
        for name, magic in ("a.png", b"\x89PNG"), ("a.PDF", b"%PDF"), ("a.gif", b"GIF89a"):
            files = []
            for _ in range(2):
                self.cgc("plot", "nodelink", "-", "--every=30", "-o", name, stdin=PAIR)
                files.append((self.folder / name).read_bytes())
            self.assertTrue(files[0].startswith(magic) and files[0] == files[1], name)

    def test_empty_and_extreme_networks(self):
        far = "u,v,start,end\n1,1,-2000000000000000000,2000000000000000000"
        for scenario in "", "ADDNODE 1", far, PAIR + "ADDEDGE [1,2] 9999-12-31 0 0":
            for kind in KINDS:
                self.assertIn("network", self.texts(kind, scenario))

    def test_ticks_are_round_times_on_the_local_clock(self):
        scenario = "TIMEZONE Asia/Kolkata\nADDNODE 1..2\nADDEDGE [1,2] 2025-09-01T08:10 {} 0"
        for length, ticks in ("5h", ["08:30", "1 Sep 2025", "09:00"]), (
            "300d",
            ["Oct", "2025", "Nov"],
        ):
            texts = self.texts("timeline", scenario.format(length))
            self.assertEqual(texts[3:6], ticks)
            self.assertIn("Time (Asia/Kolkata)", texts)

    def test_too_much_is_aggregated_and_says_so(self):
        scenario = "ADDNODE 1..200\nADDEDGE [1..200] 0 9 99 OCCURRENCES 50"
        self.assertIn("aggregated", " ".join(self.texts("timeline", scenario)))
        self.assertIn("Only the 8,000 links", " ".join(self.texts("circle", scenario)))

    def test_a_refusal_names_a_selection_that_fits(self):
        for scenario, words in (
            ("ADDNODE 5..3000", ["circle", "-o", "a.svg"]),
            (PAIR, ["circle", "--every=1", "-o", "a.svg"]),
            (PAIR + "ADDEDGE [1,2] 0 1 2 OCCURRENCES 400000", ["explore", "-o", "a.html"]),
        ):
            refusal = self.cgc("plot", *words, "-", stdin=scenario, status=1).err
            self.assertEqual(self.listing(), [])
            self.cgc(
                "plot",
                *words,
                "-",
                *shlex.split(re.search("`(--.*?)`", refusal)[1]),
                stdin=scenario,
            )
            (self.folder / words[-1]).unlink()

    def test_wrong_usage(self):
        for words, advice, status in (
            ("circel - -o a.svg", "did you mean `circle`", 2),
            ("circle -", "-o plot.svg", 2),
            ("circle - -o a.jpg", ".svg", 2),
            ("timeline - -o a.gif", "--every", 2),
            ("nodelink - -o a.svg --color arrival", "--root", 2),
            ("nodelink - -o a.svg --size age", "no node has the attribute `age`", 1),
        ):
            self.assertIn(advice, self.cgc("plot", *words.split(), stdin=PAIR, status=status).err)

    def test_the_compiler_is_free_of_cairo_and_says_what_to_install(self):
        self.assertNotIn(b"libcairo.so", Path(CGC).read_bytes())
        alone = shutil.copy(CGC, self.folder)
        result = subprocess.run([alone, "plot", "circle", "x", "-o", "a.svg"], capture_output=True)
        self.assertEqual((result.returncode, b"libcairo2-dev" in result.stderr), (2, True))


class Paths(CommandTest):
    def test_a_tree_arrives_at_the_end_of_the_window_as_foremost_does(self):
        self.write("a.csv", "u,v,start,end\n1,2,0,5\n2,3,10,15\n")
        self.cgc("plot", "circle", "a.csv", "--root=1", "--to=10", "-o", "a.svg")
        self.assertIn("3 nodes, 2 links", self.read("a.svg"))
