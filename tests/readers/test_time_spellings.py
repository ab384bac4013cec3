"""Random times, written as ISO 8601, pandas, R, Stata, SAS and Excel write them, and read back."""

from contextlib import redirect_stderr
from datetime import datetime, timedelta
from io import StringIO

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import triadic

EPOCH = datetime(1970, 1, 1)
MOMENTS = st.lists(st.datetimes(datetime(1983, 1, 1), datetime(2060, 1, 1)), min_size=3, max_size=6)


def timed(options=(), **columns):
    size = len(next(iter(columns.values())))
    frame = pd.DataFrame({"from": range(size), "to": range(1, size + 1), **columns})
    return triadic.read(frame, **dict(options)).timed()


def since(epoch, unit):
    return lambda t: (t - datetime(*epoch)) // timedelta(**{unit: 1})


# The pandas period to whose start each spelling is exact, and the option that it may ask for.
SPELLINGS = {
    "ISO, to the hour": ("h", None, "%Y-%m-%dT%H"),
    "ISO, basic": ("s", None, "%Y%m%dT%H%M%SZ"),
    "ISO, day of the year": ("D", None, "%Y-%j"),
    "ISO, week": ("W", None, "%G-W%V"),
    "ISO, day of the week": ("D", None, "%G-W%V-%u"),
    "ISO, basic day of the week": ("D", None, "%GW%V%u"),
    "digits, to the minute": ("min", None, "%Y%m%d%H%M"),
    "year first": ("D", "year-first", "%y/%m/%d"),
    "year first, with dots": ("min", "year-first", "%y.%m.%d %H:%M"),
    "day first": ("D", "day-first", "%d/%m/%y"),
    "Excel, American": ("min", "month-first", "%m/%d/%y %I:%M %p"),
    "Excel, with the hour": ("h", None, "%d-%b-%Y %I%p"),
    "Excel's days": ("D", "excel", since((1899, 12, 30), "days")),
    "pandas, week": ("W", None, lambda t: str(pd.Period(t, "W"))),
    "pandas, quarter": ("Q", None, lambda t: str(pd.Period(t, "Q"))),
    "Stata, day": ("D", None, "%d%b%Y"),
    "Stata, clock": ("s", None, "%d%b%Y %H:%M:%S"),
    "Stata, month": ("M", None, lambda t: f"{t.year}m{t.month}"),
    "SAS, clock": ("s", None, "%d%b%Y:%H:%M:%S"),
    "SAS, month": ("M", None, "%b%Y"),
    "Unix seconds": ("s", None, since((1970, 1, 1), "seconds")),
    "Unix milliseconds": ("s", None, lambda t: 1000 * since((1970, 1, 1), "seconds")(t)),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", SPELLINGS)
@settings(max_examples=8)
@given(MOMENTS, st.booleans())
def test_a_spelling_reads_back_or_names_the_option_by_which_it_does(name, moments, close):
    period, dates, spell = SPELLINGS[name]
    if close:  # as in one study
        moments = [moments[0] + (t - EPOCH) % timedelta(20) for t in moments]
    moments = [t.replace(microsecond=0) for t in moments]
    texts = [t.strftime(spell) if isinstance(spell, str) else spell(t) for t in moments]
    right = [(pd.Period(t, period).start_time - EPOCH).total_seconds() for t in moments]
    found = None
    with redirect_stderr(StringIO()) as said:
        try:
            found = timed(date=texts).time.tolist()
        except triadic.TriadicError as question:
            said.write(str(question))
    if found != right:
        assert f"--dates {dates}" in said.getvalue()
        assert timed({"dates": dates}, date=texts).time.tolist() == right


@pytest.mark.parametrize("start", [1_800_011_000, 1_900_011_000, 2_001_011_000])
@pytest.mark.parametrize("step", [7, 300])
def test_unix_seconds_that_look_like_dates(start, step):
    times = start + step * np.arange(20)
    assert timed(time=times).time.tolist() == times.tolist()


@pytest.mark.parametrize(("program", "epoch"), [("r", (1970, 1, 1)), ("stata", (1960, 1, 1))])
def test_day_numbers_need_their_program(program, epoch):
    days = [since(epoch, "days")(datetime(2025, 3, day)) for day in (1, 2, 3)]
    with pytest.raises(triadic.TriadicError, match=f"day numbers.*--dates {program}"):
        timed(date=days)
    assert timed({"dates": program}, date=days).time[0] == pd.Timestamp("2025-03-01").timestamp()


@pytest.mark.parametrize(
    ("texts", "right"),
    [
        (["12am", "12 PM", "1.30pm"], [0, 43_200, 48_600]),
        (["day -2", "day 0", "day +1"], [-2, 0, 1]),
        (["T-1", "T0", "T1"], [-1, 0, 1]),
        (["wave-1", "wave-2", "wave-3"], [1, 2, 3]),
        (["0 days 00:05:00", "1 day, 2:00:00", "-1 days +23:00:00"], [300, 93_600, -3600]),
        (["PT5M", "P1DT2H", "26:00:01"], [300, 93_600, 93_601]),
        (pd.to_timedelta([2e8, 3e8, 4e8], "s"), [2e8, 3e8, 4e8]),
    ],
)
def test_numbers(texts, right):
    events = timed(time=texts)
    assert (events.kind, events.time.tolist()) == ("number", right)


@pytest.mark.parametrize(
    ("parts", "right"),
    [
        ({"date": "31.1.2020", "hour": 9}, "2020-01-31T09:00"),
        ({"year": 2020, "week": 2}, "2020-01-06"),
        ({"year": 2020, "week": 2, "weekday": 3}, "2020-01-08"),
        ({"date": "31.1.2020", "hour": 2, "half": "pm"}, "2020-01-31T14:00"),
        ({"quarter": 2, "Year": 2020}, "2020-04-01"),
        ({"year": 2020, "day_of_year": 5}, "2020-01-05"),
        ({"day": 2, "month": 1, "year": 2020, "hour": 9, "minute": 5}, "2020-01-02T09:05"),
        ({"month": "Feb", "year": 2020}, "2020-02-01"),
    ],
)
def test_parts_go_by_their_names(parts, right):
    events = timed(
        {"time": ",".join(parts), "count": "none"}, **{k: [v] * 3 for k, v in parts.items()}
    )
    assert set(events.time) == {pd.Timestamp(right).timestamp()}


def test_parts_with_other_names_are_not_guessed_in_silence(capsys):
    timed({"time": "year,term"}, year=[2020] * 3, term=[1, 2, 2])
    assert "taken for a year and a month" in capsys.readouterr().err
    with pytest.raises(triadic.TriadicError, match="which parts of a date"):
        timed({"time": "year,week,tag"}, year=[2020] * 3, week=[1, 2, 2], tag=[1, 2, 3])


def test_a_short_year_in_a_column_of_its_own():
    options = {"time": "day,month,year", "dates": "day-first"}
    events = timed(options, day=[15, 16, 17], month=[3] * 3, year=[20] * 3)
    assert events.time[0] == pd.Timestamp("2020-03-15").timestamp()


def test_one_slip_does_not_put_the_year_first():
    with pytest.raises(triadic.TriadicError, match=r"row 3: .* no day-first date"):
        timed(date=["15/06/21", "20/06/21", "31/06/21", "02/07/21"])


def test_ten_digits_that_are_dates_at_midnight():
    days = timed(date=[2020010100, 2020010200, 2020020100]).time
    assert days[2] == pd.Timestamp("2020-02-01").timestamp()


def test_periods_count_from_their_start(tmp_path):
    months = pd.period_range("2020-01", periods=3, freq="M")
    pd.DataFrame({"from": [1, 2, 3], "to": [2, 3, 1], "month": months}).to_parquet(tmp_path / "p")
    right = [start.timestamp() for start in months.start_time]
    assert timed(month=months).time.tolist() == right
    assert triadic.read(tmp_path / "p").timed().time.tolist() == right


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ("11.2021;1.2022;10.2022", "2021-11-01;2022-01-01;2022-10-01"),
        ("09:00-10:00;9:30 - 11:00;23:00-01:00", "09:00;09:30;23:00"),
        ("9am-10am;11:30am-1pm;2 pm to 3 pm", "09:00;11:30;14:00"),
        ("8:00:00-9:00:00;9:00:30-9:10:00", "08:00;09:00:30"),
        ("2021-05-03 08:00-09:00;2021-05-03 09:00-12:00", "2021-05-03 08:00;2021-05-03 09:00"),
        ("2021-05-03 22:00-06:00;2021-05-04 06:00-14:00", "2021-05-03 22:00;2021-05-04 06:00"),
        # These ends are zones.
        ("2021-05-03 14:00-05:00;2021-05-03 09:00-08:00", "2021-05-03 19:00;2021-05-03 17:00"),
    ],
)
def test_months_and_slots_count_from_their_start(given, meant):
    def times(column):
        texts = column.split(";")
        ends = {"from": "hub", "to": list("abc")[: len(texts)]}
        return triadic.read(pd.DataFrame({**ends, "time": texts})).timed().time.tolist()

    assert times(given) == times(meant)
