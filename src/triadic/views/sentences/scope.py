"""The words about an exposure, and about the pairs that are not in a model."""

from collections.abc import Iterable
from typing import NamedTuple

from triadic.core.messages import counted
from triadic.core.notes import Note


class Gaps(NamedTuple):
    unexposed: int  # pairs
    left_out: int  # pairs
    edges: int  # on the pairs that are left out

    @classmethod
    def of(cls, notes: Iterable[Note]) -> "Gaps":
        """Of one network's notes, or in total over those of many."""
        unexposed = left_out = edges = 0
        for note in notes:
            if note.kind == "exposure":
                unexposed += note.facts["unexposed"]
            elif note.kind == "left out":
                left_out += note.facts["left_out"]
                edges += note.facts["edges"]
        return cls(unexposed, left_out, edges)


def scope_phrases(has_exposure: bool, gaps: Gaps) -> list[str]:
    """For the line that describes a model."""
    phrases = ["exposure as an offset"] if has_exposure else []
    if gaps.unexposed:
        phrases.append(f"{counted(gaps.unexposed, 'pair')} could not meet")
    if gaps.left_out:
        phrases.append(f"{counted(gaps.left_out, 'pair')} left out")
    return phrases


def gap_methods(gaps: Gaps) -> list[str]:
    """For a methods section."""
    words = []
    if gaps.unexposed:
        words.append(
            f"We excluded {counted(gaps.unexposed, 'pair')} that had no exposure, and so could not "
            "meet."
        )
    if gaps.left_out:
        pairs = counted(gaps.left_out, "pair")
        words.append(f"We left out {pairs} with an unknown count or covariate.")
    if gaps.edges:
        interactions = counted(gaps.edges, "interaction")
        words.append(f"Their {interactions} still counted towards the shared partners.")
    return words
