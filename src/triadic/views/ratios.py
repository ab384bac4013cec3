"""The ratios' place in a table of coefficients."""

import re
from collections.abc import Iterable

from triadic.models.spec import FROM_COUNTS
from triadic.results.fit import FitData
from triadic.results.ratio import Ratio
from triadic.views.layout.table import Key, Number
from triadic.views.sentences.ratios import with_ends

# The heading and the form of an interval, in a saved table and in the one that is printed.
TO_QUOTE, BRACKETS = "ratio to quote [95%]", "[{}, {}]"
TO_QUOTE_BRIEF, IN_WORDS = "ratio to quote (95%)", "({} to {})"
FORMS = {"covariate": "{}", "match": "same {}", "absdiff": "difference in {}", "mix": "{}"}
FORMS |= {"trait": "{}", "sender": "{} (sender)", "receiver": "{} (receiver)"}
# A group's name is in double quotes if it has a comma or a bracket.
GROUP = r'"(?:[^"\\]|\\.)*"|[^,"\[\]]*'
PAIR = re.compile(rf"(mix:.*)\[({GROUP}), ({GROUP})\]", re.DOTALL)


def named(term: str, more: str = "") -> Key:
    """A term's cell.

    >>> [named(term).words for term in ("covariate:kin", "match:sex", "sender:sex[m]", "closure")]
    ['kin', 'same sex', 'sex: m (sender)', 'closure']
    """
    kind, _, name = term.partition(":")
    if kind in ("mix", "trait", "sender", "receiver") and name.endswith("]"):
        name = name.removesuffix("]").replace("[", ": ", 1)
    words = FORMS[kind].format(name) if kind in FORMS and name not in FROM_COUNTS else term
    return Key.of(term + more, words + more)


def ratios_by_term(fit: FitData) -> dict[str, Ratio]:
    """Those with a value. The two directions between two groups have one ratio between them."""
    found = {each.term: each for each in fit.known_ratios or () if each.ratio is not None}
    for term, ratio in list(found.items()):
        if pair := PAIR.fullmatch(term):
            found.setdefault(f"{pair[1]}[{pair[3]}, {pair[2]}]", ratio)
    return found


def traits_in(fits: Iterable[FitData]) -> list[str]:
    """The traits' rows. They have a ratio and no coefficient."""
    ratios = (each for fit in fits for each in fit.known_ratios or ())
    return list(dict.fromkeys(each.term for each in ratios if each.is_of_trait))


def ratio_parts(ratio: Ratio | None, form: str = BRACKETS) -> tuple[Number, Number]:
    """The ratio, and its interval in this `form`. What is missing is empty."""
    if ratio is None or ratio.ratio is None:
        return Number(""), Number("")
    size, *ends = with_ends(ratio)
    return Number(size), Number(form.format(*ends) if ends else "")


def ratio_cell(ratio: Ratio | None, form: str = BRACKETS) -> str:
    if ratio and ratio.is_reference:
        return "reference"
    return Number(" ".join(ratio_parts(ratio, form)).strip())


def with_ratio_column(
    fit: FitData, header: list[str], rows: list[list[str]], is_brief: bool = False
) -> tuple[list[str], list[list[str]]]:
    """One more column, if any row has a ratio. Each row opens with its term."""
    ratios = ratios_by_term(fit)
    rows = [*rows, *([term, *[""] * (len(header) - 1)] for term in traits_in([fit]))]
    rows = [[named(term), *cells] for term, *cells in rows]
    if not any(row[0] in ratios for row in rows):
        return header, rows
    heading, form = (TO_QUOTE_BRIEF, IN_WORDS) if is_brief else (TO_QUOTE, BRACKETS)
    return [*header, heading], [[*row, ratio_cell(ratios.get(row[0]), form)] for row in rows]
