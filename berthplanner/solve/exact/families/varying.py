"""Work that is counted step by step: groups that vary (Jiao et al. 2018; Ma and Chung 2018), and shortages."""

import math
from collections import defaultdict

from berthplanner.solve.exact.costs import FINEST_UNIT, common_unit
from berthplanner.solve.exact.families.objective import deviation
from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.linear import NEVER, Model, Sum, Terms, total
from berthplanner.solve.exact.slowed_work import held_counts, short_steps
from berthplanner.solve.grid.problem import Option, Problem

AtWork = dict[int, dict[int, Sum]]  # by lane and step
Counts = dict[int, dict[int, Sum]]  # a literal for each step and number of cranes


def vary_cranes(model: Model, problem: Problem, stay: Stay) -> AtWork:
    """Fills in her counts, and says whether she is worked at each step."""
    alike: defaultdict[tuple, list[int]] = defaultdict(list)
    for index, (mode, _) in enumerate(stay.modes):
        if mode.varies:
            option = mode.option
            alike[option.lane, mode.cranes, option.stoppages, *option.work_steps.items()].append(index)
    at_work: AtWork = {}
    for (lane, *_), indexes in alike.items():
        for step, literals in _work(model, problem, stay, indexes).items():
            count = total(cranes * each for cranes, each in literals.items())
            for by_lane, amount in ((stay.counts, count), (at_work, total(literals.values()))):
                by_step = by_lane.setdefault(lane, {})
                by_step[step] = by_step.get(step, NEVER) + amount
    return at_work


def _work(model: Model, problem: Problem, stay: Stay, indexes: list[int]) -> Counts:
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
    first, last = min(begins), round(model.most(stay.end))
    if not (option.stoppages or option.shares):
        last = min(last, max(begins) + longest)
    has = {
        step: {
            n: model.flag(f"has_{stay.name}_cranes{n}_at{step}") for n in held_counts(option, modes[0].cranes)
        }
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
    done = _work_done(model, problem, stay, option, _working(model, problem, stay, option, has), begins)
    slowdown = deviation(model, stay, lambda each: each.slowdown * any(each is mode.option for mode in modes))
    _require_no_less_than_zero(model, done - taken - slowdown)
    return has


def _working(model: Model, problem: Problem, stay: Stay, option: Option, has: Counts) -> Counts:
    """By step and count, whether that many of her cranes work."""
    working = dict(has)
    is_short = short_steps(problem, option, min(has, default=0), max(has, default=-1) + 1)
    for (step, held), lacks in zip(has.items(), is_short.tolist(), strict=True):
        if lacks:
            most = min(max(held), int(problem.shortages(option.lane).can_work[step]))
            working[step] = {
                n: model.flag(f"works_{stay.name}_cranes{n}_at{step}") for n in range(1, most + 1)
            }
            count = total(n * each for n, each in working[step].items())
            model.at_most(total(working[step].values()), total(held.values()))
            model.at_most(count, total(n * each for n, each in held.items()))
            by_step = stay.working.setdefault(option.lane, {})
            by_step[step] = by_step.get(step, NEVER) + count
    return working


def _work_done(
    model: Model, problem: Problem, stay: Stay, option: Option, working: Counts, begins: dict[int, Sum]
) -> Sum:
    """As a share of her work. Mooring may take a part of the step in which it begins."""
    parts, moors = [], dict[tuple[int, float], Sum]()
    for step, literals in working.items():
        share = problem.open_share(option, step, is_first=False)
        lost = round(share - problem.open_share(option, step, is_first=True), 12)
        for cranes, literal in literals.items():
            parts.append(literal * (share * option.share(cranes)))
            if lost and not begins[step].is_always(0):
                if (cranes, lost) not in moors:
                    moors[cranes, lost] = model.flag(f"opens_{stay.name}_cranes{cranes}")
                    parts.append(moors[cranes, lost] * (-lost * option.share(cranes)))
                model.at_most(literal + begins[step] - 1, moors[cranes, lost])
    return total(parts)


def _most_effort(option: Option) -> float:
    return max(option.effort(option.x_min), option.effort(option.x_max))


def _limit_changes(model: Model, most: int | None, has: Counts) -> None:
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
