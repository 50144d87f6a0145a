"""One thread's search, seen from Python."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass

import numpy as np

from berthplanner.model.clock import HOUR
from berthplanner.model.places import CranePolicy
from berthplanner.solve.grid.problem import Placement, Problem
from berthplanner.solve.search import annealing
from berthplanner.solve.search.records import BEST, DONOR, NOWHERE, VARIABLE
from berthplanner.solve.search.tuning import MOVES, SCHEDULE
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
        return _rank(self.missing, self.cost)


def _rank(missing: float, cost: float) -> tuple[float, float]:
    return round(float(missing), 5), round(float(cost), 4)


class Worker:
    def __init__(
        self, problem: Problem, tables: dict[str, np.ndarray], seed: int, is_probed: bool = False
    ) -> None:
        self.problem, self.work = problem, Workspace(tables)
        self.state = self.work.state
        self.state.random = seed
        for name, value in asdict(MOVES).items():
            self.work.tuning[name] = value
        if not is_probed:
            self._perform(annealing.PROBE)
        jobs, options = self.work.jobs, self.work.options
        self.work.problem.hopeless_weight = jobs["weight"] @ jobs["is_hopeless"]
        self.least_cost = float(jobs["least_cost"].sum())  # every job as if she were alone
        self._hourly_cost = HOUR * float(np.mean(options["waiting"] + options["stay"] + options["delay"]))

    def sibling(self, tables: dict[str, np.ndarray], seed: int) -> "Worker":
        """Another on the same tables, which need not probe the jobs again."""
        jobs = self.work.jobs.copy()
        jobs["move"] = jobs["reserved_until"] = jobs["is_changed"] = 0
        return Worker(
            self.problem, {**tables, "jobs": jobs, "options": self.work.options}, seed, is_probed=True
        )

    def _perform(self, task: int, iterations: int = 0) -> None:
        annealing.perform(self.work.address, task, iterations)

    def _slot(self, slot: int) -> tuple[np.ndarray, np.ndarray]:
        jobs, counts = len(self.problem.jobs), self.work.problem.count_total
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
        if self.problem.connections:  # what they cost is in no visit
            cost = round(self.state.best_cost, 6)
        return Snapshot(visits.copy(), counts.copy(), float(missing), float(cost))

    def start_from(self, plan: Snapshot | None) -> None:
        """The jobs that the plan lacks, or that do not fit, are placed in order of arrival."""
        if plan:
            self._donate(plan)
        self._perform(annealing.ADOPT if plan else annealing.CONSTRUCT)

    def start_guided(self, order: np.ndarray, modes: np.ndarray) -> None:
        """Afresh, with the jobs in this order, each with her mode's cranes if she fits so."""
        self.work.jobs["guide_cranes"], self.work.by_start[:] = self.work.modes["cranes"][modes], order
        self._perform(annealing.GUIDED)

    def improve_with(self, plan: Snapshot) -> None:
        """Take the stretches in which the other plan is cheaper, or all of it if that is better still."""
        self._donate(plan)
        self._perform(annealing.RECOMBINE)
        if plan.rank < self.best_rank:
            self.start_from(plan)

    @property
    def best_rank(self) -> tuple[float, float]:
        return _rank(self.state.best_missing, self.state.best_cost)

    def focus_on(self, first: int, last: int) -> float:
        """Draw seeds from these jobs, counted in order of start. Gives their unit of temperature.

        That is what each pays on average for not being alone, so it rises where the quay is crowded.
        """
        visits, jobs, order = self._slot(BEST)[0], self.work.jobs, self.work.by_start
        is_out = visits["option"] == NOWHERE
        order[:] = order[
            np.argsort(np.where(is_out, jobs["earliest"], visits["start"])[order], kind="stable")
        ]
        self.state.focus_first, self.state.focus_last = first, last
        chosen = order[first : last + 1]
        excess = np.where(is_out[chosen], 0, visits["cost"][chosen] - jobs["least_cost"][chosen])
        return max(float(excess.mean()), SCHEDULE.least_unit_hours * self._hourly_cost, 1e-6)

    def anneal(self, iterations: int, hot: float, cold: float) -> int:
        """Gives the iterations done, which are fewer if it is interrupted."""
        before = self.state.iterations
        self.state.temperature, self.state.cooling = hot, (cold / hot) ** (1 / max(1, iterations))
        self._perform(annealing.ANNEAL, iterations)
        return int(self.state.iterations - before)

    def end_cycle(self) -> None:
        """Go back to the best plan, improved by the stretches in which the current one is cheaper."""
        self._perform(annealing.END_CYCLE)

    def interrupt(self) -> None:
        """From any thread: `anneal` returns at once, now and from now on."""
        self.state.interrupt = True

    def placements(self, plan: Snapshot) -> list[Placement]:
        options, jobs = self.work.options, self.work.jobs
        varies, has_shortages = (options["policy"] == VARIABLE).tolist(), options["has_shortages"].tolist()
        columns = (
            plan.visits[name].tolist()
            for name in ("option", "x", "start", "work_from", "end", "leave", "cranes")
        )
        firsts = (jobs[name].tolist() for name in ("first_option", "first_count", "first_working"))
        placements = []
        for job, row in enumerate(zip(*columns, *firsts, strict=True)):
            option, x, start, work_from, end, leave, cranes, first_option, first_count, first_working = row
            if option != NOWHERE:
                counts = plan.counts[first_count:][: end - work_from].tolist() if varies[option] else [cranes]
                working = (
                    plan.counts[first_working:][: end - work_from].tolist() if has_shortages[option] else []
                )
                placements.append(
                    Placement(job, option - first_option, x, start, end, leave, tuple(counts), tuple(working))
                )
        return placements

    def snapshot(self, placements: Iterable[Placement]) -> Snapshot:
        """Each placement must be valid on its own; they may clash with one another."""
        problem, jobs = self.problem, self.work.jobs
        visits, counts = (
            np.zeros(len(jobs), self.work.visits.dtype),
            np.zeros(self.work.problem.count_total, np.int8),
        )
        visits["option"] = NOWHERE
        taken = {}
        for each in placements:
            option, number = (
                problem.jobs[each.job].options[each.option],
                jobs["first_option"][each.job] + each.option,
            )
            cranes = each.counts[0]
            steps, varies = each.end - each.start - problem.mooring, option.policy is CranePolicy.VARIABLE
            if (varies or option.shares) and steps > jobs["most_steps"][each.job]:
                continue
            if varies:
                counts[jobs["first_count"][each.job] :][:steps] = each.counts
            if option.shares:
                counts[jobs["first_working"][each.job] :][:steps] = each.working or each.counts
            taken[each.job] = each
            fields = {
                "option": number, "lane": option.lane, "place": self.work.options["place"][number], "cranes": cranes,
                "x": each.x, "x_end": each.x + option.size, "start": each.start, "work_from": each.start + problem.mooring,
                "end": each.end, "leave": each.leave, "box_end": each.leave + problem.turnaround, "cost": problem.cost(each),
            }  # fmt: skip
            visits[each.job] = tuple(fields.get(name, 0) for name in visits.dtype.names or ())
        is_out = visits["option"] == NOWHERE
        cost = float(visits["cost"].sum()) + problem.missed_cost(taken)
        return Snapshot(visits, counts, float(jobs["weight"][is_out].sum()), cost)
