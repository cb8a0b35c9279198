"""The benchmark of a large GTFS feed."""

import random
from pathlib import Path

from measure import Bench, Job, Table, median_seconds, milliseconds, read_csv_seconds

STOPS, ROUTES, TRIPS, CALLS_IN_A_TRIP = 20_000, 500, 200_000, 25
WEEK = "monday,tuesday,wednesday,thursday,friday,saturday,sunday"


def clock(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def write_feed(folder: Path) -> None:
    """Half of the trips run on weekdays, and the rest at the weekend."""
    rng = random.Random(1)
    folder.mkdir(exist_ok=True)
    routes = [rng.sample(range(STOPS), CALLS_IN_A_TRIP) for _ in range(ROUTES)]
    tables = {
        "agency": ["agency_timezone", "Europe/Berlin"],
        "calendar": [
            f"service_id,{WEEK},start_date,end_date",
            "0,1,1,1,1,1,0,0,20250101,20251231",
            "1,0,0,0,0,0,1,1,20250101,20251231",
        ],
        "routes": ["route_id,route_short_name", *(f"r{i},{i}" for i in range(ROUTES))],
        "stops": ["stop_id,stop_name,stop_lat,stop_lon"]
        + [f"{i},Stop {i},{52 + i % 140 / 200},{13 + i // 140 / 200}" for i in range(STOPS)],
        "trips": ["route_id,service_id,trip_id"]
        + [f"r{i // 2 % ROUTES},{i % 2},{10**8 + i}" for i in range(TRIPS)],
        "stop_times": [
            "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type"
        ],
    }
    clocks = [clock(second) for second in range(30 * 3600)]
    for trip in range(TRIPS):
        start = rng.randrange(5 * 60, 24 * 60) * 60
        for at, stop in enumerate(routes[trip // 2 % ROUTES]):
            times = f"{clocks[start + 120 * at]},{clocks[start + 120 * at + 30]}"
            tables["stop_times"].append(f"{10**8 + trip},{times},{stop},{at},0,0")
    for name, rows in tables.items():
        (folder / f"{name}.txt").write_text("\n".join(rows) + "\n")


def timetable(bench: Bench) -> None:
    folder = bench.folder / "feed"
    write_feed(folder)
    job = Job([bench.cgc, "check", folder, "--date=2025-09-01"])
    (ours,) = median_seconds(job, rounds=5)
    theirs = read_csv_seconds(folder / "stop_times.txt")
    table = Table(
        "A day of a feed with 5 million rows of stop times",
        *("cgc check ms", "read_csv ms", "cgc / pandas", "peak MB"),
    )
    table.row(
        *(milliseconds(ours), milliseconds(theirs)),
        *(bench.against(ours / theirs, 1), f"{job.megabytes():.0f}"),
    )
