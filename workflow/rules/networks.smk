# Every network, saved in one form.


ruleorder: karate_network > read_network


rule download:
    """Fetch and verify a dataset's files, or record why that failed."""
    input:
        recipe=recipes.each("download", "{dataset}", DOWNLOADS),
    output:
        status="results/data/{dataset}.json",
    log:
        "results/logs/download/{dataset}.log",
    localrule: True
    conda:
        PYTHON
    params:
        # A function of the inputs is no reason to rerun, and these change no result.
        source=lambda wildcards, input: {
            key: config[key] for key in ("mirror", "strict", "download")
        },
    script:
        "../../scripts/download.py"


rule read_network:
    """Read a dataset's files as `triadic fit` would."""
    input:
        recipe=recipes.each("read_network", "{dataset}", READINGS),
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
    script:
        "../../scripts/read_network.py"


rule karate_network:
    """Take Karate from networkx, and move member 9 to the Officer's faction."""
    input:
        recipe=recipes.one("karate_network", {}),
    output:
        network="results/networks/karate.npz",
    log:
        "results/logs/karate_network.log",
    group:
        "fits"
    conda:
        PYTHON
    script:
        "../../scripts/karate_network.py"


rule first_replicate:
    """Draw replicate 0 of a family: the network of Table 4 and of the figure."""
    input:
        recipe=recipes.each("first_replicate", "{family}", plan.generators()),
    output:
        network="results/networks/{family}.npz",
    log:
        "results/logs/first_replicate/{family}.log",
    group:
        "fits"
    conda:
        PYTHON
    script:
        "../../scripts/first_replicate.py"
