import numpy as np
import pytest
import rdata
from graphs import edge_frame
from hypothesis import given, settings
from support import networks, run, ties

import triadic

SCRIPT = """
m <- matrix(c(NA, 1, 2, 1, NA, 3, 2, 3, NA), 3, dimnames = rep(list(c("al", "bo", "10")), 2))
d <- data.frame(from = factor(c("al", "al", "bo")), to = c("bo", "10", "10"), n = 1:3)
dated <- cbind(d, time = as.POSIXct("2020-01-31 14:05", tz = "Asia/Tokyo"))
daily <- cbind(d, date = as.Date("2020-01-31"))
plain <- m
diag(plain) <- 0
waves <- list(first = m, frame = data.frame(plain), text = as.matrix(d), turned = plain[, 3:1])
fit <- lm(n ~ 1, d)
save(m, d, dated, daily, waves, fit, file = "all.RData", compress = "xz")
"""


@pytest.mark.slow
@settings(max_examples=10)
@given(networks(least=6).filter(lambda net: net.ties > 1))
def test_data_frames_read_back(scratch, net):
    frame = edge_frame(net).astype({"from": "category", "to": "string[python]", "weight": "int32"})
    right = ties(triadic.read(edge_frame(net), directed=net.directed))
    rdata.write_rds(scratch, frame)
    assert ties(triadic.read(scratch, directed=net.directed)) == right
    rdata.write_rda(scratch, {"edges": frame, "note": "no network"}, compression="bzip2")
    assert ties(triadic.read(scratch, directed=net.directed)) == right


def test_several_matrices(tmp_path):
    counts = np.array([[0, 1, 2], [0, 0, 3], [4, 0, 0.0]])
    rdata.write_rda(path := tmp_path / "x.rda", {"a": counts, "waves": {"b": 2 * counts}})
    found = triadic.read(path, pick="waves/b", directed=True)
    assert found.adjacency.toarray().tolist() == (2 * counts).tolist()
    with pytest.raises(triadic.TriadicError, match=r"2 objects: \(1\) a, \(2\) waves/b. Pick"):
        triadic.read(path)
    with pytest.raises(triadic.TriadicError, match="a file of its own"):
        triadic.read(counts, path, directed=True)


def test_what_r_writes(r, tmp_path):
    (tmp_path / "save.R").write_text(SCRIPT)
    assert run("Rscript", "save.R", cwd=tmp_path, **r.variables()).returncode == 0
    picks = ["m", "d", "dated", "daily", "waves/first", "waves/frame", "waves/text", "waves/turned"]
    nets = {pick: triadic.read(tmp_path / "all.RData", pick=pick) for pick in picks}
    for net in nets.values():
        assert ties(net) == {("al", "bo"): 1, ("10", "al"): 2, ("10", "bo"): 3}
    assert set(nets["dated"].timed().time) == {1_580_479_500}
    assert set(nets["daily"].timed().time) == {1_580_428_800}


def test_a_damaged_file(refusal):
    assert "R file is damaged" in refusal(b"X\n\0\0\0\x03\0\x04")
