"""Chapter 6's neighbourhood functions, and the choice of a vessel by the cost of her cluster."""

from collections.abc import Iterator
from enum import Enum, auto

import numpy as np

from berthplanner.solve.classic.correcher.builder import Builder
from berthplanner.solve.classic.tables import IMPROVEMENT, Array, Record


class Neighbourhood(Enum):
    OVERLAPPING = auto()
    ADJACENT = auto()
    CONNECTED = auto()
    SHARING_CRANES = auto()  # ours: a vessel may wait for the cranes of one that she does not touch


def _shared(stays: Array, box: Record) -> tuple[Array, Array]:
    """How much of the quay, and of time, each has in common with the box. Negative if they lie apart."""
    along = np.minimum(stays["top"], box["top"]) - np.maximum(stays["x"], box["x"])
    during = np.minimum(stays["until"], box["until"]) - np.maximum(stays["start"], box["start"])
    return np.where(stays["lane"] == box["lane"], along, -1), during


def overlapping(stays: Array, box: Record) -> Array:
    along, during = _shared(stays, box)
    return (along > 0) & (during > 0)


def _touching(stays: Array, box: Record) -> Array:
    along, during = _shared(stays, box)
    return (along >= 0) & (during >= 0)


def clusters_of(builder: Builder, stays: Array, neighbourhood: Neighbourhood) -> Array:
    """Row i marks stay i and her neighbours."""
    if neighbourhood is Neighbourhood.OVERLAPPING:
        return overlapping(stays, builder.ideal_stays[stays["job"]][:, None]) | np.eye(
            len(stays), dtype=np.bool_
        )
    if neighbourhood is Neighbourhood.SHARING_CRANES:
        wished = stays.copy()
        wished["start"] = np.minimum(stays["start"], builder.ideal_stays["start"][stays["job"]])
        return (_shared(stays, wished[:, None])[1] > 0) & (stays["lane"] == stays["lane"][:, None])
    is_adjacent = _touching(stays, stays[:, None])
    if neighbourhood is Neighbourhood.ADJACENT:
        return is_adjacent
    component = np.full(len(stays), -1)
    for first in range(len(stays)):
        reached = [first] if component[first] < 0 else []
        while len(reached):
            component[reached] = first
            reached = np.flatnonzero(is_adjacent[reached].any(axis=0) & (component < 0)).tolist()
    return component == component[:, None]


def chosen_clusters(
    builder: Builder, stays: Array, neighbourhood: Neighbourhood, selection: float
) -> Iterator[tuple[int, Array]]:
    """A stay's index and her cluster's mask, from the costliest down, each with probability `selection`."""
    clusters = clusters_of(builder, stays, neighbourhood)
    excess = stays["cost"] - builder.ideal_stays["cost"][stays["job"]]
    scores = np.array([excess[cluster].sum() for cluster in clusters])
    waiting = [index for index in np.argsort(-scores, kind="stable").tolist() if scores[index] > IMPROVEMENT]
    while waiting and not builder.run.is_over:
        index = waiting.pop((builder.random.geometric(selection) - 1) % len(waiting))
        yield index, clusters[index]
