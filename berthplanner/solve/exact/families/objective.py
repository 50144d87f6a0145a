"""What a stay costs."""

import math
from collections.abc import Callable, Iterator

from berthplanner.model.places import CranePolicy
from berthplanner.solve.exact.families.stays import Stay, low_waters
from berthplanner.solve.exact.linear import Model, Sum, total
from berthplanner.solve.grid.problem import Anchor, Job, Option, Problem


def stay_cost(model: Model, problem: Problem, stay: Stay) -> Sum:
    assert stay.domain
    job = problem.jobs[stay.domain.job]
    parts = [option.rates.place * literal for option, literal in stay.options]
    parts.append(deviation(model, stay, lambda option: option.rates.deviation))
    is_by_step = bool(stay.takes) and not stay.domain.lingers and not job.anchor
    parts += (
        [stay.weighted(lambda mode: mode.time_costs)]
        if is_by_step
        else [*_time_costs(model, problem, job, stay), *_work_costs(model, problem, job, stay)]
    )
    if job.anchor:
        parts += _anchor_costs(model, job.anchor, stay)
    return total(parts)


def deviation(model: Model, stay: Stay, rate: Callable[[Option], float]) -> Sum:
    """Her distance from her preferred position, times the rate of the option that she takes."""
    terms = {(rate(each), each.preferred): None for each, _ in stay.options if not each.is_berth}
    parts = [rate(each) * each.deviation(each.x_min) * taken for each, taken in stay.options if each.is_berth]
    for term in terms:
        if term[0] and term[1] is not None:
            taken = total(
                literal
                for each, literal in stay.options
                if not each.is_berth and (rate(each), each.preferred) == term
            )
            parts.append(term[0] * _distance(model, stay.x, term[1], taken, f"deviation_{stay.name}"))
    return total(parts)


def _distance(model: Model, value: Sum, target: float, when: Sum, name: str) -> Sum:
    return model.excess(value, target, when, name) + model.excess(-value, -target, when, name)


def _time_costs(model: Model, problem: Problem, job: Job, stay: Stay) -> Iterator[Sum]:
    transit, step = problem.transit_min, problem.step_min
    sailing, minutes = _sailing(model, problem, job, stay)
    charges = (
        ("waiting", stay.start, step, job.arrival_min + transit),
        ("overrun", stay.start, step, problem.soft_horizon_min),
        ("stay", sailing, minutes, job.arrival_min - transit),
        ("delay", sailing, minutes, None if job.due_min is None else job.due_min - transit),
    )
    for name, time, unit_min, free_until in charges:
        for rate in sorted({getattr(option.rates, name) for option, _ in stay.options}):
            if rate and free_until is not None:
                taken = stay.where(lambda option: getattr(option.rates, name) == rate)  # noqa: B023
                yield (
                    rate * unit_min * model.excess(time, free_until / unit_min, taken, f"{name}_{stay.name}")
                )


def _work_costs(model: Model, problem: Problem, job: Job, stay: Stay) -> Iterator[Sum]:
    """Her cranes and her laytime."""
    for mode, taken in stay.modes:
        if mode.option.policy is not CranePolicy.VARIABLE:
            yield mode.option.crane_cost * mode.cranes * taken
    for option, taken in stay.options:
        if option.crane_cost and option.policy is CranePolicy.VARIABLE:
            largest = model.integer(0, max(option.work_steps), f"largest_group_{stay.name}")
            for count in stay.counts[option.lane].values():
                model.at_most(count, largest, taken)
            yield option.crane_cost * largest
    if laytime := job.laytime:
        step, name = problem.step_min, f"laytime_{stay.name}"
        yield (
            laytime.despatch * step * model.excess(stay.end, laytime.begins_min / step, stay.is_planned, name)
        )
        over = model.excess(stay.end, laytime.expires_min / step, stay.is_planned, name)
        yield (laytime.demurrage - laytime.despatch) * step * over


def _sailing(model: Model, problem: Problem, job: Job, stay: Stay) -> tuple[Sum, int]:
    """When she enters the channel outwards, and the minutes in which that is counted."""
    waits = [] if problem.wait_at_berth else low_waters(model, problem, job.outwards, stay.leave)
    entries = {first: entry for first, _, entry in waits if entry is not None}
    if not entries:
        return stay.leave, problem.step_min
    minutes = math.gcd(problem.step_min, *entries.values())
    leave = stay.leave * (problem.step_min // minutes)
    latest = max(round(model.most(leave)), max(entries.values()) // minutes)
    sailing = model.integer(round(model.least(leave)), latest, f"sailing_{stay.name}")
    model.at_most(leave, sailing)
    for first, entry in entries.items():
        earlier = model.holds(stay.leave, first - 1, f"earlier_tide_{stay.name}")
        model.at_most(Sum(entry // minutes), sailing, 1 - earlier)
    return sailing, minutes


def _anchor_costs(model: Model, anchor: Anchor, stay: Stay) -> Iterator[Sum]:
    same_place = stay.where(lambda option: option.place == anchor.place)
    unmoved = model.flag(f"unmoved_{stay.name}")
    model.at_most(unmoved, same_place)
    for value, target in ((stay.start, anchor.start), (stay.x, anchor.x)):
        model.at_most(value, target, unmoved)
        model.at_most(Sum(target), value, unmoved)
    yield anchor.moved * (stay.is_planned - unmoved)
    yield anchor.other_place * (stay.is_planned - same_place)
    yield anchor.per_step * _distance(model, stay.start, anchor.start, stay.is_planned, f"shift_{stay.name}")
    yield anchor.per_unit * _distance(model, stay.x, anchor.x, same_place, f"slide_{stay.name}")
