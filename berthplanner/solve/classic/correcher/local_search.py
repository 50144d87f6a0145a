"""Chapter 6's local searches: ruin and recreate with path relinking, pushing, and the matheuristic."""

from dataclasses import dataclass
from enum import Enum, auto
from itertools import islice, product

import numpy as np

from berthplanner.solve.classic.correcher.builder import Builder, Solution
from berthplanner.solve.classic.correcher.clusters import Neighbourhood, chosen_clusters
from berthplanner.solve.classic.correcher.exploring import REFINED
from berthplanner.solve.classic.correcher.reassigning import Freedom, reassign
from berthplanner.solve.classic.tables import Array

_MOST_RELINKED = 2000  # crane lists for one cluster, which on a crowded quay may hold every vessel


class Move(Enum):
    RECREATE = auto()
    PUSH = auto()
    MODEL = auto()


@dataclass(frozen=True)
class LocalSearch:
    move: Move
    neighbourhood: Neighbourhood
    selection: float
    paths: int = 0
    tries: int | None = None  # None: as many as there are vessels
    largest_cluster: int | None = None


class Improver:
    def __init__(self, builder: Builder, most_starts: int = 24) -> None:
        self._builder, self._most_starts = builder, most_starts
        self._modelled: set[tuple[bytes, bytes]] = set()

    def improve(self, solution: Solution, search: LocalSearch) -> Solution:
        """Start again from each better solution, until the tries or the time run out."""
        while not self._builder.run.is_over:
            chosen = chosen_clusters(self._builder, solution.stays, search.neighbourhood, search.selection)
            small = (each for each in chosen if each[1].sum() <= (search.largest_cluster or len(each[1])))
            moved = (self._moved(solution, search, *each) for each in islice(small, search.tries))
            better = next((each for each in moved if each.beats(solution)), None)
            if better is None:
                break
            solution = better
        return solution

    def _moved(self, solution: Solution, search: LocalSearch, target: int, cluster: Array) -> Solution:
        builder, kept, removed = self._builder, solution.stays[~cluster], solution.stays[cluster]
        order = removed["job"][np.argsort(-removed["cost"], kind="stable")].astype(np.int64)
        if search.move is Move.MODEL:
            return self._by_model(solution, order.tolist())
        counts, pushes = builder.counts_in(solution), None
        if search.move is Move.PUSH:
            pushes = pushed_aims(builder, solution.stays[target], removed)
            first = solution.stays["job"][target]
            order = np.r_[first, order[order != first]].astype(np.int64)
            costs, _ = builder.build(
                _rows(order, len(pushes)), _rows(counts, len(pushes)), REFINED, kept, pushes
            )
            pushes = pushes[costs.argmin()]
        return relink(builder, kept, order, counts, search.paths, pushes)

    def _by_model(self, solution: Solution, jobs: list[int]) -> Solution:
        """Individuals are much alike, so a cluster is not solved twice among the same neighbours."""
        stays = solution.stays
        is_inside = np.isin(stays["job"], jobs)
        since, until = self._builder.ideal_stays["start"][jobs].min(), stays["until"][is_inside].max()
        around = np.sort(stays[(stays["until"] > since) & (stays["start"] <= until)], order="job")
        key = (
            np.sort(jobs).tobytes(),
            np.stack([around[name] for name in ("option", "x", "start", "count")]).tobytes(),
        )
        if key in self._modelled:
            return solution
        self._modelled.add(key)
        return reassign(self._builder, solution, Freedom(jobs, most_starts=self._most_starts))


def _rows(row: Array, count: int) -> Array:
    return np.tile(row, (count, 1))


def pushed_aims(builder: Builder, target: Array, cluster: Array) -> Array:
    """The 15 movements, as starts and positions: later by the others' waits, and against their deviations."""
    others = cluster[cluster["job"] != target["job"]] if len(cluster) > 1 else cluster
    options = builder.tables.options[others["option"]]
    waits, shifts = others["start"] - options["earliest"], others["x"] - options["ideal"]
    moves = [(0, each.min(), round(each.mean()), each.max()) for each in (waits, shifts)]
    aims = [(target["start"] + later, target["x"] - aside) for later, aside in product(*moves)]
    return np.array(aims[1:], np.int64)


def relink(
    builder: Builder, kept: Array, order: Array, counts: Array, paths: int, push: Array | None
) -> Solution:
    """Recreate with crane lists on paths from the present one to the better of all-most and all-fewest."""

    def recreated(lists: Array) -> tuple[Array, Solution]:
        pushes = None if push is None else _rows(push, len(lists))
        return builder.build(_rows(order, len(lists)), lists, REFINED, kept, pushes)

    ends = _rows(counts, 3)
    ends[1, order], ends[2, order] = builder.tables.jobs["most"][order], builder.tables.jobs["fewest"][order]
    costs, best = recreated(ends)
    guide = ends[1 + costs[1:].argmin()]
    differing = order[guide[order] != counts[order]]
    routes = (builder.random.permutation(differing) if path else differing for path in range(paths))
    steps = (frozenset(route[:length].tolist()) for route in routes for length in range(1, len(route)))
    changes = list(dict.fromkeys(islice(steps, _MOST_RELINKED)))
    if not changes:
        return best
    lists = _rows(counts, len(changes))
    for row, changed in zip(lists, map(list, changes), strict=True):
        row[changed] = guide[changed]
    return min(best, recreated(lists)[1], key=lambda each: each.cost)
