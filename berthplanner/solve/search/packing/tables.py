import math
from statistics import fmean

import numpy as np

from berthplanner.solve.problem import Problem
from berthplanner.solve.search import records
from berthplanner.solve.search.packing.draft import Draft, table_of
from berthplanner.solve.search.packing.jobs import add_job
from berthplanner.solve.search.packing.lanes import add_lane, add_layout, add_obstacle
from berthplanner.solve.search.records import NEVER, NOWHERE
from berthplanner.solve.search.workspace import TABLES


def pack(problem: Problem) -> dict[str, np.ndarray]:
    draft = Draft(problem)
    add_layout(draft)
    for job in problem.jobs:
        add_job(draft, job)
    for obstacle in problem.obstacles:
        add_obstacle(draft, obstacle)
    for number in range(len(problem.lanes)):
        add_lane(draft, number)
    for use, row in zip(draft.uses, draft.rows["uses"], strict=True):
        meets = [call is not None and draft.book.vessel(call).matches(use) for call in draft.calls]
        row["first_match"] = draft.extend("matches", np.array(meets))
    gangs = problem.spare_gangs()
    if gangs is not None:
        draft.extend("spare_gangs", gangs)
    _add_state(draft, limits_gangs=gangs is not None)
    draft.add("tuning")
    jobs, visits, slots = len(problem.jobs), len(draft.calls), len(records.SLOTS)
    sizes = {"counts": draft.count_total, "kept_counts": slots * draft.count_total, "kept": slots * jobs}
    sizes |= {"profile": draft.longest_profile, "journal": 2 * jobs, "pending": 2 * jobs}
    sizes |= dict.fromkeys(
        ("neighbours", "gaps", "ranked", "ruined", "changed", "compared", "queue"), visits + 1
    )
    tables = {name: np.zeros(sizes.get(name, 0), dtype) for name, dtype in TABLES.items()}
    tables |= {name: np.concatenate(parts) for name, parts in draft.arrays.items()}
    tables |= {name: table_of(rows, TABLES[name]) for name, rows in draft.rows.items()}
    tables["kept"]["option"] = NOWHERE
    tables["by_start"] = np.argsort(tables["jobs"]["earliest"], kind="stable")
    return tables


def _add_state(draft: Draft, limits_gangs: bool) -> None:
    problem, options = draft.problem, draft.rows["options"]
    interact = limits_gangs or bool(draft.uses)
    stays = [draft.rows["modes"][option["first_mode"]]["steps"] for option in options]
    weight = sum(job.weight for job in problem.jobs)
    draft.add(
        "state",
        job_count=len(problem.jobs),
        lane_count=len(problem.lanes),
        count_total=draft.count_total,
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
        has_fussy_cranes=any(lane.reach or lane.outages for lane in problem.lanes),
        usual_stay=math.ceil(fmean(stays)) + problem.mooring + problem.lashing + problem.turnaround,
        usual_size=math.ceil(fmean(option["size"] for option in options)),
        focus_last=len(problem.jobs) - 1,
        missing=weight,
        best_missing=weight,
    )
