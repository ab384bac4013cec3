import json
import time
from dataclasses import replace
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from support import ROOT

import triadic
from triadic.api.results import Timeline
from triadic.inference.timeline import permutation
from triadic.replication.calibration.histories import History
from triadic.replication.calibration.unfolding import draw

QUICK = {"test": 19, "seed": 1, "steps": 2}


def events(windows=5, **features):
    """One row per edge, on the days around a change to summer time."""
    rng = np.random.default_rng(1)
    counts = draw(History("", windows=max(windows, 10), **features), rng)[0][:windows]
    day, i, j = (np.repeat(column, counts[counts > 0]) for column in np.nonzero(counts))
    minutes = pd.to_timedelta(day * 1440 + rng.integers(1440, size=len(day)), "min")
    return pd.DataFrame({"from": i, "to": j, "date": pd.Timestamp("2024-03-29") + minutes})


def in_waves(frame):
    return frame[["from", "to"]].assign(wave=pd.factorize(frame.date.dt.date, sort=True)[0])


@pytest.fixture(scope="module")
def tested():
    return triadic.timeline(events(10), "1d", origin="00:00", **QUICK)


@pytest.mark.slow
def test_every_order_is_tried_and_ranked():
    frame = in_waves(events(windows=4))
    result = triadic.timeline(frame, **QUICK | {"test": 999})
    observed, *others = (
        triadic.timeline(frame.assign(wave=np.take(order, frame.wave))).terms["closure"]["estimate"]
        for order in permutations(range(4))
    )
    assert result.test.p == (1 + sum(other >= observed for other in others)) / 24
    assert result.test.null_mean == pytest.approx(np.mean(others), abs=1e-7)
    assert (result.test.resamples, result.test.every_order) == (23, True)


def test_orders_are_distinct_and_evenly_drawn():
    drawn = [set(map(tuple, permutation.other_orders(4, 5, seed))) for seed in range(460)]
    assert {len(orders) for orders in drawn} == {5}
    observed, *others = (sum(o in orders for orders in drawn) for o in permutations(range(4)))
    assert observed == 0 and min(others) > 65 and max(others) < 135  # 100, give or take 4 sd


@pytest.mark.parametrize("directed", [False, True])
def test_closure_comes_first_and_is_said_first(directed):
    frame = events(14, closure=0.8, directed=directed)  # so strong that no draw misses it
    result = triadic.timeline(frame, "1d", directed=directed)
    assert result.verdict == "comes first" and str(result).startswith("Closure comes first: yest")
    backwards = in_waves(frame).assign(wave=lambda rows: -rows.wave)
    result = triadic.timeline(backwards, directed=directed)
    assert result.verdict == "no evidence" and "points backwards" in result.to_dict()["answer"]


@pytest.mark.parametrize(
    ("arrow_is_positive", "permutation_p", "verdict"),
    [
        (True, 0.5, "comes first"),
        (False, 0.05, "goes together"),
        (False, 0.1, "no evidence"),
        (False, None, "no evidence"),
        (None, 0.05, "no power"),
    ],
)
def test_only_the_arrow_speaks_of_order(tested, arrow_is_positive, permutation_p, verdict):
    arrow = replace(tested.arrow, estimate=tested.arrow.se * (3 if arrow_is_positive else 1))
    result = replace(
        tested,
        arrow=None if arrow_is_positive is None else arrow,
        test=permutation_p and replace(tested.test, p=permutation_p),
    )
    record = result.to_dict()
    assert result.verdict == record["verdict"] == verdict
    assert record["answer"].startswith("Closure comes first") == (verdict == "comes first")
    assert ("windows are alike (p ≤ 0.050)" in record["answer"]) == (permutation_p == 0.05)


@pytest.mark.parametrize(
    ("unit", "window", "remedy"),
    [
        ("date", "1w", "--window 1d gives 14."),
        ("date", "2d", "--window 1d gives 14."),
        ("hour", 48, "--window 20 gives 17."),
        ("few days", "1d", "No sound window"),
    ],
)
def test_too_few_windows_for_the_arrow_come_with_a_remedy(unit, window, remedy):
    frame = events(9 if unit == "few days" else 14)
    if unit == "hour":
        hours = (frame.date - frame.date.min()) // pd.Timedelta("1h")
        frame = frame[["from", "to"]].assign(time=hours)
    result = triadic.timeline(frame, window)
    assert (result.verdict, result.arrow) == ("no power", None)
    assert "needs 10 windows" in result.why_no_arrow and remedy in result.why_no_arrow


def test_an_arrow_above_the_limit_leaves_the_rest():
    result = triadic.timeline(events(10), "1d", max_work=1e6)
    assert result.verdict == "no power" and "--max-work" in result.why_no_arrow


def test_a_timeline_that_was_saved_without_the_arrow_claims_no_order():
    """The file was written by commit 922f436. Never write it again."""
    path = ROOT / "tests/format1/timeline.json"
    stored, record = json.loads(path.read_text()), triadic.load(path).to_dict()
    assert stored["test"]["verdict"] == "significant" and record["verdict"] == "no power"
    assert all(record[key] == stored[key] for key in stored.keys() - {"answer", "notes", "windows"})
    for old, new in zip(stored["windows"], record["windows"], strict=True):
        assert old.items() <= new.items() and new["closed"] is None
    again = triadic.timeline(ROOT / "docs/example/events.csv", "1d", test=19, seed=1)
    assert again.to_dict()["test"] == pytest.approx(stored["test"])


def test_a_window_is_the_fit_of_its_period():
    frame, teams = events(), {"team": {i: "ab"[i % 2] for i in range(40)}}
    terms = {"nodes": teams, "match": "team", **QUICK}
    window = triadic.timeline(frame, "1d", **terms).windows[2]
    fit = triadic.fit(frame, since=window.start, until=window.start, **terms)
    assert (window.start, window.nodes, window.edges) == ("2024-03-31", fit.nodes, fit.edges)
    assert window.closure == pytest.approx(fit.terms["closure"]["estimate"])
    assert window.observed == pytest.approx(fit.test.observed)
    assert (window.null_mean, window.p) == pytest.approx((fit.test.null_mean, fit.test.p))


@pytest.fixture
def zone(monkeypatch):
    def move_to(name):
        monkeypatch.setenv("TZ", name)
        time.tzset()

    yield move_to
    monkeypatch.undo()
    time.tzset()


@pytest.mark.slow
def test_one_answer_for_every_spelling_row_order_and_zone(write, zone, monkeypatch):
    frame = events()
    expected = triadic.timeline(frame, "1d", **QUICK, threads=1).to_dict()
    seconds = (frame.date - pd.Timestamp("1970-01-01")) // pd.Timedelta("1s")
    formats = ["%Y-%m-%dT%H:%M:%S", "%Y-%m-%dT%H:%MZ", "%Y-%m-%d %H:%M+09:00", "%d/%m/%Y %H:%M"]
    formats += ["%m/%d/%y %I:%M %p", "%b %d, %Y %H:%M", "%d.%m.%Y", "%Y%m%d"]
    spellings = [
        seconds,
        seconds * 1000,
        seconds / 86400 + 25569,
        *map(frame.date.dt.strftime, formats),
    ]
    monkeypatch.setattr(permutation, "THREADED_ROWS", 0)
    for index, dates in enumerate(spellings):
        zone(["CET-1CEST,M3.5.0,M10.5.0/3", "<+14>-14", "PST8PDT"][index % 3])
        rows = frame.assign(date=dates).sample(frac=1, random_state=index)
        path = write(rows.to_csv(index=False))
        assert triadic.timeline(path, "1d", **QUICK, threads=2).to_dict() == expected


@pytest.mark.parametrize(("windows", "least"), [(2, "0.50"), (3, "0.17")])
def test_too_few_windows_are_said_to_be(windows, least):
    result = triadic.timeline(events(windows), "1d", **QUICK)
    assert result.test.verdict == "too few windows" and least in result.warnings[0]
    assert ("usual:count" in result.redundant) == (windows == 2)


def test_what_could_mislead_is_warned_of(capsys):
    assert triadic.timeline(events(), "1d").warnings == []
    triadic.timeline(events(), "12h")
    assert "warning: Windows shorter than a day" in capsys.readouterr().err
    stray = pd.DataFrame({"from": [0], "to": [1], "date": [pd.Timestamp("2024-04-09")]})
    result = triadic.timeline(pd.concat([events(), stray]), "1d", **QUICK | {"test": 5})
    assert "median window's edges: 2024-04-09" in result.warnings[0]
    assert result.windows[-1].closure is None and "--closure" not in result.windows[-1].note
    assert result.test.verdict == "too few resamples" and "6 empty windows" in repr(result)


def test_identical_windows_leave_the_test_nothing_to_compare():
    one = in_waves(events(windows=1))
    result = triadic.timeline(pd.concat([one.assign(wave=wave) for wave in range(5)]), **QUICK)
    assert (result.test.p, result.test.verdict) == (1, "no power")


def test_meetings_get_no_swap_test():
    rng = np.random.default_rng(2)
    rows = [
        (f"p{paper}", f"a{author}", 2015 + paper % 5)
        for paper in range(150)
        for author in rng.choice(30, 3, replace=False)
    ]
    frame = pd.DataFrame(rows, columns=["paper", "author", "year"])
    result = triadic.timeline(frame, meetings="paper", **QUICK)
    assert [(w.edges, w.p) for w in result.windows] == [(90, None)] * 5
    assert result.test.resamples == 19 and "meeting of three" in repr(result)


def test_the_saved_form_holds_everything(tmp_path, tested):
    tested.save(tmp_path / "t.json")
    record = json.loads((tmp_path / "t.json").read_text())
    assert Timeline.from_dict(record).to_dict() == record == tested.to_dict()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"window": "1y"}, "one window"),
        ({"time": "none"}, "--time"),
        ({"closure": None}, "about closure"),
        ({"test": 1.5}, "whole number"),
        ({"reciprocity": True}, "directed"),
        ({"test": 99, "max_work": 1e6}, "fewer permutations"),
    ],
)
def test_bad_arguments_are_refused(arguments, words):
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.timeline(events(), **{"window": "1d"} | arguments)
