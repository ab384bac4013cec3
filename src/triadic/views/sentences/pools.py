"""The sentences about a pool. A `Record` is what `Pool.to_dict` gives."""

from typing import Any

from triadic.core.messages import counted
from triadic.core.nulls import CAUSES
from triadic.results.caveats import NO_RECIPROCITY, some_of
from triadic.results.pool import DRAWS
from triadic.results.swaptest import LEVEL
from triadic.views.sentences import explanations
from triadic.views.sentences.explanations import listed, two_paths
from triadic.views.sentences.swaps import Record
from triadic.views.tabular import Number, p_value, p_words, ranked_p, share

NAMED = 5  # networks in one sentence; the table of networks has them all
READING = (
    "Expected is the mean share of the two-paths that a null closes, and excess the share of the "
    "rest that is closed all the same."
)
CAUTION = (
    "Groups and positions that are found in a small network absorb real closure too, so these two "
    "nulls are hard to reject and their excess is too low."
)
PICTURE = (
    "Each network's excess, sorted, with two standard deviations of its null to each side. Beneath "
    "is the mean excess, with its 95% interval."
)


def sentences(pool: Record) -> dict[str, Any]:
    conclusion = explanations.conclusion(pool, given_terms(pool))
    return {"conclusion": conclusion, "answer": answer(pool, conclusion), "notes": notes(pool)}


def given_terms(pool: Record) -> str:
    settings = pool["settings"]
    kinds = ("match", "mix", "absdiff", "covariates")
    names = [name for kind in kinds for name in settings.get(kind, ())]
    return listed(["activity", *["reciprocity"] * settings["reciprocity"], *dict.fromkeys(names)])


def label(pool: Record, null: str) -> str:
    return given_terms(pool) if null == "terms" else f"+ {CAUSES[null]}"


def p_cell(null: Record) -> str:
    if null["verdict"] in ("no power", "not run"):
        return null["verdict"]
    return ranked_p({"p": null["p"], "resamples": DRAWS})


def answer(pool: Record, conclusion: str) -> str:
    """The verdict, the size under the first null, and any comparison."""
    name, null = next(iter(pool["nulls"].items()))
    if name in pool["untested"]:
        return conclusion
    held = [given_terms(pool), *list(CAUSES.values())[1:]][: list(CAUSES).index(name) + 1]
    numbers = p_words(Number(p_cell(null)))
    if null["ci_low"] is not None:
        numbers = f"95% interval {share(null['ci_low'])} to {share(null['ci_high'])}, {numbers}"
    size = (
        f"Over {counted(null['networks'], 'network')}, {share(null['observed'])} of the "
        f"{two_paths(pool['settings'])} are closed on average; {listed(held)} alone would close "
        f"{share(null['closed'])}. The mean excess is {share(null['excess'])} ({numbers})."
    )
    return " ".join(filter(None, [conclusion, size, comparison(pool["versus"], name)]))


def contrast(versus: Record, kind: str | None) -> str:
    """What an estimate is of."""
    if kind is None:
        return f"per unit of {versus['trait']}"
    return f"{kind} less {versus['kinds'][0] if len(versus['kinds']) == 2 else 'the rest'}"


def comparison(versus: Record, null: str) -> str:
    if not versus:
        return ""
    found, trait = versus["nulls"][null], versus["trait"]
    if found["p"] is None:
        return f"There are too few independent networks to compare by {trait}."
    best = min((c for c in found["contrasts"] if c["p"] is not None), key=lambda c: c["p"])
    size = (
        f"{contrast(versus, best['kind'])}: {share(best['estimate'])}, 95% interval "
        f"{share(best['ci_low'])} to {share(best['ci_high'])}"
    )
    p = p_words(p_value(found["p"]))
    numbers = f"{size}, {p}" if len(found["contrasts"]) == 1 else p
    if found["p"] > LEVEL:
        return f"There is no evidence that it depends on {trait} ({numbers})."
    trend = "differs by" if versus["kinds"] else ("falls with", "rises with")[best["estimate"] > 0]
    doubt = ", but density differs too, and may be the cause" * versus["confounded"]
    return f"It {trend} {trait} ({numbers}){doubt}."


def notes(pool: Record) -> list[str]:
    networks, found = pool["networks"], [*warnings(pool), *_left_out(pool), _spread(pool)]
    if pool["nulls"].keys() - {"terms"}:
        found.append(CAUTION)
    extent = counted(len(networks), "network")
    if pool["cluster"]:
        clusters = len({network["cluster"] for network in networks})
        extent += f" in {counted(clusters, 'cluster')} by {pool['cluster']}, which count alike"
    found.append(f"{extent}; {pool['resamples']:,} resamples for each, seed {pool['seed']}.")
    return list(filter(None, found))


def warnings(pool: Record) -> list[str]:
    """What could make the answer wrong."""
    networks, versus, found = pool["networks"], pool["versus"], []
    if pool["sharing_nodes"] and not pool["cluster"]:
        found.append(
            f"{pool['sharing_nodes']:,} networks share most of their nodes' names with others. If "
            "those are the same individuals, the networks are not independent, and p and the "
            "interval are too small. Say which belong together, with --traits and --cluster."
        )
    if versus and versus["confounded"]:
        found.append(
            f"The networks' density goes with {versus['trait']}. One mechanism gives another "
            "excess at another density, so the comparison is confounded."
        )
    if versus and (lacking := [n["name"] for n in networks if n["trait"] is None]):
        found.append(
            f"Not compared, as their {versus['trait']} is missing: {some_of(lacking, NAMED)}."
        )
    directions = {network["directed"] for network in networks}
    if {True, False} <= directions:
        found.append("Only some networks are directed. Give --directed or --undirected for all.")
    if True in directions and not pool["settings"]["reciprocity"]:
        found.append(NO_RECIPROCITY)
    if warned := [network for network in networks if network["warnings"]]:
        found.append(
            f"Reading gave warnings on {counted(len(warned), 'network')}; CSV and JSON have them "
            f"all. The first: {warned[0]['warnings'][0]}"
        )
    return found


def _left_out(pool: Record) -> list[str]:
    """One sentence for each reason."""
    names: dict[tuple[str, str], list[str]] = {}
    for network in pool["networks"]:
        reasons = {n: null["reason"] for n, null in network["nulls"].items() if "reason" in null}
        if network["left_out"]:
            names.setdefault(("", network["left_out"]), []).append(network["name"])
        for null, reason in reasons.items():
            names.setdefault((f" of {null}", reason), []).append(network["name"])
    found = [f"Left out{of}: {some_of(some, NAMED)}. {why}" for (of, why), some in names.items()]
    if len(found) > 2 * NAMED:
        found[2 * NAMED :] = ["More were left out; CSV and JSON give each one's reason."]
    return found


def _spread(pool: Record) -> str:
    null = next(iter(pool["nulls"].values()))
    if null["excess_sd"] is None:
        return ""
    return (
        f"The networks' excess has a standard deviation of {share(null['excess_sd'])}, where the "
        f"null alone would give {share(null['chance_sd'])}. Taken alone, "
        f"{null['rejected_alone']:,} of {null['networks']:,} reject it."
    )
