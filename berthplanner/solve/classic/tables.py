"""A problem as arrays of records, which compiled code can read."""

import math
from typing import Any, NamedTuple

import numpy as np

from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.model.places import CranePolicy
from berthplanner.rules.passages import ALWAYS, Passages
from berthplanner.solve.grid.problem import Job, Obstacle, Option, Placement, Problem

Record = Any  # one row of a structured array
Array = Any
wide: Any = (
    np.int64
)  # a kernel is compiled anew for each width of integer, and for each literal, that it gets

NO_CRANES, COUNT, FIXED, VARIABLE = range(4)
NO_JOB = -1
NEVER = 2**30  # a step, minute or position beyond all others
IMPROVEMENT = 1e-6  # anything less is float error
LEFT_OUT = 1e13  # the price of an unplanned job of weight 1, which no saving makes up for

_POLICIES = (CranePolicy.NONE, CranePolicy.COUNT, CranePolicy.FIXED, CranePolicy.VARIABLE)
_COUNTS = MOST_CRANES_ON_A_QUAY + 1


def record_type(whole: str, real: str = "", *more: tuple) -> np.dtype:
    fields = [*((name, "i8") for name in whole.split()), *((name, "f8") for name in real.split()), *more]
    return np.dtype(fields, align=True)


JOB = record_type(
    "first_option beyond_option fewest most shortest longest profile_at",
    "penalty arrival due size crane_steps",  # times in steps
)
# Each option repeats what it needs of its job, lane and problem, so that a kernel is handed one record.
OPTION = record_type(
    "number job place lane policy cranes max_change x_min x_max ideal size earliest latest_leave "
    "fewest most mooring lashing turnaround step_min transit_min arrival_min due_min soft_horizon_min "
    "waits_at_berth first_inward beyond_inward first_outward beyond_outward",
    "preferred slowdown mooring_rest waiting stay delay overrun deviation place_cost",
    # By crane count: steps of work; then the count that she takes instead, the next one up that she
    # takes, and the lowest that she may drop to in one step.
    ("work", "f8", _COUNTS),
    ("nearest", "i1", _COUNTS),
    ("raised", "i1", _COUNTS),
    ("lowered", "i1", _COUNTS),
)
# A stay, or an obstacle. It takes up x to top, and start to until. Under fixed groups its cranes lie
# between `lowest` and `beyond`, and `is_linked` says that they may still shift within those.
BOX = np.dtype(
    [
        *((name, "i4") for name in ("job", "option", "lane", "x", "top")),
        *((name, "i4") for name in ("start", "work_from", "end", "leave", "until")),
        *((name, "i2") for name in ("count", "lowest", "beyond")),
        ("is_linked", "?"),
        ("is_pending", "?"),
        ("latest_until", "i8"),
        ("cost", "f8"),
    ],
    align=True,
)


class Tables(NamedTuple):
    jobs: Array
    options: Array
    passages: Array  # rows of the first and last minute at which a vessel may enter the channel
    alarm: Array  # one flag: time is up, so leave out the jobs that are still to be placed


def tables_for(problem: Problem) -> Tables:
    rows = [(0, 0)]
    spans: dict[Passages, tuple[int, int]] = {ALWAYS: (-1, -1)}
    for passages in (each for job in problem.jobs for each in (job.inwards, job.outwards)):
        if passages not in spans:
            spans[passages] = (len(rows), len(rows) + len(passages.opens))
            rows += zip(passages.opens, passages.last_entries, strict=True)
    places = {name: number for number, name in enumerate(problem.project.terminal.place_names)}
    jobs: list[dict[str, Any]] = []
    options: list[dict[str, Any]] = []
    profile_at = 0
    for number, job in enumerate(problem.jobs):
        fields = _job_fields(problem, job)
        fields.update(first_option=len(options), beyond_option=len(options) + len(job.options))
        jobs.append(fields | {"profile_at": profile_at})
        profile_at += fields["longest"]
        for option in job.options:
            own = {"number": len(options), "job": number, "place": places[option.place]}
            own["first_inward"], own["beyond_inward"] = spans[job.inwards]
            own["first_outward"], own["beyond_outward"] = spans[job.outwards]
            options.append(own | _option_fields(problem, job, option) | _by_count(problem, option))
    minutes = np.array(rows, np.int64) - problem.origin
    return Tables(_records(jobs, JOB), _records(options, OPTION), minutes, np.zeros(1, np.bool_))


def blank_tables() -> Tables:
    """Of the right types and with nothing to place, for compiling."""
    return Tables(np.zeros(0, JOB), np.zeros(0, OPTION), np.zeros((1, 2), np.int64), np.zeros(1, np.bool_))


def _records(rows: list[dict[str, Any]], kind: np.dtype) -> Array:
    records = np.zeros(len(rows), kind)
    for name in kind.names or ():
        records[name] = [row[name] for row in rows]
    return records


def _job_fields(problem: Problem, job: Job) -> dict[str, Any]:
    ways = [(option, count) for option in job.options for count in option.work_steps]
    steps = [problem.work_duration(option, count, _ideal(option)) for option, count in ways]
    option, count = ways[-1]
    return {
        "fewest": min(count for _, count in ways),
        "most": max(count for _, count in ways),
        "shortest": min(steps),
        "longest": max(steps),
        "penalty": LEFT_OUT * job.weight,
        "arrival": job.arrival_min / problem.step_min,
        "due": problem.horizon if job.due_min is None else job.due_min / problem.step_min,
        "size": option.size,
        "crane_steps": option.work_steps[count] * count,
    }


def _ideal(option: Option) -> int:
    return min(option.x_max, max(option.x_min, round(option.preferred or 0)))


def _option_fields(problem: Problem, job: Job, option: Option) -> dict[str, Any]:
    has_preference = option.preferred is not None
    return {
        "lane": option.lane,
        "policy": _POLICIES.index(option.policy),
        "cranes": problem.lanes[option.lane].cranes,
        "x_min": option.x_min,
        "x_max": option.x_max,
        "ideal": _ideal(option),
        "size": option.size,
        "earliest": option.earliest,
        "latest_leave": min(option.latest_leave, problem.horizon),
        "mooring": problem.mooring,
        "lashing": problem.lashing,
        "turnaround": problem.turnaround,
        "step_min": problem.step_min,
        "transit_min": problem.transit_min,
        "arrival_min": job.arrival_min,
        "due_min": NEVER if job.due_min is None else job.due_min,
        "soft_horizon_min": NEVER if problem.soft_horizon_min is None else problem.soft_horizon_min,
        "waits_at_berth": problem.wait_at_berth,
        "preferred": option.preferred if has_preference else option.x_min,
        "slowdown": option.slowdown * has_preference,
        "mooring_rest": problem.mooring_rest,
        "waiting": option.rates.waiting,
        "stay": option.rates.stay,
        "delay": option.rates.delay,
        "overrun": option.rates.overrun,
        "deviation": option.rates.deviation * has_preference,
        "place_cost": option.rates.place,
    }


def _by_count(problem: Problem, option: Option) -> dict[str, Any]:
    counts, limit = list(option.work_steps), problem.lanes[option.lane].max_change
    change = _COUNTS if limit is None else limit
    work, raised, lowered = [math.inf] * _COUNTS, [0] * _COUNTS, [0] * _COUNTS
    nearest = [counts[0]] * _COUNTS
    for count, following in zip(counts, [*counts[1:], counts[-1]], strict=True):
        work[count], raised[count] = option.work_steps[count], following
        lowered[count] = next(each for each in counts if each >= count - change)
        nearest[count:] = [count] * (_COUNTS - count)
    limits = {"fewest": counts[0], "most": counts[-1], "max_change": change}
    return limits | {"work": work, "nearest": nearest, "raised": raised, "lowered": lowered}


def obstacle_boxes(problem: Problem) -> Array:
    """By lane and start. A fixed visit holds every crane that she ever uses, while any works her."""
    ordered = sorted(problem.obstacles, key=lambda obstacle: (obstacle.lane, obstacle.start))
    boxes = np.zeros(len(ordered), BOX)
    for box, obstacle in zip(boxes, ordered, strict=True):
        box["job"], box["lane"], box["x"] = NO_JOB, obstacle.lane, max(-NEVER, obstacle.x)
        box["top"] = min(NEVER, obstacle.x + obstacle.size)
        box["start"], box["until"] = obstacle.start, obstacle.end
        if obstacle.spells:
            _hold_cranes(box, obstacle, problem.lanes[obstacle.lane].policy)
    return boxes


def _hold_cranes(box: Record, obstacle: Obstacle, policy: CranePolicy) -> None:
    spells = obstacle.spells
    box["work_from"], box["end"] = min(each.start for each in spells), max(each.end for each in spells)
    box["lowest"] = min(each.first for each in spells)
    box["beyond"] = max(each.first + each.cranes for each in spells)
    box["count"] = box["beyond"] - box["lowest"] if policy.names_cranes else max(s.cranes for s in spells)


def blank_profile(tables: Tables) -> Array:
    """Room for each job's crane count at each step of her work, from her `profile_at` on."""
    return np.zeros(int(tables.jobs["longest"].sum()), np.int8)


def placements_of(tables: Tables, stays: Array, profile: Array | None = None) -> list[Placement]:
    placements = []
    for number, option, x, start, work_from, end, leave, count in stays[
        ["job", "option", "x", "start", "work_from", "end", "leave", "count"]
    ].tolist():
        job, counts = tables.jobs[number], (count,)
        if profile is not None and tables.options[option]["policy"] == VARIABLE:
            counts = tuple(profile[job["profile_at"] :][: end - work_from].tolist())
        placements.append(Placement(number, option - int(job["first_option"]), x, start, end, leave, counts))
    return placements


def cost_of_an_hour(tables: Tables) -> float:
    """Of a mean vessel's time in port. The papers' temperatures are in such hours."""
    options = tables.options
    return 60 * float((options["waiting"] + options["stay"]).mean() or options["delay"].mean()) or 1.0
