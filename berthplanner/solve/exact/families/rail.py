"""Numbered cranes: they keep their order on the rail, reach the hull, and are in service."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from berthplanner.model.places import CranePolicy
from berthplanner.solve.exact.families.room import below
from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.linear import ALWAYS, Model, Sum, total
from berthplanner.solve.grid.problem import SLACK, Problem


class CraneGroup(NamedTuple):
    """Neighbouring cranes at one vessel for a period."""

    start: Sum
    end: Sum
    first: Sum
    cranes: Sum
    works: Sum  # on this lane


def groups_of(
    model: Model, problem: Problem, stay: Stay, lane: int, at_work: dict[int, Sum]
) -> list[CraneGroup]:
    if stay.obstacle:
        return [
            CraneGroup(Sum(s.start), Sum(s.end), Sum(s.first), Sum(s.cranes), ALWAYS)
            for s in stay.obstacle.spells
        ]
    cranes, name = problem.lanes[lane].cranes, f"first_crane_{stay.name}_lane{lane}"
    if problem.lanes[lane].policy is CranePolicy.FIXED:
        works = stay.where(lambda option: option.lane == lane and option.policy is CranePolicy.FIXED)
        periods = [] if works.is_always(0) else [(stay.start + problem.mooring, stay.end, stay.count, works)]
    else:
        periods = [
            (Sum(step), Sum(step + 1), count, at_work.get(step, ALWAYS))
            for step, count in stay.counts.get(lane, {}).items()
        ]
    groups = []
    for start, end, count, works in periods:
        first = model.integer(0, max(0, cranes - max(1, round(model.least(count)))), name)
        groups.append(CraneGroup(start, end, first, count, works))
        model.at_most(first + count, cranes, works)
        _keep_in_reach(model, problem, stay, lane, groups[-1])
        _keep_in_service(model, problem, stay, lane, groups[-1])
    return groups


def _keep_in_service(model: Model, problem: Problem, stay: Stay, lane: int, group: CraneGroup) -> None:
    """No more work than the group has in service."""
    since, until = model.least(group.start), model.most(group.end)
    for step, working in stay.working.get(lane, {}).items():
        if since <= step < until and (out := problem.lanes[lane].out_at(step)):
            cranes = (crane for crane in range(out.bit_length()) if out >> crane & 1)
            lacking = total(1 - total(_spares(model, group, crane)) for crane in cranes)
            model.at_most(working + lacking, group.cranes, group.works)


def _spares(model: Model, group: CraneGroup, crane: int) -> Iterator[Sum]:
    yield model.holds(group.first + group.cranes, crane, f"under_crane{crane}")
    yield model.holds(Sum(crane + 1), group.first, f"over_crane{crane}")


def _keep_in_reach(model: Model, problem: Problem, stay: Stay, lane: int, group: CraneGroup) -> None:
    for option, taken in stay.options:
        for crane, (low, high) in enumerate(problem.lanes[lane].reach if option.lane == lane else ()):
            low_end, high_end = low - option.hull_offset - option.hull_length, high - option.hull_offset
            lowest = math.floor(max(low_end + SLACK, option.x_min - 1)) + 1
            highest = math.ceil(min(high_end - SLACK, option.x_max + 1)) - 1
            for small, large in ((Sum(lowest), stay.x), (stay.x, Sum(highest))):
                if not model.surely(small, large):
                    reached = model.holds(small, large, f"reached_{stay.name}_crane{crane}")
                    model.any_of(1 - taken, 1 - group.works, reached, *_spares(model, group, crane))


def keep_rail_order(
    model: Model, one: Stay, own: list[CraneGroup], other: Stay, theirs: list[CraneGroup]
) -> None:
    if one.obstacle and other.obstacle:
        return
    periods = [(model.least(group.start), model.most(group.end), group) for group in theirs]
    for group in own:
        model.stop_check.check()
        since, until = model.least(group.start), model.most(group.end)
        for rival in (rival for start, end, rival in periods if start < until and since < end):
            at_once = (
                group.works,
                rival.works,
                1 - model.holds(group.end, rival.start, f"worked_before_{one.name}_{other.name}"),
                1 - model.holds(rival.end, group.start, f"worked_before_{other.name}_{one.name}"),
            )
            model.at_most(group.first + group.cranes, rival.first, below(model, one, other), *at_once)
            model.at_most(rival.first + rival.cranes, group.first, below(model, other, one), *at_once)
