"""Jiao, Zheng, Liu and Xu (2018), section 4.2: a binary for each step and section, and each step and crane."""

import math
from functools import partial
from itertools import combinations, pairwise
from typing import NamedTuple

from berthplanner.rules.passages import ALWAYS, Passages
from berthplanner.solve.exact.linear import Sum, total
from berthplanner.solve.exact.plain.program import Program, Vessel, weighted
from berthplanner.solve.exact.plain.varying_work import crane_steps, worked_placement


class _Variables(NamedTuple):
    beta: Sum
    theta: dict[int, Sum]  # by step
    omega: dict[int, dict[int, Sum]]  # by step and section
    eta: dict[int, list[Sum]]  # by step and crane


def formulate(program: Program) -> None:
    model, lane = program.model, program.problem.lanes[program.vessels[0].option.lane]
    fleet = {}
    for i in program.vessels:
        start, theta = _times(program, i)
        beta, omega = _sections(program, i, theta)
        eta = _cranes(program, i, theta, lane.cranes, lane.max_change)
        fleet[i] = _Variables(beta, theta, omega, eta)
        counts = {t: total(each) for t, each in eta.items()}
        program.readers.append(partial(worked_placement, i, [Sum(1)], beta, start, counts))
    options = [i.option for i in fleet]
    quay = max(each.x_max + each.size for each in options) - min(each.x_min for each in options)
    for t in range(program.horizon):
        present = [(i, own) for i, own in fleet.items() if t in own.theta]
        model.at_most(total(i.option.size * own.theta[t] for i, own in present), quay)  # (26)
        model.at_most(total(flag for _, own in present for flag in own.eta[t]), lane.cranes)  # (31)
        for q in range(lane.cranes):
            model.at_most(total(own.eta[t][q] for _, own in present), 1)  # (33)
    delta = program.flags("delta")
    for i, j in program.pairs():
        own, other = fleet[i], fleet[j]
        model.at_most(own.beta + i.option.size, other.beta, delta[i, j])  # (28)
        for t in sorted(own.theta.keys() & other.theta.keys()):
            for b, is_there in own.omega[t].items():
                clashes = (
                    flag for x, flag in other.omega[t].items() if -j.option.size < x - b < i.option.size
                )
                model.at_most(total(clashes) + is_there, 1)  # (27)
            if i.number < j.number:
                ordered = delta[i, j] + delta[j, i]
                model.at_most(ordered, 1, own.theta[t], other.theta[t])  # (29)
                model.at_most(1 - ordered, 0, own.theta[t], other.theta[t])  # (30)
            for low, high in combinations(range(lane.cranes), 2):
                model.at_most(own.eta[t][high] + other.eta[t][low] + delta[i, j], 2)  # (38)


def _times(program: Program, i: Vessel) -> tuple[Sum, dict[int, Sum]]:
    model, problem, steps = program.model, program.problem, list(range(i.arrival, i.last))
    pi, phi, theta = ({t: model.flag(f"{name}_{i}_{t}") for t in steps} for name in ("pi", "phi", "theta"))
    program.one_of(list(pi.values()))  # (10)
    program.one_of(list(phi.values()))  # (11)
    start = program.named(
        weighted(list(pi.values()), steps), i.arrival, i.last, f"epsilon_{i}"
    )  # (2), (3), (12)
    final = program.named(weighted(list(phi.values()), steps), i.arrival, i.last, f"sigma_{i}")  # (14)
    model.equal(final, start + total(theta.values()) - 1)  # (13) and (15)
    for index, t in enumerate(steps):
        model.at_most(total(theta[each] for each in steps[:index]), 0, pi[t])  # (16)
        model.at_most(total(theta[each] for each in steps[index + 1 :]), 0, phi[t])  # (17)
        model.at_most(pi[t], theta[t])  # (18)
        for later in steps[index + 1 :] if index else ():
            model.at_most(theta[later] + theta[t - 1] - theta[t], 1)  # (19)
    sails = final + 1  # (4), which as printed lets her go in her last step of work
    if i.job.outwards is not ALWAYS:
        last = i.job.outwards.next_entry(problem.instant(i.last))
        latest = i.last if last is None else math.ceil(problem.steps(last))
        sails = model.integer(i.arrival, latest, f"psi_{i}")
        model.at_most(final + 1, sails)
        _at_high_water(program, i.job.outwards, sails, 0, f"nu_{i}")  # (8) and (9)
    if i.job.inwards is not ALWAYS:
        _at_high_water(program, i.job.inwards, start, problem.transit_min, f"mu_{i}")  # (6) and (7)
    program.charge_time(i, start, sails)  # (1) and (5)
    return start, theta


def _at_high_water(program: Program, passages: Passages, step: Sum, lead_min: int, name: str) -> None:
    model, steps = program.model, program.problem.steps
    flags: list[Sum] = []
    for opens, last_entry in zip(passages.opens, passages.last_entries, strict=True):
        first, last = math.ceil(steps(opens + lead_min)), math.floor(steps(last_entry + lead_min))
        if max(first, model.least(step)) <= min(last, model.most(step)):
            flags.append(model.flag(f"{name}_{len(flags) + 1}"))
            model.at_most(-step, -first, flags[-1])
            model.at_most(step, last, flags[-1])
    program.one_of(flags)


def _sections(program: Program, i: Vessel, theta: dict[int, Sum]) -> tuple[Sum, dict[int, dict[int, Sum]]]:
    model, beta = program.model, program.position(i, "beta")  # (25)
    sections = list(range(i.option.x_min, i.option.x_max + 1))
    omega = {t: {b: model.flag(f"omega_{b}_{i}_{t}") for b in sections} for t in theta}
    for t, flags in omega.items():
        model.equal(total(flags.values()), theta[t])  # (20)
        stem = weighted(list(flags.values()), sections)
        model.at_most(stem, beta, theta[t])  # (21)
        model.at_most(beta, stem, theta[t])  # (22)
    for t, following in pairwise(theta):
        for b in sections:
            model.at_most(omega[t][b], omega[following][b], theta[t], theta[following])  # (23)
            model.at_most(omega[following][b], omega[t][b], theta[t], theta[following])  # (24)
    program.charge_deviation(i, i.option, beta)
    model.objective += i.option.rates.place
    return beta, omega


def _cranes(
    program: Program, i: Vessel, theta: dict[int, Sum], cranes: int, max_change: int | None
) -> dict[int, list[Sum]]:
    model = program.model
    eta = {t: [model.flag(f"eta_{q + 1}_{i}_{t}") for q in range(cranes)] for t in theta}
    count = {t: total(each) for t, each in eta.items()}
    model.at_most(-total(count.values()), -crane_steps(i))  # (32)
    for t, flags in eta.items():
        model.at_most(count[t], max(i.option.work_steps) * theta[t])  # (34) and (36)
        model.at_most(min(i.option.work_steps) * theta[t], count[t])  # (35)
        for q, higher in combinations(range(1, cranes), 2):
            model.at_most(flags[higher] + flags[q - 1] - flags[q], 1)  # (37)
    if max_change is not None:
        for t, following in pairwise(theta):  # (39) and (40), which as printed bind all pairs of steps
            model.at_most(count[t] - count[following], max_change, theta[t], theta[following])
            model.at_most(count[following] - count[t], max_change, theta[t], theta[following])
    return eta
