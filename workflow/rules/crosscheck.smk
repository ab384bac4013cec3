# The native ERGM against R's ergm.count.


rule ergm_count:
    """Compute one network's statistics and fit in R, within the time budget."""
    input:
        network="results/networks/{network}.npz",
        fit="results/fits/{network}/ergm.json",
    output:
        rows="results/crosscheck/{network}.json",
    log:
        "results/logs/ergm_count/{network}.log",
    conda:
        "../../envs/r.yaml"
    resources:
        mem_mb=4000,
        runtime=5
        + int(2 * config["crosscheck"]["budget"] + config["crosscheck"]["slow_budget"]) // 60,
    params:
        seed=config["seed"],
        budgets=budgets_of,
        r=lambda wildcards: installed_r(),
        code=code_of("ergm_count"),
    script:
        "../../scripts/ergm_count.py"


rule crosscheck:
    """Collect the comparisons."""
    input:
        rows=expand(
            "results/crosscheck/{network}.json", network=["karate", *FAMILIES, "highschool"]
        ),
    output:
        tables=captioned(tables("crosscheck")),
        csv="results/crosscheck.csv",
    log:
        "results/logs/crosscheck.log",
    localrule: True
    conda:
        PYTHON
    params:
        code=code_of("crosscheck"),
    script:
        "../../scripts/crosscheck.py"
