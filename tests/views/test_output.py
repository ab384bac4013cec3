"""Tables, figures and pages keep users' text as text."""

import csv
import html
import io
import shutil

import numpy as np
import pytest
from markdown_it import MarkdownIt
from support import HOSTILE, from_matrix, run

import triadic
from triadic.core.network import Attribute, Network
from triadic.results.saved import NotRun
from triadic.views.figures.forest import forest_figure
from triadic.views.figures.networks import network_figure
from triadic.views.figures.style import render
from triadic.views.layout.table import Bold, Number, Table, number


@pytest.fixture(scope="module")
def fit(karate):
    values = [
        HOSTILE if value == "Officer" else "_$x" for value in karate.attribute("faction").values()
    ]
    net = from_matrix(karate.adjacency.toarray(), **{HOSTILE: values})
    return triadic.fit(net, match=[HOSTILE], test=19, seed=1)


@pytest.fixture(scope="module")
def table(fit):
    return triadic.compare({HOSTILE: fit, "ERGM": triadic.fit(fit.network, model="ergm")}, HOSTILE)


def test_html(table, fit):
    for page in (table.to_html(), fit._repr_html_()):
        assert "<script>" not in page and HOSTILE in html.unescape(page)


def test_markdown(table):
    page = MarkdownIt().enable("table").render(table.to_markdown())
    assert "<script>" not in page and "<em>" not in page
    assert f">{HOSTILE}</th>" in html.unescape(page) and page.count("</th>") == 3


def test_csv_has_full_precision_and_no_formula(table, fit):
    first = next(csv.DictReader(io.StringIO(table.to_csv())))
    assert first["fit"] == f"'{HOSTILE}"
    assert float(first["estimate"]) == fit.estimate[0] < 0


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("encoding", ["OT1", "T1"])
def test_latex_compiles(table, fit, tmp_path, encoding):
    scripts = [range(0xA0, 0x250), range(0x370, 0x460), range(0x2000, 0x2300, 3), [0x4E2D, 0x1F600]]
    notes = [" ".join(map(chr, script)) for script in scripts]
    names = Table("Ομάδα ≥ Группа", ["имя"], [["β-ομάς"]], [], notes)
    body = table.to_latex() + fit.summary().to_latex() + names.to_latex()
    document = (
        rf"\documentclass{{article}}\usepackage{{booktabs}}\usepackage[{encoding}]{{fontenc}}"
        rf"\begin{{document}}{body}\end{{document}}"
    )
    (tmp_path / "t.tex").write_text(document, "utf-8")
    done = run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "t.tex", cwd=tmp_path)
    assert done.returncode == 0, done.stdout


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_a_wide_or_long_table_stays_within_the_page(karate, tmp_path):
    header = ["networks of this kind", "verdict", *["rejected at the 5% level"] * 5]
    row = ["a long description " * 5, "hidden groups could explain it", *[number(-1234.5)] * 5]
    body = Table("Wide", header, [row] * 30, []).to_latex()
    errors = Number("0.002172*** [0.000603] (0.000007)")
    body += Table("Fits", ["term", *"abcd"], [["closure", *[errors] * 4]], []).to_latex()
    long = from_matrix(karate.adjacency.toarray(), place_of_residence="ab" * 17)
    body += triadic.fit(long, match="place_of_residence", robust=True).summary().to_latex()
    start = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "t.tex").write_text(rf"{start}{body}\end{{document}}", "utf-8")
    done = run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "t.tex", cwd=tmp_path)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout
    assert "too large" not in done.stdout and body.count("hidden groups") == 30


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_a_fit_prints_in_any_encoding(karate, encoding, monkeypatch, tmp_path):
    fit = triadic.fit(from_matrix(karate.adjacency.toarray(), группа="ab" * 17), match="группа")
    monkeypatch.setattr("sys.stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding))
    print(fit, flush=True)
    assert b"degree Xi" in stream.buffer.getvalue() and rb"\u0433" in stream.buffer.getvalue()
    fit.summary().save(tmp_path / "fit.txt")
    assert "группа" in (tmp_path / "fit.txt").read_text("utf-8")


def test_a_heading_over_several_columns_reaches_every_format():
    rows = [[Bold("<a>"), "", ""], ["b", number(1), number(2)]]
    table = Table("T", ["term", "mean", "sd"], rows, [], over=["", "5% <x>", "5% <x>"])
    assert "5% <x> mean  5% <x> sd" in table.to_text()
    assert "| 5% &lt;x&gt; sd |" in table.to_markdown()
    assert r"\multicolumn{2}{c}{5\% \textless{}x" in table.to_latex()
    assert r"\cmidrule(lr){2-3}" in table.to_latex() and r"\textbf{\textless" in table.to_latex()
    assert '<th colspan="2"' in table.to_html() and "<b>&lt;a&gt;</b>" in table.to_html()
    assert "<x>" not in table.to_html()


def test_latex_is_escaped(table):
    assert r"a\_b \% \& \$x\textasciicircum{}\{" in table.to_latex()
    assert r"\input" not in table.to_latex()


def test_every_view_says_that_wald_is_not_calibrated(table, fit, karate, capsys):
    for view in (table, fit.summary()):
        for text in (str(view), view.to_csv(), view.to_markdown(), view.to_latex(), view.to_html()):
            assert "calibrated" in text
    assert len(triadic.fit(karate).confint()) == 1 and "not calibrated" in capsys.readouterr().err
    assert "calibrated" not in str(triadic.fit(karate, closure=None, match="faction"))


def test_small_numbers_do_not_print_as_zero():
    assert [number(x) for x in (0.00021, -0.0026, 0, 1234.5)] == [
        "0.0002",
        "-0.003",
        "0.000",
        "1,234.500",
    ]


@pytest.mark.slow
def test_figures_do_not_parse_names(fit):
    drawing = network_figure(fit.network, HOSTILE, seed=1)
    assert r"_\$x" in [text.get_text() for text in drawing.legends[0].get_texts()]
    assert render(drawing, "pdf") == render(network_figure(fit.network, HOSTILE, seed=1), "pdf")
    forest = forest_figure({r"$\frac$": fit, "gone": NotRun("no file")})
    assert render(forest, "png").startswith(b"\x89PNG")


def test_a_large_network_is_drawn_by_group():
    ring = np.arange(3000)
    halves = {"half": Attribute(ring // 1500, ["a", "b"])}
    net = Network.from_edges(3000, ring, np.roll(ring, 1), 0 * ring + 1, attributes=halves)
    shown = network_figure(net, "half", seed=1).axes[0].images[0].get_array()
    assert shown[0].tolist() == pytest.approx([2 / 1500, 2 / 1500**2])


def test_given_terms_are_named_only_if_there_are_some(karate):
    for match in ((), "faction"):
        fit = triadic.fit(karate, match=match, test=19, seed=1, robust=False)
        assert ("given terms" in " ".join(str(fit).split())) == bool(match)
