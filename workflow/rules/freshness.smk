# Which results are out of date, judged by their recipes. Nothing here writes a file.
#
# Snakemake compares a job's params with its own metadata, and without that takes any result for
# current. So a job whose recipe differs, or is missing, is forced to run.

from functools import cache
from pathlib import Path

from snakemake.jobs import Job

from triadic.pipeline.code import keeps_recipe
from triadic.pipeline.download import is_complete
from triadic.pipeline.recipes import follows_recipe

EXAMINED = set()


def our_rules():
    """The rules so far, without those of a workflow that imports this one."""
    return [defined for defined in workflow.rules if defined.module_globals is globals()]


def producer_of(path):
    """Of the rules that can make this file, the first in the `ruleorder`; or None."""
    return max((defined for defined in workflow.rules if defined.is_producer(path)), default=None)


def is_stale(job):
    """Whether the job itself must run, whatever becomes of the jobs before it."""
    defined, download = job.rule, rules.download.rule
    if not defined.script or not keeps_recipe(Path(str(defined.basedir), defined.script)):
        return False  # without a recipe, it is left to Snakemake
    if defined is download and not is_complete(job.output.status):
        return True
    return not follows_recipe(job)


def force_if_stale(defined, wildcards):
    """Judge one job of a rule, as Snakemake adds it to the graph."""
    key = (defined.name, *sorted(wildcards.items()))
    if key in EXAMINED or not defined.output:
        return
    EXAMINED.add(key)  # first, because making the job leads here again
    job = Job(defined, workflow.dag, dict(wildcards.items()))
    # Snakemake also tries the rules that lose in the `ruleorder`, and those never leave a recipe.
    if not producer_of(job.output[0]) > defined and is_stale(job):
        workflow.dag.forcefiles.update(job.output)


@cache
def is_current(path):
    """Whether the file exists, and nothing on the way to it is stale."""
    if not Path(path).exists():
        return False
    producer = producer_of(path)
    if producer is None:
        return True
    job = Job(producer, workflow.dag, producer.get_wildcards(path))
    return not is_stale(job) and all(is_current(str(source)) for source in job.input)


def shown_targets(wildcards):
    """The targets outside `all` enter the report if they are asked for now, or current."""
    return [
        target
        for target, paths in OPTIONAL_RESULTS.items()
        if getattr(rules, target).rule.name in workflow.dag_settings.targets
        or all(is_current(str(RESULTS.parent / path)) for path in paths)
    ]


def shown_results(wildcards):
    return [path for target in shown_targets(wildcards) for path in OPTIONAL_RESULTS[target]]
