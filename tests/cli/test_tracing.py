"""sources, distance, centrality and the limits on waiting, as a user meets them."""

import os
import random

from scenarios import ScenarioTest

CHAIN = "u,v,start,end\nAnn,Bob,0,20\nBob,Cy,10,30\nCy,Di,100,101\nAnn,Di,200,201\n"


class Tracing(ScenarioTest):
    def rows(self, command, text, *options):
        return self.cgc(command, "-", *options, stdin=text).out.splitlines()[1:]

    def test_sources_come_latest_first_without_the_target(self):
        out = self.cgc("sources", "-", "--target=Di", "--to=150", stdin=CHAIN).out
        self.assertEqual(out, "node,departure,next\nCy,100,Di\nBob,29,Cy\nAnn,19,Bob\n")
        self.assertEqual(self.rows("sources", CHAIN, "--target=Di", "--to=100")[0], "Cy,100,Di")
        self.assertEqual(self.rows("sources", CHAIN, "--target=Di", "--to=99"), [])
        limited = self.rows("sources", CHAIN, "--target=Di", "--to=150", "--max-wait=70")
        self.assertEqual(limited, ["Cy,100,Di"])

    def test_reach_inward(self):
        self.assertEqual(
            self.rows("reach", CHAIN, "--direction=in", "--to=150"),
            ["Ann,3", "Bob,3", "Cy,4", "Di,4"],
        )

    def test_distance_takes_each_over_all_departures(self):
        out = self.cgc("distance", "-", "--root=Ann", stdin=CHAIN).out
        self.assertEqual(out, "node,hops,duration\nBob,1,0\nCy,2,0\nDi,1,0\n")
        self.assertEqual(self.rows("distance", CHAIN, "--root=Ann", "--to=150")[2], "Di,3,81")

    def test_durations_beyond_a_double_are_exact(self):
        text = f"u,v,start\n1,2,1\n2,3,{2**60}\n"
        self.assertEqual(self.rows("distance", text, "--root=1")[1], f"3,2,{2**60 - 1}")

    def test_a_walk_may_pass_a_node_twice(self):
        text = "u,v,start\n1,2,0\n2,3,5\n3,2,10\n2,4,15\n"
        options = "--directed", "--root=1", "--target=4"
        self.assertEqual(
            self.rows("foremost", text, *options, "--max-wait=5"),
            ["1,0,", "2,0,1", "3,5,2", "2,10,3", "4,15,2"],
        )
        self.assertEqual(self.rows("foremost", text, *options, "--max-wait=4"), [])
        self.assertEqual(self.rows("foremost", text, *options, "--min-wait=16"), [])
        arcs = self.rows("foremost", text, *options, "--max-wait=5", "-fcsv")
        self.assertEqual([arc[:3] for arc in arcs], ["1,2", "2,3", "3,2", "2,4"])

    def test_misuse_says_what_to_do(self):
        for words, help in (
            ("sources", "--target NODE"),
            ("distance", "--root NODE"),
            ("centrality", "--measure closeness"),
            ("centrality --measure=betweenness --model=contact", "no `--model contact`"),
            ("centrality --measure=betweenness --distance=duration", "fewest hops"),
            ("reach --min-wait=5d --max-wait=2d", "`--max-wait 1w`"),
            ("sources --target=Ann --max-wait=soon", "a length of time"),
        ):
            with self.subTest(words):
                self.assertIn(help, self.cgc(*words.split(), "-", stdin=CHAIN, status=2).err)

    def test_betweenness_of_instants_needs_a_duration_which_then_works(self):
        for text in "u,v,start\na,b,0\nb,c,1\n", "u,v,start,end\na,b,0,0\nb,c,1,5\n":
            refused = self.cgc("centrality", "-", "--measure=betweenness", stdin=text, status=2)
            self.assertRegex(refused.err, "a and b at 0 .*`--duration 1`")
            self.assertEqual(refused.out, "")
            self.assertEqual(
                self.rows("centrality", text, "--measure=betweenness", "--duration=1"),
                ["a,0", "b,1", "c,0"],
            )

    def test_counts_of_paths_may_outgrow_a_double(self):
        """Ten trips on each of 400 links, and at the end a fork of one trip against three."""
        lines = ["ADDNODE 1..404"]
        lines += [f"ADDARC [{n}] TO [{n + 1}] {20 * n} 1 1 OCCURRENCES 10" for n in range(1, 401)]
        lines += ["ADDARC [401] TO [402,403] 9000 1 0", "ADDARC [402] TO [404] 9001 1 0"]
        lines += ["ADDARC [403] TO [404] 9001 1 1 OCCURRENCES 3\n"]
        rows = self.table("centrality", "-", "--measure=betweenness", stdin="\n".join(lines))
        expected = [n * (403 - n) for n in range(401)] + [401 / 4, 401 * 3 / 4, 0]
        self.assertEqual(len(rows), 404)
        for row, value in zip(rows, expected):
            self.assertAlmostEqual(float(row["betweenness"]), value, places=6)

    def test_no_result_depends_on_the_order_of_rows_or_on_the_cores(self):
        dice = random.Random(18)
        pairs = [dice.sample(range(90), 2) for _ in range(700)]
        lines = [f"p{u},p{v},{dice.randrange(12)},{dice.choice([1, 1, 2, 9])}" for u, v in pairs]
        cores = os.sched_getaffinity(0)
        self.addCleanup(os.sched_setaffinity, 0, cores)
        for words in (
            "centrality --measure=betweenness",
            "centrality --measure=closeness",
            "centrality --measure=closeness --distance=duration --model=transit",
            "sources --target=p3",
            "sources --target=p3 --min-wait=1 --max-wait=2",
            "foremost --root=p3 --max-wait=1",
            "foremost --root=p3 --target=p9 --min-wait=2 --max-wait=2",
            "reach --direction=in --min-wait=3 --max-wait=3",
            "distance --root=p3",
        ):
            results = []
            for allowed in cores, {min(cores)}:
                os.sched_setaffinity(0, allowed)
                dice.shuffle(lines)
                command, *options = words.split()
                text = "u,v,start,duration\n" + "\n".join(lines)
                results.append(sorted(self.rows(command, text, *options)))
            self.assertEqual(*results, words)
            self.assertGreater(len(results[0]), 1, words)

    def test_plots_take_centralities_unless_an_attribute_has_the_name(self):
        self.write("n.csv", "name,closeness\nAnn,near\nBob,far\n")
        plot = "plot", "circle", "-", "-o", "-"
        out = self.cgc(*plot, "--size=closeness", "--color=betweenness", stdin=CHAIN).out
        self.assertIn("Size: closeness", out)
        self.assertIn("Colour: betweenness", out)
        self.assertIn(
            ">near<", self.cgc(*plot, "--color=closeness", "--node-data=n.csv", stdin=CHAIN).out
        )
        instants = "u,v,start\na,b,0\n"
        failed = self.cgc(
            "plot", "circle", "-", "-oa.svg", "--size=betweenness", stdin=instants, status=2
        )
        self.assertIn("--duration 1", failed.err)
        self.assertEqual(os.listdir(self.folder), ["n.csv"])
