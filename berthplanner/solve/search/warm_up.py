from numba import types

from berthplanner.solve.search.annealing import perform


def warm_up() -> None:
    perform.compile((types.int64,) * 3)  # type: ignore[attr-defined]
