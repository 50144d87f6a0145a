"""Runs the search on all cores."""

import time
from concurrent.futures import ThreadPoolExecutor

from berthplanner.solve.plans import plan_from_placements, valid_placements
from berthplanner.solve.problem import Placement, Problem
from berthplanner.solve.search.packing import pack
from berthplanner.solve.search.worker import Worker
from berthplanner.solve.solver import Outcome, Progress, Run


def solve(problem: Problem, run: Run) -> Outcome:
    return Outcome(plan_from_placements(problem, search(problem, run)))


def search(problem: Problem, run: Run) -> list[Placement]:
    tables = pack(problem)
    workers = [Worker(problem, tables, (run.seed * 1000 + n) % 2**62) for n in range(run.threads)]
    first = workers[0]
    first.start_from(None)
    if held := valid_placements(problem):
        fresh = first.best()
        first.start_from(first.snapshot(held))
        first.recombine(fresh)
    best = first.best()
    began, total, done = time.monotonic(), run.seconds_left, 0
    jobs = len(problem.jobs)
    with ThreadPoolExecutor(run.threads) as pool:
        for worker in workers[1:]:
            worker.start_from(best)
        while not run.is_over and (run.iterations is None or done < run.iterations):
            chunk = 5000
            share = done / run.iterations if run.iterations else (time.monotonic() - began) / total
            excess = (best.cost - first.work.jobs["least_cost"].sum()) / jobs + 1e-6
            heat = excess * 0.03 ** (share * 3 % 1)
            list(pool.map(lambda worker: worker.anneal(chunk, heat, heat), workers))  # noqa: B023
            done += chunk * len(workers)
            found = min((worker.best() for worker in workers), key=lambda plan: plan.rank)
            if found.rank < best.rank or done == chunk * len(workers):
                best = found
                run.report(
                    Progress(
                        best.cost,
                        plan=lambda best=best: plan_from_placements(problem, first.placements(best)),
                    )
                )
    return first.placements(best)
