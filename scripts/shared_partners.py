# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import atomic, write_text
from triadic.errors import NotRunError
from triadic.pipeline.job import recorded
from triadic.results.dyads import dyad_frame
from triadic.statistics.partners import partner_dyads
from triadic.views.dyadlist import write_dyads
from triadic.views.tabular import csv_text

with recorded(snakemake):
    try:
        net = load_network(snakemake.input.network)
    except NotRunError as reason:
        write_text(snakemake.output.dyads, csv_text([{"note": f"not run: {reason}"}]))
    else:
        kind, limit = snakemake.params.kind, snakemake.params.limit
        sp, wsp = (partner_dyads(net, weighted, kind, **limit) for weighted in (False, True))
        with atomic(snakemake.output.dyads) as stream:
            write_dyads(dyad_frame(net, {"count": net.edges(), "sp": sp, "wsp": wsp}), stream)
