import numpy as np

from berthplanner.solve.classic.tables import BOX, blank_tables
from berthplanner.solve.classic.tang.repairing import SEAT, TURN, Workbench, adjust, insert_cheapest
from berthplanner.solve.classic.timeline import new_timeline


def warm_up() -> None:
    tables, line, turns = blank_tables(), new_timeline(np.zeros(0, BOX), 0), np.zeros(0, TURN)
    bench = Workbench(line, line, turns)
    adjust(tables, bench, turns)
    insert_cheapest(tables, bench, turns, 0.0, np.zeros(0, SEAT), turns)
