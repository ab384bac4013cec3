# The native ERGM against R's ergm.count.

BUDGETS = config["crosscheck"]
PATH_RUNS, PATH_ITERATIONS = 3, 20  # ergm stopped after that many by default in 2019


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
    """Check one network's statistics in R, and its fit: by R's own, or by simulation."""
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
        runtime=5 + int(4 * BUDGETS["budget"] + BUDGETS.get("slow_budget", 0)) // 60,
    params:
        seed=config["seed"],
        plan=plan_of,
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
        controls=captioned(tables("crosscheck_controls")),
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


rule trace_ergm:
    """Follow one run of ergm() on the high school, under settings like those of 2019."""
    input:
        network="results/networks/highschool.npz",
        fit="results/estimates/highschool/ergm.json",
        r="results/software/r.json",
    output:
        path="results/crosscheck/paths/{start}.json",
    log:
        "results/logs/trace_ergm/{start}.log",
    conda:
        PYTHON
    resources:
        mem_mb=4000,
        runtime=5 + int(BUDGETS["budget"]) // 60,
    params:
        run=lambda wildcards: {
            "seed": config["seed"] + int(wildcards.start),
            "iterations": PATH_ITERATIONS,
            "budget": BUDGETS["budget"],
        },
        code=code_of("trace_ergm"),
    script:
        "../../scripts/trace_ergm.py"


rule view_ergm_path:
    """Draw those runs beside the published coefficients and our maximum."""
    input:
        runs=expand("results/crosscheck/paths/{start}.json", start=range(PATH_RUNS)),
        fit="results/estimates/highschool/ergm.json",
    output:
        table=captioned(tables("ergm_path")),
        figure=captioned(figures("ergm_path")),
    log:
        "results/logs/view_ergm_path.log",
    localrule: True
    conda:
        PYTHON
    params:
        published=published_numbers,
        caption=caption_of("ergm_path"),
        code=code_of("view_ergm_path"),
    script:
        "../../scripts/view_ergm_path.py"
