"""A job with her options, crane counts and passages."""

import math
from collections.abc import Iterator

import numpy as np

from berthplanner.model.clock import DAY, WEEK
from berthplanner.model.places import CranePolicy
from berthplanner.rules.calendars import Calendar
from berthplanner.rules.passages import Passages
from berthplanner.solve.grid.problem import Job, Laytime, Option
from berthplanner.solve.search.packing.builder import POLICIES, TableBuilder
from berthplanner.solve.search.records import NEVER, NOWHERE

_LONGEST_WAIT_FOR_CRANES = 3 * DAY
_LONGEST_PAUSE = 4 * WEEK


def add_job(builder: TableBuilder, job: Job) -> None:
    rows = [builder.rows["options"][_add_option(builder, option)] for option in job.options]
    inwards, outwards = _passage_range(builder, job.inwards), _passage_range(builder, job.outwards)
    anchor = {"anchor_place": NOWHERE}
    if job.anchor:
        anchor = {f"anchor_{name}": value for name, value in job.anchor._asdict().items()}
        anchor["anchor_place"] = builder.places.get(job.anchor.place, len(builder.places))
    varies = any(option.policy is CranePolicy.VARIABLE for option in job.options)
    has_shortages = any(option.shares for option in job.options)
    most_steps = max(_longest_work(builder, option) for option in job.options)
    laytime = job.laytime or Laytime(0, 0, 0.0, 0.0)
    builder.add(
        "jobs",
        first_option=len(builder.rows["options"]) - len(rows),
        last_option=len(builder.rows["options"]) - 1,
        arrival_min=job.arrival_min,
        due_min=NEVER if job.due_min is None else job.due_min,
        earliest=min(option.earliest for option in job.options),
        first_inwards=inwards[0],
        last_inwards=inwards[1],
        first_outwards=outwards[0],
        last_outwards=outwards[1],
        first_count=builder.count_total if varies else NOWHERE,
        first_working=builder.count_total + varies * most_steps if has_shortages else NOWHERE,
        most_steps=most_steps,
        weight=job.weight,
        area=rows[0]["size"] * builder.rows["modes"][rows[0]["first_mode"]]["steps"],
        laytime_begins_min=laytime.begins_min,
        laytime_expires_min=laytime.expires_min,
        despatch=laytime.despatch,
        demurrage=laytime.demurrage,
        **anchor,
    )
    builder.add_visit(job.call)
    builder.count_total += (varies + has_shortages) * most_steps
    builder.longest_profile = max(builder.longest_profile, most_steps)


def _longest_work(builder: TableBuilder, option: Option) -> int:
    """The steps for which her cranes are counted one by one. Rather than take longer, she berths later."""
    if option.policy is not CranePolicy.VARIABLE and not option.shares:
        return 0
    problem = builder.problem
    longest = max(option.work_steps.values()) * max(option.effort(x) for x in (option.x_min, option.x_max))
    if option.shares:
        longest = longest * min(option.work_steps) + _LONGEST_WAIT_FOR_CRANES / problem.step_min
    if option.stoppages:
        _, open_share, longest_pause = _calendar(builder, option.stoppages)
        longest = longest / open_share + 2 * min(longest_pause, _LONGEST_PAUSE / problem.step_min)
    return min(math.ceil(longest) + 3, problem.horizon)


def _calendar(builder: TableBuilder, stoppages: Calendar) -> tuple[int, float, int]:
    if stoppages not in builder.calendars:
        table = builder.problem.open_minutes(stoppages)
        first = builder.extend("open_minutes", np.concatenate(table))
        open_steps = np.flatnonzero(np.diff(table.before))
        open_share = max(0.02, table.before[-1] / (len(table.before) * builder.problem.step_min))
        builder.calendars[stoppages] = first, open_share, int(np.diff(open_steps, prepend=0).max(initial=0))
    return builder.calendars[stoppages]


def _add_option(builder: TableBuilder, option: Option) -> int:
    rates, has_preference = option.rates, option.preferred is not None
    preferred = option.x_min if option.preferred is None else option.preferred
    nearest = min(max(round(preferred), option.x_min), option.x_max)
    modes = [builder.add("modes", **mode) for mode in _modes(builder, option, nearest)]
    first_rate = len(builder.rows["work_rates"])
    if option.policy is CranePolicy.VARIABLE or option.shares:
        best, has_outages = min(option.work_steps), bool(builder.problem.lanes[option.lane].outages)
        for cranes in range(max(option.work_steps) + 1):
            steps = option.work_steps.get(cranes, math.inf)
            if steps < option.work_steps[best] or (has_outages and steps == option.work_steps[best]):
                best = cranes
            builder.add(
                "work_rates", cranes=best, working_share=option.shares[cranes] if option.shares else 1 / steps
            )
    first_rule, last_rule = builder.rule_entries.get(option.place, (0, -1))
    return builder.add(
        "options",
        lane=option.lane,
        place=builder.places[option.place],
        x_min=option.x_min,
        x_max=option.x_max,
        size=option.size,
        earliest=option.earliest,
        latest_leave=min(option.latest_leave, builder.problem.horizon),
        policy=POLICIES[option.policy],
        has_preference=has_preference and (rates.deviation > 0 or option.slowdown > 0),
        preferred=preferred,
        preferred_x=nearest,
        first_mode=modes[0],
        last_mode=modes[-1],
        first_rate=first_rate,
        first_open=_calendar(builder, option.stoppages)[0] if option.stoppages else NOWHERE,
        has_shortages=bool(option.shares),
        crane_cost=option.crane_cost,
        most_cranes=max(option.work_steps),
        fewest_cranes=min(option.work_steps),
        first_rule=first_rule,
        last_rule=last_rule,
        hull_offset=option.hull_offset,
        hull_length=option.hull_length,
        slowdown=option.slowdown * has_preference,
        least_effort=option.effort(nearest),
        least_place_cost=rates.place
        + rates.deviation * option.deviation(nearest)
        + option.crane_cost * min(option.work_steps),
        waiting=rates.waiting,
        stay=rates.stay,
        delay=rates.delay,
        overrun=rates.overrun,
        deviation=rates.deviation * has_preference,
        place_cost=rates.place,
    )


def _modes(builder: TableBuilder, option: Option, nearest: int) -> Iterator[dict[str, float]]:
    """Quickest first. A count is left out if fewer cranes are as quick, unless one of those may be out."""
    useful: list[list[dict[str, float]]] = []
    is_uneven = (option.slowdown and option.preferred is not None) or option.stoppages or option.shares
    measure = (
        "work_steps"
        if is_uneven or (option.crane_cost and option.policy is CranePolicy.VARIABLE)
        else "steps"
    )
    keeps_spare = option.policy is CranePolicy.FIXED and builder.problem.lanes[option.lane].outages
    for cranes, work_steps in option.work_steps.items():
        mode = {
            "cranes": cranes,
            "steps": builder.problem.work_duration(option, cranes, nearest),
            "work_steps": work_steps,
        }
        if not useful or mode[measure] < useful[-1][0][measure]:
            useful.append([mode])
        elif keeps_spare and work_steps == useful[-1][0]["work_steps"]:
            useful[-1].append({**mode, "is_spare": True})
    return (mode for alike in reversed(useful) for mode in alike)


def _passage_range(builder: TableBuilder, passages: Passages) -> tuple[int, int]:
    if passages not in builder.passages:
        origin = builder.problem.origin
        periods = zip(passages.opens, passages.last_entries, strict=True)
        rows = [
            builder.add("passages", opens=opens - origin, last_entry=last - origin) for opens, last in periods
        ]
        builder.passages[passages] = rows[0], rows[-1]
    return builder.passages[passages]
