# Every network, saved in one form.


# Karate needs the readers only if the config adds to it. Otherwise their code cannot rerun it.
if DATASETS["karate"].needs_reading:

    ruleorder: read_network > karate_network

else:

    ruleorder: karate_network > read_network


rule download:
    """Fetch and verify a dataset's files, or record why that failed."""
    output:
        status="results/data/{dataset}.json",
    log:
        "results/logs/download/{dataset}.log",
    localrule: True
    conda:
        PYTHON
    params:
        files=downloads_of,
        attempt=lambda wildcards: attempt_of(wildcards.dataset),
        code=code_of("download"),
    script:
        "../../scripts/download.py"


rule read_network:
    """Read a dataset's files as `triadic fit` would."""
    input:
        status="results/data/{dataset}.json",
    output:
        network="results/networks/{dataset}.npz",
    log:
        "results/logs/read_network/{dataset}.log",
    group:
        "fits"
    conda:
        PYTHON
    resources:
        mem_mb=4000,
    params:
        files=lambda wildcards: DATASETS[wildcards.dataset].files(results_folder()),
        options=lambda wildcards: DATASETS[wildcards.dataset].options,
        code=code_of("read_network"),
    script:
        "../../scripts/read_network.py"


rule karate_network:
    """Take Karate from networkx, and move member 9 to the Officer's faction."""
    output:
        network="results/networks/karate.npz",
    log:
        "results/logs/karate_network.log",
    group:
        "fits"
    conda:
        PYTHON
    params:
        code=code_of("karate_network"),
    script:
        "../../scripts/karate_network.py"


rule first_replicate:
    """Draw replicate 0 of a family: the network of Table 4 and of the figure."""
    output:
        network="results/networks/{family}.npz",
    log:
        "results/logs/first_replicate/{family}.log",
    group:
        "fits"
    conda:
        PYTHON
    params:
        seed=config["seed"],
        family=family_of,
        code=code_of("first_replicate"),
    script:
        "../../scripts/first_replicate.py"
