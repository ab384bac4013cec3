import pandas as pd
import pytest
from forms import FRAME, written
from graphs import edge_frame
from hypothesis import given, settings
from support import networks, ties

import triadic


@pytest.mark.slow
@settings(max_examples=10)
@given(networks(least=6).filter(lambda net: net.ties > 1))
def test_what_pandas_writes_reads_back(scratch, net):
    frame = edge_frame(net).astype({"from": "category"}).assign(date=pd.Timestamp("2020-01-31"))
    right = triadic.read(edge_frame(net), directed=net.directed)
    for version in (114, 117, 118):
        frame.to_stata(scratch, version=version, convert_dates={"date": "td"}, write_index=False)
        found = triadic.read(scratch, directed=net.directed)
        assert ties(found) == ties(right) and set(found.timed().time) == {1_580_428_800}


def test_a_truncated_file(refusal):
    assert "Stata file is damaged" in refusal(written(FRAME.to_stata)[:-60])


def test_times_that_count_leap_seconds(write):
    # One leap second had passed by August 1972, and all 27 by 2017.
    clock = pd.to_datetime(["1971-05-01 08:00", "1972-08-01 00:00", "2021-03-04 23:59"])
    ahead = clock + pd.to_timedelta([0, 1, 27], "s")
    frame = pd.DataFrame({"source": list("abc"), "target": list("bca"), "time": ahead})
    for version in (114, 118):
        frame.to_stata(path := write(""), version=version, convert_dates={"time": "tc"})
        found = triadic.read(write(path.read_bytes().replace(b"%tc", b"%tC"))).timed()
        assert sorted(found.time) == [time.timestamp() for time in clock]
