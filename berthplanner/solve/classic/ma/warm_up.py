import numpy as np

from berthplanner.solve.classic.ma.inner_levels import new_pool, schedule_vessels
from berthplanner.solve.classic.ma.shifting import new_simulation
from berthplanner.solve.classic.tables import BOX, blank_tables


def warm_up() -> None:
    tables, pool, genes = blank_tables(), new_pool(1, 0, 0), np.zeros(0, np.int64)
    simulation = new_simulation(tables, np.zeros(0, BOX))
    schedule_vessels(tables, simulation, pool, pool, np.zeros(1, np.uint64), genes, genes, genes)
