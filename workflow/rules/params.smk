# The functions behind the rules' params.

from functools import cache

from triadic.pipeline.code import code_checksum
from triadic.pipeline.provenance import commit_of
from triadic.pipeline.subjects import distinct_titles
from triadic.replication.crosscheck.runner import find_r

installed_r = cache(find_r)
checksum_of = cache(code_checksum)


def code_of(script):
    """A checksum of the script and the library code that it runs, and the packages' versions."""
    path = ROOT / "scripts" / f"{script}.py"
    return lambda wildcards: checksum_of(path)  # so that only the rules in use are read


def model_of(wildcards):
    return NETWORKS[wildcards.network].model(wildcards.variant)


def limit_of(wildcards):
    return NETWORKS[wildcards.network].limit


def family_of(wildcards):
    return config["families"][wildcards.family]


def paper_models_of(wildcards):
    return {variant: NETWORKS[wildcards.family].model(variant) for variant in PAPER_FITS}


def titles_of(networks):
    return distinct_titles(NETWORKS, networks)


def threads_of(wildcards):
    """The paper's networks are too small to gain from a second thread."""
    return 1 if wildcards.network in (*PAPER, *ALL_FAMILIES) else 4


def slow_budget_of(wildcards):
    """Only on these two networks may R's fit never finish."""
    if wildcards.network in ("triangles", "highschool"):
        return config["crosscheck"]["slow_budget"]
    return None


def provenance(wildcards):
    """What the report says of the code, the config and the data."""
    titles = titles_of(DATASETS)
    credits = {titles[name]: dataset.settings.get("credit") for name, dataset in DATASETS.items()}
    return {
        "commit": commit_of(ROOT),
        # Where the files come from, and whether their absence is an error, changes no result.
        "config": {key: value for key, value in config.items() if key not in ("mirror", "strict")},
        "credits": {title: credit for title, credit in credits.items() if credit},
        "checksums": [line for dataset in DATASETS.values() for line in dataset.checksums],
    }
