"""GTFS feeds."""

import io
import random
import re
import zipfile

from reading import ReaderTest

WEEK = "monday,tuesday,wednesday,thursday,friday,saturday,sunday"
CALLS = "trip_id,arrival_time,departure_time,stop_id,stop_sequence"
FEED = {
    "agency": "agency_name,agency_timezone\nTrams,Europe/London\n",
    "calendar": f"service_id,{WEEK},start_date,end_date\nall,1,1,1,1,1,1,1,20250101,20251231\n",
    "routes": "route_id,route_short_name,route_long_name\nr,Red,The red line\nb,,Blue line\n",
    "trips": "route_id,service_id,trip_id\nr,all,t\nb,all,u\n",
    "stops": "stop_id,stop_name,stop_lat,stop_lon\na,Ash,51,0\nb,Box,51.1,0\nc,Elm,51.2,0.1\n",
    "stop_times": f"{CALLS}\nt,8:00:00,8:01:00,a,1\nt,08:10:00,08:11:00,b,5\nt,08:30:00,,c,7\n",
}
DAY = "--date", "2025-01-06"
HOPS = ["Ash Box 08:01 08:10", "Box Elm 08:11 08:30"]
PLATFORMS = {
    "stops": "stop_id,stop_name,stop_lat,stop_lon\n"
    "a,Ash,51,0\nb1,Box,51.1,0\nb2,Box,51.1005,0\nb3,Box Road,51.101,0\nc,Elm,51.2,0\n",
    "stop_times": f"{CALLS}\nt,8:00:00,,a,1\nt,8:10:00,,b1,2\nu,8:20:00,,b2,1\nu,8:30:00,,c,2\n",
}


def packed(files, folder=""):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as bundle:
        for name, text in files.items():
            bundle.writestr(f"{folder}{name}.txt", text)
    return archive.getvalue()


class FeedTest(ReaderTest):
    def feed(self, **changes):
        for stale in self.folder.glob("feed/*"):
            stale.unlink()
        for name, text in {**FEED, **changes}.items():
            if text is not None:
                self.write(f"feed/{name}.txt", text)
        return "feed"

    def hops(self, source, *options):
        rows = self.rows(source, *(options or DAY))
        cells = (row.split(",") for row in rows)
        return [f"{u} {v} {start[11:16]} {end[11:16]}" for u, v, start, end, *_ in cells]

    def fault(self, **changes):
        return self.messages(self.feed(**changes), *DAY, status=1)

    def reached(self, root, *options):
        out = self.cgc("foremost", "feed", *DAY, "--root", root, *options).out
        return [line.split(",")[0] for line in out.splitlines()[1:]]


class Hops(FeedTest):
    def test_a_hop_is_an_arc_from_departure_to_arrival(self):
        self.feed(trips="route_id,service_id,trip_id\nr,all,t\n")
        result = self.cgc("compile", "feed", *DAY, "-fnetjson")
        self.assertEqual(result.err, "")
        self.assertEqual(self.hops("feed"), HOPS)
        network = self.network("feed/", *DAY)
        self.assertEqual(network["info"]["network"], "feed")
        self.assertEqual((network["info"]["nArcs"], network["info"]["nEdges"]), (2, 0))
        elm = network["nodes"][2]
        self.assertEqual([elm[key] for key in ("stop_id", "lat", "lon")], ["c", 51.2, 0.1])

    def test_the_layer_is_the_short_name_or_else_the_long_one(self):
        self.feed(**PLATFORMS)
        self.assertEqual(len(self.hops("feed", *DAY, "--layer", "Red")), 1)
        self.assertEqual(len(self.hops("feed", *DAY, "--layer", "Blue line")), 1)

    def test_times_count_from_noon_less_twelve_hours(self):
        self.feed(stop_times=f"{CALLS}\nt,00:30:00,,a,1\nt,08:00:00,,b,2\n")
        for day, times in (
            ("2025-03-29", "2025-03-29T00:30:00Z,2025-03-29T08:00:00Z"),
            ("2025-03-30", "2025-03-29T23:30:00Z,2025-03-30T07:00:00Z"),
            ("2025-10-26", "2025-10-26T00:30:00Z,2025-10-26T08:00:00Z"),
            ("2025-10-25", "2025-10-24T23:30:00Z,2025-10-25T07:00:00Z"),
        ):
            self.assertIn(times, self.rows("feed", "--date", day)[0])

    def test_a_trip_past_midnight_stays_with_its_day(self):
        self.feed(stop_times=f"{CALLS}\nt,23:50:00,,a,1\nt,25:35:00,,b,2\n")
        (row,) = self.rows("feed", *DAY)
        self.assertIn("2025-01-06T23:50:00Z,2025-01-07T01:35:00Z", row)

    def test_blank_times_go_by_distance_or_else_evenly(self):
        rows = "t,8:00:00,,a,1,0\nt,,,b,2,{}\nt,8:40:00,,c,3,4\n"
        for distance, middle in ("1", "08:10"), ("", "08:20"), ("9", "08:20"):
            self.feed(stop_times=f"{CALLS},shape_dist_traveled\n" + rows.format(distance))
            self.assertEqual(self.hops("feed")[0], f"Ash Box 08:00 {middle}")

    def test_frequencies_replace_the_trips_own_departure(self):
        rows = "t,6:00:00,6:20:00,600\nt,6:20:00,6:21:00,1200\n"
        self.feed(frequencies="trip_id,start_time,end_time,headway_secs\n" + rows)
        self.assertEqual(
            [hop for hop in self.hops("feed") if "Ash" in hop],
            ["Ash Box 06:00 06:09", "Ash Box 06:10 06:19", "Ash Box 06:20 06:29"],
        )

    def test_equal_hops_add_up(self):
        rows = "".join(f"{trip},8:00:00,,a,1\n{trip},8:10:00,,b,2\n" for trip in "tu")
        trips = "route_id,service_id,trip_id\nr,all,t\nr,all,u\n"
        (row,) = self.rows(self.feed(trips=trips, stop_times=f"{CALLS}\n{rows}"), *DAY)
        self.assertIn(",2", row[row.rindex("Z") :])

    def test_rows_may_come_in_any_order(self):
        rows = [f"{t},{h}:00:00,,{'abc'[h % 3]},{h}" for t in "tu" for h in range(1, 30)]
        expected = self.hops(self.feed(stop_times="\n".join([CALLS, *rows])))
        self.assertEqual(len(expected), 56)
        random.Random(1).shuffle(rows)
        self.assertEqual(self.hops(self.feed(stop_times="\n".join([CALLS, *rows]))), expected)

    def test_paths_ride_a_timetable(self):
        calls = "t,8:00:00,,a,1\nt,8:30:00,,b,2\nu,8:20:00,,b,1\nu,8:40:00,,c,2\n"
        self.feed(stop_times=f"{CALLS}\n{calls}")
        self.assertEqual(self.reached("Ash"), ["Ash", "Box"])
        self.assertEqual(self.reached("Ash", "--model=contact"), ["Ash", "Box", "Elm"])
        for command in ["reach"], ["distance", "--root=Ash"], ["centrality", "--measure=closeness"]:
            usual = self.cgc(*command, "feed", *DAY).out
            self.assertEqual(usual, self.cgc(*command, "feed", *DAY, "--model=transit").out)
            self.assertNotEqual(usual, self.cgc(*command, "feed", *DAY, "--model=contact").out)

    def test_a_scenario_imports_a_feed_at_the_feeds_own_times(self):
        self.feed()
        self.write("a.cg", 'TIMEZONE Asia/Tokyo\nIMPORT "feed" date="2025-01-06"\n')
        self.assertEqual(self.hops("a.cg", "--from=2025-01-06T17:00"), HOPS)


class Days(FeedTest):
    WEEKDAYS = f"service_id,{WEEK},start_date,end_date\nall,1,1,1,1,1,0,0,20250104,20250119\n"
    EXCEPTIONS = "service_id,date,exception_type\nall,20250107,2\nall,20250111,1\n"

    def days(self, dates):
        return [int(row.split(",")[2][8:10]) for row in self.rows("feed", "--date", dates)[::2]]

    def test_both_calendars_count(self):
        self.feed(calendar=self.WEEKDAYS, calendar_dates=self.EXCEPTIONS)
        self.assertEqual(self.days("2025-01-01..2025-01-13"), [6, 8, 9, 10, 11, 13])
        self.feed(calendar=None, calendar_dates=self.EXCEPTIONS)
        self.assertEqual(self.days("2025-01-01..2025-01-13"), [11])

    def test_the_error_gives_the_dates_and_one_that_works(self):
        self.feed(calendar=self.WEEKDAYS, calendar_dates=self.EXCEPTIONS)
        for options, offered in (
            ([], "06"),
            (["--date=2025-01-07"], "08"),
            (["--date=2024-01-01..2024-02-01"], "06"),
            (["--date=2026-01-07"], "17"),
        ):
            said = self.messages("feed", *options, status=1)
            self.assertIn("covers 2025-01-06 to 2025-01-17 [no-service]", said)
            self.assertIn(f"`--date 2025-01-{offered}`", said)

    def test_options_that_would_be_ignored_are_refused(self):
        self.feed()
        self.write("a.csv", "u,v\n1,2\n")
        for arguments, words in (
            (["a.csv", *DAY], "are for GTFS feeds"),
            (["feed", *DAY, "--origin=2025-01-01"], "its own dates"),
            (["feed", *DAY, *DAY], "FIRST..LAST"),
            (["feed", "--date=2025-01-06T09:00"], "takes a date"),
            (["feed", "--date=2025-01-06..2025-01-05"], "runs forward"),
            (["feed", *DAY, "--join-stops=9999"], "up to 5000"),
        ):
            self.assertIn(words, self.cgc("stats", *arguments, status=2).err)


class Stations(FeedTest):
    def test_a_parent_stands_for_its_stops(self):
        stops = "stop_id,stop_name,parent_station\na,Ash\nb1,North,B\nb2,South,B\nc,Elm\n"
        for parent, name in ("B,Box Station\n", "Box Station"), ("", "North"):
            self.feed(**{**PLATFORMS, "stops": stops + parent})
            self.assertEqual(self.reached("Ash"), ["Ash", name, "Elm"])

    def test_a_shared_name_selects_them_all(self):
        self.feed(**PLATFORMS)
        self.assertEqual(self.reached("Box"), ["Box (b1)", "Box (b2)", "Elm"])
        self.assertEqual(self.reached("Box (b1)"), ["Box (b1)"])
        self.assertEqual(self.reached("stop_id=b2"), ["Box (b2)", "Elm"])
        said = self.cgc("foremost", "feed", *DAY, "--root=Bax", status=2).err
        self.assertIn("did you mean `Box`?", said)

    def test_joining_lets_travellers_change(self):
        self.feed(**PLATFORMS)
        self.assertRegex(self.messages("feed", *DAY), r"(?s)56 m apart.*`--join-stops 100`")
        self.assertEqual(self.reached("Ash"), ["Ash", "Box (b1)"])
        self.assertEqual(self.reached("Ash", "--join-stops=50"), ["Ash", "Box (b1)"])
        self.assertEqual(self.reached("Ash", "--join-stops=60"), ["Ash", "Box", "Elm"])
        self.assertEqual(self.reached("Box Road", "--join-stops=60"), ["Box", "Elm"])
        for metres in 0, 100:
            self.assertNotIn("warning", self.messages("feed", *DAY, "--join-stops", metres))

    def test_a_long_chain_of_neighbours_is_reported(self):
        chain = "".join(f"a{i},Ash,{51 + i * 0.0008},0\n" for i in range(1, 9))
        self.feed(
            stops=FEED["stops"] + chain, stop_times=f"{CALLS}\nt,8:00:00,,a8,1\nt,9:00:00,,c,2\n"
        )
        self.assertIn("712 m apart", self.messages("feed", *DAY, "--join-stops=100"))

    def test_a_far_platform_is_no_chain(self):
        stops = "stop_id,stop_name,stop_lat,stop_lon,parent_station\na,Ash,51,0,p\np,Ash,51.1,0\n"
        self.feed(stops=stops + "b,Box,52,0\nc,Elm,53,0\n")
        said = self.messages("feed", *DAY, "--join-stops=1")
        self.assertEqual(re.findall(r"\[(.*)\]", said), ["unread-data"])

    def test_plots_place_stations_unasked(self):
        self.feed()
        self.cgc("plot", "nodelink", "feed", *DAY, "-o", "a.svg")
        self.cgc("plot", "nodelink", "feed", *DAY, "--x=lon", "--y=lat", "-o", "b.svg")
        self.assertIn("Elm", self.read("a.svg"))
        self.assertEqual(self.read("a.svg"), self.read("b.svg"))


class Files(FeedTest):
    def test_a_zip_works_with_or_without_a_folder(self):
        for folder in "", "city/", "städte/a/":
            self.write("feed.zip", packed(FEED, folder))
            self.assertEqual(self.hops("feed.zip"), HOPS)
        self.assertEqual(len(self.rows("-", *DAY, stdin=packed(FEED))), 2)

    def test_files_work_however_they_were_saved(self):
        for save in (
            lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
            lambda text: text.encode("utf-16"),
            lambda text: text.replace(",5\n", ",5.0\n").replace("20251231", "2.0251231e+07"),
            lambda text: text.replace(",", ";").replace(":00;", ";"),
            lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text),
            lambda text: "\n" + text.replace(",", ", ").rstrip(),
            lambda text: re.sub(r"(?m)(^|,)([at])(,|$)", r"\1#\2\3", text),
        ):
            self.feed(**{name: save(text) for name, text in FEED.items()})
            self.assertEqual(self.hops("feed"), HOPS)

    def test_one_warning_names_what_is_left_out(self):
        header = f"{CALLS},pickup_type,start_pickup_drop_off_window\n"
        calls = "t,8:00:00,,a,1,1\nt,,,,2,,8:00:00\nt,8:10:00,,b,3\n"
        others = dict.fromkeys(["transfers", "shapes", "fare_rules", "rules"], "x")
        said = self.messages(self.feed(stop_times=header + calls, **others), *DAY)
        self.assertEqual(said.count("warning:"), 1)
        self.assertIn("on demand, bans on boarding or alighting, 1 trip with fewer than two", said)
        self.assertIn("transfers.txt, rules.txt, shapes.txt", said.replace("fare_rules.txt, ", ""))

    def test_a_trip_without_a_calendar_is_counted(self):
        said = self.messages(self.feed(trips=FEED["trips"] + "r,none,v\n"), *DAY)
        self.assertRegex(said, r"(?s)trips.txt:4:1: warning.*never runs")

    def test_an_output_cannot_replace_a_file_of_the_feed(self):
        self.feed(transfers="x")
        for name in "feed/stops.txt", "feed/transfers.txt":
            before = self.read(name)
            self.assertIn(
                "that is the input", self.cgc("compile", "feed", *DAY, "-o", name, status=2).err
            )
            self.assertEqual(self.read(name), before)

    def test_a_row_that_cannot_be_split_leaves_no_false_hop(self):
        self.feed(stop_times=FEED["stop_times"].replace(",b,5", ",b,5,North, via Box"))
        self.assertEqual(self.cgc("compile", "feed", *DAY, "--keep-going", status=1).out, "")

    def test_faults_are_shown_once_at_their_own_line(self):
        def calls(rows):
            return {"stop_times": f"{CALLS}\n{rows}"}

        def more(name, row):
            return {name: FEED[name] + row}

        dates = "service_id,date,exception_type\n"
        repeats = "trip_id,start_time,end_time,headway_secs\nt,"
        for changes, place, words in (
            ({"trips": None, "calendar": None}, "feed", "no trips.txt or calendar.txt"),
            ({"stops": ""}, "stops.txt", "is empty"),
            ({"trips": "route_id,trip_id\n"}, "trips.txt:1:1", "no column `service_id`"),
            (more("stop_times", "t,9:00:00,,zz,9"), "times.txt:5:12", "stops.txt has no stop_id"),
            (more("stop_times", "x,,,a,1\nx,,,b,2"), "times.txt:5:1", "trips.txt has no trip_id"),
            (more("stop_times", "t,8:05:00,,a,6"), "times.txt:5:3", "on line 3, at 08:11:00"),
            (more("stop_times", "t,9:00:00,8:50:00,a,9"), "times.txt:5:11", "run backwards"),
            (more("stop_times", "t,8:20:00,,a,5"), "times.txt:5:14", "on line 3 too"),
            (more("stop_times", "t,,,a,9"), "times.txt:5:3", "first or last stop"),
            (more("stop_times", "t,9:60:00,,a,9"), "times.txt:5:3", "is no arrival_time"),
            (more("stop_times", "t,9:00:00,,a,"), "times.txt:5:14", "has no stop_sequence"),
            (calls("t,8:00:00,,a,1"), "feed", "times at two stops"),
            (more("stops", "a,Oak,1,1"), "stops.txt:5:1", "earlier row has the stop_id"),
            (more("stops", "d,Oak,91,1"), "stops.txt:5:7", "-90 to 90"),
            (more("stops", "d,Oak, East,51,1"), "stops.txt:5:16", "in double quotes"),
            (more("trips", "q,all,v"), "trips.txt:4:1", "routes.txt has no route_id"),
            (more("calendar", "x,1,1,1,1,1,1,1,20250230,0"), "calendar.txt:3:17", "start_date"),
            (
                more("calendar", "x,1,1,1,1,1,1,1,20250202,20250201"),
                "ar.txt:3:26",
                "from start_date",
            ),
            (
                {"calendar_dates": f"{dates}all,20250106,1\nall,20250106,2"},
                "es.txt:3:5",
                "opposite",
            ),
            (more("agency", "Buses,Asia/Tokyo"), "agency.txt:3:7", "earlier agency"),
            ({"agency": "agency_timezone\nLondon"}, "agency.txt:2:1", "--timezone Europe/London"),
            ({"frequencies": repeats + "6:00:00,7:00:00,0"}, "cies.txt:2:19", "above 0"),
        ):
            with self.subTest(changes):
                said = self.fault(**changes)
                self.assertIn(place + ": error: ", said)
                self.assertIn(words, said)
                self.assertLessEqual(said.count("error:"), 1)

    def test_the_zone_that_the_help_offers_works(self):
        self.feed(agency="agency_timezone\nLondon")
        self.assertEqual(self.hops("feed", *DAY, "--timezone=Europe/London"), HOPS)

    def test_keep_going_leaves_out_the_faulty_trip(self):
        self.feed(stop_times=FEED["stop_times"] + "u,9:00:00,,a,1\nu,9:10:00,,b,2\nu,1:00:00,,c,3")
        result = self.cgc("compile", "feed", *DAY, "--keep-going", "-fcsv", status=1)
        self.assertEqual(result.out.count("Red"), 2)
        self.assertNotIn("Blue", result.out)

    def test_a_damaged_zip_is_refused(self):
        whole = packed(FEED)
        at = whole.index(b"stop_times.txt") + 30
        self.write("cut.zip", whole[: len(whole) // 2])
        self.write("bad.zip", whole[:at] + bytes([whole[at] ^ 255]) + whole[at + 1 :])
        for name in "cut.zip", "bad.zip":
            self.assertIn("cut off or corrupt", self.messages(name, *DAY, status=1))
        said = self.messages("cut.zip", "--input-format=gtfs", status=1)
        self.assertIn("no whole zip archive", said)
