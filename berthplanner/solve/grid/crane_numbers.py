"""Gives placements their crane numbers: in rail order, near the vessel, and with few changes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from berthplanner.model.places import CranePolicy
from berthplanner.solve.grid.problem import GridSpell, Lane, Placement, Problem


@dataclass(eq=False, slots=True)
class _Group:
    """Cranes at one vessel for a period. A fixed visit's have their numbers already."""

    job: int | None
    x: int
    start: int
    end: int
    size: int
    reaching: int = 0
    natural: float = 0.0  # the first crane that suits her stretch of the rail
    first: int = 0
    working: tuple[int, ...] = ()  # how many must be in service at each step, from `start` on


def number_cranes(problem: Problem, placements: Sequence[Placement]) -> dict[int, list[GridSpell]]:
    """Spells by job. Where no valid numbers exist, it gives some all the same, and the rules name the clash."""
    by_lane: defaultdict[int, list[_Group]] = defaultdict(list)
    for placement in placements:
        by_lane[problem.jobs[placement.job].options[placement.option].lane] += _groups(problem, placement)
    for obstacle in problem.obstacles:
        by_lane[obstacle.lane] += [
            _Group(None, obstacle.x, spell.start, spell.end, spell.cranes, first=spell.first)
            for spell in obstacle.spells
        ]
    spells: defaultdict[int, list[GridSpell]] = defaultdict(list)
    for number, groups in by_lane.items():
        lane = problem.lanes[number]
        groups.sort(key=lambda group: group.start)
        if lane.policy is CranePolicy.FIXED:
            _number_for_whole_stays(lane, groups)
        for group in _number_step_by_step(lane, groups) if lane.policy is CranePolicy.VARIABLE else groups:
            if group.job is not None:
                own, start = spells[group.job], group.start
                if own and own[-1][2:] == (group.first, group.size):
                    start = own.pop().start
                own.append(GridSpell(start, group.end, group.first, group.size))
    return spells


def _groups(problem: Problem, placement: Placement) -> Iterator[_Group]:
    option = problem.jobs[placement.job].options[placement.option]
    if option.policy is CranePolicy.NONE:
        return
    lane, start = problem.lanes[option.lane], placement.start + problem.mooring
    quay = next(quay for quay in problem.project.terminal.quays if quay.name == lane.name)
    along = (placement.x + option.hull_offset) / max(1.0, quay.length_m / problem.unit_m - option.hull_length)
    reaching = lane.reaching(option, placement.x)
    for count, steps in groupby(placement.counts):
        end = placement.end if len(placement.counts) == 1 else start + len(list(steps))
        begins = placement.start + problem.mooring
        working = placement.working[start - begins : end - begins]
        yield _Group(
            placement.job, placement.x, start, end, count, reaching, along * (lane.cranes - count), 0, working
        )
        start = end


def _firsts(lane: Lane, group: _Group, start: int, end: int) -> list[int]:
    """The first cranes with which the group reaches her, and has as many in service as are to work."""
    wanted = (1 << group.size) - 1
    firsts = [
        first for first in range(lane.cranes - group.size + 1) if group.reaching >> first & wanted == wanted
    ]
    met = (range(max(start, each.start), min(end, each.end)) for each in lane.outages)
    for step in {step for steps in met for step in steps}:
        out, idle = lane.out_at(step), group.size - group.working[step - group.start] if group.working else 0
        firsts = [first for first in firsts if (out >> first & wanted).bit_count() <= idle]
    return firsts


def _number_for_whole_stays(lane: Lane, groups: list[_Group]) -> None:
    """Down the quay to find each group's highest possible first crane, then up it to choose."""
    beside: dict[_Group, list[_Group]] = {group: [] for group in groups}
    at_work: list[_Group] = []
    for group in groups:
        at_work = [other for other in at_work if other.end > group.start]
        for other in at_work:
            beside[group].append(other)
            beside[other].append(group)
        at_work.append(group)
    free = sorted((group for group in groups if group.job is not None), key=lambda group: group.x)
    choices = {}
    for group in reversed(free):
        beyond = min((other.first for other in beside[group] if other.x > group.x), default=lane.cranes)
        choices[group] = [f for f in _firsts(lane, group, group.start, group.end) if f + group.size <= beyond]
        group.first = max(choices[group], default=0)
    for group in free:
        lowest = max((other.first + other.size for other in beside[group] if other.x < group.x), default=0)
        nearest = ((abs(first - group.natural), first) for first in choices[group] if first >= lowest)
        group.first = min(nearest, default=(0, group.first))[1]


def _number_step_by_step(lane: Lane, groups: list[_Group]) -> Iterator[_Group]:
    """Whenever anything changes, renumber the vessels at work so that fewest cranes join a vessel."""
    moments = {step for group in groups for step in (group.start, group.end)}
    moments |= {step for outage in lane.outages for step in (outage.start, outage.end)}
    for group in groups if lane.outages else ():
        changes = enumerate(pairwise(group.working), group.start + 1)
        moments.update(step for step, (before, after) in changes if before != after)
    waiting = groups[::-1]
    held: dict[int | None, tuple[int, int]] = {}
    at_work: list[_Group] = []
    for start, end in pairwise(sorted(moments)):
        at_work = [group for group in at_work if group.end > start]
        while waiting and waiting[-1].start <= start:
            at_work.append(waiting.pop())
        row = sorted((group for group in at_work if group.job is not None), key=lambda group: group.x)
        fixed = [group for group in at_work if group.job is None]
        # By the crane after the last one taken: the least cost so far, and the first cranes that give it.
        paths: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, ())}
        for group in row:
            lowest = max((other.first + other.size for other in fixed if other.x < group.x), default=0)
            beyond = min((other.first for other in fixed if other.x > group.x), default=lane.cranes)
            had_first, had_beyond = held.get(group.job, (0, 0))
            extended = {}
            for first in _firsts(lane, group, start, end):
                before = [path for taken, path in paths.items() if taken <= first]
                if before and lowest <= first <= beyond - group.size:
                    kept = max(0, min(had_beyond, first + group.size) - max(had_first, first))
                    cost, firsts = min(before)
                    extended[first + group.size] = (
                        cost - kept + abs(first - group.natural) / 1000,
                        (*firsts, first),
                    )
            paths = extended
        for group, first in zip(row, min(paths.values(), default=(0, (0,) * len(row)))[1], strict=True):
            held[group.job] = (first, first + group.size)
            yield _Group(group.job, group.x, start, end, group.size, first=first)
