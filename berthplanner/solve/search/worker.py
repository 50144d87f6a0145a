"""One thread's search, seen from Python."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from berthplanner.model.places import CranePolicy
from berthplanner.solve.problem import Placement, Problem
from berthplanner.solve.search import annealing
from berthplanner.solve.search.records import BEST, DONOR, NOWHERE, VARIABLE, VISIT
from berthplanner.solve.search.tuning import TUNING
from berthplanner.solve.search.workspace import Workspace


@dataclass(frozen=True, eq=False)
class Snapshot:
    """A plan in the search's own form, which any worker on the same problem can take up."""

    visits: np.ndarray
    counts: np.ndarray
    missing: float
    cost: float

    @property
    def rank(self) -> tuple[float, float]:
        return round(self.missing, 6), round(self.cost, 6)


class Worker:
    def __init__(self, problem: Problem, tables: dict[str, np.ndarray], seed: int) -> None:
        self.problem, self.work = problem, Workspace(tables)
        self.state = self.work.state
        self.state.random = seed
        for name, value in TUNING.items():
            self.work.tuning[name] = value
        self._perform(annealing.PROBE)
        self.state.hopeless_weight = self.work.jobs["weight"] @ self.work.jobs["is_hopeless"]

    def _perform(self, task: int, iterations: int = 0) -> None:
        annealing.perform(self.work.address, task, iterations)

    def _slot(self, slot: int) -> tuple[np.ndarray, np.ndarray]:
        jobs, counts = len(self.problem.jobs), self.state.count_total
        return self.work.kept[slot * jobs : (slot + 1) * jobs], self.work.kept_counts[
            slot * counts : (slot + 1) * counts
        ]

    def _donate(self, plan: Snapshot) -> None:
        visits, counts = self._slot(DONOR)
        visits[:], counts[:] = plan.visits, plan.counts

    def best(self) -> Snapshot:
        visits, counts = self._slot(BEST)
        is_out = visits["option"] == NOWHERE
        missing, cost = self.work.jobs["weight"][is_out].sum(), visits["cost"][~is_out].sum()
        return Snapshot(visits.copy(), counts.copy(), float(missing), float(cost))

    def start_from(self, plan: Snapshot | None) -> None:
        """The jobs that the plan lacks, or that do not fit, are placed in order of arrival."""
        if plan:
            self._donate(plan)
        self._perform(annealing.ADOPT if plan else annealing.CONSTRUCT)

    def recombine(self, plan: Snapshot) -> None:
        """Improve this worker's best plan with the stretches in which the other is cheaper."""
        self._perform(annealing.TO_BEST)
        self._donate(plan)
        self._perform(annealing.RECOMBINE)

    def anneal(self, iterations: int, hot: float, cold: float) -> None:
        self.state.temperature, self.state.cooling = hot, (cold / hot) ** (1 / max(1, iterations))
        self._perform(annealing.ANNEAL, iterations)

    def placements(self, plan: Snapshot) -> list[Placement]:
        policies, jobs = self.work.options["policy"], self.work.jobs
        columns = (
            plan.visits[name].tolist()
            for name in ("option", "x", "start", "work_from", "end", "leave", "cranes")
        )
        firsts = (jobs["first_option"].tolist(), jobs["first_count"].tolist())
        placements = []
        for job, (option, x, start, work_from, end, leave, cranes, first_option, first) in enumerate(
            zip(*columns, *firsts, strict=True)
        ):
            if option != NOWHERE:
                counts = (
                    plan.counts[first : first + end - work_from].tolist()
                    if policies[option] == VARIABLE
                    else [cranes]
                )
                placements.append(Placement(job, option - first_option, x, start, end, leave, tuple(counts)))
        return placements

    def snapshot(self, placements: Iterable[Placement]) -> Snapshot:
        """Each placement must be valid on its own; they may clash with one another."""
        problem, jobs = self.problem, self.work.jobs
        visits, counts = np.zeros(len(jobs), VISIT), np.zeros(self.state.count_total, np.int8)
        visits["option"] = NOWHERE
        for each in placements:
            option, number = (
                problem.jobs[each.job].options[each.option],
                jobs["first_option"][each.job] + each.option,
            )
            cranes = each.counts[0]
            if option.policy is CranePolicy.VARIABLE:
                first = jobs["first_count"][each.job]
                beyond = jobs["first_count"][each.job + 1] if each.job + 1 < len(jobs) else len(counts)
                if first + len(each.counts) > beyond:
                    continue
                counts[first : first + len(each.counts)] = each.counts
            fields = {
                "option": number, "lane": option.lane, "place": self.work.options["place"][number], "cranes": cranes,
                "x": each.x, "x_end": each.x + option.size, "start": each.start, "work_from": each.start + problem.mooring,
                "end": each.end, "leave": each.leave, "box_end": each.leave + problem.turnaround, "cost": problem.cost(each),
            }  # fmt: skip
            visits[each.job] = tuple(fields.get(name, 0) for name in VISIT.names or ())
        is_out = visits["option"] == NOWHERE
        return Snapshot(visits, counts, float(jobs["weight"][is_out].sum()), float(visits["cost"].sum()))
