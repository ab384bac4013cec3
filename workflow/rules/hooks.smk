# What happens around a run. Only a real run locks the folder or touches the results.

from functools import cache, partial

from triadic.pipeline import guard, lock, progress
from triadic.pipeline.closing import closing_words

IS_MODULE = not workflow.modifier.is_main_snakefile()


@cache
def claim_folder():
    with plain_errors():
        lock.lock_folder()
        if not IS_MODULE:  # the locks of a workflow that imports us are not ours to judge
            lock.clear_snakemakes_locks()
        guard.require_writable(RESULTS)
    output = workflow.output_settings
    if not (IS_MODULE or output.verbose) and "RULES" in {q.name for q in output.quiet or ()}:
        progress.shorten(logger)


def on_planning(defined, wildcards):
    """An input function that adds no input.

    Snakemake has no hook between reading the workflow and taking its own lock, but it calls the
    input functions then. By that time it knows whether this is a real run.
    """
    if workflow.is_main_process:  # jobs on a cluster read the workflow too
        if workflow.executor_plugin is not None and not workflow.dryrun:
            claim_folder()
        force_if_stale(defined, wildcards)
    return []


if workflow.is_main_process:
    with plain_errors():
        guard.require_room_to_start()

for defined in our_rules():
    defined.set_input(partial(on_planning, defined))


onstart:
    fork_jobs()
    guard.keep_previous(RESULTS)


onsuccess:
    guard.release_previous(RESULTS)
    print(closing_words({str(path) for job in workflow.dag.jobs for path in job.output}))


onerror:
    if guard.release_previous(RESULTS):
        print(f"The results that this run could not replace are kept in {RESULTS}/previous/.")
