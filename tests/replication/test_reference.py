"""Values from R (ghypernet 1.1.2, glm and ergm), met from the raw files."""

import networkx as nx
import pytest

import triadic
from triadic.models.likelihoods.ergm import sufficient_statistics
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.replication.evidence import nonzero_only_aic

PUPILS = {"node_columns": "id,class,gender"}
FILES = {
    "highschool": (["HighSchool2013_proximity_net.csv.gz", "HighSchool2013_metadata.txt"], PUPILS),
    "primaryschool": (["primaryschool.csv.gz", "primaryschool_metadata.txt"], PUPILS),
    "hospital": (["hospital_lyon_contacts.dat.gz"], {"columns": "t,i,j,role_i,role_j"}),
    "workplace": (
        ["workplace_InVS15_tij.dat.gz", "workplace_InVS15_metadata.txt"],
        {"node_columns": "id,department"},
    ),
    "schoolday1": (["sp_school_day1.gexf.gz"], {}),
}
# dataset, match, nodes, edges, closure, its SE, match, its SE, log-likelihood
GHYPERNET = """
karate faction 34 231 -0.16002807499 0.085920952355 1.09041936568 0.104321253417 -335.3509649777
highschool class 327 188508 0.81880552145 0.0026584490274 0.87868760118 0.0050698349604 -296924.7464735
primaryschool class 242 125773 0.91160970969 0.0048502318310 0.66953097727 0.0041143188718 -129625.1624039
hospital role 75 32424 0.23939364427 0.0066933080161 0.27566248217 0.0054931219884 -31199.72044956
workplace department 217 78249 0.59569624069 0.0041624411722 0.81543246141 0.0048494885175 -126368.2080265
schoolday1 classname 236 37351 0.94493152352 0.0085335241631 0.62398332752 0.0070419504049 -42162.97278517
lesmis - 77 820 0.85267548558 0.03504093717 -1224.971381351
"""  # noqa: E501


def read(name, request):
    if name in ("karate", "lesmis"):
        return request.getfixturevalue(name) if name == "karate" else nx.les_miserables_graph()
    files, options = FILES[name]
    return triadic.read(*(request.getfixturevalue("data") / file for file in files), **options)


def flat(fit):
    return fit.table[["estimate", "se"]].to_numpy().ravel().tolist()


@pytest.mark.parametrize("line", GHYPERNET.strip().splitlines(), ids=lambda line: line.split()[0])
def test_ghypernet(line, request):
    name, match, *values = line.split()
    fit = triadic.fit(read(name, request), match=[match] * (match != "-"), match_base=10)
    ours = [fit.nodes, fit.edges, *flat(fit), fit.loglik]
    assert ours == pytest.approx(list(map(float, values)), abs=1e-6, rel=0)


@pytest.mark.parametrize(
    ("kind", "values"),
    {
        "otp": [0.25946515, 0.00896177, 0.54413481, 0.00735850],
        "itp": [-0.16830900, 0.00844407, 0.85221707, 0.00882670],
        "osp": [0.27818457, 0.01042065, 0.52239815, 0.00839394],
        "isp": [0.00487739, 0.00776622, 0.70523393, 0.00792804],
    }.items(),
)
def test_directed_glm(data, kind, values):
    fit = triadic.fit(data / "cosponsorship.csv", directed=True, closure=kind, reciprocity=True)
    assert flat(fit) == pytest.approx(values, abs=1e-6)


def test_karate(karate):
    ergm = triadic.fit(karate, model="ergm", match="faction")
    exact = [
        -3.28186,
        0.27060,
        -1.16608,
        0.30037,
        0.02755,
        0.00372,
        -0.01573,
        0.01226,
        1.11960,
        0.18123,
    ]
    assert flat(ergm) == pytest.approx(exact, abs=5e-6)
    assert ergm.aic == pytest.approx(-873.7, abs=0.05)
    product = triadic.fit(karate, match="faction", match_base=10, xi="product")
    assert product.estimate == pytest.approx([-0.1893, 1.1047], abs=5e-5)
    baseline = triadic.fit(karate, closure=None)
    assert (baseline.aic, baseline.null_aic) == pytest.approx((868.42, 869.08972), abs=5e-3)


@pytest.mark.slow
def test_high_school(request):
    net = read("highschool", request)
    ergm = triadic.fit(net, model="ergm", match="class")
    assert ergm.estimate == pytest.approx([-15.14397, 1.44642, 0.00021, 0.00217, 0.97884], abs=5e-6)
    assert ergm.aic == pytest.approx(-1_192_963.2, abs=0.05)
    statistics = sufficient_statistics(DyadTable(net, Design(net, ergm.spec)))
    assert statistics == [5818, 188508, 686529324, 66323813, 176244]
    assert nonzero_only_aic(net.ties, net.dyads) == pytest.approx(-63_551, abs=0.5)

    exact = triadic.fit(net, match="class", match_base=10, likelihood="wallenius")
    assert exact.estimate == pytest.approx([0.81881, 0.87869], abs=5e-6)
    assert (exact.loglik, exact.null_aic) == pytest.approx((-296_931.653, 1_346_750.015), abs=5e-4)

    test = triadic.fit(net, match="class", test=39, seed=1).test
    assert test.verdict == "significant" and test.observed > test.null_mean + 10 * test.null_sd
    assert test.moved_edges > 0.3  # without rounding, the heavy ties could not move


def test_files_without_a_header(data, capsys):
    diaries = triadic.read(data / "HighSchool2013_contactdiaries_network.csv.gz", directed=True)
    assert (diaries.n, diaries.m) == (120, 1450) and "`i j count`" in capsys.readouterr().err
    triadic.read(data / "workplace_InVS15_tij.dat.gz")
    assert "`t i j`" in capsys.readouterr().err
