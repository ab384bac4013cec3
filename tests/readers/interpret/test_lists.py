"""Several people in one cell, as programs and bibliographies write them."""

import json
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import run, ties

import triadic

NAMES = st.text("aé😀,;'\"\\[]() =", max_size=5).map(lambda middle: f"n{middle}x")
MENTIONS = {("al", "bo"): 1, ("al", "cy"): 1, ("bo", "cy"): 1}


def as_r(names):
    quoted = ", ".join(json.dumps(name, ensure_ascii=False) for name in names)
    return f"c({quoted})" if names else "character(0)"


def mentions(*cells, **options):
    frame = pd.DataFrame({"from": ["al", "bo", "cy"], "to": list(cells)})
    return ties(triadic.read(frame, directed=True, **options))


@settings(max_examples=40)
@given(
    st.lists(st.lists(NAMES, max_size=3), max_size=4),
    st.sampled_from([repr, ascii, json.dumps, as_r, list, lambda names: str(np.array(names))]),
)
def test_printed_lists_read_back(lists, printed):
    lists = [["al", "bo"], *lists]
    frame = pd.DataFrame({"from": "hub", "to": list(map(printed, lists))})
    right = Counter(("hub", name) for names in lists for name in names)
    assert ties(triadic.read(frame, directed=True)) == right


@pytest.mark.parametrize(
    "cells",
    [
        ('c("bo", "cy")', "cy", "character(0)"),
        ('list("bo", "cy")', 'list("cy")', "list()"),
        ("{'bo', 'cy'}", "{'cy'}", "set()"),
        ("('bo', 'cy')", "('cy',)", "()"),
        ("('bo', 'cy', None)", "cy", ""),
        ("[bo, cy]", "[cy]", ""),
        ("[u'bo', np.str_('cy')]", "['cy', None]", "[null]"),
    ],
)
def test_other_spellings(cells):
    assert mentions(*cells) == MENTIONS


def test_lists_in_parquet_in_two_columns_and_of_meetings(tmp_path):
    frame = pd.DataFrame({"from": [1, 2, 3], "to": [[2], [3], []], "cc": [[3], None, []]})
    frame.to_parquet(path := tmp_path / "mail.parquet")
    assert set(ties(triadic.read(path, source="from", target="to,cc"))) == {
        ("1", "2"),
        ("1", "3"),
        ("2", "3"),
    }
    clubs = pd.DataFrame({"person": ["al", "bo", "cy"], "club": [["x", "y"], ["x", "y"], ["y"]]})
    assert ties(triadic.read(clubs, meetings="club")) == MENTIONS | {("al", "bo"): 2}


def test_a_list_column_of_r(r, tmp_path):
    script = """d <- data.frame(from = c("al", "bo", "cy")); d$to <- list(c("bo", "cy"), "cy", NULL)
    saveRDS(d, "d.rds")"""
    assert run("Rscript", "-e", script, cwd=tmp_path, **r.variables()).returncode == 0
    assert ties(triadic.read(tmp_path / "d.rds", directed=True)) == MENTIONS


@pytest.mark.parametrize(
    "cell",
    [
        "['bo', 'c",
        "['bo', ...]",
        "[{'name': 'bo'}]",
        "{'bo': 1}",
        "1:3",
        '["\\ud83d"]',
        "['a', print('ran')]",
    ],
)
def test_what_is_no_plain_list_is_refused(cell, capsys):
    with pytest.raises(triadic.TriadicError, match=r"row 2: .* is cut short, or lists more"):
        mentions("['bo']", cell, "[]")
    assert "ran" not in capsys.readouterr().out


def test_names_in_brackets_stay_names():
    names = ["[deleted]", "(0, 1)", "[bot] cy"]
    assert [target for _, target in sorted(mentions(*names))] == names
    assert ("al", "['x']") in mentions("['x']", "al", "bo", split="none")


def coauthors(cells, split):
    frame = pd.DataFrame({"authors": cells, "title": "On networks"})
    return triadic.read(frame, meetings="rows", source="authors", split=split)


@pytest.mark.parametrize(
    ("cell", "split"),
    [
        ("Orr, K.; Poe, L.; et al.", ";"),
        ("Orr, K.; Poe, L. et al", ";"),
        ("Orr, K.; Poe, L.\xa0et\xa0al.", ";"),
        ("Orr, K.; et al.; Poe, L.;", ";"),
        ("Orr, K., Poe, L., and 12 others", ","),
        ("Orr, K., Poe, L. (Et Al.)", ","),
        ("Orr, K. and Poe, L. and others", " and "),
        ("Orr, K. and Poe, L. and Others.", " and "),
        ("Orr, K. and Poe, L. and {others}", " and "),
        ("['Orr, K.', 'Poe, L.', 'et al.']", None),
    ],
)
def test_the_others_are_nobody(cell, split, capsys):
    net = coauthors([cell, cell.replace("Poe", "Roy")], split)
    assert net.nodes == ["Orr, K.", "Poe, L.", "Roy, L."] and net.m == 2
    assert "'et al.' or the like ends 2 lists" in capsys.readouterr().err


@pytest.mark.parametrize(
    "cells",
    [
        ["Orr, Poe and Roy", "Orr and Poe"],
        ["Orr, Poe, and Roy", "Orr & Poe"],
        ["Orr,\xa0Poe\xa0and\xa0Roy", "Orr\xa0and\xa0Poe"],
        ["Orr, K., Poe, L., & Roy, M.", "Orr, K. and Poe, L."],
    ],
)
def test_and_before_the_last_name(cells, write):
    nets = [coauthors(cells, ",")]
    if "." not in cells[0]:
        nets.append(triadic.read(write("\n".join(cells)), meetings="rows", split=","))
    for net in nets:
        assert [node[:3] for node in net.nodes] == ["Orr", "Poe", "Roy"]
        assert sorted(ties(net).values()) == [1, 1, 2]


def test_names_of_senders_and_of_papers_stay_whole():
    names = ["Parks and Lakes", "Orr et al.", "Poe et al."]
    frame = pd.DataFrame(
        {"from": names, "to": ["Orr et al.; Poe et al.", "Poe et al.", "Orr et al."]}
    )
    assert triadic.read(frame, split=";", directed=True).nodes == sorted(names)


def test_and_within_a_name(capsys):
    cells = ["Mint; Parks and Lakes", "Mint; Navy", "Navy; Post"]
    assert "Parks and Lakes" in coauthors(cells, ";").nodes
    assert "'Parks and Lakes' is read as one name" in capsys.readouterr().err
    assert coauthors([*cells, "Parks and Lakes; Post"], ";").n == 4
    assert "warning" not in capsys.readouterr().err


def test_each_listed_time_is_an_edge(capsys):
    days = [
        pd.to_datetime(each).tolist() for each in (["2021-03-01", "2021-03-04"], ["2021-03-02"])
    ]
    frame = pd.DataFrame(
        {"from": ["al", "bo", "cy"], "to": ["bo", "cy", "al"], "date": [*days, []]}
    )
    net = triadic.read(frame)
    assert ties(net) == {("al", "bo"): 2, ("bo", "cy"): 1}
    assert net.timed().time.tolist() == [day.timestamp() for each in days for day in each]
    assert "dropped 1 row with no time listed" in capsys.readouterr().err
    assert triadic.read(frame.rename(columns={"date": "dates"})).m == 3
    assert triadic.read(frame.assign(n=[5, 1, 1])).m == 7


@pytest.mark.parametrize(
    ("cell", "words"),
    [("[3, 8]", "a start and an end"), ("3;8", "several times"), ("3, 8, 9", "several times")],
)
def test_other_cells_of_several_times(cell, words, capsys):
    assert triadic.read(pd.DataFrame({"from": "al", "to": ["bo", "cy"], "time": cell})).m == 2
    assert words in capsys.readouterr().err
