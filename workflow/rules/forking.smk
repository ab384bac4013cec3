# Local jobs start as copies of one prepared process, which saves each its imports.
#
# Snakemake has no setting for how it starts a script, so this takes the place of the method that
# does. Any job that asks for more than a plain Python process is left to Snakemake.

from snakemake.script import PythonScript

from triadic.pipeline import forking


def is_plain(script):
    """Whether the script is one of ours, with nothing to be done around it."""
    around = (script.conda_env, script.container_img, script.env_modules, script.bench_record)
    return (
        type(script) is PythonScript
        and not any(around)
        and not (shell._process_prefix or shell._process_suffix)
        and script.is_local
        and keeps_recipe(Path(script.local_path))
    )


def fork_jobs():
    local = workflow.executor_plugin.common_settings.local_exec
    deployed = workflow.deployment_settings.deployment_method
    if not (forking.IS_SAFE and local) or deployed or len(workflow.dag) < forking.FEWEST_JOBS:
        return
    preamble = ["snakemake.iocontainers", "snakemake.logging"]
    template = forking.Template([*preamble, "triadic.pipeline.preload"])
    PythonScript.execute_script = template.in_place_of(PythonScript.execute_script, is_plain)
