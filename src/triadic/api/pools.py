"""One answer from many networks."""

from typing import Any, Unpack

from triadic.api.arguments import check_running
from triadic.api.keywords import ModelKeywords, takes_a_model
from triadic.api.results import Pool
from triadic.api.studies import Study
from triadic.core.nulls import DEFAULT_RESAMPLES, NullName
from triadic.statistics.cost import MAX_WORK


@takes_a_model
def pool(
    networks: Any,
    *,
    by: str | None = None,
    null: NullName | None = None,
    traits: Any = None,
    versus: str | None = None,
    cluster: str | None = None,
    skip_unreadable: bool = False,
    test: int = DEFAULT_RESAMPLES,
    steps: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **keywords: Unpack[ModelKeywords],
) -> Pool:
    """Test closure over many networks, such as classrooms, that are each too small to tell.

    Each network is shuffled as in `explain`, and their closed shares are ranked together. If all
    three nulls are rejected, closure stands, though overlapping circles remain possible.

    `nodes` is one table for all the networks. No model is fitted, so only the terms matter, and
    `model`, `xi`, `likelihood`, `degree` and `match_base` change nothing.

    Parameters
    ----------
    networks
        A list or a dict of anything that `read` takes; a folder; an archive; a file that holds
        several networks; or one table, with `by`.
    by
        The column, or the node attribute, whose values are the networks.
    null
        Test only "terms", "groups" or "space". By default all three.
    traits
        A table with a row for each network, as a path, a data frame or {"name": {network: value}}.
    versus
        Its column to compare the excess by: kinds of network, or a number.
    cluster
        Its column that says which networks are not independent, as one colony on many days.
    skip_unreadable
        List a network that cannot be read, and go on. By default it is an error.
    test
        The number of resamples for each network and null.
    steps, seed, threads, max_work
        As in `fit`.

    Returns
    -------
    A `Pool`, which prints as its verdict and a table.

    Examples
    --------
    >>> import networkx as nx
    >>> classes = [nx.powerlaw_cluster_graph(20, 2, 0.8, seed=k) for k in range(8)]
    >>> pool(classes, null="terms", seed=1).nulls["terms"]["verdict"]
    'significant'
    """
    check_running(False, threads)
    study = Study.of(
        networks,
        by=by,
        null=null,
        traits=traits,
        versus=versus,
        cluster=cluster,
        skip_unreadable=skip_unreadable,
        test=test,
        steps=steps,
        seed=seed,
        max_work=max_work,
        **keywords,
    )
    return Pool.wrap(study.pooled(study.resampled(list(study.members), threads)))
