"""The `triadic` command."""

import gc
import os
import sys
from collections import Counter
from itertools import takewhile
from pathlib import Path
from typing import Any, get_args

import click

from triadic import __version__
from triadic.cli import options
from triadic.cli.explain import explain
from triadic.cli.fit import fit
from triadic.cli.pool import pool
from triadic.cli.streams import Forgiving
from triadic.cli.timeline import timeline
from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.models.spec import TwoPath


class Commands(click.Group):
    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        """Click keeps the last of a flag's values in silence."""
        found = super().resolve_command(ctx, args)
        given = Counter(word.partition("=")[0] for word in takewhile("--".__ne__, args))
        for flag in found[1].params if found[1] else ():
            if isinstance(flag, click.Option) and not flag.multiple:
                times = [given[name] for name in (*flag.opts, *flag.secondary_opts)]
                if sum(map(bool, times) if flag.is_flag else times) > 1:
                    names = " or ".join([*flag.opts, *flag.secondary_opts])
                    log.warning(f"{names} is given more than once, and only the last one counts.")
        return found


@click.group(
    cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__)
def command() -> None:
    """Do repeated interactions close triangles?

    Start with `triadic explain FILE`. Results go to standard output, and notes and progress to
    standard error. The exit status is 1 for bad input or a fit without a maximum, and 2 for a
    mistyped flag. After Ctrl-C, an analysis saves no file and exits with 130.
    """


command.add_command(explain)
command.add_command(fit)
command.add_command(pool)
command.add_command(timeline)


@command.command()
@click.argument("edges")
@click.option(
    "--closure",
    type=click.Choice(get_args(TwoPath)),
    default="otp",
    help="The kind of two-path, if directed.",
)
@click.option("--unweighted", is_flag=True, help="Count shared partners, ignoring edge counts.")
@options.reading
@options.running
def wsp(edges: str, closure: str, unweighted: bool, **arguments: Any) -> None:
    """List each pair's count and shared partners.

    It prints CSV with the columns source, target, count and wsp (weighted shared partners), or sp
    with --unweighted. Pairs in EDGES with no edge and no shared partner are left out.
    """
    from triadic.readers.read import read
    from triadic.results.dyads import dyad_frame, write_dyads
    from triadic.statistics.partners import partner_dyads

    running = options.given({key: arguments.pop(key) for key in ("threads", "max_work")})
    net = read(edges, **options.given(arguments))
    partners = partner_dyads(net, not unweighted, closure, **running)
    columns = {"count": net.edges(), "sp" if unweighted else "wsp": partners}
    write_dyads(dyad_frame(net, columns), sys.stdout.buffer)


@command.command()
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
@click.argument("snakemake", metavar="[-- SNAKEMAKE ARGUMENTS]", nargs=-1)
@click.option("--cores", metavar="N", help="The cores to use: all, or as profiles/slurm says.")
def reproduce(folder: Path, snakemake: tuple[str, ...], cores: str | None) -> None:
    """Replicate the paper, from an installed package.

    It runs the pipeline in DIR, or in the current folder, and puts a config.yaml there unless there
    is one. Whatever follows `--` goes to Snakemake, as in `triadic reproduce out -- karate`.

    With `-- --profile profiles/slurm`, DIR gets that profile to edit too.
    """
    from triadic.pipeline.launch import run_pipeline

    sys.exit(run_pipeline(folder, cores, snakemake))


def main() -> None:
    # BLAS has only tiny matrices to work on here, and its idle threads would spin against ours.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.stdout, sys.stderr = Forgiving(sys.stdout), Forgiving(sys.stderr)
    gc.set_threshold(50_000)  # the imports make millions of objects, and none is garbage
    try:
        command(prog_name="triadic")
    except (TriadicError, OSError) as error:
        sys.exit(f"error: {error}")
    except MemoryError:
        sys.exit("error: out of memory. Use a smaller network, fewer terms or a larger machine.")
    finally:
        gc.freeze()  # spares the exit a sweep over all of them
