import math
from statistics import fmean
from typing import Any

import numpy as np

from berthplanner.solve.grid.problem import Problem
from berthplanner.solve.search import records
from berthplanner.solve.search.packing.builder import TableBuilder, table_of
from berthplanner.solve.search.packing.harbour import add_traffic, link_jobs
from berthplanner.solve.search.packing.jobs import add_job
from berthplanner.solve.search.packing.lanes import add_lane, add_layout, add_obstacle
from berthplanner.solve.search.records import NEVER, NOWHERE
from berthplanner.solve.search.workspace import TABLES


def pack(problem: Problem) -> dict[str, np.ndarray]:
    builder = TableBuilder(problem)
    add_layout(builder)
    for job in problem.jobs:
        add_job(builder, job)
    traffic = add_traffic(builder)
    link_jobs(builder)
    for obstacle in problem.obstacles:
        add_obstacle(builder, obstacle)
    for number in range(len(problem.lanes)):
        add_lane(builder, number)
    for use, row in zip(builder.uses, builder.rows["uses"], strict=True):
        meets = [call is not None and builder.book.vessel(call).matches(use) for call in builder.calls]
        row["first_match"] = builder.extend("matches", np.array(meets))
    gangs = problem.spare_gangs()
    if gangs is not None:
        builder.extend("spare_gangs", gangs)
    _add_state(builder, gangs is not None, traffic)
    builder.add("scan", last_start=NEVER)
    for scratch in ("noise", "move", "tuning"):
        builder.add(scratch)
    jobs, visits, slots = len(problem.jobs), len(builder.calls), len(records.SLOTS)
    sizes = {
        "counts": builder.count_total + builder.longest_profile,
        "kept_counts": slots * builder.count_total,
        "kept": slots * jobs,
    }
    sizes |= {"profile": builder.longest_profile, "journal": 2 * jobs, "pending": 2 * jobs}
    sizes |= dict.fromkeys(
        ("neighbours", "gaps", "ranked", "ruined", "changed", "compared", "queue"), visits + 1
    )
    tables = {name: np.zeros(sizes.get(name, 0), dtype) for name, dtype in TABLES.items()}
    tables |= {name: np.concatenate(parts) for name, parts in builder.arrays.items()}
    tables |= {name: table_of(rows, TABLES[name]) for name, rows in builder.rows.items()}
    tables["kept"]["option"] = NOWHERE
    tables["by_start"] = np.argsort(tables["jobs"]["earliest"], kind="stable")
    return tables


def _add_state(builder: TableBuilder, limits_gangs: bool, traffic: dict[str, Any]) -> None:
    problem, options = builder.problem, builder.rows["options"]
    has_links = bool(problem.connections) or any(job.shifting for job in problem.jobs)
    interact = limits_gangs or has_links or bool(builder.uses or traffic)
    stays = [builder.rows["modes"][option["first_mode"]]["steps"] for option in options]
    weight = sum(job.weight for job in problem.jobs)
    builder.add(
        "problem",
        job_count=len(problem.jobs),
        lane_count=len(problem.lanes),
        count_total=builder.count_total,
        step_min=problem.step_min,
        transit_min=problem.transit_min,
        mooring=problem.mooring,
        mooring_rest=problem.mooring_rest,
        lashing=problem.lashing,
        turnaround=problem.turnaround,
        wait_at_berth=problem.wait_at_berth,
        soft_horizon_min=NEVER if problem.soft_horizon_min is None else problem.soft_horizon_min,
        horizon=problem.horizon,
        limits_gangs=limits_gangs,
        lanes_interact=interact,
        has_links=has_links,
        **traffic,
        has_restricted_cranes=any(lane.reach or lane.outages for lane in problem.lanes),
        usual_stay=math.ceil(fmean(stays)) + problem.mooring + problem.lashing + problem.turnaround,
        usual_size=math.ceil(fmean(option["size"] for option in options)),
    )
    builder.add("state", focus_last=len(problem.jobs) - 1, missing=weight, best_missing=weight)
