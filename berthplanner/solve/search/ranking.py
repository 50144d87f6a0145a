"""A short list of jobs, kept in order of a score."""

from berthplanner.solve.compiled.kernels import inlined
from berthplanner.solve.search.workspace import Workspace


@inlined
def rank(work: Workspace, job: int, score: float, most: int) -> None:
    """Only the `most` lowest scores stay."""
    ranked = work.ranked
    index = work.move.ranked_count
    if index < most:
        work.move.ranked_count += 1
    elif score < ranked[most - 1].score:
        index = most - 1
    else:
        return
    while index and ranked[index - 1].score > score:
        ranked[index] = ranked[index - 1]
        index -= 1
    ranked[index].job, ranked[index].score = job, score
