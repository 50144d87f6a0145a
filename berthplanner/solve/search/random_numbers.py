"""Random numbers (SplitMix64), inline and separate for each workspace."""

import numpy as np

from berthplanner.solve.compiled.kernels import inlined
from berthplanner.solve.search.workspace import Workspace


@inlined
def uniform(work: Workspace) -> float:
    """From 0 up to, but not including, 1."""
    state = work.state
    mixed = np.uint64(state.random) + np.uint64(0x9E3779B97F4A7C15)
    state.random = np.int64(mixed)
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64(mixed >> np.uint64(11))) * 2.0**-53


@inlined
def between(work: Workspace, low: int, high: int) -> int:
    """Both ends included."""
    return low + int(uniform(work) * (high - low + 1))
