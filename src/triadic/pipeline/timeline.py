"""What the config says of a dataset's timeline."""

from typing import Any

from triadic.pipeline.subjects import Subject

# The settings that a timeline shares with the dataset's fits, and its own.
SHARED = ("match", "match_base", "mix", "absdiff", "unweighted", "reciprocity", "max_work")
OWN = ("window", "origin")


def timeline_arguments(dataset: Subject) -> dict[str, Any]:
    """The arguments of `triadic.timeline`, but for the network and the seed."""
    settings = dataset.settings
    return {
        **{key: settings[key] for key in (*OWN, *SHARED) if key in settings},
        "covariates": list(settings.get("covariates", ())),  # their names, without the files
        "closure": dataset.partner_kind,
        "test": dataset.resamples,
    }
