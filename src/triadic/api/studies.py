"""The networks of a pool, from its arguments to its result."""

import logging
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from triadic.api.arguments import resampling_of, split
from triadic.core.compiled import in_parallel, one_blas_thread
from triadic.core.messages import diverted, log, natural
from triadic.core.network import Network
from triadic.core.nulls import DEFAULT_RESAMPLES, NULLS
from triadic.errors import TooSmallError, TriadicError, require_whole
from triadic.inference.montecarlo import Resampling
from triadic.inference.pooling.each import NO_TWO_PATH, Resampled, resampled
from triadic.models.spec import Spec
from triadic.readers.options import Options
from triadic.readers.pairs.given import Pairs
from triadic.results.pool import PoolData
from triadic.statistics.cost import MAX_WORK

if TYPE_CHECKING:
    from triadic.readers.many.traits import Traits

FEWEST = 19  # resamples; fewer give a network's null mean and spread too roughly
_READING = threading.Lock()  # some parsers change settings of the whole process


@dataclass(frozen=True)
class Study:
    """The two halves of `pool`. The pipeline runs the first in batches."""

    members: Mapping[str, Callable[[], Network]]
    pairs: Pairs
    options: Options
    spec: Spec
    nulls: Sequence[str]
    resampling: Resampling
    traits: "Traits"
    skip_unreadable: bool
    max_work: float

    @classmethod
    def of(
        cls,
        networks: Any,
        *,
        by: str | None = None,
        null: str | None = None,
        traits: Any = None,
        versus: str | None = None,
        cluster: str | None = None,
        skip_unreadable: bool = False,
        test: int | None = None,
        steps: int | None = None,
        seed: int | None = None,
        max_work: float = MAX_WORK,
        **keywords: Any,
    ) -> "Study":
        """From the arguments of `pool`. It checks all that can be checked before the work."""
        from triadic.readers.many.members import members_of
        from triadic.readers.many.traits import traits_of

        require_whole(test=(test, FEWEST))
        resampling = resampling_of(test or DEFAULT_RESAMPLES, null or "terms", steps, seed)
        spec, reading = split(keywords)
        if not spec.closure:
            raise TriadicError("pool is about closure. Drop --closure none.")
        if spec.trait:
            raise TriadicError(
                "pool gives no ratios. Drop trait; to compare networks, give traits."
            )
        pairs = Pairs.among(keywords)
        reading.pop("unlisted", None)
        nodes, options = reading.pop("nodes", None), Options.of(reading)
        members = members_of(networks, nodes, by, options, [traits, *pairs.sources])
        if len(members) < 2:
            raise TriadicError(
                f"There is {'one' if members else 'no'} network to pool. Give more, or name the "
                "column that tells them apart with --by. For one, use triadic explain."
            )
        members = {name: members[name] for name in sorted(members, key=natural)}
        nulls = [null] if null else list(NULLS)
        is_list = by is None and not isinstance(networks, Mapping)
        table = traits_of(traits, list(members), versus, cluster, options, is_list)
        running = skip_unreadable, max_work
        return cls(members, pairs, options, spec, nulls, resampling, table, *running)

    def resampled(self, names: Sequence[str], threads: int | None) -> list[Resampled]:
        def one(name: str) -> Resampled:
            with _READING, diverted() as said:
                net = self._read(name)
            for record in said if name == names[0] else ():  # it shows how they all are read
                log.log(record.levelno, record.getMessage())
            warnings = [record.getMessage() for record in said if record.levelno > logging.INFO]
            if isinstance(net, Resampled):
                return replace(net, warnings=warnings)
            spec = self.spec
            if net.exposure and self.pairs.exposure is not False:
                spec = replace(spec, exposure=True)
            try:
                found = resampled(name, net, spec, self.nulls, self.resampling, self.max_work)
            except TriadicError as error:
                raise TriadicError(f"Network {name!r}: {error}") from error
            return replace(found, warnings=warnings)

        with one_blas_thread():
            return list(in_parallel(one, names, threads, "networks"))

    def pooled(self, networks: Sequence[Resampled]) -> PoolData:
        from triadic.inference.pooling.combining import pooled

        unread = [n.left_out for n in networks if n.is_unreadable]
        if len(networks) - len(unread) < 2:
            raise TriadicError(
                f"{len(unread):,} of the {len(networks):,} networks cannot be read, which leaves "
                f"nothing to pool. The first: {unread[0]}"
            )
        resampling = self.resampling
        return pooled(
            networks, self.spec, self.nulls, resampling.resamples, resampling.seed, self.traits
        )

    def _read(self, name: str) -> Network | Resampled:
        """The network, or why it is left out."""
        try:
            return self.pairs.added_to(self.members[name](), self.options)
        except TooSmallError:
            return Resampled(name, NO_TWO_PATH)
        except TriadicError as error:
            if self.skip_unreadable:
                return Resampled(name, str(error), is_unreadable=True)
            go_on = f"To go on without the network {name!r}, give --skip-unreadable."
            raise TriadicError(f"{error} {go_on}") from error
