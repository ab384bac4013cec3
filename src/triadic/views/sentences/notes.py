"""The sentence for each kind of note, and where a note of that kind is shown."""

from collections.abc import Iterable

from triadic.core.messages import counted, log, some_of
from triadic.core.notes import Kind, Note
from triadic.views.advice import Advised
from triadic.views.sentences.nulls import OMITTED

BURSTY = "The counts are overdispersed (dispersion {dispersion:,.2f})"
IN_PROPORTION = "A pair's expected count is in proportion to its exposure."
LEFT_OUT = "Pairs that could meet, but are left out for an unknown count or covariate: {left_out:,}"
# The gaps take a note's facts. A list is shown by its first few members.
SENTENCES: dict[Kind, str] = {
    "closure from counts": (
        "Wald p-values, stars and intervals, likelihood-ratio tests and AIC choices for closure "
        "are not calibrated: report the swap test."
    ),
    "degree from counts": (
        "The ERGM's degree is built from the counts, so its errors and tests are not calibrated: "
        "it is positive even when all nodes are alike."
    ),
    "term from counts": (
        "{term} is built from the counts, so its errors and tests are not calibrated."
    ),
    "robust errors": (
        "Quote the robust errors, which come from a node jackknife; the plain SE and the Wald test "
        "assume independent edges. A term that is built from the counts is not 0 without an "
        "effect, so its robust interval shows precision only."
    ),
    "no robust errors": "There are no robust errors: {reason}.",
    "too few for robust errors": "Too few nodes decide these to give a robust error: {terms}.",
    "overdispersed": f"{BURSTY}, so the SE, interval and p-value of every term are too confident.",
    "amounts": (
        "The weights may be amounts, such as money or seconds, and not counts: they are taken as "
        "{edges:,} edges, {per_tie:,} to a tie. The coefficients, their plain errors and p-values, "
        "the dispersion and AIC all depend on the unit, and the swap test's p can change with it. "
        "The share of two-paths that are closed does not, and nor do the ratios and their "
        "intervals."
    ),
    "meetings": (
        "The counts are shared meetings. Closure leaves out the meetings that a pair attended "
        "together, and a swap test exchanges memberships."
    ),
    "unlabelled": (
        "{attribute!r} is missing for {nodes:,} of the nodes; they match nobody, and a swap test "
        "leaves their ties in place."
    ),
    "exposure": (
        IN_PROPORTION + " Of the {dyads:,} pairs, {unexposed:,} have none, so they could not meet "
        "and are not in the model."
    ),
    "exposure twice": (
        "A node's strength already reflects its exposure, so this Ξ counts the exposure twice. "
        "The ratios are not affected."
    ),
    "left out": (
        LEFT_OUT + ", with {edges:,} of the edges. Their ties still count as shared partners, and "
        "a swap test leaves them in place."
    ),
    "only tied pairs": (
        "{what} covers only tied pairs. If it was cut from the list of edges, the ratios and the "
        "test are wrong, and can have the wrong sign. It is needed for the pairs without edges too."
    ),
    "value of a node": (
        "{term} only repeats a value of the sender, of the receiver, or of both. A model that "
        "allows for each node's activity has absorbed that, so the coefficient is not its effect."
    ),
    "several labels": (
        "{attribute!r} has values such as {example!r}. Two nodes match only if their whole values "
        "are the same, and not if they share one part."
    ),
    "reference pairs": "Set to 0, as the reference for the other pairs: {terms}.",
    "empty pairs": "No edges, so a propensity of 0 and no coefficient: {terms}.",
    "urn overdrawn": (
        "Ξ is below the count on {dyads:,} of the dyads, so the hypergeometric null AIC and the "
        "Wallenius likelihood are undefined, and this multinomial fit approximates no urn."
    ),
    "poor approximation": (
        "The counts are not small against Ξ (on average {share:.0%} of it), so the multinomial "
        "approximation is poor."
    ),
    "urn settings unused": "The match base and Ξ belong to the gHypEG; the ERGM uses neither.",
    "chosen by qaic": "Terms were chosen by QAIC, which allows for each term's overdispersion.",
    "chosen by aic": f"{BURSTY}, so AIC also keeps terms with no effect.",
    "no reciprocity": "The swap test's null has no reciprocity, which can pass for closure.",
    "test not run": "The swap test was not run. {reason}",
    "nobody alike": "No two nodes have the same value for {term}, so it makes no groups.",
    "all alike": "The term {term} is the same for every pair, so it holds nothing fixed.",
    "reference": "It is a reference for the other pairs.",
    "no edges": "There is no such edge, and so no interval.",
    "no base": "One of these groups has no edge inside it to compare with.",
    "unit too large": "A whole unit is too large a step. Use a smaller unit.",
    "unit too small": "One unit is a very small step. Use a larger unit.",
    "no maximum": "{reason}",
    "ratio over limit": "{reason}",
    "without terms": "It does not allow for {terms}.",
    "without trait": "It leaves out the nodes that lack a value of a trait: {nodes}.",
    "interval declined": "It has no interval, because robust errors were turned off.",
    "too few for interval": "Too few nodes decide it to give an interval.",
}
ADVICE: dict[Kind, str] = {
    "closure from counts": "It runs with --test 999, or test=999.",
    "overdispersed": "For robust errors, add --robust (or robust=True).",
    "exposure twice": "Use --xi fitted, with the multinomial likelihood.",
    "only tied pairs": "Giving --unlisted unknown does not mend that.",
    "value of a node": "Put it in the node file, and give it as --trait.",
    "several labels": "For sharing a part, list those pairs as a --covariate.",
    "urn overdrawn": "Use --xi degree.",
    "poor approximation": "Use --likelihood wallenius.",
    "chosen by aic": "Add --qaic (or qaic=True).",
    "no reciprocity": "If ties are returned, add --reciprocity.",
    "ratio over limit": "Raise --max-work (max_work in Python).",
}
WALD, NO_RECIPROCITY = (
    Advised(SENTENCES[kind], advice=ADVICE[kind])
    for kind in ("closure from counts", "no reciprocity")
)

# These say how to read the columns of the full table, which the printed one does without.
ON_COLUMNS: set[Kind] = {
    "closure from counts",
    "degree from counts",
    "term from counts",
    "robust errors",
}
# These are true of every such fit, so they are no reason for a warning.
STANDING: set[Kind] = {*ON_COLUMNS, "meetings", "reference pairs", "omitted by null"}
STANDING |= {"exposure", "left out"}  # and of these, the reader of their files has told already
# These bear on the swap test too, so an explanation repeats them.
ON_DATA: set[Kind] = {"meetings", "unlabelled", "amounts", "exposure", "left out"}
ON_DATA |= {"only tied pairs", "several labels"}


def sentence(note: Note) -> str:
    """
    >>> sentence(Note("without terms", {"terms": ["match:class"]}))
    'It does not allow for match:class.'
    """
    advice = ADVICE.get(note.kind, "")
    if (saved := note.saved_words) is not None:
        if advice and saved.endswith(advice):
            return Advised(saved.removesuffix(advice).strip(), advice=advice)
        return next((words for words in OMITTED.values() if words == saved), saved)
    if note.kind == "omitted by null":
        return OMITTED[note.facts["null"]]
    if note.kind == "exposure" and not note.facts["unexposed"]:
        return IN_PROPORTION
    if note.kind == "left out" and not note.facts["edges"]:
        return f"{LEFT_OUT}.".format_map(note.facts)
    if note.kind == "without unlabelled":
        return f"It leaves out {counted(note.facts['nodes'], 'node')} whose label is missing."
    facts = {
        name: some_of(value) if isinstance(value, list) else value
        for name, value in note.facts.items()
    }
    if note.kind == "term from counts":  # the term opens the sentence
        facts["term"] = facts["term"].capitalize()
    return Advised(SENTENCES[note.kind].format_map(facts), advice=advice)


def sentences(notes: Iterable[Note]) -> list[str]:
    return list(map(sentence, notes))


def warn_of(notes: Iterable[Note]) -> None:
    """Say on standard error the notes that are about this network or these arguments."""
    for note in notes:
        if note.kind not in STANDING:
            log.warning(sentence(note))
