"""The sentences about how much more often a term makes a pair interact."""

import math
from dataclasses import replace

from triadic.core.messages import some_of
from triadic.results.fit import FitData
from triadic.results.ratio import Ratio
from triadic.views.advice import Advised
from triadic.views.sentences.notes import sentences

EXTREMES = 3  # pairs of groups at either end, which get a sentence each
BESIDE_CLOSURE = (
    "Quote the ratio with its interval, and not the coefficient or its exponential. The ratio "
    "comes from a second fit, without closure, so it includes whatever closure adds. The "
    "coefficient and its p come from the fit with closure, which can take over much of a term's "
    "effect."
)
NO_CLOSURE = (
    "Quote the ratio with its interval. It comes from a fit with an effect for each node, and "
    "includes whatever closure adds."
)
OF_TRAITS = (
    "A trait's ratio compares nodes with the same opportunities, and alike in any other trait."
)
OTHER_MODEL = "The coefficient and its p come from another model."
PLAIN_P = "The coefficient's p assumes independent edges, and the ratio's interval does not."
MAY_DIFFER = "So p can be large although the ratio's interval excludes 1, or the reverse."


def ratio_sentences(fit: FitData) -> list[str]:
    """What the ratios are, and then how to read them beside the coefficients."""
    return [*ratio_findings(fit), *ratio_advice(fit)]


def ratio_findings(fit: FitData) -> list[str]:
    """About one sentence for each ratio."""
    ratios = [each for each in fit.known_ratios or () if not each.is_reference]
    pairs = [each for each in ratios if _kind(each) == "mix" and each.ratio]
    hidden = sorted(pairs, key=lambda each: each.ratio or 0)[EXTREMES:-EXTREMES]
    empty = [each.term for each in ratios if each.ratio == 0]
    unsaid = {*empty, *(each.term for each in hidden)}
    found = [_sentence(each) for each in ratios if each.term not in unsaid]
    if any(each.is_of_trait and each.ratio for each in ratios):
        found.append(OF_TRAITS)
    if fit.spec.exposure and any(each.ratio for each in ratios):
        found.append("A ratio compares pairs with the same exposure.")
    if empty:
        found.append(f"No edges, so a ratio of 0: {some_of(empty)}.")
    if hidden:
        found.append(f"Those are the extremes of {len(pairs):,} pairs. CSV and JSON have all.")
    if pairs:
        both = ", and counts both directions" * fit.directed
        found.append(
            f"A pair of groups is set against the geometric mean of the two insides{both}."
        )
    return found


def ratio_advice(fit: FitData) -> list[str]:
    """One note, if there is a ratio: which number to quote, and why the two can disagree."""
    ratios = [each for each in fit.known_ratios or () if each.ratio and not each.is_reference]
    ratios = [each for each in ratios if not each.is_of_trait]  # they have no coefficient
    if not ratios:
        return []
    spec = fit.spec
    words = [BESIDE_CLOSURE if spec.closure else NO_CLOSURE]
    is_same_model = vars(replace(spec, match_base=math.e)) == vars(spec.companion)
    if not spec.closure and not is_same_model:
        words.append(OTHER_MODEL)
    if any(each.ci_low is not None for each in ratios):
        if not fit.robust:
            words.append(PLAIN_P)
        if not (fit.robust and is_same_model):
            words.append(MAY_DIFFER)
    return [" ".join(words)]


def ratio_note(ratio: Ratio) -> str:
    """Why a part of it is missing, or what limits it. Empty if nothing does."""
    return ratio.saved_words or Advised(*sentences(ratio.caveats))


def _kind(ratio: Ratio) -> str:
    return ratio.term.partition(":")[0]


def _sentence(ratio: Ratio) -> str:
    if ratio.ratio is None:
        return Advised(f"There is no ratio for {ratio.term}.", ratio_note(ratio))
    kind, name = _kind(ratio), ratio.term.partition(":")[2]
    size, *ends = with_ends(ratio)
    if ratio.is_of_trait:
        words = _of_trait(kind, name, ratio.against, size)
    elif ratio.against:
        words = (
            f"Two equally active nodes with {name} interact {size} times as often as two without"
        )
    elif kind == "match":
        words = (
            f"Two nodes with the same {name} interact {size} times as often as two equally active "
            f"nodes that differ in {name}"
        )
    elif kind == "mix":
        words = (
            f"At equal activity, nodes across {name} interact {size} times as often as nodes "
            "inside these groups"
        )
    else:
        unit = {"absdiff": f"difference in {name}", "covariate": name}.get(kind, ratio.term)
        words = (
            f"Each unit of {unit} multiplies how often two equally active nodes interact by {size}"
        )
    if ends:
        words += f" (95% interval {' to '.join(ends)})"
    return Advised(f"{words}.", ratio_note(ratio))


def _of_trait(kind: str, name: str, against: str | None, size: str) -> str:
    verb = {"trait": "interacts", "sender": "sends", "receiver": "receives"}[kind]
    if against is None:
        return f"Each unit of a node's {name} multiplies how often it {verb} by {size}"
    trait, _, category = name.removesuffix("]").partition("[")
    return (
        f"A node whose {trait} is {category or 1} {verb} {size} times as often as one whose "
        f"{trait} is {against}"
    )


def with_ends(ratio: Ratio) -> list[str]:
    """The ratio and the ends of any interval, with enough digits to tell those ends apart.

    >>> with_ends(Ratio("absdiff:age", 0.98382, 0.98366, 0.98398))
    ['0.9838', '0.9837', '0.9840']
    """
    assert ratio.ratio is not None
    if ratio.ci_low is None or ratio.ci_high is None:
        return [times(ratio.ratio)]
    width = ratio.ci_high - ratio.ci_low
    return [times(each, width) for each in (ratio.ratio, ratio.ci_low, ratio.ci_high)]


def times(ratio: float, width: float = 0) -> str:
    """Three digits, or as many as tell it from 1 and show a difference of `width`.

    >>> [times(ratio) for ratio in (115.04, 26.91, 1234.5, 0.01234, 0.999871, 3e-9)]
    ['115', '26.9', '1,234', '0.0123', '0.99987', '3e-09']
    """
    if not 1e-6 < ratio < 1e9:
        return f"{ratio:.3g}"
    decimals = 2 - math.floor(math.log10(ratio))
    if 0 < abs(ratio - 1) < 0.1:
        decimals = 1 - math.floor(math.log10(abs(ratio - 1)))
    if width > 1e-15 * ratio:
        decimals = max(decimals, -math.floor(math.log10(width)))
    return f"{ratio:,.{max(decimals, 0)}f}"
