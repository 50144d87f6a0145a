"""Crossover and mutation, which all three heuristics share. A code is two rows: order and times."""

import math

import numpy as np

from berthplanner.solve.classic.jiao.decoding import Decoder, decode
from berthplanner.solve.classic.orders import chance, copy_genes, cross_orders, draw, move_vessel
from berthplanner.solve.classic.tables import Array, Tables
from berthplanner.solve.compiled.kernels import entry_point, kernel

ORDER, TIMES = 0, 1
_FARTHEST_MOVE = 8  # places in the order


@kernel
def _cross(dice: Array, code: Array, mate: Array, is_crossed: Array) -> None:
    cross_orders(dice, code[ORDER], mate[ORDER], is_crossed)
    for job in range(len(is_crossed)):
        if is_crossed[job]:
            code[TIMES, job] = mate[TIMES, job]


@kernel
def _mutate(tables: Tables, dice: Array, code: Array) -> None:
    """Move one vessel in the order, draw her time anew with a bias to short ones, or both."""
    size, kind = len(tables.jobs), draw(dice, 3)
    source = draw(dice, size)
    number = code[ORDER, source]
    if kind != 0:
        low, high = max(0, source - _FARTHEST_MOVE), min(size - 1, source + _FARTHEST_MOVE)
        move_vessel(code[ORDER], source, low + draw(dice, high - low + 1))
    if kind != 1:
        job = tables.jobs[number]
        code[TIMES, number] = job.shortest + int(chance(dice) ** 3 * (job.longest - job.shortest + 1))


@entry_point
def breed(
    tables: Tables,
    decoder: Decoder,
    dice: Array,
    codes: Array,
    mates: Array,
    crossover: float,
    mutation: float,
    costs: Array,
) -> None:
    """Cross each code with its mate and mutate it, each with its probability, and cost the result."""
    is_crossed = np.empty(len(tables.jobs), np.bool_)
    for row in range(len(codes)):
        if chance(dice) < crossover:
            _cross(dice, codes[row], mates[row], is_crossed)
        if chance(dice) < mutation:
            _mutate(tables, dice, codes[row])
        costs[row] = decode(tables, decoder, codes[row, ORDER], codes[row, TIMES])


CURRENT, BEST, TRIED = range(3)


@entry_point
def anneal(
    tables: Tables,
    decoder: Decoder,
    dice: Array,
    codes: Array,
    crossover: float,
    temperature: float,
    length: int,
    costs: Array,
) -> None:
    """One chain at one temperature, on the three codes CURRENT, BEST and TRIED."""
    is_crossed = np.empty(len(tables.jobs), np.bool_)
    for _ in range(length):
        for part in range(2):
            copy_genes(codes[CURRENT, part], codes[TRIED, part])
        if chance(dice) < crossover:
            _cross(dice, codes[TRIED], codes[BEST], is_crossed)
        _mutate(tables, dice, codes[TRIED])
        cost = decode(tables, decoder, codes[TRIED, ORDER], codes[TRIED, TIMES])
        for kept in range(2):
            allowance = -temperature * math.log(1 - chance(dice)) if kept == CURRENT else 0.0
            if cost <= costs[kept] + allowance:
                costs[kept] = cost
                for part in range(2):
                    copy_genes(codes[TRIED, part], codes[kept, part])
