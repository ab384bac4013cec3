"""The manual's tables and quoted figures, from the files in docs/measured/."""

from collections.abc import Callable, Iterable
from pathlib import Path

import pandas as pd

from triadic.replication.calibration.ratios import ESTIMATES
from triadic.replication.calibration.scenarios import LAWS

FOLDER = Path(__file__).resolve().parent / "measured"
TERMS = {"closure": "closure", "match": "same group"}
TERMS |= {name: f"`{name}`" for name in ("nonzero", "sum", "degree")}


def read(*names: str, folder: Path = FOLDER) -> pd.DataFrame:
    """A published number keeps its digits, and the word "null" is no missing value."""
    options = {"dtype": {"published": str}, "keep_default_na": False, "na_values": ""}
    tables = [pd.read_csv(folder / f"{name}.csv", **options) for name in names]
    return pd.concat(tables, ignore_index=True)


def markdown(header: list[str], rows: Iterable[Iterable[str]]) -> str:
    lines = [header, [":---", *["---:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def percent(share: float, digits: int = 1) -> str:
    return "" if pd.isna(share) else f"{100 * share:.{digits}f}"


def first_null() -> pd.DataFrame:
    """Every row of the first null, with its law in a column of its own."""
    uneven = read("calibration_uneven")
    parts = uneven.label.str.rpartition(", ")
    uneven["law"] = parts[2].map({words: law for law, words in LAWS.items()})
    uneven["label"] = parts[0].where(uneven.law.notna(), uneven.label)
    parts = {"uneven": uneven, "covariate": read("calibration_covariates")}
    rows = pd.concat(parts | {"exposure": read("calibration_exposure")}, names=["part", None])
    return rows.reset_index("part").assign(
        has_closure=lambda rows: rows.label.str.startswith("closure: ")
    )


def by_law(has_closure: bool) -> str:
    rows = first_null().query("has_closure == @has_closure").dropna(subset="law")
    body = []
    for (part, label), cells in rows.groupby(["part", "label"], sort=False):
        name = label.removeprefix("closure: ")
        name = name if part == "uneven" else f"{part}: {name}"
        found = cells.set_index("law").rejects.reindex(LAWS)
        number, no_power = str(cells.networks.min()), percent(cells.no_power.mean(), 0)
        body.append([name, number, *map(percent, found), no_power])
    return markdown(["networks", "each", *LAWS.values(), "no power"], body)


def twins() -> str:
    rows = first_null().query("law.isna()").itertuples()
    body = [[r.label, str(r.networks), percent(r.rejects), percent(r.rarer)] for r in rows]
    return markdown(["networks", "number", "closure is found", "said to be rarer"], body)


def three_nulls() -> str:
    designed = read("calibration_nulls", "calibration_uneven_nulls")
    closing = designed[designed.label.str.startswith("closure: ")]
    rows = pd.concat([read("calibration_beyond"), closing])
    shares = ["terms", "groups", "space", "stands"]
    body = [
        [row.label, str(row.networks), *(percent(row[share], 0) for share in shares)]
        for _, row in rows.iterrows()
    ]
    return markdown(["networks", "number", *shares], body)


def ratios() -> str:
    body = []
    for label, rows in read("calibration_ratios").groupby("label", sort=False):
        cells = [f"{row.mean:.2f} ({row.covers:.0%})" for row in rows.itertuples()]
        body.append([label, f"{rows.truth.iloc[0]:.2f}", *cells])
    return markdown(["networks", "truth", *ESTIMATES.values()], body)


def traits() -> str:
    body = [
        [row.label, str(row.networks), f"{row.mean:.2f}", percent(row.covers), percent(row.rejects)]
        for row in read("calibration_traits").itertuples()
    ]
    return markdown(["networks", "number", "estimate", "covers", "falsely significant"], body)


def rivals() -> str:
    body = []
    for name, rows in read("measures/level", "measures/power").groupby("measure", sort=False):
        rates = rows.groupby("kind").rejects
        power = [percent(rates.mean()[kind], 0) for kind in ("planted", "introduced")]
        body.append([str(name), percent(rates.max()["none"]), *power])
    return markdown(["measure", "no closure, at most", "planted triangles", "introductions"], body)


def case_studies() -> str:
    """The paper's Tables 5 and 6. Ours has the digits of the published number."""
    numbers = read("replication").set_index("id")

    def cell(name: str, whose: str) -> str:
        estimate, error = numbers.loc[name], numbers.loc[f"{name}.se"]
        pair = [
            f"{float(row[whose]):.{len(row.published.partition('.')[2])}f}"
            for row in (estimate, error)
        ]
        return f"{pair[0]} ({pair[1]})".replace("-", "−")

    body = []
    for model, title in {"ghype": "gHypEG", "ergm": "ERGM"}.items():
        for term, words in TERMS.items():
            names = [f"{network}.{model}.{term}" for network in ("karate", "highschool")]
            if names[0] in numbers.index:
                cells = [cell(name, whose) for name in names for whose in ("published", "ours")]
                body.append([f"{title}: {words}", *cells])
    header = ["coefficient (SE)", "Karate, paper", "ours", "high school, paper", "ours"]
    return markdown(header, body)


TABLES: dict[str, Callable[[], str]] = {
    "level": lambda: by_law(has_closure=False),
    "power": lambda: by_law(has_closure=True),
    "twins": twins,
    "three_nulls": three_nulls,
    "ratios": ratios,
    "traits": traits,
    "rivals": rivals,
    "case_studies": case_studies,
}
