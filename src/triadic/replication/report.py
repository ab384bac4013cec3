"""results/report.html: the whole run on one page."""

import io
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from PIL import Image

from triadic.core.files import PathLike, read_csv, read_json
from triadic.core.messages import counted
from triadic.core.nulls import OMITTED
from triadic.replication.control import control_paragraphs, group_effect
from triadic.replication.crosscheck.table import crosscheck_lines
from triadic.results.caveats import WALD
from triadic.results.fit import FitData, read_tested
from triadic.results.saved import NotRun, read_result
from triadic.views.pages import page
from triadic.views.pages.page import Block
from triadic.views.pages.pool import collection_blocks
from triadic.views.pages.slots import fill_slots, slot, write_part
from triadic.views.pages.timeline import dataset_blocks
from triadic.views.sentences.swaps import answer, each_model
from triadic.views.tabular import Number, Table, number

Rows = Sequence[Mapping[str, str]]
PAPER = (
    "Brandenberger, Casiraghi, Nanumyan and Schweitzer, Quantifying Triadic Closure in Multi-Edge "
    "Social Networks (arXiv:1905.02990)"
)
WORDS = {
    "sp": "shared partners",
    "wsp": "weighted shared partners",
    "r2": "R² of the count",
    "ergm": "ERGM",
    "ghype": "gHypEG",
    "unweighted": "unweighted gHypEG",
    "replicates": "closure over the replicates",
    "se": "SE",
    "p": "Wald p",
    "aic": "AIC",
    "null_aic": "null AIC",
}


@dataclass(frozen=True)
class Shelf:
    """The tables and figures in a folder of results. `settings` are the params of the rule."""

    results: Path
    settings: Mapping[str, Any]

    def table(self, name: str) -> Block:
        return page.table(self.results / f"tables/{name}.html")

    def figure(self, name: str) -> Block:
        png = _shrunk(self.results / f"figures/{name}.png")
        return page.picture(png, (self.results / f"figures/{name}.txt").read_text("utf-8").strip())

    def explained(self, target: str) -> list[Block]:
        if not self.settings["explained"][target]:
            return []
        name = f"explanations/{target}"
        return [self.table(name), self.figure(name)]


def write_section(path: PathLike, settings: Mapping[str, Any]) -> None:
    """The part for the target outside `all` that the file is named after."""
    shelf = Shelf(Path(path).parents[1], settings)
    write_part(path, settings["key"], OPTIONAL[Path(path).stem](shelf))


def _extensions(shelf: Shelf) -> list[Block]:
    blocks = [*shelf.explained("extensions"), shelf.table("extensions"), shelf.figure("extensions")]
    blocks += collection_blocks(shelf.results, shelf.settings["pools"])
    return blocks + dataset_blocks(shelf.results, shelf.settings["timelines"])


def _calibration(shelf: Shelf) -> list[Block]:
    return [
        *map(shelf.table, ("calibration_beyond", "calibration_nulls", "calibration_large")),
        *map(shelf.table, ("calibration_ratios", "arrow_calibration", "pool_calibration")),
        *(show(name) for name in ("calibration", "power") for show in (shelf.table, shelf.figure)),
        *map(shelf.table, ("calibration_coverage", "timeline_calibration")),
    ]


OPTIONAL = {"extensions": _extensions, "calibration": _calibration}


def write_report(path: PathLike, settings: Mapping[str, Any]) -> None:
    """Gather the results that lie beside `path`."""
    results = Path(path).parent
    shelf = Shelf(results, settings)
    table, figure = shelf.table, shelf.figure

    def dataset(name: str) -> list[Block]:
        title = settings["titles"][name]
        if name in settings["explained"]["all"]:
            path = f"explanations/{name}"
            return [table(path), figure(path), table(name), figure(name)]
        return [_answer_for(results, name, title), table(name), figure(name)]

    def optional(target: str) -> list[Block]:
        command = f"snakemake --cores all {target} report"
        hint = page.listing(f"Not run, or out of date: {target}. To add it here, run:", command)
        return [slot(target, settings["key"], [hint])]

    verdicts = read_csv(results / "replication.csv")
    checks = read_csv(results / "crosscheck.csv")
    own = [block for name in settings["own"] for block in dataset(name)]
    own += collection_blocks(results, settings["pools"])
    sections = {
        "The answer": [
            *_disagreements(checks),
            *shelf.explained("all"),
            *_unexplained(results, settings),
        ],
        "Your datasets": own or [page.text("None yet. Add one under datasets in config.yaml.")],
        "The replication": _replication(results, settings, verdicts),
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
        "Cross-checks": [*_crosscheck(checks, table("crosscheck")), table("wallenius")],
        "The swap test": [
            page.text(
                "The paper's p-value is not valid, because closure is computed from the counts "
                "that it explains. The swap test compares the coefficient with those of networks "
                "that have the same strengths, counts and within-group totals. It is one-sided, "
                "and a group that the model leaves out looks like closure."
            ),
            table("swap_test"),
        ],
        "Closure as a control": [*_control(results, settings), figure("closure_as_control")],
        "Closure over time": dataset_blocks(results, settings["timelines"])
        or [page.text("None yet. Give a dataset with times a window in config.yaml.")],
        "Further datasets": optional("extensions"),
        "Calibration": optional("calibration"),
        "Provenance": _provenance(settings["provenance"]),
    }
    page.write_page(path, "Do repeated interactions close triangles?", sections)
    fill_slots(Path(path), results / "sections")


def _unexplained(results: Path, settings: Mapping[str, Any]) -> list[Block]:
    """The swap test's answer, for the datasets that were not tested against every null."""
    names = [name for name in settings["answered"] if name not in settings["explained"]["all"]]
    return [_answer_for(results, name, settings["titles"][name]) for name in names]


def _replication(results: Path, settings: Mapping[str, Any], verdicts: Rows) -> list[Block]:
    tally = Counter(row["verdict"] for row in verdicts)
    fitted = sum(row["verdict"] == "reproduced" and ".ghype." in row["id"] for row in verdicts)
    blocks = [
        page.text(
            f"This page replicates {PAPER}. Of its {len(verdicts)} numbers, {tally['reproduced']} "
            f"are reproduced to the printed digit: {fitted} fitted numbers, and "
            f"{tally['reproduced'] - fitted} from its worked example and the sizes of its data. "
            f"Another {tally['consistent']} are consistent within random error, and "
            f"{tally['differs']} differ."
        )
    ]
    if tally["not run"]:
        blocks.append(page.alert(f"{tally['not run']} numbers were not run; their tables say why."))
    for name in ("karate", "highschool"):
        tests = read_tested(results / f"tests/{name}.json")
        blocks.append(page.text(f"{settings['titles'][name]}: {each_model(tests.values())}"))
    outcomes = []
    for family in ("random", "triangles", "both"):
        fit = read_tested(results / f"tests/{family}.json")["ghype"]
        verdict = fit.test.verdict if isinstance(fit, FitData) and fit.test else "not run"
        outcomes.append(f"{family} ({verdict})")
    last = f"The swap test on the first synthetic network of each family: {', '.join(outcomes)}."
    return [*blocks, page.text(f"{last} {OMITTED['terms']}")]


def _control(results: Path, settings: Mapping[str, Any]) -> list[Block]:
    effects = {
        settings["titles"][name]: group_effect(
            read_result(results / f"fits/{name}/ghype.json", FitData.from_dict)
        )
        for name in ("karate", "highschool")
    }
    return [page.text(words) for words in control_paragraphs(effects)]


def _crosscheck(checks: Rows, table: Block) -> list[Block]:
    summary, *problems = crosscheck_lines(checks)
    if all(row["status"] == "not run" for row in checks):
        return [page.text(" ".join([summary, *problems]))]
    return [page.text(summary), table]


def _disagreements(checks: Rows) -> list[Block]:
    lines = [line for line in crosscheck_lines(checks) if line.startswith("DISAGREES")]
    return [page.alert(f"The cross-check with ergm.count {line}") for line in lines]


def _answer_for(results: Path, name: str, title: str) -> Block:
    fit = next(iter(read_tested(results / f"tests/{name}.json").values()))
    return (page.alert if isinstance(fit, NotRun) else page.answer)(f"{title}: {answer(fit)}")


def _in_words(name: str) -> str:
    """A published number's id, without its subject.

    >>> _in_words("wsp.ab"), _in_words("ghype.closure.se")
    ('weighted shared partners, a and b', 'gHypEG, closure, SE')
    """
    parts = name.split(".")
    if parts[0] in ("sp", "wsp"):
        parts[1] = " and ".join(parts[1])
    return ", ".join(WORDS.get(part, part) for part in parts)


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
            rows.append([_in_words(name), Number(row["published"]), ours, verdict, tolerance])
    notes = []
    if any(" to " in row[-1] for row in rows):
        notes.append("With a range, ours is the replicates' mean and the range their central 99%.")
    notes += [WALD] * any(row[0].endswith("Wald p") for row in rows)
    header = ["number", "published", "ours", "verdict", "tolerance"]
    return page.table(Table(f"Published against ours: {subject}", header, rows, [], notes))


def _differences(results: Path) -> list[Block]:
    found = read_json(results / "differences.json")
    groups = [f"{g['evidence']} ({counted(len(g['ids']), 'number')})" for g in found["differences"]]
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
