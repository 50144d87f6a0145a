"""The child process in which a MILP engine runs, because not every engine can be interrupted at all times.

It reads pickled requests from its parent on standard input, and writes replies to standard output.
"""

import math
import os
import pickle
import queue
import signal
import sys
import tempfile
import threading
import time
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import highspy
import pulp

from berthplanner.solve.exact.engines import DEFAULT_ENGINE
from berthplanner.solve.exact.linear import Answer
from berthplanner.solve.exact.milp import Reply, Request
from berthplanner.solve.exact.pulp_model import Program, program_of

_GAP = 1e-5  # in money


def serve() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # engines print there
    warnings.simplefilter("ignore")
    requests: queue.SimpleQueue[Request] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    lock = threading.Lock()

    def send(reply: Reply) -> None:
        with lock:
            pickle.dump(reply, replies)
            replies.flush()

    while True:
        request = requests.get()
        try:
            send(Reply(answer(request, lambda interim: send(Reply(interim))), is_last=True))
        except Exception as error:  # such as a licence that has run out
            send(Reply(Answer(False), True, str(error) or type(error).__name__))


def _listen(requests: queue.SimpleQueue[Request]) -> None:
    """When the parent has gone, so do this process and any engine that it started."""
    try:
        with os.fdopen(os.dup(0), "rb") as parent:
            while True:
                requests.put(pickle.load(parent))
    finally:
        if sys.platform != "win32" and os.getpgid(0) == os.getpid():
            os.killpg(0, signal.SIGKILL)
        os._exit(0)


def answer(request: Request, watch: Callable[[Answer], None]) -> Answer:
    program = program_of(request.listing)
    if request.engine == DEFAULT_ENGINE:
        return _with_highs(request, program, watch)
    return _with_another(request, program)


def _values(request: Request, values: Sequence[float | None]) -> list[int] | None:
    """A variable that is in no row has no value. A solution that holds only within tolerances is dropped."""
    pairs = zip(values, request.listing.lows, strict=True)
    whole = [low if value is None else round(value) for value, low in pairs]
    return whole if request.listing.allows(whole) else None


def _with_highs(request: Request, program: Program, watch: Callable[[Answer], None]) -> Answer:
    ceiling = request.ceiling + _GAP + 1e-9 * abs(request.ceiling)
    options = {"random_seed": request.seed % 2**31, "objective_bound": ceiling}
    engine = pulp.HiGHS(
        msg=False, gapRel=0, gapAbs=_GAP, threads=request.threads, timeLimit=request.seconds, **options
    )
    engine.createAndConfigureSolver(program.problem)
    engine.buildSolverModel(program.problem)
    highs, best_bound = program.problem.solverModel, -math.inf

    def values_in(columns: Sequence[float]) -> list[int] | None:
        indexes = (getattr(variable, "index", None) for variable in program.variables)
        return _values(request, [None if index is None else columns[index] for index in indexes])

    def show_bound(event: Any) -> None:
        nonlocal best_bound
        if best_bound < event.data_out.mip_dual_bound < math.inf:
            best_bound = event.data_out.mip_dual_bound
            watch(Answer(False, None, best_bound - _GAP))

    highs.cbMipInterrupt.subscribe(show_bound)
    highs.cbMipImprovingSolution.subscribe(
        lambda event: watch(Answer(False, values_in(event.data_out.mip_solution)))
    )
    highs.run()
    status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
    if status in (statuses.kInfeasible, statuses.kUnboundedOrInfeasible, statuses.kObjectiveBound):
        return Answer(True)
    if status != statuses.kOptimal:
        return Answer(False)
    objective = highs.getInfo().objective_function_value
    if objective > ceiling:
        return Answer(True)
    values = values_in(highs.getSolution().col_value)
    return Answer(values is not None, values, objective - _GAP)


def _with_another(request: Request, program: Program) -> Answer:
    """PuLP passes on no bound, and its status is sure only for a run that ends before its time limit."""
    problem = program.problem
    if request.ceiling < math.inf:
        problem.addConstraint(problem.objective <= request.ceiling + _GAP)
    seconds = None if request.seconds is None else math.ceil(request.seconds)
    try:
        engine = pulp.getSolver(request.engine, msg=False, timeLimit=seconds, gapRel=0)
    except TypeError:
        engine = pulp.getSolver(request.engine, msg=False, timeLimit=seconds)
    engine.tmpDir = tempfile.tempdir = request.folder
    began = time.monotonic()
    problem.solve(engine)
    is_final = seconds is None or time.monotonic() - began < 0.9 * seconds
    if problem.status == pulp.LpStatusInfeasible:
        return Answer(is_final)
    if problem.sol_status not in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible):
        return Answer(False)
    values = _values(request, [variable.varValue for variable in program.variables])
    if is_final and problem.sol_status == pulp.LpSolutionOptimal:
        return Answer(values is not None, values, problem.objective.value() - _GAP)
    return Answer(False, values)
