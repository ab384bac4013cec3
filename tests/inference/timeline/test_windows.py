from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from triadic.errors import TriadicError
from triadic.inference.timeline.windows import cut

MIDNIGHT = {"hour": 0, "minute": 0, "second": 0}
STARTS = {
    "30min": lambda t: t.replace(minute=t.minute // 30 * 30, second=0),
    "1d": lambda t: t.replace(**MIDNIGHT),
    "1w": lambda t: t.replace(**MIDNIGHT) - timedelta(t.weekday()),
    "1mo": lambda t: t.replace(day=1, **MIDNIGHT),
    "3 months": lambda t: t.replace(month=(t.month - 1) // 3 * 3 + 1, day=1, **MIDNIGHT),
    "year": lambda t: t.replace(month=1, day=1, **MIDNIGHT),
}
MOMENTS = st.lists(st.datetimes(datetime(1900, 1, 1), datetime(2100, 1, 1)), min_size=1)


def seconds(*moments):
    return np.array(moments, "datetime64[s]").astype(float)


def starts_of(times, kind, *arguments):
    windows = cut(np.asarray(times, float), kind, *arguments)
    return [windows.starts[index] for index in windows.of_events]


@given(MOMENTS, st.sampled_from(list(STARTS)))
def test_windows_follow_the_calendar(moments, window):
    moments = [moment.replace(microsecond=0) for moment in moments]
    found = starts_of(seconds(*moments), "clock", window)
    assert list(map(datetime.fromisoformat, found)) == list(map(STARTS[window], moments))


@pytest.mark.parametrize(
    ("window", "origin", "expected"),
    [
        ("1d", "06:00", ["2024-02-28T06:00", "2024-02-29T06:00", "2024-03-15T06:00"]),
        ("2d", None, ["2024-02-29", "2024-02-29", "2024-03-14"]),
        ("1w", "2030-01-06", ["2024-02-25", "2024-02-25", "2024-03-10"]),
        ("1mo", "2020-01-15", ["2024-02-15", "2024-02-15", "2024-03-15"]),
        ("1y", "2024-03-01", ["2023-03-01", "2023-03-01", "2024-03-01"]),
        (86400, None, ["2024-02-29", "2024-02-29", "2024-03-15"]),
    ],
)
def test_the_origin_of_clock_times(window, origin, expected):
    times = seconds("2024-02-29T05:59:59", "2024-02-29T06:00", "2024-03-15T12:00")
    assert starts_of(times, "clock", window, origin) == expected


def test_plain_numbers():
    assert starts_of([0.3, 0.29, -0.05], "number", 0.1) == ["0.3", "0.2", "-0.1"]
    assert starts_of([1, 2, 3], "number", "2", 1) == ["1", "1", "3"]
    assert starts_of([3599, 3600], "number", "1d", "01:00") == ["-82800", "3600"]
    assert starts_of([2010, 1995, 2010], "number") == ["2010", "1995", "2010"]
    assert cut(np.array([7.0, 3, 4]), "number", 1).positions == [0, 1, 4]


@pytest.mark.parametrize(
    ("kind", "window", "origin", "words"),
    [
        *(
            ("clock", bad, None, "Cannot read the window")
            for bad in ("1m", "5ms", 0, -1, "", "1.5mo", True)
        ),
        ("clock", 7, None, "needs a unit"),
        ("clock", None, None, "with --window"),
        ("number", None, None, "with --window"),
        ("number", "1mo", None, "no calendar"),
        ("number", 1e-300, None, "too short"),
        ("number", 5, "2020-01-01", "must be one too"),
        ("clock", "1d", "01/02/2020", "Cannot read the origin"),
        ("clock", "1d", "2020-01-01T00:00Z", "without a zone"),
        ("clock", "1mo", "2020-01-31", "Not every month"),
    ],
)
def test_bad_windows_are_refused(kind, window, origin, words):
    with pytest.raises(TriadicError, match=words):
        cut(np.arange(200.0), kind, window, origin)


def test_a_bare_window_on_dates_is_never_taken_for_seconds_in_silence(capsys):
    days = np.arange(400.0) * 86_400
    with pytest.raises(TriadicError, match="as in 180d"):
        cut(days, "clock", 180)
    assert cut(days + 60, "clock", 180).seconds == 180
    assert "taken as 180 seconds" in capsys.readouterr().err
