"""results/report.html: the whole run on one page."""

import io
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml
from PIL import Image

from triadic.core.files import PathLike, read_csv, read_json
from triadic.replication.crosscheck.table import crosscheck_lines
from triadic.views.pages import page
from triadic.views.pages.page import Block
from triadic.views.sentences.fits import WALD
from triadic.views.sentences.swaps import answer
from triadic.views.tabular import Number, Table, number

Rows = Sequence[Mapping[str, str]]
PAPER = (
    "Brandenberger, Casiraghi, Nanumyan and Schweitzer, Quantifying Triadic Closure in Multi-Edge "
    "Social Networks (arXiv:1905.02990)"
)


def write_report(path: PathLike, settings: Mapping[str, Any], captions: Path) -> None:
    """Gather the results that lie beside `path`. `settings` are the params of the rule `report`."""
    results = Path(path).parent

    def table(name: str) -> Block:
        return page.table(results / f"tables/{name}.html")

    def figure(name: str, caption: str = "") -> Block:
        words = caption or " ".join((captions / f"{name}.rst").read_text("utf-8").split())
        return page.picture(_shrunk(results / f"figures/{name}.png"), words)

    def dataset(name: str) -> list[Block]:
        title = settings["titles"][name]
        return [_answer_for(results, name, title), table(name), figure(name, title)]

    def optional(target: str, *names: str) -> list[Block]:
        """The tables and figures of a target outside `all`, if they are current."""
        if target in settings["shown"]:
            return [block for name in names for block in (table(name), figure(name))]
        return [
            page.alert(
                f"Not run, or out of date: {target}. Run `snakemake --cores all {target} report`."
            )
        ]

    verdicts = read_csv(results / "replication.csv")
    checks = read_csv(results / "crosscheck.csv")
    own = [block for name in settings["own"] for block in dataset(name)]
    sections = {
        "The answer": _opening(results, settings, verdicts, checks),
        "The statistic": [
            figure("triads"),
            figure("example"),
            *map(table, ("table1", "table2", "table3")),
            _against(verdicts, "example"),
        ],
        "Synthetic networks": [
            figure("synthetic"),
            *map(table, ("table4", "replicates")),
            figure("replicates"),
            *(_against(verdicts, family) for family in ("random", "triangles", "both")),
        ],
        "Karate club": [figure("karate"), table("table5"), _against(verdicts, "karate")],
        "High school": [figure("highschool"), table("table6"), _against(verdicts, "highschool")],
        "What differs, and why": [figure("agreement"), *_differences(results)],
        "Cross-checks": [table("crosscheck"), table("wallenius")],
        "The swap test": [
            page.text(
                "The paper's p-value is not valid, because closure is computed from the counts "
                "that it explains. The swap test compares the coefficient with those of networks "
                "that have the same strengths, counts and within-group totals. It is one-sided, "
                "and a group that the model leaves out looks like closure."
            ),
            table("swap_test"),
        ],
        "Your datasets": own or [page.text("None yet. Add one under `datasets` in config.yaml.")],
        "Further datasets": optional("extensions", "extensions"),
        "Calibration": optional("calibration", "calibration", "power"),
        "Provenance": _provenance(settings["provenance"]),
    }
    page.write_page(path, "Do repeated interactions close triangles?", sections)


def _opening(
    results: Path, settings: Mapping[str, Any], verdicts: Rows, checks: Rows
) -> list[Block]:
    tally = Counter(row["verdict"] for row in verdicts)
    blocks = [
        page.text(
            f"This page replicates {PAPER}. Of its {len(verdicts)} numbers, {tally['reproduced']} "
            f"are reproduced to the printed digit, {tally['consistent']} are consistent within "
            f"random error, and {tally['differs']} differ."
        )
    ]
    if tally["not run"]:
        blocks.append(page.alert(f"{tally['not run']} numbers were not run; their tables say why."))
    blocks += [
        _answer_for(results, name, settings["titles"][name]) for name in settings["answered"]
    ]
    found = {
        family: read_json(results / f"tests/{family}.json")["ghype"].get("test")
        for family in ("random", "triangles", "both")
    }
    outcomes = ", ".join(f"{f} ({t['verdict'] if t else 'not run'})" for f, t in found.items())
    blocks.append(
        page.text(f"The swap test on the first synthetic network of each family: {outcomes}.")
    )
    summary, *problems = crosscheck_lines(checks)
    return [*blocks, page.text(summary), *map(page.alert, problems)]


def _answer_for(results: Path, name: str, title: str) -> Block:
    fit = next(iter(read_json(results / f"tests/{name}.json").values()))
    return (page.alert if "not_run" in fit else page.text)(f"{title}: {answer(fit)}")


def _against(verdicts: Rows, subject: str) -> Block:
    rows = []
    for row in verdicts:
        first, _, name = row["id"].partition(".")
        if first == subject:
            digits = len(row["published"].partition(".")[2])
            ours = number(float(row["ours"]) if row["ours"] else None, digits + (digits > 0))
            bounds = [float(b) for b in row["tolerance"].strip("[]").split(",") if b]
            ends = [number(bound, digits + 1) for bound in bounds]
            tolerance = Number("± " * (len(ends) == 1) + " to ".join(ends))
            verdict = row["verdict"].upper() if row["verdict"] == "differs" else row["verdict"]
            rows.append([name, Number(row["published"]), ours, verdict, tolerance])
    notes = []
    if any(" to " in row[-1] for row in rows):
        notes.append("With a range, ours is the replicates' mean and the range their central 99%.")
    notes += [WALD] * any(row[0].endswith(".p") for row in rows)
    header = ["number", "published", "ours", "verdict", "tolerance"]
    return page.table(Table(f"Published against ours: {subject}", header, rows, [], notes))


def _differences(results: Path) -> list[Block]:
    found = read_json(results / "differences.json")
    groups = [f"{g['evidence']} ({', '.join(g['ids'])})" for g in found["differences"]]
    return [page.text(words) for words in (*groups, *found["remarks"])]


def _provenance(provenance: Mapping[str, Any]) -> list[Block]:
    config = yaml.safe_dump(
        provenance["config"], sort_keys=False, allow_unicode=True, default_flow_style=None
    )
    return [
        page.text(f"Commit: {provenance['commit']}. Seed: {provenance['config']['seed']}."),
        page.software(),
        *(page.text(f"{title}: {credit}") for title, credit in provenance["credits"].items()),
        page.listing("Data files (SHA-256)", "\n".join(provenance["checksums"])),
        page.listing("Config, with defaults filled in", config),
    ]


def _shrunk(path: Path) -> bytes:
    """A figure at screen resolution, which keeps the page small enough to mail."""
    stream = io.BytesIO()
    with Image.open(path) as image:
        image.resize((image.width * 3 // 5, image.height * 3 // 5)).convert("RGB").save(
            stream, "png"
        )
    return stream.getvalue()
