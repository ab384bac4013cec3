"""One answer from many networks."""

import logging
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from triadic.api.arguments import check_running, trial_of
from triadic.core.compiled import in_parallel, one_blas_thread
from triadic.core.messages import diverted, log, natural
from triadic.core.network import Network
from triadic.core.nulls import MOST, NULLS
from triadic.errors import TooSmallError, TriadicError, require_whole
from triadic.inference.montecarlo import Trial
from triadic.inference.pooling.each import NO_TWO_PATH, Resampled, resampled
from triadic.models.spec import Spec
from triadic.readers.options import Options
from triadic.results.pool import Pool
from triadic.statistics.cost import MAX_WORK

if TYPE_CHECKING:
    from triadic.readers.many.traits import Traits

FEWEST = 19  # resamples; fewer give a network's null mean and spread too roughly
_READING = threading.Lock()  # some parsers change settings of the whole process


def pool(
    networks: Any,
    *,
    by: str | None = None,
    null: str | None = None,
    traits: Any = None,
    versus: str | None = None,
    cluster: str | None = None,
    skip_unreadable: bool = False,
    covariates: Mapping[str, Any] | Sequence[str] = (),
    test: int = MOST,
    steps: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_work: float = MAX_WORK,
    **terms: Any,
) -> Pool:
    """Test closure over many networks, such as classrooms, that are each too small to tell.

    Each network is shuffled as in `explain`, and their closed shares are ranked together. If all
    three nulls are rejected, closure stands, though overlapping circles remain possible.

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
    covariates, steps, seed, threads, max_work, **terms
        As in `fit`. `nodes` is one table for all the networks.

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
        covariates=covariates,
        test=test,
        steps=steps,
        seed=seed,
        max_work=max_work,
        **terms,
    )
    return study.pooled(study.resampled(list(study.members), threads))


@dataclass(frozen=True)
class Study:
    """The two halves of `pool`. The pipeline runs the first in batches."""

    members: Mapping[str, Callable[[], Network]]
    covariates: Mapping[str, Any]
    decimal: str | None
    spec: Spec
    nulls: Sequence[str]
    trial: Trial
    traits: "Traits"
    skip_unreadable: bool
    max_work: float

    @classmethod
    def of(cls, networks: Any, **arguments: Any) -> "Study":
        """From the arguments of `pool`. It checks all that can be checked before the work."""
        from triadic.readers.many.members import members_of
        from triadic.readers.many.traits import traits_of

        take = arguments.pop
        test, null = take("test", None), take("null", None)
        require_whole(test=(test, FEWEST))
        trial = trial_of(test or MOST, null or "terms", take("steps", None), take("seed", None))
        spec = Spec.among(arguments)
        if not spec.closure:
            raise TriadicError("pool is about closure. Drop --closure none.")
        covariates = take("covariates", {})
        covariates = covariates if isinstance(covariates, Mapping) else {}
        nodes, by, table, versus, cluster = (
            take(key, None) for key in ("nodes", "by", "traits", "versus", "cluster")
        )
        running = take("skip_unreadable", False), take("max_work", MAX_WORK)
        options = Options.of(
            {k: v for k, v in arguments.items() if k not in Spec.__dataclass_fields__}
        )

        members = members_of(networks, nodes, by, options, [table, *covariates.values()])
        if len(members) < 2:
            raise TriadicError(
                f"There is {'one' if members else 'no'} network to pool. Give more, or name the "
                "column that tells them apart with --by. For one, use triadic explain."
            )
        members, nulls = (
            {name: members[name] for name in sorted(members, key=natural)},
            [null] if null else list(NULLS),
        )
        traits = traits_of(
            table,
            list(members),
            versus,
            cluster,
            options,
            by is None and not isinstance(networks, Mapping),
        )
        return cls(members, covariates, options.decimal, spec, nulls, trial, traits, *running)

    def resampled(self, names: Sequence[str], threads: int | None) -> list[Resampled]:
        def one(name: str) -> Resampled:
            with _READING, diverted() as said:
                net = self._read(name)
            for record in said if name == names[0] else ():  # it shows how they all are read
                log.log(record.levelno, record.getMessage())
            warnings = [record.getMessage() for record in said if record.levelno > logging.INFO]
            if isinstance(net, str):
                return Resampled(name, net, warnings=warnings)
            try:
                found = resampled(name, net, self.spec, self.nulls, self.trial, self.max_work)
            except TriadicError as error:
                raise TriadicError(f"Network {name!r}: {error}") from error
            return replace(found, warnings=warnings)

        with one_blas_thread():
            return list(in_parallel(one, names, threads, "networks"))

    def pooled(self, networks: Sequence[Resampled]) -> Pool:
        from triadic.inference.pooling.combining import pooled

        trial = self.trial
        return pooled(networks, self.spec, self.nulls, trial.resamples, trial.seed, self.traits)

    def _read(self, name: str) -> Network | str:
        """The network, or why it is left out."""
        from triadic.readers.covariates import with_covariates

        try:
            return with_covariates(self.members[name](), self.covariates, self.decimal)
        except TooSmallError:
            return NO_TWO_PATH
        except TriadicError as error:
            if self.skip_unreadable:
                return f"It cannot be read: {error}"
            go_on = f"To go on without the network {name!r}, give --skip-unreadable."
            raise TriadicError(f"{error} {go_on}") from error
