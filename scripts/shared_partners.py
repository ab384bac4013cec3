from triadic.core.archive import load_network
from triadic.core.files import atomic, write_text
from triadic.errors import NotRunError
from triadic.pipeline.job import job_of
from triadic.statistics.partners import partner_dyads
from triadic.views.dyadlist import dyad_frame, write_dyads
from triadic.views.tabular import csv_text

with job_of(globals()) as job:
    try:
        net = load_network(job.input.network)
    except NotRunError as reason:
        write_text(job.output.dyads, csv_text([{"note": f"not run: {reason}"}]))
    else:
        sp, wsp = (partner_dyads(net, weighted, **job.settings) for weighted in (False, True))
        with atomic(job.output.dyads) as stream:
            write_dyads(dyad_frame(net, {"count": net.edges(), "sp": sp, "wsp": wsp}), stream)
