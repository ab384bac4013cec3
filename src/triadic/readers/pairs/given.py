"""The files and objects of pairs that a call gives beside its network."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from triadic.core.messages import log
from triadic.core.network import Network
from triadic.errors import TriadicError, suggest
from triadic.readers.options import Options

UNLISTED = ("unknown", "zero")


class Pairs(NamedTuple):
    covariates: Mapping[str, Any]
    exposure: Any = None
    unlisted: str | None = None

    @classmethod
    def among(cls, keywords: Mapping[str, Any]) -> "Pairs":
        """Names of covariates stand for what the network has already.

        So does an exposure of True, and one of False declines it.
        """
        covariates, exposure, unlisted = map(keywords.get, cls._fields)
        files = covariates if isinstance(covariates, Mapping) else {}
        if unlisted not in (None, *UNLISTED):
            raise TriadicError(f"Unknown unlisted {unlisted!r}. {suggest(str(unlisted), UNLISTED)}")
        if unlisted and not files:
            log.warning("--unlisted is ignored, since it is for the file of a covariate.")
        return cls(files, exposure, unlisted)

    @property
    def sources(self) -> list[Any]:
        given = (*self.covariates.values(), self.exposure)
        return [each for each in given if not isinstance(each, bool | None)]

    def added_to(self, net: Network, options: Options) -> Network:
        if self.exposure is False and net.exposure:
            from triadic.readers.pairs.covariates import warn_if_cut_to_exposure

            warn_if_cut_to_exposure(net, net.exposure, self.covariates.keys())
        if not self.sources:
            return net
        from triadic.readers.pairs.covariates import with_covariates
        from triadic.readers.pairs.exposure import with_exposure

        if not isinstance(self.exposure, bool | None):
            net = with_exposure(net, self.exposure, options)
        as_modelled = replace(net, exposure=None) if self.exposure is False else net
        added = with_covariates(as_modelled, self.covariates, options, self.unlisted)
        return replace(net, covariates=added.covariates)
