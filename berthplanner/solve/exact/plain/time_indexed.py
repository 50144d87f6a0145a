"""Correcher 2017, sections 4.4 and 5.3: one quay, and a binary for each start and crane count, or group."""

from collections import defaultdict
from functools import partial
from itertools import combinations

from berthplanner.solve.exact.linear import Sum, total
from berthplanner.solve.exact.plain.program import Program, Vessel
from berthplanner.solve.exact.plain.valid_inequalities import Start, Variables, add_inequalities
from berthplanner.solve.grid.problem import Placement


def formulate(program: Program, has_groups: bool) -> None:
    """The equations' numbers are chapter 4's, but for those that only chapter 5 has."""
    model = program.model
    own = {i: _variables(program, i, has_groups) for i in program.vessels}
    t, p = {i: each.t for i, each in own.items()}, {i: each.p for i, each in own.items()}
    end, top = {i: each.end for i, each in own.items()}, {i: p[i] + i.option.size for i in own}
    program.relate(t, end, p, top)  # (4.4) and (4.5)
    for i, j in combinations(program.vessels, 2):
        model.any_of(program.apart_in_time(i, j), program.apart_in_space(i, j))  # (4.6)
    cranes = program.problem.lanes[program.vessels[0].option.lane].cranes
    at_work: defaultdict[int, list[Start]] = defaultdict(list)
    for start in (start for each in own.values() for start in each.starts):
        for step in range(start.step, start.step + start.handling):
            at_work[step].append(start)
    for step in sorted(at_work):
        model.at_most(total(start.cranes * start.r for start in at_work[step]), cranes)  # (4.8)
    if has_groups:
        _keep_groups_apart(program, own, at_work, cranes)
    if program.parameters.inequalities:
        add_inequalities(program, own)


def _variables(program: Program, vessel: Vessel, has_groups: bool) -> Variables:
    model, option = program.model, vessel.option
    cranes = program.problem.lanes[option.lane].cranes
    handling = {q: program.problem.work_duration(option, q, option.x_min) for q in option.work_steps}
    starts = [
        Start(
            step,
            q,
            first,
            h,
            model.flag(f"r_{vessel}_{f'{first + 1}to{first + q}' if has_groups else q}_{step}"),
        )
        for q, h in handling.items()
        for first in range(cranes - q + 1 if has_groups else 1)
        for step in range(vessel.arrival, vessel.last - h + 1)
    ]
    program.one_of([start.r for start in starts])  # (4.2)
    t, p = program.step(vessel, "t"), program.position(vessel)  # (4.7)
    model.equal(t, total(start.step * start.r for start in starts))  # (4.3)
    shortest, longest = min(handling.values()), max(handling.values())
    h = program.named(total(start.handling * start.r for start in starts), shortest, longest, f"h_{vessel}")
    counted = total(start.cranes * start.r for start in starts)
    program.cranes[vessel] = q = program.named(counted, min(handling), max(handling), f"q_{vessel}")
    program.charge_time(vessel, t, t + h)  # (4.9)
    program.model.objective += option.rates.place
    e = program.charge_deviation(vessel, option, p)  # (4.10) and (4.11)
    program.readers.append(partial(_placement, vessel, p, t, t + h, q))
    return Variables(starts, t, t + h, p, e, shortest, longest)


def _keep_groups_apart(
    program: Program, own: dict[Vessel, Variables], at_work: dict[int, list[Start]], cranes: int
) -> None:
    model = program.model
    for step in sorted(at_work):
        by_group: defaultdict[tuple[int, int], list[Sum]] = defaultdict(list)
        for start in at_work[step]:
            by_group[start.first, start.cranes].append(start.r)
        for flags in by_group.values():
            model.at_most(total(flags), 1)  # (5.16)
    f = {
        i: program.named(total((start.first + 1) * start.r for start in each.starts), 1, cranes, f"f_{i}")
        for i, each in own.items()
    }
    for i, j in program.pairs():
        last = f[i] + program.cranes[i] - 1
        model.at_most(1 - cranes * (program.below[j, i] + program.apart_in_time(i, j)), f[j] - last)  # (5.17)


def _placement(vessel: Vessel, p: Sum, t: Sum, end: Sum, q: Sum, values: list[int]) -> Placement:
    x, start, leave, cranes = (each.value(values) for each in (p, t, end, q))
    return Placement(vessel.number, 0, x, start, leave, leave, (cranes,))
