"""What it costs and saves to have the optimiser leave buffers between vessels."""

import threading
from dataclasses import dataclass, replace

from berthplanner.analysis.stress import StressResult, stress_test
from berthplanner.model.project import Project
from berthplanner.solve.optimising import optimise


@dataclass(frozen=True, slots=True)
class BufferTrial:
    project: Project  # with the buffer in its settings, and its plan
    unplanned: int
    stress: StressResult


def try_buffer(
    project: Project,
    buffer_min: int,
    time_limit: float | None = None,
    iterations: int | None = None,
    threads: int | None = None,
    stop: threading.Event | None = None,
) -> BufferTrial:
    """The optimiser never sees the draws, and every trial of a project meets the same ones."""
    buffered = replace(project, settings=replace(project.settings, buffer_min=buffer_min))
    result = optimise(
        buffered, "search", time_limit=time_limit, iterations=iterations, threads=threads, stop=stop
    )
    return BufferTrial(result.project, len(result.verdict.unplanned), stress_test(result.project))
