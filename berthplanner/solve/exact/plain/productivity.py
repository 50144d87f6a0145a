"""Tang, Ji, Fang and Yu (2022), section 2.2. Its y is our δ, and its x our σ."""

from collections import defaultdict
from functools import partial
from itertools import combinations

from berthplanner.solve.exact.linear import Sum
from berthplanner.solve.exact.plain.program import Program, Vessel, weighted
from berthplanner.solve.grid.problem import Placement, Problem


def formulate(program: Program) -> None:
    model = program.model
    cranes = program.problem.lanes[program.vessels[0].option.lane].cranes
    s, e, p, left, right = {}, {}, {}, {}, {}
    for i in program.vessels:
        s[i], e[i], p[i] = program.step(i, "s"), program.step(i, "end"), program.position(i)  # (12), (13)
        c, h = _count_and_handling(program, i, p[i])
        model.equal(e[i], s[i] + h)  # (3)
        left[i], right[i] = (model.integer(1, cranes, f"{name}_{i}") for name in ("Lc", "Rc"))  # (16)
        model.equal(c, right[i] - left[i] + 1)  # (9) and (10)
        program.charge_time(i, s[i], e[i])
        program.charge_deviation(i, i.option, p[i])
        model.objective += i.option.rates.place
        program.readers.append(partial(_placement, program.problem, i, p[i], s[i], c))
    program.relate(s, e, p, {i: p[i] + i.option.size for i in p})  # (6) and (7)
    for i, j in combinations(program.vessels, 2):
        model.any_of(program.apart_in_time(i, j), program.apart_in_space(i, j))  # (8)
    for i, j in program.pairs():
        is_free = 1 - program.below[i, j] + program.apart_in_time(i, j)
        model.at_most(
            right[i] + 1, left[j] + cranes * is_free
        )  # (11), which as printed lets two share a crane


def _count_and_handling(program: Program, vessel: Vessel, p: Sum) -> tuple[Sum, Sum]:
    """(2), (4), (5), (14) and (15), made linear: each count and handling time allows a range of positions."""
    option, model = vessel.option, program.model
    ranges: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for count in option.work_steps:
        for x in range(option.x_min, option.x_max + 1):
            ranges[count, program.problem.work_duration(option, count, x)].append(x)
    z = [model.flag(f"z_{vessel}_{count}_{handling}") for count, handling in ranges]
    program.one_of(z)
    reached = [
        [x for (q, h), own in ranges.items() if q == count and h <= handling for x in (own[0], own[-1])]
        for count, handling in ranges
    ]
    model.at_most(weighted(z, [min(each) for each in reached]), p)
    model.at_most(p, weighted(z, [max(each) for each in reached]))
    return weighted(z, [count for count, _ in ranges]), weighted(z, [handling for _, handling in ranges])


def _placement(problem: Problem, vessel: Vessel, p: Sum, s: Sum, c: Sum, values: list[int]) -> Placement:
    x, start, count = (each.value(values) for each in (p, s, c))
    end = start + problem.work_duration(vessel.option, count, x)
    return Placement(vessel.number, 0, x, start, end, end, (count,))
