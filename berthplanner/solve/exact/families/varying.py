"""Crane counts that vary from step to step (Jiao et al. 2018; Ma and Chung 2018)."""

import math
from collections import defaultdict

from berthplanner.solve.exact.costs import FINEST_UNIT, common_unit
from berthplanner.solve.exact.families.objective import deviation
from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.linear import NEVER, Model, Sum, Terms, total
from berthplanner.solve.grid.problem import Option, Problem

AtWork = dict[int, dict[int, Sum]]  # by lane and step


def vary_cranes(model: Model, problem: Problem, stay: Stay) -> AtWork:
    """Fills in her counts, and says whether she is worked at each step."""
    alike: defaultdict[tuple, list[int]] = defaultdict(list)
    for index, (mode, _) in enumerate(stay.modes):
        if mode.varies:
            alike[mode.option.lane, *mode.option.work_steps.items()].append(index)
    at_work: AtWork = {}
    for (lane, *_), indexes in alike.items():
        for step, literals in _work(model, problem, stay, indexes).items():
            count = total(cranes * each for cranes, each in literals.items())
            for by_lane, amount in ((stay.counts, count), (at_work, total(literals.values()))):
                by_step = by_lane.setdefault(lane, {})
                by_step[step] = by_step.get(step, NEVER) + amount
    return at_work


def _work(model: Model, problem: Problem, stay: Stay, indexes: list[int]) -> dict[int, dict[int, Sum]]:
    """By step and count, whether she has that many cranes, on any of these modes with the same work times."""
    modes = [stay.modes[index][0] for index in indexes]
    taken = total(stay.modes[index][1] for index in indexes)
    begins: defaultdict[int, Sum] = defaultdict(Sum)
    for index, mode in zip(indexes, modes, strict=True):
        for start, literal in zip(mode.starts.tolist(), stay.takes[index], strict=True):
            begins[start + problem.mooring] += literal
    option, shortest = modes[0].option, min(mode.work for mode in modes)
    longest = math.ceil(
        1 + max(option.work_steps.values()) * max(_most_effort(mode.option) for mode in modes)
    )
    first, last = min(begins), min(round(model.most(stay.end)), max(begins) + longest)
    has = {
        step: {n: model.flag(f"has_{stay.name}_cranes{n}_at{step}") for n in option.work_steps}
        for step in range(first, last)
    }
    ends, working, begun = {}, NEVER, NEVER
    for step in range(first, last + 1):
        was_working, working = working, total(has.get(step, {}).values())
        ends[step] = model.flag(f"ends_{stay.name}_at{step}") if step >= first + shortest else NEVER
        model.equal(working - was_working, begins[step] - ends[step])
        begun = begun + begins[step] - begins[step - shortest]
        model.at_most(begun, working)
    model.equal(total(ends.values()), taken)
    end = first + total((step - first) * each for step, each in ends.items())
    model.at_most(end, stay.end, taken)
    model.at_most(stay.end, end, taken)
    _limit_changes(model, problem.lanes[option.lane].max_change, has)
    done = [each * (1 / option.work_steps[n]) for literals in has.values() for n, each in literals.items()]
    for cranes, steps in option.work_steps.items() if problem.mooring_rest else ():
        opens = model.flag(f"opens_{stay.name}_cranes{cranes}")
        done.append(opens * (-problem.mooring_rest / steps))
        for step, literals in has.items():
            model.at_most(literals[cranes] + begins[step] - 1, opens)
    slowdown = deviation(model, stay, lambda each: each.slowdown * any(each is mode.option for mode in modes))
    _require_no_less_than_zero(model, total(done) - taken - slowdown)
    return has


def _most_effort(option: Option) -> float:
    return max(option.effort(option.x_min), option.effort(option.x_max))


def _limit_changes(model: Model, most: int | None, has: dict[int, dict[int, Sum]]) -> None:
    for step, literals in has.items() if most is not None else ():
        for cranes, literal in literals.items():
            too_far = [each for n, each in has.get(step + 1, {}).items() if abs(n - cranes) > (most or 0)]
            model.at_most(literal + total(too_far), 1)


def _require_no_less_than_zero(model: Model, surplus: Sum) -> None:
    """In whole numbers. Where the shares have no common unit they are rounded up, so that no plan is lost."""
    unit = common_unit([surplus.constant, *surplus.terms.values()])
    whole = round if unit > FINEST_UNIT else math.ceil
    terms: Terms = {variable: whole(each / unit) for variable, each in surplus.terms.items()}
    model.at_most(NEVER, Sum(whole(surplus.constant / unit), terms))
