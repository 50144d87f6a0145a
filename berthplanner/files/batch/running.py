"""Makes the runs of a batch that its results do not hold yet."""

import os
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from berthplanner.analysis.comparing import Limits, Trial, run_trial, without_head_start
from berthplanner.files.batch.inputs import Input
from berthplanner.files.batch.results import Results, Row
from berthplanner.files.project_file import load_project
from berthplanner.model.project import Project
from berthplanner.solve.compiled import compiling
from berthplanner.solve.methods import Method
from berthplanner.solve.solver import usable_cores
from berthplanner.version import __version__


@dataclass(frozen=True)
class Batch:
    inputs: Sequence[Input]
    methods: Sequence[Method]
    seeds: Sequence[int]
    limits: Limits

    def runs(self) -> Iterator[tuple[Input, Method, Row]]:
        """Each with its row, as yet without a result."""
        limits = self.limits
        for each, method, seed in product(self.inputs, self.methods, self.seeds):
            row = Row(str(each.path), each.family, each.vessels, str(method), seed)._replace(
                time_limit=limits.time_limit,
                iteration_limit=limits.iterations,
                threads=limits.threads or usable_cores(),
                engine=(limits.engine or "") if method.solver.startswith("milp") else "",
                version=__version__,
                checksum=each.checksum,
            )
            yield each, method, row

    def rows_in(self, results: Results) -> list[Row]:
        runs = dict.fromkeys(row.run for _, _, row in self.runs())
        return [results.rows[run] for run in runs if run in results.rows]


def run_batch(batch: Batch, results: Results, stop: threading.Event) -> Iterator[Row]:
    """Yields each row as it is added. A run that `stop` cuts short is left for next time."""
    opened: dict[Input, Project] = {}
    for each, method, row in batch.runs():
        if row.run in results.rows:
            continue
        if each not in opened:
            opened = {each: without_head_start(load_project(each.path))}
        _load(method, stop)
        began = _cpu_seconds()
        trial = run_trial(opened[each], method, row.seed, batch.limits, stop)
        if stop.is_set():
            return
        results.add(row := _filled(row, trial, _cpu_seconds() - began))
        yield row


def _load(method: Method, stop: threading.Event) -> None:
    """Beforehand, so that the first run's processor time is like the others'."""
    for loader in map(compiling.prepare, method.variant.kernels):
        while loader.is_alive():
            if stop.wait(0.02):
                return
    method.variant.load()


def _cpu_seconds() -> float:
    """Of all threads and, except on Windows, of an engine's process."""
    return sum(os.times()[:4])


def _filled(row: Row, trial: Trial, cpu_seconds: float) -> Row:
    if not (result := trial.result):
        return row._replace(note=trial.reason)
    return row._replace(
        status=result.status.value,
        cost=round(result.verdict.cost, 6),
        bound=result.bound,
        unplanned=len(result.verdict.unplanned),
        broken=len(result.verdict.violations),
        seconds=round(result.seconds, 3),
        cpu_seconds=round(cpu_seconds, 2),
        iterations=result.iterations,
        counts="; ".join(f"{name}={count}" for name, count in result.counts.items()),
    )
