"""Ma and Chung (2018), section III.A: a route of vessels through each berth, and a crane count for each step."""

from collections import defaultdict
from functools import partial
from itertools import permutations

from berthplanner.solve.exact.linear import Sum, total
from berthplanner.solve.exact.plain.program import Program, Vessel, weighted
from berthplanner.solve.exact.plain.varying_work import crane_steps, worked_placement


def formulate(program: Program) -> None:
    model, s, c = program.model, {}, {}
    users: defaultdict[str, dict[Vessel, Sum]] = defaultdict(dict)
    load: defaultdict[int, list[Sum]] = defaultdict(list)
    for i in program.vessels:
        s[i], c[i] = program.step(i, "s"), program.step(i, "c")  # (9)
        at = program.choose_place(i, "x", s[i], c[i])  # (2), and (7) and (8) made linear
        for option, flag in zip(i.job.options, at, strict=True):
            users[option.place][i] = flag
        counts = _counts(program, i, s[i], c[i])
        for t, count in counts.items():
            load[t].append(count)
        program.charge_time(i, s[i], c[i])  # (1)
        x = weighted(at, [option.x_min for option in i.job.options])
        program.readers.append(partial(worked_placement, i, at, x, s[i], counts))
    cranes = program.problem.lanes[program.vessels[0].option.lane].cranes
    for t in sorted(load):
        model.at_most(total(load[t]), cranes)  # (11)
    for number, there in enumerate(users.values(), 1):
        stops = [None, *there]  # None is the route's start and its end
        x_b = {(i, j): model.flag(f"x{number}_{i or 'o'}_{j or 'e'}") for i, j in permutations(stops, 2)}
        is_unused = model.flag(f"x{number}_o_e")
        for stop in stops:
            visits = 1 - is_unused if stop is None else there[stop]
            model.equal(total(x_b[stop, j] for j in stops if j is not stop), visits)  # (3) and (4)
            model.equal(total(x_b[j, stop] for j in stops if j is not stop), visits)  # (5) and (6)
        for i, j in permutations(there, 2):
            model.at_most(c[i], s[j] + program.horizon * (1 - x_b[i, j]))  # (10)


def _counts(program: Program, i: Vessel, s: Sum, c: Sum) -> dict[int, Sum]:
    model, allowed, counts, worked = program.model, list(i.option.work_steps), {}, []
    for t in range(i.arrival, i.last):
        by_count, y = [model.flag(f"y_{i}_{t}_{q}") for q in allowed], model.flag(f"y_{i}_{t}")
        model.equal(total(by_count), y)  # (12)
        model.at_most((t + 1) * y, c)  # (15)
        model.at_most(s, t * y + program.horizon * (1 - y))  # (16)
        counts[t] = weighted(by_count, allowed)
        worked.append(y)
    model.at_most(-total(counts.values()), -crane_steps(i))  # (13), which as printed lacks the factor q
    model.equal(total(worked), c - s)  # (14)
    return counts
