"""The second and third genetic algorithms: the order at each berth, and each vessel's claim on cranes.

Both start from inherited genes and their mutants, and each child replaces the worst of its pool.
"""

from typing import NamedTuple

import numpy as np

from berthplanner.solve.classic.ma.shifting import Simulation, simulate
from berthplanner.solve.classic.orders import chance, copy_genes, cross_orders, draw, move_vessel
from berthplanner.solve.classic.tables import Array, Tables
from berthplanner.solve.compiled.kernels import entry_point, kernel


class Pool(NamedTuple):
    """Its last row holds the child being tried."""

    orders: Array
    claims: Array
    costs: Array
    children: int


def new_pool(size: int, children: int, jobs: int) -> Pool:
    orders, claims = np.zeros((2, size + 1, jobs), np.int64)
    return Pool(orders, claims, np.zeros(size + 1), children)


@kernel
def _tournament(dice: Array, costs: Array) -> int:
    first, second = draw(dice, len(costs) - 1), draw(dice, len(costs) - 1)
    return first if costs[first] <= costs[second] else second


@kernel
def _admit(pool: Pool, turn: int) -> int:
    """Give the child a row that is still empty, or else the worst one's. Returns the best row."""
    child = len(pool.costs) - 1
    row = min(turn, child - 1)
    for each in range(child if turn >= child else 0):
        if pool.costs[each] > pool.costs[row]:
            row = each
    if turn < child or pool.costs[child] <= pool.costs[row]:
        pool.costs[row] = pool.costs[child]
        copy_genes(pool.orders[child], pool.orders[row])
        copy_genes(pool.claims[child], pool.claims[row])
    for each in range(min(turn + 1, child)):
        if pool.costs[each] < pool.costs[row]:
            row = each
    return row


@kernel
def _assign_cranes(
    tables: Tables,
    simulation: Simulation,
    pool: Pool,
    dice: Array,
    options: Array,
    order: Array,
    claims: Array,
) -> float:
    """Level 3. The best claims replace the inherited ones."""
    size, best = len(pool.costs) - 1, 0
    child = pool.claims[size]
    for turn in range(size + pool.children if simulation.cranes else 1):
        if turn < size:
            copy_genes(claims, child)
        else:
            first, second = _tournament(dice, pool.costs), _tournament(dice, pool.costs)
            for job in range(len(child)):
                child[job] = pool.claims[first if chance(dice) < 0.5 else second, job]
        if turn > 0:
            job = draw(dice, len(child))
            option = tables.options[options[job]]
            child[job] = option.fewest + draw(dice, option.most - option.fewest + 1)
        pool.costs[size] = simulate(tables, simulation, options, order, child)
        best = _admit(pool, turn)
    copy_genes(pool.claims[best], claims)
    return pool.costs[best]


@kernel
def _overtake(tables: Tables, dice: Array, options: Array, order: Array) -> None:
    """A random vessel goes ahead of the one before her at her berth."""
    source = draw(dice, len(order))
    place = tables.options[options[order[source]]].place
    for target in range(source - 1, -1, -1):
        if tables.options[options[order[target]]].place == place:
            move_vessel(order, source, target)
            return


@entry_point
def schedule_vessels(
    tables: Tables,
    simulation: Simulation,
    pool: Pool,
    crane_pool: Pool,
    dice: Array,
    options: Array,
    order: Array,
    claims: Array,
) -> float:
    """Level 2, for one allocation of berths. The best order and claims replace the inherited ones."""
    size, best = len(pool.costs) - 1, 0
    child, child_claims = pool.orders[size], pool.claims[size]
    is_crossed = np.empty(len(order), np.bool_)
    for turn in range(size + pool.children):
        if turn < size:
            copy_genes(order, child)
            copy_genes(claims, child_claims)
        else:
            parent = _tournament(dice, pool.costs)
            copy_genes(pool.orders[parent], child)
            copy_genes(pool.claims[parent], child_claims)
            cross_orders(dice, child, pool.orders[_tournament(dice, pool.costs)], is_crossed)
        if turn > 0:
            _overtake(tables, dice, options, child)
        pool.costs[size] = _assign_cranes(tables, simulation, crane_pool, dice, options, child, child_claims)
        best = _admit(pool, turn)
    copy_genes(pool.orders[best], order)
    copy_genes(pool.claims[best], claims)
    return pool.costs[best]
