"""Keep the manual's measured figures equal to those in docs/measured/.

    python docs/measured.py                  write the tables into the pages
    python docs/measured.py --check          only compare
    python docs/measured.py --take results   first copy the figures from a run of the pipeline

A table stands between `<!-- measured: NAME -->` and `<!-- end -->`. A figure in a sentence is found
by the words around it, which measured_phrases.py lists.
"""

import argparse
import re
import sys
from pathlib import Path

from measured_phrases import phrases
from measured_tables import FOLDER, TABLES, read

ROOT = FOLDER.parents[1]
NULLS = "label networks terms groups space stands"
# The pipeline's results that the manual quotes, and the columns that it needs of each.
COLUMNS = {
    "replication": "id published ours verdict",
    "swap_test": "network p",
    "replicates": "family model statistic significant_positive significant_negative",
    "calibration": "scenario kind networks wald_two_sided swap",
    "power": "scenario statistic networks swap",
    "calibration_uneven": "label networks rejects rarer no_power",
    "calibration_covariates": "label law networks rejects no_power",
    "calibration_exposure": "label law networks rejects no_power",
    "calibration_nulls": NULLS,
    "calibration_beyond": NULLS,
    "calibration_laws": NULLS,
    "calibration_uneven_nulls": NULLS,
    "calibration_ratios": "label model networks truth mean covers",
    "calibration_coverage": "label term networks wald robust width",
    "calibration_intervals": "label term networks covers width",
    "calibration_traits": "label networks mean covers rejects",
    "calibration_exposure_ratios": "label networks covers",
    "measures/level": "kind measure networks rejects",
    "measures/power": "kind measure networks rejects",
    "pool_calibration": "study null studies rejects",
    "arrow_calibration": "label kind windows networks comes_first",
    "timeline_calibration": "label kind networks permutation",
}
MARKED = re.compile(r"(<!-- measured: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
FIGURE = re.compile(r"\d+(?:[,.]\d+)*")


def take(results: Path) -> None:
    """A result that the run did not make keeps its figures."""
    for name, columns in COLUMNS.items():
        folder = results if name == "replication" else results / "tables"
        if (folder / f"{name}.csv").exists():
            kept = read(name, folder=folder)[columns.split()].round(6)
            kept.to_csv(FOLDER / f"{name}.csv", index=False, lineterminator="\n")


def refreshed(page: str, wanted: list[str]) -> str:
    """The page's text, with today's tables and figures."""
    text = (ROOT / page).read_text("utf-8")
    for phrase in wanted:
        between = (re.escape(words).replace(r"\ ", r"\s+") for words in FIGURE.split(phrase))
        found = list(re.finditer(FIGURE.pattern.join(between), text))
        if len(found) != 1:
            sys.exit(f"{page} should say once, and says {len(found)} times: {phrase}")
        start, end = found[0].span()
        figures = FIGURE.findall(phrase)
        pieces = zip(FIGURE.split(found[0][0]), [*figures, ""], strict=True)
        text = text[:start] + "".join(words + figure for words, figure in pieces) + text[end:]
    return MARKED.sub(lambda mark: f"{mark[1]}\n{TABLES[mark[2]]()}\n\n{mark[3]}", text)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--check", action="store_true")
    parser.add_argument("--take", type=Path)
    arguments = parser.parse_args()
    if arguments.take:
        take(arguments.take)
    for page, wanted in phrases().items():
        text = refreshed(page, wanted)
        if not arguments.check:
            (ROOT / page).write_text(text, "utf-8")
        elif text != (ROOT / page).read_text("utf-8"):
            sys.exit(f"{page} differs from docs/measured/. Run `make docs`, and commit it.")
