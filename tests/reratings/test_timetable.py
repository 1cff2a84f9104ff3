"""Due times, against the clock changes of 2027: 28 March and 31 October in Warsaw, at 01:00 UTC."""

from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ballscrew.schemas.timetable import cron_faults, next_due


def utc(text):
    return datetime.fromisoformat(f"2027-{text}").replace(tzinfo=UTC)


def due_times(cron, zone, start, count):
    times = [utc(start)]
    for _ in range(count):
        times.append(next_due(cron, zone, times[-1]))
    return [f"{time:%m-%d %H:%M}" for time in times[1:]]


@pytest.mark.parametrize(
    ("cron", "zone", "start", "expected"),
    [
        ("0 6 * * *", "Europe/Warsaw", "03-27 00:00", ["03-27 05:00", "03-28 04:00", "03-29 04:00"]),
        ("0 6 * * *", "Europe/Warsaw", "10-30 00:00", ["10-30 04:00", "10-31 05:00", "11-01 05:00"]),
        # 02:30 is skipped in spring and comes twice in autumn.
        ("30 2 * * *", "Europe/Warsaw", "03-27 00:00", ["03-27 01:30", "03-28 01:00", "03-29 00:30"]),
        ("30 2 * * *", "Europe/Warsaw", "10-30 00:00", ["10-30 00:30", "10-31 00:30", "11-01 01:30"]),
        ("0,30 2,3 * * *", "Europe/Warsaw", "03-28 00:00", ["03-28 01:00", "03-28 01:30", "03-29 00:00"]),
        ("30 2 * * *", "Europe/Warsaw", "10-31 01:10", ["11-01 01:30"]),
        ("@hourly", "Europe/Warsaw", "10-30 23:30", ["10-31 00:00", "10-31 01:00", "10-31 02:00"]),
        ("@hourly", "Europe/Warsaw", "03-27 23:30", ["03-28 00:00", "03-28 01:00", "03-28 02:00"]),
        # Havana skips midnight itself, on 14 March.
        ("@daily", "America/Havana", "03-13 00:00", ["03-13 05:00", "03-14 05:00", "03-15 04:00"]),
        ("0 0 L * *", "Asia/Kolkata", "02-01 00:00", ["02-27 18:30", "03-30 18:30"]),
    ],
)
def test_due_times_follow_the_local_clock(cron, zone, start, expected):
    assert due_times(cron, zone, start, len(expected)) == expected


@pytest.mark.parametrize("start", ["03-27 22:00", "10-30 22:00"])
@pytest.mark.parametrize("cron", ["30 2 * * *", "*/20 * * * *", "15 1-3 * * *"])
def test_no_due_time_lies_in_the_past(start, cron):
    for minutes in range(0, 360, 7):
        moment = utc(start) + timedelta(minutes=minutes, microseconds=1)
        assert moment < next_due(cron, "Europe/Warsaw", moment) <= moment + timedelta(hours=25)


_FIELD = st.lists(
    st.sampled_from(["*", "1", "31", "L", "LW", "MON", "5", "-", "/", ",", "#", "²"]), min_size=1, max_size=4
)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(_FIELD, _FIELD)
def test_an_expression_is_either_refused_or_falls_due(day, weekday):
    cron = f"0 0 {''.join(day)} * {''.join(weekday)}"
    assert list(cron_faults(cron)) or next_due(cron, "Europe/Warsaw", utc("01-01")) > utc("01-01")
