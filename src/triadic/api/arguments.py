"""Checking and reading the arguments that the public functions share."""

import secrets
from collections.abc import Mapping
from typing import Any

from triadic.core.network import Network
from triadic.core.nulls import NULLS
from triadic.errors import TriadicError, require_whole, suggest
from triadic.inference.montecarlo import Resampling
from triadic.models.spec import Spec
from triadic.models.traits import Traits
from triadic.readers.read import read_with_pairs


def resampling_of(test: Any, null: str, steps: Any, seed: Any) -> Resampling:
    require_whole(test=(test, 0), steps=(steps, 1), seed=(seed, 0))
    if null not in NULLS:
        raise TriadicError(f"Unknown null {null!r}. {suggest(str(null), NULLS)}")
    if null != "terms" and not test:
        raise TriadicError("A null is for the swap test. Add --test 999 (test=999), or drop it.")
    seed = secrets.randbelow(2**32) if seed is None else seed
    return Resampling(int(test or 0), int(seed), steps and int(steps), null)


def check_running(robust: Any, threads: Any) -> None:
    require_whole(threads=(threads, 1))
    if robust not in (True, False, None, "auto"):
        raise TriadicError(f"robust must be True, False or 'auto', not {robust!r}.")


def split(keywords: Mapping[str, Any]) -> tuple[Spec, dict[str, Any]]:
    """The model, and the other keywords, which say how to read."""
    reading = {k: v for k, v in keywords.items() if k not in Spec.__dataclass_fields__}
    return Spec.among(keywords), reading


def network_and_spec(network: Any, keywords: Mapping[str, Any]) -> tuple[Network, Spec]:
    net = network_of(network, keywords)
    if net.exposure and keywords.get("exposure") is None:
        keywords = {**keywords, "exposure": True}
    spec = Spec.among(keywords)
    Traits.of(net, spec.trait)  # the ratios come last, so their faults are looked for now
    return net, spec


def network_of(network: Any, keywords: Mapping[str, Any]) -> Network:
    """Read it as the keywords say, with any covariates and exposure among them."""
    _, reading = split(keywords)  # which refuses a wrong model before a long file is read
    pairs = {key: keywords.get(key) for key in ("covariates", "exposure", "trait")}
    return read_with_pairs(network, reading | pairs)
