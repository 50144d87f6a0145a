"""Random draws, and genetic operators on orders of vessels, for compiled code."""

import numpy as np

from berthplanner.solve.classic.tables import Array, Tables
from berthplanner.solve.compiled.kernels import inlined, kernel


def new_dice(random: np.random.Generator) -> Array:
    """The state that `chance` and `draw` advance."""
    return random.integers(2**64, size=1, dtype=np.uint64)


def arrival_orders(random: np.random.Generator, tables: Tables, count: int) -> Array:
    """The order of arrival, and then ever more shuffled ones: by up to two mean stays."""
    jobs = tables.jobs
    widths = np.linspace(0, 2 * jobs["longest"].mean(), count)[:, None]
    return np.argsort(jobs["arrival"] + widths * random.random((count, len(jobs))), axis=1, kind="stable")


@kernel
def chance(dice: Array) -> float:
    """From 0 up to 1, by SplitMix64."""
    dice[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = (dice[0] ^ (dice[0] >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return ((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)) / 2.0**53


@inlined
def draw(dice: Array, beyond: int) -> int:
    return int(chance(dice) * beyond)


@kernel
def copy_genes(source: Array, target: Array) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@kernel
def cross_orders(dice: Array, order: Array, mate: Array, is_crossed: Array) -> None:
    """Two-point crossover: the vessels between the cuts take the mate's order, and are marked."""
    low, high = draw(dice, len(order) + 1), draw(dice, len(order) + 1)
    low, high = min(low, high), max(low, high)
    for index in range(len(order)):
        is_crossed[order[index]] = low <= index < high
    for index in range(len(mate)):
        if is_crossed[mate[index]]:
            order[low] = mate[index]
            low += 1


@kernel
def move_vessel(order: Array, source: int, target: int) -> None:
    job, direction = order[source], 1 if target > source else -1
    while source != target:
        order[source] = order[source + direction]
        source += direction
    order[target] = job
