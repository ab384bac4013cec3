"""Covariates as people save them. The truth is the array that each file was written from."""

import re
import tracemalloc

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rdata
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import triadic
from triadic.api.arguments import network_and_spec
from triadic.core.network import Network
from triadic.models.scope import Scope
from triadic.readers.pairs.covariates import with_covariates

NAMES = ["ana", "ben", "cai", "dov", "eli", "fay", "zoë"]
N = len(NAMES)
UPPER = np.triu(np.random.default_rng(3).integers(101, 999, (N, N)) / 100, 1)
KM = UPPER + UPPER.T
TABLE = pd.DataFrame(KM, NAMES, NAMES)
LOWER = np.tri(N, k=-1, dtype=bool)
ONCE = pd.DataFrame(
    [(NAMES[i], NAMES[j], KM[i, j]) for i, j in zip(*np.nonzero(UPPER), strict=True)],
    columns=["iso_o", "iso_d", "dist"],
)


def ring(nodes=NAMES, directed=False):
    ends = np.arange(len(nodes))
    return Network.from_edges(nodes, ends, np.roll(ends, 1), ends + 1, directed)


def read(data, net=None, **keywords):
    net = network_and_spec(net or ring(), {"covariates": {"x": data}, **keywords})[0]
    assert net.covariates["x"].value.all()
    return net.covariates["x"].dense(0, net.n)


def lines(rows, mark=" "):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def printed_by_r(width):
    blocks = []
    for start in range(0, N - 1, width):
        columns = range(start, min(start + width, N - 1))
        blocks.append(["   ", *(NAMES[j] for j in columns)])
        blocks += [[NAMES[i], *(KM[i, j] for j in columns if j < i)] for i in range(1, N)]
    return lines(blocks)


def with_totals():
    table = TABLE.assign(notes=["moved in May", *[""] * (N - 1)], Total=KM.sum(axis=1))
    table.loc["Total"] = [*KM.sum(axis=0), "", KM.sum()]
    return table


def with_diagonal(mark):
    return TABLE.astype(object).mask(np.eye(N, dtype=bool), mark)


TEXTS = {
    "matrix": TABLE.to_csv(),
    "shuffled": TABLE.iloc[::-1, [3, 0, 6, 1, 5, 2, 4]].to_csv(),
    "semicolons": TABLE.to_csv(sep=";", decimal=","),
    "header alone": TABLE.to_csv(index=False),
    "row names alone": TABLE.to_csv(header=False),
    "no labels": TABLE.to_csv(header=False, index=False),
    "no labels, no diagonal": with_diagonal("NA").to_csv(header=False, index=False),
    "row numbers too": TABLE.rename_axis("name").reset_index().to_csv(),
    "capitals above": TABLE.rename(columns=str.upper).to_csv(),
    "capitals throughout": TABLE.rename(index=str.upper, columns=str.upper).to_csv(),
    "notes and totals": with_totals().to_csv(),
    "a heading above": "Who,Distance,,,,,,\n" + TABLE.to_csv(),
    "logged diagonal": with_diagonal("-inf").to_csv(),
    "worded diagonal": with_diagonal("self").to_csv(),
    "lower, blank": TABLE.where(LOWER).to_csv(),
    "lower, NA": TABLE.where(LOWER).to_csv(na_rep="NA"),
    "upper, blank": TABLE.where(LOWER.T).to_csv(),
    "upper, zeros": TABLE.where(LOWER.T, 0).to_csv(),
    "lower, cropped": TABLE.where(LOWER).iloc[1:, :-1].to_csv(),
    "own header": ONCE.to_csv(index=False),
    "with an index": ONCE.to_csv(),
    "numbered by R": ONCE.set_axis(range(1, len(ONCE) + 1)).to_csv(index_label="X"),
    "value first": ONCE[["dist", "iso_o", "iso_d"]].to_csv(index=False),
    "no header": ONCE.to_csv(index=False, header=False),
    "a note in each row": ONCE.assign(by="map").to_csv(index=False),
    "phylip, square": f"  {N}\n" + lines([name, *KM[i]] for i, name in enumerate(NAMES)),
    "phylip, lower": f"{N}\n" + lines([name, *KM[i, :i]] for i, name in enumerate(NAMES)),
    "phylip, upper": f"{N}\n" + lines([name, *KM[i, i + 1 :]] for i, name in enumerate(NAMES)),
    "phylip, wrapped": f"{N}\n"
    + lines([name, *KM[i, :4], "\n", *KM[i, 4:]] for i, name in enumerate(NAMES)),
    "ragged, with diagonal": lines(([n, *KM[i, : i + 1]] for i, n in enumerate(NAMES)), ","),
    "ragged, no labels": lines(KM[i, :i] for i in range(1, N)),
    "printed by R": printed_by_r(N),
    "printed by R, in blocks": printed_by_r(4),
}
OBJECTS = {
    "frame": TABLE,
    "frame with totals": with_totals(),
    "frame, one triangle": TABLE.where(LOWER),
    "array": KM,
    "array, one triangle": np.where(LOWER, KM, np.nan),
    "sparse triangle": sparse.csr_array(UPPER),
    "sparse, in two parts": sparse.coo_array(
        (np.tile(ONCE.dist / 2, 2), np.tile(np.nonzero(UPPER), 2)), (N, N)
    ),
    "list": ONCE,
    "stacked": TABLE.stack(),
    "graph": nx.from_pandas_edgelist(ONCE, "iso_o", "iso_d", "dist"),
}


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("form", [*TEXTS, *OBJECTS])
def test_every_form_gives_the_same_distances(write, form, directed):
    data = write(TEXTS[form], "km.txt") if form in TEXTS else OBJECTS[form]
    np.testing.assert_array_equal(read(data, ring(directed=directed)), KM)


def test_a_phylip_name_may_hold_a_space(write):
    names = [f"Pop {k}" for k in range(N)]
    text = f"{N}\n" + lines([name.ljust(10), *KM[i, :i]] for i, name in enumerate(names))
    np.testing.assert_array_equal(read(write(text), ring(names)), KM)


def test_a_dist_object_of_r(tmp_path):
    convert = rdata.conversion.convert_python_to_r_object
    data = rdata.conversion.convert_python_to_r_data(KM[np.triu_indices(N, 1)])
    labelled = {"class": np.array(["dist"]), "Labels": np.array(NAMES)}
    data.object.attributes = rdata.conversion.to_r.build_r_list(
        [
            (rdata.conversion.to_r.ConverterFromPythonToR().convert_to_r_sym(key), convert(value))
            for key, value in labelled.items()
        ]
    )
    data.object.info.attributes = True
    rdata.unparser.unparse_file(path := tmp_path / "km.rds", data)
    np.testing.assert_array_equal(read(path), KM)


@pytest.mark.slow
@given(st.integers(0, 2**32), st.booleans(), st.sampled_from(["zero", "unknown"]))
def test_each_pair_has_its_value_or_what_unlisted_says(seed, directed, unlisted):
    rng = np.random.default_rng(seed)
    truth = rng.integers(-2, 3, (N, N)).astype(float)
    truth[rng.random((N, N)) < rng.random()] = np.nan
    if not directed:
        truth = np.where(LOWER, truth, truth.T)
    truth[0, 1] = truth[1, 0] = 7  # one pair in both orders shows that order matters
    np.fill_diagonal(truth, 0)
    table = pd.DataFrame(truth, NAMES, NAMES)
    listed = table.stack().dropna().reset_index().sample(frac=1, random_state=seed % 2**32)
    expected = np.nan_to_num(truth) if unlisted == "zero" else truth
    net = ring(directed=directed)
    for data in (table, truth, listed):
        found = with_covariates(net, {"x": data}, unlisted=unlisted).covariates["x"]
        np.testing.assert_array_equal(found.dense(0, N), expected)


@pytest.mark.parametrize("form", ["blank", "NA", "absent", "absent from a list", "coded"])
def test_a_node_without_values_is_unknown_and_named(write, capsys, form):
    expected = TABLE.copy()
    expected.loc["cai"] = expected["cai"] = np.nan
    text = {
        "blank": expected.to_csv(),
        "NA": expected.to_csv(na_rep="NA"),
        "absent": TABLE.drop(index="cai", columns="cai").to_csv(),
        "absent from a list": ONCE.query("'cai' not in iso_o and 'cai' not in iso_d").to_csv(),
        "coded": expected.fillna(-99).to_csv(),
    }[form]
    expected.loc["cai", "cai"] = 0
    np.testing.assert_array_equal(read(write(text), missing="-99"), expected)
    said = capsys.readouterr().err
    assert re.search("unknown for 6 dyads of 21. Those are left out.*at all for cai", said)


@pytest.mark.parametrize(
    "text",
    [
        "one,other\nana,ben\ndov,cai\n",
        "ana ben\ncai dov\n",
        "one,other,Remarks\nana,ben,twins\ndov,cai,\n",
        "i,j,kin\nana,ben,yes\ncai,dov,yes\nana,eli,no\n",
        ",ana,ben,cai,dov\nana,,x,,\nben,x,,,\ncai,,,,x\ndov,,,x,\n",
    ],
)
def test_marks_leave_the_rest_at_zero(write, capsys, text):
    expected = np.zeros((N, N))
    expected[[0, 1, 2, 3], [1, 0, 3, 2]] = 1
    np.testing.assert_array_equal(read(write(text)), expected)
    said = capsys.readouterr().err
    assert "the rest are 0" in said and "warning" not in said


def test_marks_on_most_pairs_still_leave_the_rest_at_zero():
    assert read(ONCE.iloc[3:, :2]).sum() == 2 * (len(ONCE) - 3)


def test_a_full_table_of_few_nodes_draws_a_warning(capsys):
    net = ring([*NAMES, *"pqrst"])
    np.testing.assert_array_equal(read(TABLE, net), np.pad(KM, (0, 5)))
    assert "does not list are read as 0" in capsys.readouterr().err


def test_a_covariate_with_a_direction_keeps_it(write, capsys):
    expected = np.zeros((N, N))
    expected[0, 1] = expected[2, 3] = 1
    listed = write("from,to,boss\nana,ben,1\nben,ana,0\ncai,dov,1\n")
    declared = write("# directed\nboss,worker\nana,ben\ncai,dov\n", "list.csv")
    matrix = write("# directed\n" + pd.DataFrame(expected, NAMES, NAMES).to_csv(), "matrix.csv")
    for data in (listed, declared, matrix, nx.DiGraph([("ana", "ben"), ("cai", "dov")])):
        np.testing.assert_array_equal(read(data, ring(directed=True)), expected)
        said = capsys.readouterr().err
        assert "both directions" not in said and "its own direction only" in said
    read(ONCE, ring(directed=True))
    said = capsys.readouterr().err
    assert re.search("holds for both directions.*'# directed'", said)
    assert re.search("Read covariate.*each value holds for both directions", said)


def test_a_stray_pair_in_both_orders_is_named(write, capsys):
    read(write(ONCE.to_csv(index=False) + f"ben,ana,{KM[0, 1]}\n"), ring(directed=True))
    assert "most pairs have no value for the way back" in capsys.readouterr().err
    read(write("from,to\nana,ben\nben,ana\ncai,dov\neli,fay\nana,eli\n"), ring(directed=True))
    assert "warning" not in capsys.readouterr().err


def test_the_warning_counts_the_pairs_that_the_fit_leaves_out(capsys):
    hours, gaps = np.ones((N, N)), KM.copy()
    hours[[0, 2], [2, 0]] = 0
    gaps[[0, 2, 1, 3], [2, 0, 3, 1]] = np.nan
    saved = network_and_spec(ring(), {"exposure": hours})[0]
    for exposure, left_out, words in ((None, 1, "1 dyad of the 20 that"), (False, 2, "2 dyads of")):
        net, spec = network_and_spec(saved, {"covariates": {"x": gaps}, "exposure": exposure})
        assert Scope.of(net, spec).left_out == left_out and net.exposure
        assert f"unknown for {words}" in capsys.readouterr().err


def test_a_gap_among_the_few_pairs_that_could_meet_draws_a_warning(capsys):
    hours = pd.DataFrame({"i": NAMES, "j": np.roll(NAMES, 1), "hours": KM[0] + 1})
    read(hours[1:], exposure=hours)
    assert "does not list are read as 0" in capsys.readouterr().err


def test_ids_that_lost_their_leading_zeros_are_named(write, capsys):
    read(write("i,j,km\n1,2,4\n10,11,3\n"), ring(["01", "02", "10", "11"]))
    assert "'1' is ignored, and not taken for the node '01'" in capsys.readouterr().err


def test_a_node_table_is_not_quietly_a_list_of_pairs(write, capsys):
    read(write("id,floor\n1,2\n2,3\n3,1\n4,1\n"), ring(list("1234")))
    assert "give the file as --nodes" in capsys.readouterr().err


@pytest.mark.parametrize(
    "text",
    [
        "id,partner,years\n1,2,3\n2,4,1\n3,5,2\n4,6,2\n",
        "x,y,years\n1,2,3\n2,4,1\n3,5,2\n4,6,2\n",
        "X,one,other,years\n1,1,2,3\n2,2,4,1\n3,3,5,2\n4,4,6,2\n",
        "1 2 3\n2 4 1\n3 5 2\n4 6 2\n",
        "years,iso_o,iso_d\n3,1,2\n1,2,4\n2,3,5\n2,4,6\n",
        ",3,0,0,0,0\n3,,0,1,0,0\n0,0,,0,2,0\n0,1,0,,0,2\n0,0,2,0,,0\n0,0,0,2,0,\n",
    ],
)
def test_values_and_row_numbers_do_not_pass_for_numbered_nodes(write, text):
    nodes = list("012345" if text[0] == "," else "123456")  # so that every value is an id too
    expected = np.zeros((6, 6))
    expected[[0, 1, 2, 3], [1, 3, 4, 5]] = 3, 1, 2, 2
    np.testing.assert_array_equal(read(write(text), ring(nodes)), expected + expected.T)


@pytest.mark.slow
def test_a_sparse_covariate_of_many_nodes_stays_sparse():
    net, ends = ring(list(map(str, range(100_000)))), np.arange(0, 100_000, 50)
    kin = pd.DataFrame({"i": ends, "j": ends + 1, "r": 0.5 + ends % 100})
    matrix = sparse.coo_array((kin.r, (kin.i, kin.j)), (net.n, net.n))
    tracemalloc.start()
    found = with_covariates(net, {"list": kin, "matrix": matrix}).covariates
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert [len(rows.value) for rows in found.values()] == [4000, 4000] and peak < 100e6
    with pytest.raises(triadic.TriadicError, match="too many to leave out"):
        with_covariates(net, {"x": kin}, unlisted="unknown")


@pytest.mark.parametrize(("theirs", "ours"), [(0, 1), (1, 0)])
def test_labels_that_are_one_off_are_refused(write, theirs, ours):
    labels = np.arange(N) + theirs
    net = ring([str(k + ours) for k in range(N)])
    table = pd.DataFrame(KM, labels, labels)
    for text in (table.to_csv(), table.stack().to_csv(header=False)):
        with pytest.raises(triadic.TriadicError, match="from 0"):
            read(write(text), net)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("i,j,km\nana,ben,2\ncai,dov,far\n", "line 3.*'cai' and 'dov'.*--missing far"),
        ("i,j,km\nana,ben,2\ncai,dov,-inf\n", "line 3.*'cai' and 'dov'.*not a finite"),
        ("i,j,km\nana,ben,2\nben,ana,3\n", "line 3.*two values"),
        ("x,y,km,hours\nana,ben,2,3\ncai,dov,1,4\n", "which of km, hours"),
        ("x,y,km\nana,ben,2\ncai,dov\neli,fay,1\nana,eli,3\n", "line 3: 2 fields"),
        ("x,y\n,ben\n,dov\n", "no row has both ends"),
        ("name,ana,ben,cai\nx,0,1,2\n", "as a matrix does"),
        ("km\n1\n2\n", "only one column"),
        ("x,y,km\nu,v,2\n", "no dyad"),
        ("9\nana\nben 1\ncai 1 2\n", "declares 9 rows"),
        (",ana,ben,cai\nana,0,1,2\nben,1,0,3\ncai,2,4,0\n", "two values"),
    ],
)
def test_a_fault_is_named_with_no_flag_that_cannot_reach_it(write, text, words):
    with pytest.raises(triadic.TriadicError, match=f"km.csv.*{words}") as caught:
        read(write(text, "km.csv"))
    assert set(re.findall(r"--[a-z-]+", str(caught.value))) <= {"--missing"}


@pytest.mark.parametrize("slip", ["ANA", "ana.", "aña"])
def test_an_id_that_nearly_names_a_node_is_named(write, capsys, slip):
    read(write(f"x,y\nana,ben\n{slip},cai\n"))
    assert f"{slip!r} is ignored, and not taken for the node 'ana'" in capsys.readouterr().err


def test_an_object_that_is_not_there_is_named(write, tmp_path, capsys):
    read(f"{write(TEXTS['matrix'])}:km")
    assert ":km is ignored" in capsys.readouterr().err
    rdata.write_rda(path := tmp_path / "study.RData", {"km": KM, "hours": KM})
    with pytest.raises(triadic.TriadicError, match=r"not one of them\. Pick one after a colon"):
        read(f"{path}:miles")


def test_an_asymmetric_array_is_refused_for_an_undirected_network():
    lopsided = KM.copy()
    lopsided[0, 1] = 0
    with pytest.raises(triadic.TriadicError, match="symmetric"):
        read(lopsided)


def test_the_options_for_text_reach_a_covariate(write, capsys):
    names = ["аня", "боря", "вера"]
    text = "!by map\na;b;km\nаня;боря;1,500\nаня;вера;2,000\nборя;вера;?\n"
    keywords = {"encoding": "cp1251", "decimal": ",", "comment": "!", "missing": "?"}
    for encoding in ("cp1251", "utf-8"):  # the code page may be meant for the network's file
        found = read(write(text.encode(encoding)), ring(names), **keywords)
        np.testing.assert_array_equal(found[[0, 0, 1], [1, 2, 2]], [1.5, 2, np.nan])
    assert "is ignored" not in capsys.readouterr().err
