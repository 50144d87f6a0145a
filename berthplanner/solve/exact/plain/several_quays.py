"""Correcher 2017, section 3.4: continuous quays and given handling times."""

from functools import partial
from itertools import combinations

from berthplanner.solve.exact.linear import Sum, total
from berthplanner.solve.exact.plain.program import Program, Vessel, chosen, weighted
from berthplanner.solve.grid.problem import Placement


def formulate(program: Program) -> None:
    model, problem = program.model, program.problem
    t, end, p, top, at_quay = {}, {}, {}, {}, {}
    for i in program.vessels:
        options = i.job.options
        t[i], p[i], end[i] = program.step(i, "t"), program.position(i), program.step(i, "end")  # (3.2)
        m = program.choose_place(i, "m", t[i], end[i])  # (3.3)
        model.equal(end[i], t[i] + weighted(m, [problem.work_duration(o, 0, o.x_min) for o in options]))
        model.at_most(p[i], weighted(m, [each.x_max for each in options]))  # (3.4)
        model.at_most(weighted(m, [each.x_min for each in options]), p[i])
        top[i] = p[i] + weighted(m, [each.size for each in options])
        program.charge_time(i, t[i], end[i])  # (3.5)
        for option, is_there in zip(options, m, strict=True):
            program.charge_deviation(i, option, p[i], is_there)  # (3.6) and (3.7)
        at_quay[i] = {
            lane: total(flag for option, flag in zip(options, m, strict=True) if option.lane == lane)
            for lane in {option.lane for option in options}
        }
        program.readers.append(partial(_placement, i, m, p[i], t[i], end[i]))
    program.relate(t, end, p, top)  # (3.8) and (3.9)
    for i, j in combinations(program.vessels, 2):
        apart = program.apart_in_time(i, j) + program.apart_in_space(i, j)
        for lane in sorted(at_quay[i].keys() & at_quay[j].keys()):
            model.at_most(at_quay[i][lane] + at_quay[j][lane] - 1, apart)  # (3.10)


def _placement(vessel: Vessel, m: list[Sum], p: Sum, t: Sum, end: Sum, values: list[int]) -> Placement:
    x, start, leave = (each.value(values) for each in (p, t, end))
    return Placement(vessel.number, chosen(m, values), x, start, leave, leave, (0,))
