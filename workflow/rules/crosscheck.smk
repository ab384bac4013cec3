# The native ERGM against R's ergm.count.


rule provide_r:
    """Find an R that has ergm.count, or install one outside the results; or record why not."""
    output:
        r="results/software/r.json",
    log:
        "results/logs/provide_r.log",
    priority: 2  # it mostly waits for the network, and long jobs wait for it
    localrule: True  # a cluster's nodes may have no route to conda-forge
    conda:
        PYTHON if config["crosscheck"]["r"] == "none" else "../../envs/r.yaml"
    params:
        choice=config["crosscheck"]["r"],
        pins=lambda wildcards: text_of("envs/r.yaml"),
        state=lambda wildcards: state_of_r(),
        code=code_of("provide_r"),
    script:
        "../../scripts/provide_r.py"


rule ergm_count:
    """Compute one network's statistics and fit in R, within the time budget."""
    input:
        network="results/networks/{network}.npz",
        fit="results/estimates/{network}/ergm.json",
        r="results/software/r.json",
    output:
        rows="results/crosscheck/{network}.json",
    log:
        "results/logs/ergm_count/{network}.log",
    conda:
        PYTHON  # R runs in a child process, from the environment that `provide_r` recorded
    resources:
        mem_mb=4000,
        runtime=5
        + int(2 * config["crosscheck"]["budget"] + config["crosscheck"]["slow_budget"]) // 60,
    params:
        seed=config["seed"],
        budgets=budgets_of,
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
