# The functions behind the rules' params.

import hashlib
import re
from functools import cache

from triadic.core.files import read_csv
from triadic.pipeline.addresses import with_mirror_names
from triadic.pipeline.code import code_checksum, words_of_rules
from triadic.pipeline.download import attempt_for
from triadic.pipeline.provenance import commit_of
from triadic.pipeline.r_state import state_for
from triadic.pipeline.subjects import distinct_titles

SCRIPTS = set()


def text_of(path):
    """Of a file of the workflow, by its path from the Snakefile."""
    return Path(workflow.source_path(f"../../{path}")).read_text("utf-8")


@cache
def checksum_of(script):
    """One number, because under conda the versions in it are not those that the job runs."""
    parts = code_checksum(Path(workflow.source_path(f"../../scripts/{script}.py")))
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def code_of(script):
    """A checksum of the script, the library code that it runs, and the packages' versions."""
    SCRIPTS.add(script)
    return lambda wildcards: checksum_of(script)  # so that only the rules in use are read


def downloads_of(wildcards):
    """One mirror serves every dataset, so a file's name there depends on the others' names."""
    files = {name: dataset.downloads(results_folder()) for name, dataset in DATASETS.items()}
    all_files = [file for listed in files.values() for file in listed]
    return [with_mirror_names(file, all_files) for file in files[wildcards.dataset]]


@cache
def attempt_of(dataset):
    """Kept for the whole run, during which the download's record changes."""
    return attempt_for(results_folder() / f"data/{dataset}.json")


@cache
def state_of_r():
    """Kept for the whole run, for the same reason."""
    return state_for(results_folder() / "software/r.json", config["crosscheck"]["r"])


def published_numbers(wildcards):
    """Not an input: Snakemake's copy of the file ends with the run, and a kept script does not."""
    return read_csv(workflow.source_path("../published.csv"))


def resampling_params(resamples):
    """One param, because Snakemake compares the values of params without their names."""
    return {"resamples": resamples, "seed": config["seed"], "steps": config["test"]["steps"]}


def pool_arguments(wildcards):
    chain = {"seed": config["seed"], "steps": config["test"]["steps"]}
    return COLLECTIONS[wildcards.collection].arguments | chain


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


def plan_of(wildcards):
    """On two networks ergm() takes too long, so R simulates at our estimate instead."""
    given = config["crosscheck"]
    is_slow = wildcards.network in ("triangles", "highschool")
    rows = published_numbers(wildcards) if wildcards.network == "highschool" else []
    return {
        "budget": given["budget"],
        "estimate": given.get("slow_budget") if is_slow else given["budget"],
        "simulate": is_slow,
        "published": {row["id"]: row["published"] for row in rows if "school.ergm" in row["id"]},
    }


def made_from():
    """What the report says of the config and the data."""
    titles = titles_of(DATASETS)
    credits = {titles[name]: dataset.settings.get("credit") for name, dataset in DATASETS.items()}
    credits |= {each.title: each.settings.get("credit") for each in COLLECTIONS.values()}
    sources = [*DATASETS.values(), *COLLECTIONS.values()]
    return {
        # Where the files come from, and whether their absence is an error, changes no result.
        "config": {key: value for key, value in config.items() if key not in ("mirror", "strict")},
        "credits": {title: credit for title, credit in credits.items() if credit},
        "checksums": [line for source in sources for line in source.checksums],
    }


def provenance(wildcards):
    return {"commit": commit_of(ROOT), **made_from()}


def section_key(wildcards):
    """It changes with anything that could rerun a job behind an optional section."""
    snakefile = text_of("Snakefile")
    included = map(text_of, re.findall(r'^include: "(workflow/.*)"', snakefile, re.MULTILINE))
    words = map(words_of_rules, [snakefile, *included])
    facts = [made_from(), *words, *map(checksum_of, sorted(SCRIPTS))]
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def caption_of(figure, networks=()):
    """The caption that `snakemake --report` shows too, and where these networks depart."""
    more = unlike_paper(NETWORKS, networks).split()
    return lambda wildcards: " ".join(text_of(f"workflow/report/{figure}.rst").split() + more)
