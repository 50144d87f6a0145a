"""One thread's first task: a lower bound, and plans in the order in which the relaxation serves the vessels.

Annealing from nothing does not find which vessels of a long queue should wait long. The relaxation does.
"""

import time
from collections.abc import Callable
from typing import Protocol

import numpy as np

from berthplanner.solve.search.relaxation.pricing import Pricing, pricing_of
from berthplanner.solve.search.tuning import LEAD, SCHEDULE
from berthplanner.solve.search.worker import Snapshot, Worker
from berthplanner.solve.solver import Run

_SLICES = 60  # of a cooling
_ITERATIONS_A_SLICE = 2000


class Shared(Protocol):
    """What the search's threads have in common."""

    best: Snapshot
    bound: float

    @property
    def is_settled(self) -> bool: ...

    def publish(self, plan: Snapshot) -> None: ...


def lead(worker: Worker, shared: Shared, run: Run, seed: int) -> None:
    whole, pricing = run.seconds_left, None if shared.best.missing else pricing_of(worker, shared.best)
    if pricing is None:
        return
    has_time = _timer(run, whole * (LEAD.queue_pricing_share if pricing.by_vessel else LEAD.pricing_share))
    while has_time() and not pricing.has_converged:
        pricing.ascend(shared.best.cost)
        shared.bound = max(shared.bound, pricing.bound)
    draw = np.random.default_rng(seed)
    if pricing.by_vessel:
        has_time = _timer(run, run.seconds_left / (1 if run.threads > 1 else 2))
        while has_time() and not shared.is_settled:
            _sequence(
                worker,
                pricing,
                shared,
                draw,
                _timer(run, min(run.seconds_left, LEAD.sequencing_share * whole)),
            )
    elif (
        len(worker.problem.jobs) <= SCHEDULE.most_in_one_block
        and not shared.is_settled
        and pricing.bound > LEAD.least_telling_bound * shared.best.cost
    ):
        _construct_and_cool(worker, pricing, shared, draw, run, whole)


def _timer(run: Run, seconds: float) -> Callable[[], float]:
    """It gives the share of those seconds that is left."""
    until = time.monotonic() + seconds
    return lambda: 0.0 if run.is_over else max(0.0, until - time.monotonic()) / max(seconds, 1e-9)


def _blurred_order(worker: Worker, pricing: Pricing, draw: np.random.Generator) -> np.ndarray:
    starts, blur = pricing.mean_starts(), LEAD.blur * draw.random() * worker.work.problem.usual_stay
    return np.argsort(starts + draw.normal(0, blur, len(starts)), kind="stable")


def _sequence(
    worker: Worker, pricing: Pricing, shared: Shared, draw: np.random.Generator, left: Callable[[], float]
) -> None:
    """One cooling of the berths' sequences, for as long as so many jobs need, or as there is time."""
    jobs = len(worker.problem.jobs)
    unit = max(1e-6, (shared.best.cost - worker.least_cost) / jobs)
    hot, cold = unit * draw.uniform(*LEAD.sequence_heats), unit * LEAD.sequence_cold
    pricing.build_sequences(_blurred_order(worker, pricing, draw))
    done, enough = 0, LEAD.moves_per_pair * jobs * jobs
    while (share := max(done / enough, 1 - left())) < 1:
        temperature, moves = hot * (cold / hot) ** share, min(20_000, 1 + enough // _SLICES)
        pricing.anneal_sequences(moves, temperature, temperature)
        done += moves
    if pricing.sequenced_cost < shared.best.cost - 1e-6:
        worker.start_from(worker.snapshot(pricing.sequenced()))
        shared.publish(worker.best())


def _construct_and_cool(
    worker: Worker, pricing: Pricing, shared: Shared, draw: np.random.Generator, run: Run, whole: float
) -> None:
    plans, has_time = list[Snapshot](), _timer(run, LEAD.construction_share * whole)
    while len(plans) < LEAD.most_constructions and has_time():
        worker.start_guided(_blurred_order(worker, pricing, draw), pricing.favoured_modes(draw))
        plans.append(worker.best())
    if not plans:
        return
    worker.start_from(min(plans, key=lambda plan: plan.rank))
    unit, left = worker.focus_on(0, len(worker.problem.jobs) - 1), _timer(run, LEAD.cooling_share * whole)
    while (share := left()) and not shared.is_settled:
        temperature = unit * LEAD.cold * (LEAD.hot / LEAD.cold) ** share
        worker.anneal(_ITERATIONS_A_SLICE, temperature, temperature)
    worker.end_cycle()
    shared.publish(worker.best())
