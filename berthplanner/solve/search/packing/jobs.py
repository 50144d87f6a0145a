"""A job with her options, crane counts and passages."""

import math
from collections.abc import Iterator

from berthplanner.model.places import CranePolicy
from berthplanner.rules.passages import Passages
from berthplanner.solve.grid.problem import Job, Option
from berthplanner.solve.search.packing.builder import POLICIES, TableBuilder
from berthplanner.solve.search.records import NEVER, NOWHERE


def add_job(builder: TableBuilder, job: Job) -> None:
    rows = [builder.rows["options"][_add_option(builder, option)] for option in job.options]
    inwards, outwards = _passage_range(builder, job.inwards), _passage_range(builder, job.outwards)
    anchor = {"anchor_place": NOWHERE}
    if job.anchor:
        anchor = {f"anchor_{name}": value for name, value in job.anchor._asdict().items()}
        anchor["anchor_place"] = builder.places.get(job.anchor.place, len(builder.places))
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
        first_count=builder.count_total,
        weight=job.weight,
        area=rows[0]["size"] * builder.rows["modes"][rows[0]["first_mode"]]["steps"],
        **anchor,
    )
    builder.add_visit(job.call)
    profile = max(_longest_work(builder, option) for option in job.options)
    builder.count_total += profile
    builder.longest_profile = max(builder.longest_profile, profile)


def _longest_work(builder: TableBuilder, option: Option) -> int:
    if option.policy is not CranePolicy.VARIABLE:
        return 0
    slowest = max(option.work_steps, key=option.work_steps.__getitem__)
    longest = max(builder.problem.work_duration(option, slowest, x) for x in (option.x_min, option.x_max))
    return min(longest + 2, builder.problem.horizon)


def _add_option(builder: TableBuilder, option: Option) -> int:
    rates, has_preference = option.rates, option.preferred is not None
    preferred = option.x_min if option.preferred is None else option.preferred
    nearest = min(max(round(preferred), option.x_min), option.x_max)
    modes = [builder.add("modes", **mode) for mode in _modes(builder, option, nearest)]
    first_rate = len(builder.rows["work_rates"])
    if option.policy is CranePolicy.VARIABLE:
        best = min(option.work_steps)
        for cranes in range(max(option.work_steps) + 1):
            best = cranes if option.work_steps.get(cranes, math.inf) < option.work_steps[best] else best
            builder.add("work_rates", cranes=best, share=1 / option.work_steps[best])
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
        most_cranes=max(option.work_steps),
        fewest_cranes=min(option.work_steps),
        first_rule=first_rule,
        last_rule=last_rule,
        hull_offset=option.hull_offset,
        hull_length=option.hull_length,
        slowdown=option.slowdown * has_preference,
        least_effort=option.effort(nearest),
        least_place_cost=rates.place + rates.deviation * option.deviation(nearest),
        waiting=rates.waiting,
        stay=rates.stay,
        delay=rates.delay,
        overrun=rates.overrun,
        deviation=rates.deviation * has_preference,
        place_cost=rates.place,
    )


def _modes(builder: TableBuilder, option: Option, nearest: int) -> Iterator[dict[str, float]]:
    """Quickest first. A count is left out if fewer cranes are as quick."""
    useful: list[dict[str, float]] = []
    measure = "work_steps" if option.slowdown and option.preferred is not None else "steps"
    for cranes, work_steps in option.work_steps.items():
        mode = {
            "cranes": cranes,
            "steps": builder.problem.work_duration(option, cranes, nearest),
            "work_steps": work_steps,
        }
        if not useful or mode[measure] < useful[-1][measure]:
            useful.append(mode)
    return reversed(useful)


def _passage_range(builder: TableBuilder, passages: Passages) -> tuple[int, int]:
    if passages not in builder.passages:
        origin = builder.problem.origin
        periods = zip(passages.opens, passages.last_entries, strict=True)
        rows = [
            builder.add("passages", opens=opens - origin, last_entry=last - origin) for opens, last in periods
        ]
        builder.passages[passages] = rows[0], rows[-1]
    return builder.passages[passages]
