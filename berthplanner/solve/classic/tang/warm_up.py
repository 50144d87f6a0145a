import numpy as np

from berthplanner.solve.classic.tables import BOX, blank_tables
from berthplanner.solve.classic.tang.repairing import (
    SEAT,
    TURN,
    adjust,
    insert_cheapest,
    join_cheapest_queue,
    new_workbench,
)


def warm_up() -> None:
    tables, bench, turns = blank_tables(), new_workbench(np.zeros(0, BOX), 0), np.zeros(0, TURN)
    adjust(tables, bench, turns)
    join_cheapest_queue(tables, bench, np.zeros(0, SEAT), turns)
    insert_cheapest(tables, bench, turns, 0.0, np.zeros(0, SEAT), False, turns)
