"""`triadic.pool` and `triadic pool`, from each form that a study comes in."""

import csv
import html
import io
import json
import shutil

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import HOSTILE, PEOPLE, ROOT, cli, from_incidence

import triadic

ROOMS, GRADES = ROOT / "docs/example/classrooms", ROOT / "docs/example/grades.csv"
QUICK = {"null": "terms", "test": 19, "steps": 20, "seed": 1}
HEADER = "source,target,count\n"


@pytest.fixture(scope="module")
def whole():
    return triadic.pool(ROOMS, **QUICK)


@pytest.fixture(scope="module")
def frames():
    return {path.stem: pd.read_csv(path) for path in sorted(ROOMS.iterdir())}


def words(result):
    return " ".join(str(result).split())


def test_the_excess_is_the_mean_with_its_t_interval(whole):
    excess = [network["nulls"]["terms"]["excess"] for network in whole.networks]
    terms, interval = whole.nulls["terms"], stats.ttest_1samp(excess, 0).confidence_interval()
    assert (terms["excess"], terms["ci_low"], terms["ci_high"]) == pytest.approx(
        (np.mean(excess), *interval)
    )
    assert terms["p"] <= 0.05 and terms["excess_sd"] == pytest.approx(np.std(excess, ddof=1))
    assert (whole.verdict, whole.untested) == ("no power", ["groups", "space"])
    assert words(whole).startswith("Closure goes beyond activity, but is not settled.")
    assert whole.networks[0]["closed"] == triadic.explain(ROOMS / "room01.csv", test=1).closed


@pytest.mark.parametrize(
    "form", ["files", "zip", "gztar", "table", "workbook", "dict", "attribute"]
)
@pytest.mark.slow
def test_every_form_gives_the_same_answer(whole, frames, tmp_path, form):
    table = pd.concat(frame.assign(room=name) for name, frame in frames.items())
    options = {}
    if form == "files":
        data = sorted(ROOMS.iterdir(), reverse=True)
    elif form in ("zip", "gztar"):
        data = shutil.make_archive(tmp_path / "rooms", form, ROOMS.parent, ROOMS.name)
    elif form == "table":
        table.sample(frac=1, random_state=1).to_csv(data := tmp_path / "all.csv", index=False)
        options = {"by": "Room"}
    elif form == "workbook":
        with pd.ExcelWriter(data := tmp_path / "all.xlsx") as book:
            for name, frame in frames.items():
                frame.to_excel(book, sheet_name=name, index=False)
    elif form == "dict":
        data = frames
    else:
        rooms = dict(zip([*table.source, *table.target], [*table.room] * 2, strict=True))
        data, options = table.drop(columns="room"), {"nodes": {"room": rooms}, "by": "room"}
    found = triadic.pool(data, threads=1, **options, **QUICK)
    assert (found.nulls, found.networks) == (whole.nulls, whole.networks)


def test_networks_of_one_shape_get_draws_of_their_own():
    found = triadic.pool((nx.house_graph() for _ in range(5)), **QUICK)
    assert len({network["nulls"]["terms"]["closed"] for network in found.networks}) > 1


def test_a_lists_traits_go_by_position_unless_that_is_in_doubt(frames):
    some, traits = list(frames.values())[:4], pd.DataFrame({"kind": list("aabb")})
    found = triadic.pool(some, traits=traits, versus="kind", **QUICK)
    assert [network["trait"] for network in found.networks] == list("aabb")
    with pytest.raises(triadic.TriadicError, match="several columns could name"):
        triadic.pool(some, traits=traits.assign(week=[4, 3, 2, 1]), versus="kind")
    found = triadic.pool(some, traits=traits.assign(network=[4, 3, 2, 1]), versus="kind", **QUICK)
    assert [network["trait"] for network in found.networks] == list("bbaa")


@pytest.mark.slow
def test_no_file_is_passed_over_in_silence(tmp_path, capsys):
    (folder := tmp_path / "wards").mkdir()
    for name in ("ent.csv", "meta.csv", "licensed.csv", "high_traits.csv"):
        shutil.copy(ROOMS / "room01.csv", folder / name)
    shutil.copy(PEOPLE, folder / "nodes.csv")
    assert "already uses" in cli("pool", folder, "--output", folder / "nodes.csv").stderr
    found = triadic.pool(shutil.make_archive(tmp_path / "all", "zip", folder), **QUICK)
    assert len(found.networks) == 4 and "--traits: nodes.csv" in capsys.readouterr().err
    (folder / "more").symlink_to(ROOMS)
    (folder / "loop").symlink_to(folder)
    assert len(triadic.pool(folder, **QUICK).networks) == 4 + 16


@pytest.mark.slow
def test_our_own_output_in_the_folder_is_no_network(whole, tmp_path):
    folder = shutil.copytree(ROOMS, tmp_path / "rooms")
    one = triadic.explain(ROOMS / "room01.csv", test=1)
    for index, result in enumerate([whole, one, one.fit]):
        result.save(folder / f"{index}.json")
        result.summary().save(folder / f"{index}.csv", folder / f"{index}.tex")
    whole.summary().save(folder / "pool.txt")
    one.fit.dyads().to_csv(folder / "dyads.csv", index=False)
    one.nodes().to_csv(folder / "inferred.csv", index=False)
    flags = [f"--{key}={value}" for key, value in QUICK.items()]
    done = cli("pool", folder, *flags, "--output", folder / "0.json")
    assert done.returncode == 0 and "results of triadic" in done.stderr
    assert triadic.load(folder / "0.json").networks == whole.networks


def test_skipped_files_alone_are_no_pool(tmp_path):
    shutil.copy(ROOMS / "room01.csv", tmp_path)
    for name in "ab":
        (tmp_path / f"{name}.csv").write_text(f"{HEADER}a,b,-2\n")
    with pytest.raises(triadic.TriadicError, match=r"2 of the 3 networks.*a\.csv, line 2"):
        triadic.pool(tmp_path, skip_unreadable=True, **QUICK)


def test_a_table_is_read_in_one_way_in_all_its_parts(write):
    rows = [f"x,{room},{i},{(i + k) % 9},2" for room in "ab" for i in range(9) for k in (1, 3)]
    rows += ["x,a,1,0,5", "y,a,1,2,1", "y,a,2,1,1", "y,a,2,3,1", "y,a,3,2,1", "y,b,1,2,1"]
    path = write("\n".join(["school,room,source,target,count", *rows]))
    found = triadic.pool(path, by="school,room", **QUICK)
    edges = {network["name"]: network["edges"] for network in found.networks}
    assert edges == {"x | a": 41, "x | b": 36, "y | a": 4, "y | b": None}


@pytest.mark.parametrize("write_lines", [nx.generate_gml, nx.generate_pajek])
def test_a_file_of_several_networks(write, write_lines):
    graphs = [nx.gnm_random_graph(12, 20 + k, seed=k) for k in range(3)]
    heading = ["*Network x"] * (write_lines is nx.generate_pajek)
    path = write("\n".join(line for g in graphs for line in [*heading, *write_lines(g)]))
    assert [network["edges"] for network in triadic.pool(path, **QUICK).networks] == [20, 21, 22]


@pytest.mark.slow
def test_what_says_nothing_is_listed_and_what_has_no_triangle_stays(frames):
    odd = {"ring": nx.cycle_graph(9), "pairs": nx.Graph([(0, 1), (2, 3)]), "two": nx.path_graph(2)}
    odd |= {"star": nx.star_graph(5), "clique": nx.complete_graph(5), "empty": np.zeros((4, 4))}
    found = triadic.pool(frames | odd, **QUICK)
    by_name = {network["name"]: network for network in found.networks}
    assert by_name["ring"]["closed"] == 0 and by_name["ring"]["nulls"]["terms"]["excess"] < 0
    assert found.nulls["terms"]["networks"] == len(frames) + 1
    assert "This rests on 17 of the 22 networks." in words(found)
    assert "Left out: empty, pairs, two. It has no two-path." in words(found)
    assert "Left out of terms: clique, star. It is frozen" in words(found)
    found.plot().canvas.draw()
    nothing = triadic.pool([odd["star"], odd["two"]], **QUICK)
    assert "says nothing for or against" in words(nothing) and nothing.plot()


@pytest.mark.slow
def test_a_null_that_ran_on_a_minority_decides_nothing():
    graphs = [nx.powerlaw_cluster_graph(400, 3, 0.8, seed) for seed in range(2)]
    small = nx.gnp_random_graph(40, 0.2, seed=0)
    # With 19 resamples of one network, two that tie for the top would leave it no power.
    found = triadic.pool([*graphs, small], max_work=5e8, **QUICK | {"null": None, "test": 39})
    assert (found.nulls["space"].networks, found.nulls["space"].verdict) == (1, "not significant")
    assert (found.verdict, found.untested, found.rests_on) == ("no power", ["space"], 3)
    assert "rests on all 3 networks" in words(found) and "on only 1 of 3" in words(found)


def test_an_unreadable_file_stops_the_run_unless_asked(whole, tmp_path):
    folder = shutil.copytree(ROOMS, tmp_path / "rooms")
    (folder / "broken.csv").write_text(f"{HEADER}a,b,1\nb,c,-2\n")
    for other in ("README.md", ".DS_Store"):
        (folder / other).write_text("no network")
    with pytest.raises(triadic.TriadicError, match=r"broken.csv, line 3.*--skip-unreadable"):
        triadic.pool(folder, **QUICK)
    found = triadic.pool(folder, skip_unreadable=True, **QUICK)
    assert found.nulls == whole.nulls and "Left out: broken. It cannot be read" in words(found)


@pytest.mark.slow
def test_ids_may_repeat_if_the_node_file_names_the_network(frames):
    table = pd.concat(frame.assign(room=name) for name, frame in frames.items())
    people = table.melt("room", ["source", "target"], value_name="id")[
        ["room", "id"]
    ].drop_duplicates()
    people["sex"] = np.random.default_rng(1).choice(["f", "m"], len(people))
    unique = triadic.pool(frames, nodes=people[["id", "sex"]], match="sex", **QUICK)
    table, people = (frame.replace(r"^r\d+", "", regex=True) for frame in (table, people))
    repeated = triadic.pool(table, by="room", nodes=people, match="sex", **QUICK)
    assert repeated.nulls == unique.nulls and "activity and sex alone" in words(unique)
    assert "--cluster" in words(repeated) and "--cluster" not in words(unique)


@pytest.mark.slow
def test_clusters_count_once(whole, frames):
    twice = frames | {f"{name} again": frame for name, frame in frames.items()}
    traits = {"room": {name: name[:6] for name in twice}}
    found = triadic.pool(twice, traits=traits, cluster="room", **QUICK)
    ours, alone = found.nulls["terms"], whole.nulls["terms"]
    assert ours["ci_high"] - ours["ci_low"] == pytest.approx(
        alone["ci_high"] - alone["ci_low"], 0.1
    )
    assert (ours["networks"], ours["clusters"]) == (32, 16)
    assert "--cluster" not in words(found) and "--cluster" in words(triadic.pool(twice, **QUICK))


def test_a_comparison_that_goes_with_density_says_so():
    graphs = {
        f"{m} {k}": nx.powerlaw_cluster_graph(40, m, 0.9 * (m == 2), k)
        for m in (2, 5)
        for k in range(5)
    }
    traits = {
        "kind": {name: f"m{name[0]}" for name in graphs},
        "k": {name: name[2] for name in graphs},
    }
    del traits["k"]["2 0"]
    found = triadic.pool(graphs, traits=traits, versus="kind", **QUICK)
    assert "It differs by kind (m5 less m2: -" in words(found) and found.versus["confounded"]
    by_number = words(triadic.pool(graphs, traits=traits, versus="k", **QUICK))
    assert "per unit of k" in by_number and "their k is missing: 2 0" in by_number


@pytest.mark.slow
def test_directed_networks_and_meetings():
    rng = np.random.default_rng(1)
    directed = [nx.gnp_random_graph(15, 0.2, seed, directed=True) for seed in range(3)]
    found = triadic.pool(directed, reciprocity=True, closure="osp", **QUICK)
    assert found.networks[0]["closed"] == triadic.explain(directed[0], closure="osp", test=1).closed
    teams = [from_incidence(rng.random((20, 14)) < 0.2) for _ in range(3)]
    found = triadic.pool(teams, test=19, seed=1)
    assert found.untested == ["space"] and "no null of social distance for meetings" in words(found)


@pytest.mark.parametrize(
    ("options", "traits", "message"),
    [
        ({"by": "rom"}, None, "no column or node attribute 'rom'"),
        ({"versus": "grade"}, None, "Give both"),
        ({"covariates": ["near"]}, None, "Unknown covariate"),
        ({"test": 5}, None, "at least 19"),
        ({"match": "sex"}, None, "Network 'room01': Unknown node attribute"),
        ({"versus": "grde"}, "room,grade\nroom01,a\n", "Did you mean 'grade'"),
        ({"versus": "grade"}, "room,grade\nx,a\ny,b\n", "no column names the networks"),
        ({"versus": "grade"}, "room,grade\nroom01,a\nroom01.csv,b\n", "line 3.*listed before"),
        ({"versus": "n"}, "r,n\nroom01,1\nroom02,2\nroom03,3\nroom04,?\n", "line 5.*among numbers"),
        ({"cluster": "school"}, "room,school\nroom01,a\n", "no school for the network 'room02'"),
    ],
)
def test_mistakes(write, options, traits, message):
    with pytest.raises(triadic.TriadicError, match=message):
        triadic.pool(ROOMS, traits=traits and write(traits), **QUICK | options)


def test_one_network_is_no_pool():
    with pytest.raises(triadic.TriadicError, match=r"one network.*--by"):
        triadic.pool(ROOMS / "room01.csv")


def test_names_stay_text_and_the_result_opens_again(frames, tmp_path):
    named = {f"{HOSTILE}{k}": frame for k, frame in enumerate(frames.values())}
    traits = {HOSTILE: {name: f"{HOSTILE}{k % 3}" for k, name in enumerate(named)}}
    found = triadic.pool(named, traits=traits, versus=HOSTILE, **QUICK)
    table = found.summary()
    assert "<script" not in table.to_html() and "\\input" not in table.to_latex()
    assert not [
        cell for row in csv.reader(io.StringIO(table.to_csv())) for cell in row if cell[:1] == "="
    ]
    found.plot().canvas.draw()
    triadic.save(found, tmp_path / "pool.json")
    assert triadic.load(tmp_path / "pool.json").to_dict() == found.to_dict()


@pytest.mark.slow
def test_the_command_is_the_library(tmp_path):
    flags = [f"--{key}={value}" for key, value in QUICK.items()]
    files = ["--traits", GRADES, "--versus", "grade", "--report", "p.html", "--output", "p.csv"]
    done = cli("pool", ROOMS, "--json", *flags, *files, cwd=tmp_path)
    record = triadic.pool(ROOMS, traits=GRADES, versus="grade", **QUICK).to_dict()
    assert json.loads(done.stdout) == record and done.stderr.count("rows as") == 1
    assert record["answer"] in html.unescape((tmp_path / "p.html").read_text())
    assert pd.read_csv(tmp_path / "p.csv").row.tolist() == ["pooled", "versus", *["network"] * 16]


def test_format_1_still_opens():
    """The file was written by commit 128299f. Never write it again."""
    path = ROOT / "tests/format1/pool.json"
    stored, found = json.loads(path.read_text()), triadic.load(path)
    record = found.to_dict()
    assert all(record[key] == stored[key] for key in stored.keys() - {"conclusion", "answer"})
    assert found.rests_on == 4 and "depends on grade" in words(found)
