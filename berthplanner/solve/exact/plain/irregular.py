"""Correcher 2017, section 8.4: berths that interfere. Times are variables; nothing is indexed by time."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, permutations, product

from berthplanner.model.layout import BerthUse
from berthplanner.rules.layout import room_taken_m
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.rules.violation import TOLERANCE_M
from berthplanner.solve.exact.linear import Sum, total
from berthplanner.solve.exact.plain.fitting import overlap
from berthplanner.solve.exact.plain.program import Pairs, Program, Vessel, chosen, weighted
from berthplanner.solve.grid.problem import Placement, Problem

Moorings = Sequence[tuple[Vessel, int]]  # the thesis's tuples: vessels, each at one of her options


def trivial_makespan(problem: Problem) -> int:
    """Algorithm 6: the last departure if the vessels are served one at a time."""
    gone = 0
    for job in sorted(problem.jobs, key=lambda job: job.arrival_min):
        opens, handling = min((o.earliest, problem.work_duration(o, 0, o.x_min)) for o in job.options)
        gone = max(gone, opens) + handling
    return gone


def formulate(program: Program) -> None:
    model, problem, big_m = program.model, program.problem, program.horizon
    t, r, m = {}, {}, {}
    for i in program.vessels:
        t[i], r[i] = program.step(i, "t"), program.step(i, "r")  # (8.2)
        m[i] = program.choose_place(i, "m", t[i], r[i])  # (8.3) and (8.4)
        end = t[i] + weighted(m[i], [problem.work_duration(o, 0, o.x_min) for o in i.job.options])
        model.at_most(end, r[i])  # (8.5)
        program.charge_time(i, t[i], r[i])  # (8.6)
        program.readers.append(partial(_placement, problem, i, m[i], t[i], end, r[i]))
    sigma = program.flags("sigma")
    for i, j in program.pairs():
        model.at_most(r[i], t[j] + big_m * (1 - sigma[i, j]))  # (8.7)

    def shortfall(moorings: Moorings) -> Sum:
        """It is 1 if all lie at those berths and no two are apart in time."""
        there = total(m[i][k] for i, k in moorings) - len(moorings) + 1
        return there - total(sigma[pair] for pair in permutations([i for i, _ in moorings], 2))

    for moorings in _incompatible(program):
        model.at_most(shortfall(moorings), 0)  # (8.10)
    gamma: Pairs = {}
    phi: Pairs = {}
    for rule in problem.project.terminal.blockings:
        for moorings in _moorings(program, (rule.blocked, *rule.by)):
            i, *blockers = (vessel for vessel, _ in moorings)
            for j in (j for j in blockers if (i, j) not in gamma):
                gamma[i, j], phi[i, j] = model.flag(f"gamma_{i}_{j}"), model.flag(f"phi_{i}_{j}")
                model.at_most(t[i], t[j] + big_m * (1 - gamma[i, j]))  # (8.8)
                model.at_most(r[j] - big_m * (1 - phi[i, j]), r[i])  # (8.9)
                model.at_most(sigma[i, j], gamma[i, j])  # (8.17)
                model.at_most(sigma[j, i], phi[i, j])  # (8.18)
            blocked = shortfall(moorings)
            model.at_most(blocked, total(gamma[i, j] for j in blockers))  # (8.11)
            model.at_most(blocked, total(phi[i, j] for j in blockers))  # (8.12)


def _incompatible(program: Program) -> Iterator[Moorings]:
    """The sets C, A, O and D."""
    book = rulebook_for(program.problem.project)
    for i, j in combinations(program.vessels, 2):
        for (f, one), (k, other) in product(enumerate(i.job.options), enumerate(j.job.options)):
            if overlap(one, other):
                yield (i, f), (j, k)
    for spacing in book.terminal.spacings:
        for moorings in _moorings(program, (BerthUse(spacing.first), BerthUse(spacing.second))):
            needed = sum(room_taken_m(spacing, book.vessel(i.job.call)) for i, _ in moorings)
            if needed + spacing.clearance_m > spacing.distance_m + TOLERANCE_M:
                yield moorings
    for exclusion in book.terminal.exclusions:
        yield from _moorings(program, exclusion.uses)


def _moorings(program: Program, uses: tuple[BerthUse, ...]) -> Iterator[Moorings]:
    book = rulebook_for(program.problem.project)
    candidates = [
        [
            (i, k)
            for i in program.vessels
            for k, option in enumerate(i.job.options)
            if option.place == use.berth and book.vessel(i.job.call).matches(use)
        ]
        for use in uses
    ]
    return (each for each in product(*candidates) if len({i for i, _ in each}) == len(uses))


def _placement(
    problem: Problem, vessel: Vessel, m: list[Sum], t: Sum, end: Sum, r: Sum, values: list[int]
) -> Placement:
    """Only a blocked berth is a reason to stay on after her work."""
    option, leave = chosen(m, values), r if problem.project.terminal.blockings else end
    times = t.value(values), end.value(values), leave.value(values)
    return Placement(vessel.number, option, vessel.job.options[option].x_min, *times, (0,))
