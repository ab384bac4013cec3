"""Telling Snakemake when the R that a run recorded must be looked for again."""

from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from triadic.core.files import read_json
from triadic.errors import TriadicError
from triadic.replication.crosscheck.finding import users_r
from triadic.replication.crosscheck.runner import R


def state_for(recorded: Path, choice: str) -> dict[str, str]:
    """A param that stays as it is while the recorded R is still there, and is new otherwise.

    So a failure is tried again on each run, and a success opens no connection.
    """
    if choice == "none":
        return {}
    attempt = datetime.now(UTC).isoformat()
    with suppress(TriadicError):
        record = read_json(recorded)
        if "r" in record and R(**record["r"]).is_in_place():
            attempt = record["attempt"]
    return {"attempt": attempt, "users_r": users_r()}
