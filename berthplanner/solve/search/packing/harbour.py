"""What ties jobs together beyond their lanes: pools, the channel, shifts, connections and one vessel's calls."""

from collections import defaultdict
from typing import Any

import numpy as np

from berthplanner.model.harbour import Direction
from berthplanner.solve.grid.traffic import GridTraffic
from berthplanner.solve.search import records
from berthplanner.solve.search.packing.builder import TableBuilder
from berthplanner.solve.search.records import NOWHERE


def add_traffic(builder: TableBuilder) -> dict[str, Any]:
    """Gives the fields of the problem's record that go with it."""
    if not builder.book.terminal.harbour.has_traffic:
        return {}
    traffic = GridTraffic(builder.problem)
    for name, spare in traffic.spare.items():
        builder.pools[name] = builder.extend("spare_in_pools", spare) + traffic.margin
    channel = np.zeros(traffic.steps, records.dtype_of(records.ChannelStep))
    channel["first_coming"] = channel["first_going"] = NOWHERE
    channel["widest_coming_m"], channel["widest_going_m"] = (
        traffic.widest[Direction.IN],
        traffic.widest[Direction.OUT],
    )
    builder.extend("channel", channel)
    return {
        "has_traffic": True,
        "channel_margin": traffic.margin,
        "meeting_steps": traffic.meeting_steps,
        "meeting_room_m": traffic.room_m,
        "headway_steps": traffic.headway_steps,
    }


def link_jobs(builder: TableBuilder) -> None:
    """After the jobs have been added."""
    problem, rows = builder.problem, builder.rows["jobs"]
    links, other_calls = _links(builder), _other_calls(builder)
    for number, row in enumerate(rows):
        row.update(before=NOWHERE, after=NOWHERE, first_visit=number)
    for number, (job, row) in enumerate(zip(problem.jobs, rows, strict=True)):
        if job.shifting:  # a call's visits are in order
            row.update(
                after=job.shifting.job, shift_steps=job.shifting.steps, shifts_directly=job.shifting.is_direct
            )
            rows[job.shifting.job].update(before=number, first_visit=row["first_visit"])
        needs = [{**need._asdict(), "first_spare": builder.pools[need.pool]} for need in job.needs]
        row["first_need"], row["last_need"] = _add_rows(
            builder, "needs", [{k: v for k, v in each.items() if k != "pool"} for each in needs]
        )
        row["first_link"], row["last_link"] = _add_rows(builder, "links", links.get(number, []))
        row["first_other_call"], row["last_other_call"] = other_calls.get(job.vessel, (0, -1))
        is_linked = number in links or job.vessel is not None or job.shifting or row["before"] != NOWHERE
        row.update(
            width_m=job.width_m,
            comes_by_channel=job.comes_by_channel,
            goes_by_channel=job.goes_by_channel,
            is_linked=bool(is_linked or builder.book.terminal.harbour.has_traffic),
        )


def _add_rows(builder: TableBuilder, table: str, rows: list[dict[str, Any]]) -> tuple[int, int]:
    """The first and the last, which comes before the first if there are none."""
    numbers = [builder.add(table, **row) for row in rows]
    return (numbers[0], numbers[-1]) if numbers else (0, -1)


def _links(builder: TableBuilder) -> dict[int, list[dict[str, Any]]]:
    links = defaultdict(list)
    for first, second, minutes, price in builder.problem.connections:
        for own, other, receives in ((first, second, False), (second, first, True)):
            if own is not None:
                other = NOWHERE if other is None else other
                links[own].append({"other": other, "receives": receives, "minutes": minutes, "price": price})
    return links


def _other_calls(builder: TableBuilder) -> dict[int | None, tuple[int, int]]:
    problem = builder.problem
    by_vessel: defaultdict[int, list[dict[str, Any]]] = defaultdict(list)
    for number, job in enumerate(problem.jobs):
        if job.vessel is not None:
            by_vessel[job.vessel].append({"job": number})
    for vessel, visit in problem.other_calls:
        times = {"comes_min": visit.start - problem.origin, "goes_min": visit.leave - problem.origin}
        by_vessel[vessel].append({"job": NOWHERE, **times})
    return {vessel: _add_rows(builder, "other_calls", rows) for vessel, rows in by_vessel.items()}
