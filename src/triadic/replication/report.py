"""results/report.html: the whole run on one page."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from triadic.core.files import PathLike, read_csv, read_json
from triadic.core.messages import counted
from triadic.core.nulls import OMITTED
from triadic.replication.control import control_paragraphs, group_effect
from triadic.replication.crosscheck.table import crosscheck_lines
from triadic.replication.sections.closing import provenance_blocks
from triadic.replication.sections.published import Rows, against
from triadic.replication.sections.shelf import Shelf
from triadic.results.fit import FitData, read_tested
from triadic.results.saved import NotRun, read_result
from triadic.views.pages import page
from triadic.views.pages.page import Block
from triadic.views.pages.pool import collection_blocks
from triadic.views.pages.slots import fill_slots, slot
from triadic.views.pages.timeline import dataset_blocks
from triadic.views.sentences.swaps import answer, each_model

PAPER = (
    "Brandenberger, Casiraghi, Nanumyan and Schweitzer, Quantifying Triadic Closure in Multi-Edge "
    "Social Networks (arXiv:1905.02990)"
)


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
            against(verdicts, "example"),
        ],
        "Synthetic networks": [
            figure("synthetic"),
            *map(table, ("table4", "replicates")),
            figure("replicates"),
            *(against(verdicts, family) for family in ("random", "triangles", "both")),
        ],
        "Karate club": [figure("karate"), table("table5"), against(verdicts, "karate")],
        "High school": [figure("highschool"), table("table6"), against(verdicts, "highschool")],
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
        "Provenance": provenance_blocks(settings["provenance"]),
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


def _differences(results: Path) -> list[Block]:
    found = read_json(results / "differences.json")
    groups = [f"{g['evidence']} ({counted(len(g['ids']), 'number')})" for g in found["differences"]]
    return [page.text(words) for words in (*groups, *found["remarks"])]
