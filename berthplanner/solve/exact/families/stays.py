"""Each vessel's own variables: her mode, times and position, within the tides."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from berthplanner.model.places import CranePolicy
from berthplanner.rules import passages
from berthplanner.solve.exact.costs import NO_TIDE, tide_waits_min
from berthplanner.solve.exact.domains import Domain, Mode
from berthplanner.solve.exact.linear import ALWAYS, NEVER, Model, Sum, total
from berthplanner.solve.grid.problem import Obstacle, Option, Placement, Problem


@dataclass(eq=False)
class Stay:
    """A box in the chart, as expressions. Those of an obstacle or a held job are constants."""

    name: str
    call: str | None
    x: Sum
    size: Sum
    start: Sum
    box_end: Sum
    lanes: dict[int, Sum]  # whether she lies in each
    berths: dict[str, Sum]
    # The layout rules go by these, so a fixed visit's are not rounded.
    comes: Sum
    leave: Sum
    end: Sum = NEVER
    options: list[tuple[Option, Sum]] = field(default_factory=list)
    count: Sum = NEVER  # of cranes, where it is constant
    counts: dict[int, dict[int, Sum]] = field(default_factory=dict)  # by lane and step, where it varies
    working: dict[int, dict[int, Sum]] = field(
        default_factory=dict
    )  # likewise, at steps when cranes are short
    obstacle: Obstacle | None = None
    domain: Domain | None = None
    modes: list[tuple[Mode, Sum]] = field(default_factory=list)
    # For each mode, whether she takes it at each of its starts. Empty if the model has no steps.
    takes: list[list[Sum]] = field(default_factory=list)
    is_planned: Sum = ALWAYS

    def where(self, test: Callable[[Option], object]) -> Sum:
        """Whether she takes an option that passes the test."""
        passed = [literal for option, literal in self.options if test(option)]
        return self.is_planned if len(passed) == len(self.options) else total(passed)

    def weighted(self, values: Callable[[Mode], np.ndarray], offset: float = 0) -> Sum:
        """The value, less the offset, that goes with her mode and start."""
        return total(
            (value - offset) * literal
            for (mode, _), literals in zip(self.modes, self.takes, strict=True)
            for value, literal in zip(values(mode).tolist(), literals, strict=True)
        )


def obstacle_stay(problem: Problem, obstacle: Obstacle, number: int) -> Stay:
    visit = obstacle.visit
    comes, leave = (problem.steps(visit.start), problem.steps(visit.leave)) if visit else (0, 0)
    return Stay(
        f"fixed{number}",
        visit.id if visit else None,
        Sum(obstacle.x),
        Sum(obstacle.size),
        Sum(obstacle.start),
        Sum(obstacle.end),
        lanes={obstacle.lane: ALWAYS},
        berths={visit.place: ALWAYS} if visit else {},
        comes=Sum(comes),
        leave=Sum(leave),
        obstacle=obstacle,
    )


def held_stay(problem: Problem, placement: Placement) -> Stay:
    job = problem.jobs[placement.job]
    option, start, leave = job.options[placement.option], Sum(placement.start), Sum(placement.leave)
    stay = Stay(
        f"v{placement.job + 1}",
        job.call,
        Sum(placement.x),
        Sum(option.size),
        start,
        leave + problem.turnaround,
        lanes={option.lane: ALWAYS},
        berths={option.place: ALWAYS},
        comes=start,
        leave=leave,
        end=Sum(placement.end),
        options=[(option, ALWAYS)],
    )
    if option.policy is CranePolicy.VARIABLE:
        steps = enumerate(placement.counts, placement.start + problem.mooring)
        stay.counts[option.lane] = {step: Sum(count) for step, count in steps}
    else:
        stay.count = Sum(placement.counts[0])
    working = enumerate(placement.working, placement.start + problem.mooring)
    stay.working[option.lane] = {step: Sum(count) for step, count in working}
    return stay


def free_stay(model: Model, problem: Problem, domain: Domain, is_optional: bool, by_step: bool) -> Stay:
    name, modes = f"v{domain.job + 1}", domain.modes
    is_planned = model.flag(f"planned_{name}") if is_optional else ALWAYS
    chosen = _one_of(
        model, is_planned, [f"mode_{name}_option{mode.number}_cranes{mode.cranes}" for mode in modes]
    )

    def by_mode(values: Sequence[int], what: str) -> Sum:
        low = min(values)
        variable = model.integer(low, max(values), f"{what}_{name}")
        model.equal(variable - low, total((v - low) * each for v, each in zip(values, chosen, strict=True)))
        return variable

    first, last = min(int(mode.starts[0]) for mode in modes), max(int(mode.starts[-1]) for mode in modes)
    start = model.integer(first, last, f"start_{name}")
    lowest, highest = (
        min(int(mode.x_lows.min()) for mode in modes),
        max(int(mode.x_highs.max()) for mode in modes),
    )
    x = model.integer(lowest, highest, f"x_{name}")
    end, leave = _end_and_leave(model, problem, domain, start, by_mode([mode.work for mode in modes], "work"))
    size = by_mode([mode.option.size for mode in modes], "size")
    stay = Stay(
        name, problem.jobs[domain.job].call, x, size, start, leave + problem.turnaround, {}, {}, start, leave
    )
    stay.end, stay.domain, stay.is_planned = end, domain, is_planned
    stay.modes = list(zip(modes, chosen, strict=True))
    stay.count = by_mode(
        [0 if mode.option.policy is CranePolicy.VARIABLE else mode.cranes for mode in modes], "cranes"
    )
    by_option = defaultdict(list)
    for mode, literal in stay.modes:
        by_option[mode.number].append(literal)
    options = problem.jobs[domain.job].options
    stay.options = [
        (options[n], total(each) if len(by_option) > 1 else is_planned) for n, each in by_option.items()
    ]
    for option, literal in stay.options:
        stay.lanes[option.lane] = stay.where(lambda other, lane=option.lane: other.lane == lane)  # type: ignore[misc]
        if option.is_berth:
            stay.berths[option.place] = literal
        model.at_most(leave, option.latest_leave, literal)
    for mode, literal in stay.modes:
        if not mode.varies and domain.lingers:
            model.at_most(end, start + problem.mooring + mode.work, literal)
    (_choose_a_step if by_step else _keep_to_ranges)(model, stay)
    _keep_to_tides(model, problem, stay)
    return stay


def _one_of(model: Model, whole: Sum, names: list[str]) -> list[Sum]:
    if len(names) == 1:
        return [whole]
    literals = [model.flag(name) for name in names]
    model.equal(total(literals), whole)
    return literals


def _end_and_leave(model: Model, problem: Problem, domain: Domain, start: Sum, work: Sum) -> tuple[Sum, Sum]:
    name, done = f"v{domain.job + 1}", start + work + problem.mooring
    soonest, latest = round(model.least(done)), domain.latest_leave - problem.lashing
    if any(mode.varies for mode in domain.modes):
        end = model.integer(soonest, latest, f"end_{name}")
        model.at_most(done, end)
    elif work.terms:
        end = model.integer(soonest, latest, f"end_{name}")
        model.equal(done, end)
    else:
        end = done
    waits_for_tide = problem.wait_at_berth and problem.jobs[domain.job].outwards is not passages.ALWAYS
    if not waits_for_tide and not domain.waits:
        return end, end + problem.lashing
    leave = model.integer(soonest + problem.lashing, domain.latest_leave, f"leave_{name}")
    model.at_most(end + problem.lashing, leave)
    return end, leave


def _keep_to_ranges(model: Model, stay: Stay) -> None:
    _keep_within(model, stay, stay.start, lambda mode: (mode.starts[0], mode.starts[-1]))
    _keep_within(model, stay, stay.x, lambda mode: (mode.x_lows.min(), mode.x_highs.max()))


def _keep_within(model: Model, stay: Stay, variable: Sum, limits: Callable[[Mode], tuple]) -> None:
    low, high = model.least(variable), model.most(variable)
    model.at_most(low + total((int(limits(mode)[0]) - low) * each for mode, each in stay.modes), variable)
    model.at_most(variable, high + total((int(limits(mode)[1]) - high) * each for mode, each in stay.modes))


def _choose_a_step(model: Model, stay: Stay) -> None:
    """Correcher's variables r: one for each mode and start."""
    assert stay.domain
    for mode, literal in stay.modes:
        prefix = f"take_{stay.name}_option{mode.number}_cranes{mode.cranes}"
        stay.takes.append(_one_of(model, literal, [f"{prefix}_at{start}" for start in mode.starts.tolist()]))
    first, soonest = model.least(stay.start), model.least(stay.leave)
    model.equal(stay.start - first, stay.weighted(lambda mode: mode.starts, first))
    link = model.at_most if stay.domain.lingers else model.equal
    link(stay.weighted(lambda mode: mode.leaves, soonest), stay.leave - soonest)
    low, high = model.least(stay.x), model.most(stay.x)
    model.at_most(stay.weighted(lambda mode: mode.x_lows, low), stay.x - low)
    model.at_most(stay.x - high, stay.weighted(lambda mode: mode.x_highs, high))


def low_waters(
    model: Model, problem: Problem, tide: passages.Passages, time: Sum, lead_min: int = 0
) -> Iterator[tuple[int, int, int | None]]:
    """The first and last step of each wait for the tide that `time` can fall in, and the minute when it ends."""
    if tide is passages.ALWAYS:
        return
    steps = np.arange(round(model.least(time)), round(model.most(time)) + 1, dtype=np.int64)
    waits = tide_waits_min(problem, tide, steps, lead_min)
    steps, waits = steps[waits > 0], waits[waits > 0]
    entries, firsts, lengths = np.unique(
        steps * problem.step_min + waits, return_index=True, return_counts=True
    )
    for entry, first, length in zip(entries.tolist(), steps[firsts].tolist(), lengths.tolist(), strict=True):
        yield first, first + length - 1, entry if entry < NO_TIDE // 2 else None


def _keep_to_tides(model: Model, problem: Problem, stay: Stay) -> None:
    assert stay.domain
    job, barred = problem.jobs[stay.domain.job], []
    if not stay.takes:
        barred += [
            (stay.start, each)
            for each in low_waters(model, problem, job.inwards, stay.start, problem.transit_min)
        ]
    if not stay.takes or stay.domain.lingers:
        waits = low_waters(model, problem, job.outwards, stay.leave)
        barred += [(stay.leave, each) for each in waits if problem.wait_at_berth or each[2] is None]
    for time, (first, last, _) in barred:
        earlier = model.holds(time, first - 1, f"earlier_tide_{stay.name}")
        model.at_most(Sum(last + 1), time, 1 - earlier, stay.is_planned)
