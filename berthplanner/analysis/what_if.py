"""What if one thing about the terminal or its traffic were different?"""

import math
import random
import threading
from collections.abc import Callable
from dataclasses import dataclass, replace

from berthplanner.analysis.indicators import Indicators, indicators
from berthplanner.model.calls import NO_ACTUALS, Call, fresh_call_ids
from berthplanner.model.clock import DAY
from berthplanner.model.errors import InputError
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY, Within
from berthplanner.model.places import Crane, CranePolicy, Quay
from berthplanner.model.plan import Plan
from berthplanner.model.project import Project
from berthplanner.model.validation import require_sound
from berthplanner.solve.optimising import optimise

MOST_CASES = 25


@dataclass(frozen=True)
class Factor:
    """`present` and `apply` are given the project and, if `of_a_quay`, the number of the quay."""

    title: str
    within: Within
    is_whole: bool
    of_a_quay: bool
    present: Callable[[Project, int], float]
    usual: Callable[[float], list[float]]  # values worth trying, around the present one
    apply: Callable[[Project, int, float], Project]


@dataclass(frozen=True)
class Case:
    value: float
    project: Project  # with its plan
    indicators: Indicators


def cases_for(project: Project, factor: Factor, values: list[float], quay: int = 0) -> dict[float, Project]:
    """Each case plans the whole period afresh: without the plan, its pins or a "now"."""
    if not any(not call.cancelled for call in project.calls):
        raise InputError("There are no calls to plan. Add or import some first.")
    if factor.of_a_quay and not project.terminal.quays:
        raise InputError(
            f"{factor.title} belongs to a quay, and this terminal has none. Vary something else."
        )
    if not 0 < len(set(values)) <= MOST_CASES:
        raise InputError(f"Give from 1 to {MOST_CASES} values to try, with spaces between them.")
    within = factor.within
    for value in values:
        if not within.low <= value <= within.high or (factor.is_whole and value % 1):
            kind = "whole numbers" if factor.is_whole else "values"
            span = f"{within.low:,g} to {within.high:,g} {within.unit}".rstrip()
            raise InputError(f"{factor.title} cannot be {value:g}. Give {kind} from {span}.")
    calls = tuple(replace(call, actuals=NO_ACTUALS) for call in project.calls)
    blank = replace(project, calls=calls, plan=Plan(), now=None, published=None, scenarios=())
    cases = {value: factor.apply(blank, quay, value) for value in sorted(set(values))}
    for case in cases.values():
        require_sound(case)
    return cases


def solve_case(
    value: float,
    project: Project,
    time_limit: float | None = None,
    iterations: int | None = None,
    stop: threading.Event | None = None,
) -> Case:
    """On one thread, so that cases can run side by side."""
    result = optimise(project, "search", time_limit=time_limit, iterations=iterations, threads=1, stop=stop)
    return Case(value, result.project, indicators(result.project, verdict=result.verdict))


def _with_quay(project: Project, number: int, quay: Quay) -> Project:
    quays = tuple(quay if index == number else each for index, each in enumerate(project.terminal.quays))
    return replace(project, terminal=replace(project.terminal, quays=quays))


def _with_cranes(project: Project, number: int, value: float) -> Project:
    """The new number of cranes shares out the reach of the old, so that no stretch loses its cranes."""
    quay, count = project.terminal.quays[number], int(value)
    if quay.crane_policy is CranePolicy.NONE or not quay.cranes:
        raise InputError(
            f"{quay.name} is planned without cranes. Choose another quay, or vary something else."
        )
    old, cranes, used = quay.cranes, [], set()
    for index in range(count):
        first, last = index * len(old) // count, math.ceil((index + 1) * len(old) / count) - 1
        outages = () if first in used else old[first].outages
        used.add(first)
        cranes.append(Crane(f"QC{index + 1}", old[first].reach_from_m, old[last].reach_to_m, outages))
    return project if count == len(old) else _with_quay(project, number, replace(quay, cranes=tuple(cranes)))


def _with_length(project: Project, number: int, length_m: float) -> Project:
    """The quay grows or shrinks at its high end, and cranes that reach that end follow it."""
    quay = project.terminal.quays[number]
    cranes = tuple(
        replace(crane, reach_to_m=None) if (crane.reach_to_m or 0) >= quay.length_m else crane
        for crane in quay.cranes
    )
    return _with_quay(project, number, replace(quay, length_m=length_m, cranes=cranes))


def _with_depth(project: Project, _: int, depth_m: float) -> Project:
    terminal = project.terminal
    return replace(project, terminal=replace(terminal, channel=replace(terminal.channel, depth_m=depth_m)))


def _present_depth(project: Project, _: int) -> float:
    drafts = [max(call.draft_in_m or 0, call.draft_out_m or 0) for call in project.calls]
    return project.terminal.channel.depth_m or max(drafts, default=0) or project.terminal.defaults.draft_m


def _with_productivity(project: Project, _: int, percent: float) -> Project:
    def quicker(minutes: int) -> int:
        return max(1, round(minutes * 100 / percent))

    def quicker_call(call: Call) -> Call:
        if call.lay_by:
            return call
        return replace(
            call,
            handling_min=call.handling_min and quicker(call.handling_min),
            handling_by_cranes=tuple(
                replace(each, minutes=quicker(each.minutes)) for each in call.handling_by_cranes
            ),
            places=tuple(
                replace(t, handling_min=t.handling_min and quicker(t.handling_min)) for t in call.places
            ),
        )

    terminal = project.terminal
    quays = tuple(
        replace(quay, moves_per_hour=quay.moves_per_hour * percent / 100) for quay in terminal.quays
    )
    defaults = replace(terminal.defaults, handling_min=quicker(terminal.defaults.handling_min))
    terminal = replace(terminal, quays=quays, defaults=defaults)
    return replace(project, terminal=terminal, calls=tuple(map(quicker_call, project.calls)))


def _with_traffic(project: Project, _: int, percent: float) -> Project:
    """Calls are left out, or copied to random times. Each level holds all the calls of any lower one."""
    calls = [call for call in project.calls if not call.cancelled]
    chance, wanted = random.Random(0), max(1, round(len(calls) * percent / 100))
    order, ids = chance.sample(calls, len(calls)), fresh_call_ids(project.calls)
    first, last = min(call.eta for call in calls), max(call.eta for call in calls)
    copies = []
    for index in range(wanted - len(calls)):
        call = order[index % len(order)]
        shift = project.terminal.step_at_or_before(chance.randint(first, last)) - call.eta
        copies.append(
            replace(
                call,
                id=next(ids),
                name=f"{call.name} (extra)",
                eta=call.eta + shift,
                wished_departure=call.wished_departure and call.wished_departure + shift,
                latest_departure=call.latest_departure and call.latest_departure + shift,
            )
        )
    left_out = {call.id for call in order[wanted:]}
    kept = (replace(call, cancelled=True) if call.id in left_out else call for call in project.calls)
    return replace(project, calls=(*kept, *copies))


def _with_step(project: Project, _: int, minutes: float) -> Project:
    return replace(project, terminal=replace(project.terminal, time_step_min=int(minutes)))


CRANES = Factor(
    "Cranes",
    Within(1, MOST_CRANES_ON_A_QUAY),
    is_whole=True,
    of_a_quay=True,
    present=lambda project, quay: len(project.terminal.quays[quay].cranes),
    usual=lambda now: [now + more for more in range(-3, 4)],
    apply=_with_cranes,
)
QUAY_LENGTH = Factor(
    "Quay length",
    Within(1, 50_000, "m"),
    is_whole=False,
    of_a_quay=True,
    present=lambda project, quay: project.terminal.quays[quay].length_m,
    usual=lambda now: [now + tenths * max(10, round(now / 10, -1)) for tenths in range(-2, 5)],
    apply=_with_length,
)
CHANNEL_DEPTH = Factor(
    "Channel depth",
    Within(0.1, 100, "m"),
    is_whole=False,
    of_a_quay=False,
    present=_present_depth,
    usual=lambda now: [round(now + halves / 2, 2) for halves in range(-2, 5)],
    apply=_with_depth,
)
PRODUCTIVITY = Factor(
    "Productivity",
    Within(10, 1000, "%"),
    is_whole=False,
    of_a_quay=False,
    present=lambda project, quay: 100,
    usual=lambda now: [70, 80, 90, 100, 110, 120, 130],
    apply=_with_productivity,
)
TRAFFIC = Factor(
    "Traffic",
    Within(10, 500, "%"),
    is_whole=False,
    of_a_quay=False,
    present=lambda project, quay: 100,
    usual=lambda now: [80, 90, 100, 110, 120, 135, 150],
    apply=_with_traffic,
)
TIME_STEP = Factor(
    "Time step",
    Within(1, DAY, "min"),
    is_whole=True,
    of_a_quay=False,
    present=lambda project, quay: project.terminal.time_step_min,
    usual=lambda now: sorted({5, 15, 30, 60, 120, now}),
    apply=_with_step,
)
FACTORS = (CRANES, QUAY_LENGTH, CHANNEL_DEPTH, PRODUCTIVITY, TRAFFIC, TIME_STEP)
