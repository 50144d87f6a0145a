from numba import types

from berthplanner.solve.search.annealing import perform
from berthplanner.solve.search.relaxing import relax


def warm_up() -> None:
    perform.compile((types.int64,) * 3)  # type: ignore[attr-defined]
    relax.compile((types.int64,) * 4)  # type: ignore[attr-defined]
