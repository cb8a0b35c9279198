import itertools
from collections import Counter
from random import Random

from reading import ReaderTest


def seconds_in_place(stays):
    """{(person, place): its seconds}; a stay of no length has one."""
    present = {}
    for person, place, start, end in stays:
        present.setdefault((person, place), set()).update(range(start, max(end, start + 1)))
    return present


def naive_meetings(stays):
    """In how many places each pair is together in each second."""
    present = seconds_in_place(stays).items()
    return Counter(
        (*sorted([a, b]), second)
        for ((a, here), first), ((b, there), other) in itertools.combinations(present, 2)
        if here == there
        for second in first & other
    )


class Visits(ReaderTest):
    def test_they_agree_with_a_naive_model(self):
        random = Random(14)
        for _ in range(150):
            stays = []
            for _ in range(random.randint(1, 14)):
                start = random.randint(0, 20)
                end = start + random.choice([0, 1, 2, 5, 15])
                stays.append((random.randint(1, 6), random.choice("AAB"), start, end))
            text = "person,place,start,end\n" + "\n".join(",".join(map(str, s)) for s in stays)
            found = Counter()
            for row in self.rows_of(text):
                u, v, start, end, *value = map(int, row.split(","))
                for second in range(start, max(end, start + 1)):
                    found[u, v, second] += value[0] if value else 1
            self.assertEqual(found, naive_meetings(stays), text)
            clashes = any(
                a[0] == b[0] and a[1] != b[1] and max(a[2], b[2]) < min(a[3], b[3])
                for a, b in itertools.combinations(stays, 2)
            )
            self.assertEqual("[two-places]" in self.messages("-", stdin=text), clashes, text)

    def test_usual_headings_and_named_columns(self):
        for header, options in (
            ("Patient,Ward,Admitted,Discharged\n", []),
            ("name,room,from,to\n", []),
            ("Who,Where,start,end\n", ["--columns=person=Who,place=Where"]),
            ("", ["--columns=person,place,start,end"]),
        ):
            self.assertEqual(self.rows_of(header + "a,W,0,9\nb,W,4,20\n", *options), ["a,b,4,9"])
        self.assertEqual(
            self.rows_of("staff,location,start,duration\na,W,0,9\nb,W,4,1m\n"), ["a,b,4,9"]
        )

    def test_the_place_can_be_the_layer(self):
        text = "patient,ward,start,end\na,W,0,9\nb,W,4,20\n"
        for columns in "layer=ward", "layer=ward,place=ward":
            self.assertEqual(self.rows_of(text, "--columns", columns), ["a,b,4,9,W"])

    def test_stays_that_have_not_ended_and_people_alone(self):
        text = "patient,ward,admitted,discharged\na,W,0,\nb,W,4,NA\nc,X,1,30\n"
        self.assertEqual(self.rows_of(text), ["a,b,4,30"])
        self.assertIn("open ends", self.messages("-", stdin=text))
        self.assertEqual(len(self.network("-", stdin=text)["nodes"]), 3)

    def test_mistakes(self):
        header = "person,place,start,end\n"
        said = self.messages("-", stdin=header + "a,W,0,9\nb,W,0,1\na,X,8,12\n")
        self.assertIn("`a` is in `W` and in `X` at once, on lines 2 and 4", said)
        self.assertIn("a place is missing", self.messages("-", stdin=header + "a,,0,9", status=1))
        self.assertIn("no direction", self.messages("-", "--directed", stdin=header, status=1))
        for columns in "person,v,start,end", "person,place,start":
            self.assertIn("visits", self.messages("-", "--columns", columns, status=2))
