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
    start_afresh = PythonScript.execute_script

    def execute_script(script, fname, edit=False):
        temporary = script.resources.get("tmpdir")
        if not (is_plain(script) and template.run(fname, script.threads, temporary)):
            start_afresh(script, fname, edit)

    PythonScript.execute_script = execute_script
