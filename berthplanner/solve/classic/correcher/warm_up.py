import numpy as np

from berthplanner.solve.classic.correcher.exploring import PLAIN, construct, settle, shape_stays
from berthplanner.solve.classic.tables import BOX, blank_tables
from berthplanner.solve.classic.timeline import new_timeline


def warm_up() -> None:
    tables, boxes, rows = blank_tables(), np.zeros(0, BOX), np.zeros((0, 2), np.int64)
    line = new_timeline(boxes, 0)
    construct(tables, line, line, line, rows, rows, rows, PLAIN, np.zeros(0))
    shape_stays(tables, boxes)
    settle(tables, line, boxes)
