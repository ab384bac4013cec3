"""The flags that describe a model and its test."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any, get_args

import click

from triadic.cli.options import given, reading_flag, together
from triadic.errors import TriadicError
from triadic.models.spec import CHOICES, TwoPath
from triadic.readers.opening.picking import path_and_pick

if TYPE_CHECKING:
    from triadic.api.results import Fit

terms = together(
    click.option("--nodes", metavar="FILE", help="A table of node attributes."),
    reading_flag("node_columns"),
    click.option(
        "--match", metavar="ATTR", multiple=True, help="Whether two nodes share this attribute."
    ),
    click.option(
        "--mix", metavar="ATTR", multiple=True, help="A propensity for each pair of groups."
    ),
    click.option(
        "--absdiff", metavar="ATTR", multiple=True, help="Distance in a numeric attribute."
    ),
    click.option(
        "--covariate", metavar="NAME=FILE[:COLUMN]", multiple=True, help="A number for each pair."
    ),
    click.option(
        "--unlisted",
        type=click.Choice(["unknown", "zero"]),
        help="A pair that a covariate omits.  [default: zero if it omits most]",
    ),
    click.option(
        "--closure",
        type=click.Choice([*get_args(TwoPath), "none"]),
        help="The kind of two-path, if directed; none drops the term.  [default: otp]",
    ),
    click.option("--reciprocity", is_flag=True, help="Add the count in the other direction."),
    click.option("--unweighted", is_flag=True, help="Count shared partners, ignoring edge counts."),
)
match_base = click.option(
    "--match-base",
    type=float,
    help="A match enters as the log of this. The paper uses 10.  [default: e]",
)
exposure = click.option(
    "--exposure", metavar="FILE[:COLUMN]", help="How long each pair could have been seen together."
)
model = together(
    terms,
    click.option(
        "--trait", metavar="ATTR", multiple=True, help="Whether nodes with this interact more."
    ),
    match_base,
    exposure,
    click.option(
        "--model", type=click.Choice(CHOICES["model"]), help="The regression.  [default: ghype]"
    ),
    click.option(
        "--xi",
        type=click.Choice(CHOICES["xi"]),
        help="What the gHypEG expects of a dyad before any term.  [default: degree; fitted with "
        "--exposure]",
    ),
    click.option(
        "--likelihood",
        type=click.Choice(CHOICES["likelihood"]),
        help="Approximate, or exact.  [default: multinomial]",
    ),
    click.option("--no-degree", is_flag=True, help="Leave the strength term out of the ERGM."),
    click.option(
        "--robust/--no-robust",
        default=None,
        help="Errors that allow for bursts, however long they take.  [default: if quick]",
    ),
)
chain = together(
    click.option(
        "--steps",
        metavar="N",
        type=click.IntRange(1),
        help="Swaps per tie in a shuffle.  [default: 6 to 100]",
    ),
    click.option(
        "--seed",
        metavar="S",
        type=click.IntRange(0),
        help="Of the shuffles.  [default: drawn and reported]",
    ),
)


def keywords(flags: dict[str, Any]) -> dict[str, Any]:
    """The library's keywords for these flags and any others."""
    found = given(flags) | {"covariates": covariate_files(flags["covariate"])}
    found.pop("covariate", None)
    if "no_degree" in flags:  # the command fits a model
        found |= {"degree": not found.pop("no_degree"), "robust": found.get("robust", "auto")}
    return found


def as_asked(fit: "Fit", arguments: dict[str, Any]) -> "Fit":
    """--no-robust also turns off the ratios' intervals. The library's default does not."""
    return replace(fit, intervals=bool(arguments["robust"]))


def input_files(edges: str, arguments: dict[str, Any]) -> list[str]:
    files = [edges, arguments.get("nodes"), arguments.get("exposure")]
    files += arguments["covariates"].values()
    return [path_and_pick(path)[0] for path in files if path]


def covariate_files(flags: tuple[str, ...]) -> dict[str, str]:
    files: dict[str, str] = {}
    for flag in flags:
        name, _, path = flag.partition("=")
        if not name or not path or name in files:
            raise TriadicError(f"--covariate {flag!r}: write NAME=FILE, with a name of its own.")
        files[name] = path
    return files
