"""The sentences about a pool."""

import math
from collections.abc import Collection, Sequence
from typing import Any

from triadic.core.messages import counted, some_of
from triadic.core.notes import Kind, Note
from triadic.results.pool import DRAWS, Comparison, PoolData, PooledNull
from triadic.results.verdicts import LEVEL, is_minority
from triadic.views.advice import Advised
from triadic.views.layout.table import Number, p_value, p_words, ranked_p, share
from triadic.views.sentences import explanations
from triadic.views.sentences.explanations import given_terms, listed, two_paths
from triadic.views.sentences.notes import NO_RECIPROCITY, sentence
from triadic.views.sentences.nulls import CAUSES

NAMED = 5  # networks in one sentence; the table of networks has them all
READING = (
    "Expected is the mean share of the two-paths that a null closes, and excess the share of the "
    "rest that is closed all the same."
)
TOO_LITTLE = (
    "Shuffling changes these networks too little for any outcome to reach 5%. Networks with more "
    "nodes would help."
)
NONE_CLOSED = (
    "No two-path is closed in any network that was tested, so there is no closure to explain. That "
    "is usual where ties run between two kinds of node."
)
CAUTION = (
    "Groups and positions that are found in a small network absorb real closure too, so these two "
    "nulls are hard to reject and their excess is too low."
)


def saved_form(pool: PoolData) -> dict[str, Any]:
    """The numbers, with the sentences that are saved beside them."""
    words = {"conclusion": str(conclusion(pool)), "answer": str(answer(pool))}
    return PoolData.to_dict(pool) | words | {"notes": list(map(str, notes(pool)))}


def conclusion(pool: PoolData) -> str:
    verdict, total = pool.decision, len(pool.networks)
    first = next(iter(pool.nulls.values()))
    words = explanations.conclusion(verdict, pool.spec, pool.is_below)
    if verdict.explained_by and first.observed == 0 and not pool.is_below:
        words = NONE_CLOSED
    # The excess under a later null is too low to judge by.
    if "terms" in pool.nulls and explanations.has_very_small_excess(first):
        words = Advised(words, explanations.VERY_SMALL)
    if not verdict.rests_on:
        return Advised(words, TOO_LITTLE) if first.verdict == "no power" else words
    some = "all" if verdict.rests_on == total else f"{verdict.rests_on:,} of the"
    return Advised(words, f"This rests on {some} {total:,} networks.")


def label(pool: PoolData, null: str) -> str:
    return given_terms(pool.spec) if null == "terms" else f"+ {CAUSES[null]}"


def p_cell(null: PooledNull) -> str:
    return null.verdict if null.verdict in ("no power", "not run") else ranked_p(null.p, DRAWS)


def answer(pool: PoolData) -> str:
    """The verdict, the size under the first null, and any comparison."""
    name, null = next(iter(pool.nulls.items()))
    if name in pool.decision.untested:
        return conclusion(pool)
    later = pool.known_nulls[1 : pool.known_nulls.index(name) + 1]
    held = [given_terms(pool.spec), *(CAUSES[null] for null in later)]
    numbers = p_words(Number(p_cell(null)))
    if null.ci_low is not None:
        numbers = f"95% interval {share(null.ci_low)} to {share(null.ci_high)}, {numbers}"
    tested = f"In the {null.networks:,} that were" if null.networks > 1 else "In the one that was"
    excess = (
        f"Of the two-paths that this leaves open, {share(null.excess)} are closed all the same, "
        "which is the mean excess"
    )
    if (null.excess or 0) < 0:
        excess = f"The mean excess over that is negative, at {share(null.excess)}"
    size = (
        f"{tested} tested, {share(null.observed)} of the {two_paths(pool.spec)} are closed"
        f"{' on average' if null.networks > 1 else ''}; {listed(held)} alone would close "
        f"{share(null.expected_closed)}. {excess} ({numbers})."
    )
    compared = [_compared(pool.comparison, name)] if pool.comparison else []
    return Advised(conclusion(pool), size, *compared)


def contrast(versus: Comparison, kind: str | None) -> str:
    """What an estimate is of."""
    if kind is None:
        return f"per unit of {versus.trait}"
    return f"{kind} less {versus.kinds[0] if len(versus.kinds) == 2 else 'the rest'}"


def _compared(versus: Comparison, null: str) -> str:
    found, trait = versus.nulls[null], versus.trait
    if found.p is None:
        return f"There are too few independent networks to compare by {trait}."
    best = min(found.contrasts, key=lambda each: math.inf if each.p is None else each.p)
    size = (
        f"{contrast(versus, best.kind)}: {share(best.estimate)}, 95% interval "
        f"{share(best.ci_low)} to {share(best.ci_high)}"
    )
    p = p_words(p_value(found.p))
    numbers = f"{size}, {p}" if len(found.contrasts) == 1 else p
    if found.p > LEVEL:
        return f"There is no evidence that it depends on {trait} ({numbers})."
    slope = "rises with" if (best.estimate or 0) > 0 else "falls with"
    doubt = ", but density differs too, and may be the cause" * versus.confounded
    return f"It {'differs by' if versus.kinds else slope} {trait} ({numbers}){doubt}."


def notes(pool: PoolData) -> list[str]:
    networks, scope = pool.networks, _of_networks(pool, ("exposure", "left out"))
    found = [*warnings(pool), *scope, *_left_out(pool), _spread(pool)]
    found += [
        f"The test against {CAUSES[name]} ran on only {null.networks:,} of {pool.tested:,} "
        "networks, which is too few to decide the verdict."
        for name, null in pool.nulls.items()
        if null.networks and is_minority(null.networks, pool.tested)
    ]
    outcomes = {name: null.verdict for name, null in pool.nulls.items()}
    found += explanations.out_of_order(pool.decision, outcomes)
    if pool.nulls.keys() - {"terms"}:
        found.append(CAUTION)
    extent = counted(len(networks), "network")
    if pool.cluster:
        clusters = len({network.cluster for network in networks})
        extent += f" in {counted(clusters, 'cluster')} by {pool.cluster}, which count alike"
    found.append(f"{extent}; {pool.resamples:,} resamples for each, seed {pool.seed}.")
    return list(filter(None, found))


def warnings(pool: PoolData) -> list[str]:
    """What could make the answer wrong."""
    networks, versus = pool.networks, pool.comparison
    found = [
        *_of_networks(
            pool, ("nobody alike", "all alike", "unlabelled", "only tied pairs", "several labels")
        ),
        *_without_triangles(pool),
        *pool.saved_warnings,
    ]
    if pool.sharing_nodes and not pool.cluster:
        sharing = f"{pool.sharing_nodes:,} networks share most of their nodes' names"
        if pool.sharing_nodes == 1:
            sharing = "One network shares most of its nodes' names"
        dependent = (
            f"{sharing} with others. If those are the same individuals, the networks are not "
            "independent, and p and the interval are too small."
        )
        advice = "Say which belong together, with --traits and --cluster."
        found.append(Advised(dependent, advice=advice))
    if versus and versus.confounded:
        found.append(
            f"The networks' density goes with {versus.trait}. One mechanism gives another "
            "excess at another density, so the comparison is confounded."
        )
    if versus and (lacking := [n.name for n in networks if n.trait is None]):
        found.append(
            f"Not compared, as their {versus.trait} is missing: {some_of(lacking, NAMED)}."
        )
    directions = {network.directed for network in networks}
    if {True, False} <= directions:
        advice = "Give --directed or --undirected for all."
        found.append(Advised("Only some networks are directed.", advice=advice))
    if True in directions and not pool.spec.reciprocity:
        found.append(NO_RECIPROCITY)
    if warned := [network for network in networks if network.warnings]:
        found.append(
            f"Reading gave warnings on {counted(len(warned), 'network')}; CSV and JSON have them "
            f"all. The first: {warned[0].warnings[0]}"
        )
    return found


def _of_networks(pool: PoolData, kinds: Collection[Kind]) -> list[str]:
    """One sentence for each of these kinds and each term, with the networks that have it."""
    having: dict[tuple[str, str | None], dict[str, Note]] = {}
    for network in pool.networks:
        for note in network.notes:
            if note.kind in kinds:
                term = note.facts.get("term") or note.facts.get("attribute")
                having.setdefault((note.kind, term), {})[network.name] = note
    found = []
    for notes in having.values():
        where = f"{counted(len(notes), 'network')} ({some_of(list(notes), NAMED)})"
        found.append(f"In {where}: {sentence(_total(list(notes.values())))}")
    return found


def _total(notes: Sequence[Note]) -> Note:
    """One note for several that differ only in how many nodes, pairs or edges they count."""
    facts = {
        name: sum(note.facts[name] for note in notes) if isinstance(value, int) else value
        for name, value in notes[0].facts.items()
    }
    return Note(notes[0].kind, facts)


def _without_triangles(pool: PoolData) -> list[str]:
    """Beside networks that have triangles, those that look as if they could have none."""
    first = next(iter(pool.nulls))
    names = [n.name for n in pool.networks if n.closed == 0 and n.nulls[first].is_below]
    if not names or not pool.nulls[first].observed:
        return []
    return [
        f"No two-path is closed in {some_of(names, NAMED)}, far fewer than in shuffled copies. If "
        "the ties there run between two kinds of node, none can be closed, and such a network "
        "hides the closure of the others. Then leave it out."
    ]


def _left_out(pool: PoolData) -> list[str]:
    """One sentence for each reason."""
    names: dict[tuple[str, str], list[str]] = {}
    for network in pool.networks:
        reasons = {n: null.reason for n, null in network.nulls.items() if null.reason}
        if network.left_out:
            names.setdefault(("", network.left_out), []).append(network.name)
        for null, reason in reasons.items():
            names.setdefault((f" of {null}", reason), []).append(network.name)
    found = [f"Left out{of}: {some_of(some, NAMED)}. {why}" for (of, why), some in names.items()]
    if len(found) > 2 * NAMED:
        found[2 * NAMED :] = ["More were left out; CSV and JSON give each one's reason."]
    return found


def _spread(pool: PoolData) -> str:
    null = next(iter(pool.nulls.values()))
    if null.excess_sd is None:
        return ""
    return (
        f"The networks' excess has a standard deviation of {share(null.excess_sd)}, where the "
        f"null alone would give {share(null.chance_sd)}. Taken alone, "
        f"{null.rejected_alone:,} of {null.networks:,} reject it."
    )
