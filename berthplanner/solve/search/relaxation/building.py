"""Lays a problem out as choices and resources. Rules that are left out only lower the bound."""

import math
from functools import cache

import numpy as np

from berthplanner.model.places import CranePolicy
from berthplanner.solve.grid.problem import Option, Problem
from berthplanner.solve.search.records import NOWHERE
from berthplanner.solve.search.relaxation.cliques import cliques_by_option
from berthplanner.solve.search.relaxation.records import TABLES, Relaxation, with_the_rest
from berthplanner.solve.search.workspace import Workspace

_MOST_ENTRIES = 5_000_000
_MOST_PRICES = 300_000
_MARKS_ON_A_VESSEL = 8  # a finer quay is priced only at marks, so many to the usual vessel
_POINTS_IN_A_STAY = 24  # and likewise in time
_LONGEST_MEAN_SEQUENCE = 60


def is_queue_at_berths(problem: Problem) -> bool:
    """Each lane is one berth without cranes, and nothing but the berths ties the vessels together."""
    terminal = problem.project.terminal
    options = (option for job in problem.jobs for option in job.options)
    return (
        not (terminal.spacings or terminal.exclusions or terminal.blockings or terminal.harbour.has_traffic)
        and not (terminal.quays or problem.connections)
        and not any(job.shifting or job.vessel is not None for job in problem.jobs)
        and all(option.is_berth and option.policy is CranePolicy.NONE for option in options)
        and len(problem.jobs) <= _LONGEST_MEAN_SEQUENCE * len(problem.lanes)
    )


def relaxation_of(
    problem: Problem, work: Workspace, reach: int, last_step: int, cost: float
) -> Relaxation | None:
    """Starts are tried for `reach` steps from each earliest, up to `last_step`. None if that is too much."""
    builder = _Builder(problem, work)
    if builder.choice_count * min(reach, 2 * work.problem.usual_stay) > _MOST_ENTRIES:
        return None
    return builder.relaxation(min(reach, _MOST_ENTRIES // builder.choice_count), last_step, cost)


class _Builder:
    def __init__(self, problem: Problem, work: Workspace) -> None:
        self.problem, self.work, self.by_vessel = problem, work, is_queue_at_berths(problem)
        self.choice_count = int((work.options["last_mode"] - work.options["first_mode"] + 1).sum())
        self.sums: list[tuple[int, int]] = [(0, 0)]
        self.capacities: list[np.ndarray] = []  # by step
        self.spots: list[tuple[int, int, float]] = []
        self.spacing = max(1, work.problem.usual_size // _MARKS_ON_A_VESSEL)
        self.cliques = cliques_by_option(problem)
        self.sum_of = cache(self._sum_of)

    def _resource(self, capacity: np.ndarray) -> int:
        self.capacities.append(capacity)
        return len(self.capacities) - 1

    def _sum_of(self, resources: tuple[int, ...]) -> int:
        if not resources:
            return 0
        self.sums.append((self.sum_of(resources[:-1]), resources[-1]))
        return len(self.sums) - 1

    def _add_lanes(self, steps: int) -> None:
        """First each lane's marks, so that a berth's resource has the number of its lane."""
        problem, options = self.problem, self.work.options
        self.marks, self.lengths, self.cranes = (
            list[list[int]](),
            list[tuple[int, float]](),
            list[tuple[int, float]](),
        )
        ends = np.ones(len(problem.lanes), int)
        np.maximum.at(ends, options["lane"], options["x_max"] + options["size"])
        for lane, end in enumerate(ends.tolist()):
            free = np.ones((-(-end // self.spacing), steps), np.float32)
            for each in (each for each in problem.obstacles if each.lane == lane):
                free[
                    max(0, -(-each.x // self.spacing)) : max(0, -(-(each.x + each.size) // self.spacing)),
                    max(0, each.start) : each.end,
                ] = 0
            resources = tuple(map(self._resource, free))
            self.marks.append([self.sum_of(resources[:count]) for count in range(len(resources) + 1)])
        self.first_mark = [self.sums[marks[1]][1] for marks in self.marks]
        # A unit of cranes, or of length, is scaled to weigh as much in a step as the marks under a vessel do.
        weight = math.sqrt(self.work.problem.usual_size / self.spacing)
        for lane, end in enumerate(ends.tolist()):
            scale = weight / self.work.problem.usual_size
            is_coarse = self.spacing > 1 and end > 1
            self.lengths.append(
                (self.sum_of((self._resource(np.full(steps, end * scale)),)), scale)
                if is_coarse
                else (0, 0.0)
            )
            scale = weight / max(1.0, float(self.work.modes["cranes"].mean()))
            spare = np.resize(problem.spare_cranes(lane), steps) * scale
            self.cranes.append(
                (self.sum_of((self._resource(spare),)), scale) if problem.lanes[lane].cranes else (0, 0.0)
            )
        count = 1 + max((number for numbers in self.cliques.values() for number in numbers), default=-1)
        self.clique_resources = [self._resource(np.ones(steps, np.float32)) for _ in range(count)]

    def _add_spots(self, job: int, option: Option) -> tuple[int, int]:
        """Of the positions that cover the same marks, only the cheapest."""
        first, marks, spacing = len(self.spots), self.marks[option.lane], self.spacing
        if (cliques := self.cliques.get((job, option.place))) and len(marks) == 2:
            resources = (*(self.clique_resources[each] for each in cliques), self.first_mark[option.lane])
            self.spots.append((0, self.sum_of(resources), 0.0))
            return first, first
        found: dict[tuple[int, int], float] = {}
        for x in sorted(range(option.x_min, option.x_max + 1), key=option.deviation):
            covered = marks[max(0, -(-x // spacing))], marks[max(0, -(-(x + option.size) // spacing))]
            found.setdefault(covered, option.rates.deviation * option.deviation(x))
        self.spots += ((*covered, cost) for covered, cost in found.items())
        return first, len(self.spots) - 1

    def relaxation(self, reach: int, last_step: int, cost: float) -> Relaxation:
        problem, work = self.problem, self.work
        steps = min(problem.horizon, last_step + 3 * work.problem.usual_stay)
        self._add_lanes(steps)
        vessels = np.zeros(len(problem.jobs), TABLES["vessels"])
        modes, choices, entries = work.modes["cranes"].tolist(), list[tuple](), 0
        mode_ranges = iter(enumerate(work.options[["first_mode", "last_mode"]].tolist()))
        for number, job in enumerate(problem.jobs):
            vessels[number]["first_choice"] = len(choices)
            for option, (row, (first_mode, last_mode)) in zip(job.options, mode_ranges, strict=False):
                varies, spots = option.policy is CranePolicy.VARIABLE, self._add_spots(number, option)
                starts = max(1, min(reach, min(last_step, steps - 1) - option.earliest + 1))
                (crane_row, per_crane), (length_row, per_unit) = (
                    self.cranes[option.lane],
                    self.lengths[option.lane],
                )
                # A group that varies lasts as long as her quickest, and is never below her fewest.
                for mode in range(first_mode, (first_mode if varies else last_mode) + 1):
                    cranes = min(option.work_steps) if varies else modes[mode]
                    times = option.earliest, entries, entries + starts - 1
                    demands = crane_row * bool(cranes), cranes * per_crane, length_row, option.size * per_unit
                    choices.append((number, row, mode, option.lane, *times, *spots, *demands, 0.0))
                    entries += starts
            vessels[number]["last_choice"] = len(choices) - 1
        shift = 0 if self.by_vessel else self._shift(steps)
        capacities = np.array([each[:: 1 << shift] for each in self.capacities], float)
        points, priced = capacities.shape[1], len(problem.jobs) if self.by_vessel else capacities.size
        tables = {
            "vessels": vessels,
            "choices": np.array(choices, TABLES["choices"]),
            "spots": np.array(self.spots, TABLES["spots"]),
            "sums": np.array(self.sums, TABLES["sums"]),
            "capacities": capacities.ravel(),
            **{name: np.zeros(entries, TABLES[name]) for name in ("costs", "starts", "ends", "leaves")},
            **dict.fromkeys(("prices", "excess", "mean_excess"), np.zeros(priced)),
        }
        if self.by_vessel:
            tables |= self._queue_tables(tables["choices"], points)
        else:
            tables["running"] = np.zeros((points + 1) * len(self.sums))
        relaxed = Relaxation(with_the_rest(tables))
        ascent = relaxed.ascent
        ascent.by_vessel, ascent.points, ascent.shift = self.by_vessel, points, shift
        ascent.sums, ascent.priced, ascent.choices = len(self.sums), priced, len(choices)
        ascent.pause = 0 if self.cliques else problem.turnaround  # the layout's rules know no turnaround
        ascent.target, ascent.bound = cost, -math.inf
        relaxed.sequencing.lanes, relaxed.sequencing.room = len(problem.lanes), len(problem.jobs)
        if not self.by_vessel:  # a price on what is not there costs the bound nothing
            relaxed.prices[:] = (relaxed.capacities == 0) * (cost + 1)
        return relaxed

    def _shift(self, steps: int) -> int:
        shift = max(0, int(math.log2(self.work.problem.usual_stay / _POINTS_IN_A_STAY)))
        while len(self.sums) * (steps >> shift) > _MOST_PRICES and self.work.problem.usual_stay >> shift > 4:
            shift += 1
        return shift

    def _queue_tables(self, choices: np.ndarray, steps: int) -> dict[str, np.ndarray]:
        jobs, lanes = len(self.problem.jobs), len(self.problem.lanes)
        choice_at = np.full(jobs * lanes, NOWHERE)
        choice_at[choices["job"] * lanes + choices["lane"]] = np.arange(len(choices))
        sizes = dict.fromkeys(("path_costs", "path_jobs", "first_listed"), steps + 1)
        sizes |= dict.fromkeys(("next_listed", "live", "trial"), jobs) | dict.fromkeys(
            ("lengths", "best_lengths"), lanes
        )
        sizes |= dict.fromkeys(("sequences", "best_sequences", "free_from", "cost_so_far"), jobs * lanes)
        return {name: np.zeros(size, TABLES[name]) for name, size in sizes.items()} | {"choice_at": choice_at}
