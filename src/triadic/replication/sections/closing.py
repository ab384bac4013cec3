"""The last section: the data, the software, and where each result comes from."""

from collections.abc import Mapping
from importlib.metadata import metadata
from typing import Any

import yaml

from triadic.core.files import read_json
from triadic.replication.machine import hardware_sentence, time_sentence
from triadic.replication.sections.shelf import Shelf
from triadic.views.pages import page
from triadic.views.pages.blocks import Block
from triadic.views.pages.repeats import LONG, sentences_of
from triadic.views.sentences.explanations import listed

# What the report shows, the Snakemake rule that makes it, and its files without their endings.
RULES = (
    ("The verdicts, and the paper's numbers beside ours", "replication", "replication"),
    ("Figures 1 and 2", "figure_example", "figures/triads, figures/example"),
    ("Tables 1 to 3", "table_example", "tables/table1, tables/table2, tables/table3"),
    ("Figure 3", "figure_synthetic", "figures/synthetic"),
    ("Table 4", "table_synthetic", "tables/table4"),
    ("Figures 4 and 5", "figure_network", "figures/karate, figures/highschool"),
    ("Tables 5 and 6", "table_case_study", "tables/table5, tables/table6"),
    ("The replicates, as a figure", "figure_replicates", "figures/replicates"),
    ("The replicates, as a table", "table_replicates", "tables/replicates"),
    ("Each published number against ours", "figure_agreement", "figures/agreement"),
    ("What each published ERGM implies", "replication", "tables/ergm_implied"),
    ("Where an early stop leads", "view_ergm_path", "tables/ergm_path, figures/ergm_path"),
    ("The check against R", "crosscheck", "tables/crosscheck, tables/crosscheck_controls"),
    ("The exact likelihood", "table_wallenius", "tables/wallenius"),
    ("Closure as a control", "figure_closure_as_control", "figures/closure_as_control"),
    ("The swap tests", "table_swap_test", "tables/swap_test, tables/extensions"),
    ("The swap tests, as a figure", "figure_extensions", "figures/extensions"),
    ("Other causes, side by side", "view_explanations", "tables/explanations/all"),
    ("Other causes, in one dataset", "view_explanation", "tables/explanations/NAME"),
    ("The fits of an added dataset", "table_dataset", "tables/NAME"),
    ("The ratios of a dataset", "figure_ratios", "figures/ratios/NAME"),
    ("Closure over time", "show_timeline", "tables/timeline/NAME"),
    (
        "The rival measures",
        "view_measures",
        "tables/measures/level, tables/measures/power, tables/measures/datasets, figures/measures",
    ),
    ("Many networks together", "view_collection", "tables/pools/NAME"),
    (
        "Calibration of tests and intervals",
        "calibration_tables",
        "tables/calibration, tables/power, tables/calibration_nulls, tables/calibration_beyond, "
        "tables/calibration_large, tables/calibration_ratios, tables/calibration_coverage, "
        "figures/calibration, figures/power",
    ),
    (
        "Calibration beside a covariate",
        "covariate_calibration",
        "tables/calibration_covariates, tables/calibration_laws, tables/calibration_rarer",
    ),
    (
        "Calibration between uneven nodes",
        "uneven_calibration",
        "tables/calibration_uneven, tables/calibration_uneven_nulls",
    ),
    (
        "Calibration with an exposure",
        "exposure_calibration",
        "tables/calibration_exposure, tables/calibration_exposure_ratios",
    ),
    (
        "Calibration of the ratios' intervals",
        "interval_calibration",
        "tables/calibration_intervals",
    ),
    ("Calibration of the traits' ratios", "trait_calibration", "tables/calibration_traits"),
    ("Calibration of pooling", "pool_calibration", "tables/pool_calibration"),
    ("Calibration of the arrow of time", "arrow_calibration", "tables/arrow_calibration"),
    ("Calibration of the permutation test", "timeline_calibration", "tables/timeline_calibration"),
)


def closing_blocks(shelf: Shelf) -> list[Block]:
    provenance = shelf.settings["provenance"]
    licence = metadata("triadic")["License-Expression"]
    return [
        page.heading("Data and licences"),
        page.facts(
            "Whom to credit", ["data", "source and licence"], _credits(provenance["credits"])
        ),
        page.listing("Data files (SHA-256)", "\n".join(provenance["checksums"])),
        page.heading("Software, hardware and run time"),
        page.text(f"The code has the {licence} licence. Commit: {provenance['commit']}."),
        page.software(),
        page.text(_r_sentence(shelf)),
        page.text(hardware_sentence()),
        page.text(time_sentence(shelf.results / "logs")),
        page.heading("The rule behind each table and figure"),
        page.text(
            "Running “make” builds this report. Each step of that is a Snakemake rule, which "
            "writes its files into results/. Below, NAME stands for a dataset or a collection."
        ),
        page.facts("Rules and their files", ["result", "rule", "files"], RULES),
        page.heading("Settings"),
        page.text(f"Every random draw follows from the seed {provenance['config']['seed']}."),
        page.listing("Config, with defaults filled in", _listed(provenance["config"])),
    ]


def _credits(credits: Mapping[str, str]) -> list[tuple[str, str]]:
    """A long first sentence that several credits share, such as their licence, is said once."""
    groups: dict[str, dict[str, str]] = {}
    for title, credit in credits.items():
        first, *rest = sentences_of(credit)
        groups.setdefault(first, {})[title] = " ".join(rest)
    rows = []
    for first, group in groups.items():
        if len(group) > 1 and len(first) >= LONG:
            rows += [(listed(list(group)), first), *(row for row in group.items() if row[1])]
        else:
            rows += [(title, credits[title]) for title in group]
    return rows


def _listed(config: Mapping[str, Any]) -> str:
    """As YAML, without the credits, which stand above it."""
    shown = dict(config)
    for section in shown.keys() & {"datasets", "collections"}:
        shown[section] = {
            name: {key: value for key, value in entry.items() if key != "credit"}
            for name, entry in config[section].items()
        }
    return yaml.safe_dump(shown, sort_keys=False, allow_unicode=True, default_flow_style=None)


def _r_sentence(shelf: Shelf) -> str:
    record = read_json(shelf.results / "software/r.json")
    if "not_run" in record:
        return "R was not used, since the cross-check was not run."
    return f"For the cross-check: {record['versions']}."
