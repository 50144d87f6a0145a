import numpy as np

from berthplanner.solve.classic.jiao.breeding import anneal, breed
from berthplanner.solve.classic.jiao.decoding import new_decoder
from berthplanner.solve.classic.tables import BOX, blank_tables


def warm_up() -> None:
    tables, dice, codes = blank_tables(), np.zeros(1, np.uint64), np.zeros((0, 2, 0), np.int64)
    decoder = new_decoder(tables, np.zeros(0, BOX), np.zeros(0))
    breed(tables, decoder, dice, codes, codes, 0.0, 0.0, np.zeros(0))
    anneal(tables, decoder, dice, codes, 0.0, 0.0, 0, np.zeros(0))
