"""A job with her options, crane counts and passages."""

import math
from collections.abc import Iterator

from berthplanner.model.places import CranePolicy
from berthplanner.rules.passages import Passages
from berthplanner.solve.problem import Job, Option
from berthplanner.solve.search.packing.draft import POLICIES, Draft
from berthplanner.solve.search.records import NEVER, NOWHERE


def add_job(draft: Draft, job: Job) -> None:
    rows = [draft.rows["options"][_add_option(draft, option)] for option in job.options]
    inwards, outwards = _passage_range(draft, job.inwards), _passage_range(draft, job.outwards)
    anchor = {"anchor_place": NOWHERE}
    if job.anchor:
        anchor = {f"anchor_{name}": value for name, value in job.anchor._asdict().items()}
        anchor["anchor_place"] = draft.places.get(job.anchor.place, len(draft.places))
    draft.add(
        "jobs",
        first_option=len(draft.rows["options"]) - len(rows),
        last_option=len(draft.rows["options"]) - 1,
        arrival_min=job.arrival_min,
        due_min=NEVER if job.due_min is None else job.due_min,
        earliest=min(option.earliest for option in job.options),
        first_inwards=inwards[0],
        last_inwards=inwards[1],
        first_outwards=outwards[0],
        last_outwards=outwards[1],
        first_count=draft.count_total,
        weight=job.weight,
        area=rows[0]["size"] * draft.rows["modes"][rows[0]["first_mode"]]["steps"],
        **anchor,
    )
    draft.add_visit(job.call)
    profile = max(_longest_work(draft, option) for option in job.options)
    draft.count_total += profile
    draft.longest_profile = max(draft.longest_profile, profile)


def _longest_work(draft: Draft, option: Option) -> int:
    if option.policy is not CranePolicy.VARIABLE:
        return 0
    slowest = max(option.work_steps, key=option.work_steps.__getitem__)
    longest = max(draft.problem.work_duration(option, slowest, x) for x in (option.x_min, option.x_max))
    return min(longest + 2, draft.problem.horizon)


def _add_option(draft: Draft, option: Option) -> int:
    rates, has_preference = option.rates, option.preferred is not None
    preferred = option.x_min if option.preferred is None else option.preferred
    nearest = min(max(round(preferred), option.x_min), option.x_max)
    modes = [draft.add("modes", **mode) for mode in _modes(draft, option, nearest)]
    first_pace = len(draft.rows["paces"])
    if option.policy is CranePolicy.VARIABLE:
        best = min(option.work_steps)
        for cranes in range(max(option.work_steps) + 1):
            best = cranes if option.work_steps.get(cranes, math.inf) < option.work_steps[best] else best
            draft.add("paces", cranes=best, share=1 / option.work_steps[best])
    first_tie, last_tie = draft.ties.get(option.place, (0, -1))
    return draft.add(
        "options",
        lane=option.lane,
        place=draft.places[option.place],
        x_min=option.x_min,
        x_max=option.x_max,
        size=option.size,
        earliest=option.earliest,
        latest_leave=min(option.latest_leave, draft.problem.horizon),
        policy=POLICIES[option.policy],
        has_preference=has_preference and (rates.deviation > 0 or option.slowdown > 0),
        preferred=preferred,
        preferred_x=nearest,
        first_mode=modes[0],
        last_mode=modes[-1],
        first_pace=first_pace,
        most_cranes=max(option.work_steps),
        fewest_cranes=min(option.work_steps),
        first_tie=first_tie,
        last_tie=last_tie,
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


def _modes(draft: Draft, option: Option, nearest: int) -> Iterator[dict[str, float]]:
    """Quickest first. A count is left out if fewer cranes are as quick."""
    useful: list[dict[str, float]] = []
    measure = "work_steps" if option.slowdown and option.preferred is not None else "steps"
    for cranes, work_steps in option.work_steps.items():
        mode = {
            "cranes": cranes,
            "steps": draft.problem.work_duration(option, cranes, nearest),
            "work_steps": work_steps,
        }
        if not useful or mode[measure] < useful[-1][measure]:
            useful.append(mode)
    return reversed(useful)


def _passage_range(draft: Draft, passages: Passages) -> tuple[int, int]:
    if passages not in draft.passages:
        origin = draft.problem.origin
        periods = zip(passages.opens, passages.last_entries, strict=True)
        rows = [
            draft.add("passages", opens=opens - origin, last_entry=last - origin) for opens, last in periods
        ]
        draft.passages[passages] = rows[0], rows[-1]
    return draft.passages[passages]
