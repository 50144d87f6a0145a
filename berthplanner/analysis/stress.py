"""The stress test: how a plan holds up when vessels are late and cranes are slow."""

import zlib
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from berthplanner.analysis.replay import NOBODY, Played, Times, next_entries, replay
from berthplanner.model.actuals import known_actuals
from berthplanner.model.clock import HOUR
from berthplanner.model.learning import EtaSlip
from berthplanner.model.operations import StressErrors
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.model.terminal import Terminal
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check
from berthplanner.rules.cost import laytime_cost, visit_cost
from berthplanner.rules.record import has_begun
from berthplanner.rules.rulebook import Rulebook


@dataclass(frozen=True, slots=True)
class VesselRisk:
    """Minutes are means over the replays."""

    call: str  # id
    has_berthed: bool
    on_time: float  # her chance, from 0 to 1
    delay_min: float  # of her berthing, against the plan
    bad_delay_min: float  # one replay in ten is worse
    received_min: float  # the part of her delay that other vessels cause
    passed_on_min: float  # the delay that she causes those who wait for her directly


@dataclass(frozen=True, slots=True)
class StressResult:
    vessels: tuple[VesselRisk, ...]  # in order of berthing
    planned_cost: float
    mean_cost: float  # of the replays

    @property
    def on_time(self) -> float | None:
        """The share of the vessels still to berth that do so on time."""
        chances = [each.on_time for each in self.vessels if not each.has_berthed]
        return sum(chances) / len(chances) if chances else None

    @property
    def knock_on_min(self) -> float:
        """All the delay that vessels cause one another."""
        return sum(each.received_min for each in self.vessels)


def stress_test(project: Project, errors: StressErrors | None = None) -> StressResult:
    """With the project's own errors, unless others are given. A call draws the same errors in any plan."""
    errors = errors or project.settings.stress
    board = Board(project)
    book = board.book
    arrivals, paces = {}, {}
    for call, visit in board.visits.items():
        arrivals[call], paces[call] = _draws(book, visit, errors)
    played = replay(board, arrivals, paces)
    passed_on = np.zeros(len(played))
    for each in played.values():
        is_held = each.held_by != NOBODY
        passed_on += np.bincount(each.held_by[is_held], (each.start - each.alone)[is_held], len(played))
    risks = []
    for number, (call, visit) in enumerate(board.visits.items()):
        delays = played[call].start[1:] - visit.start
        risks.append(
            VesselRisk(
                call,
                has_begun(book, visit),
                on_time=float(np.mean(delays <= errors.on_time_min + 1e-6)),
                delay_min=float(delays.mean()),
                bad_delay_min=float(np.quantile(delays, 0.9)),
                received_min=float((played[call].start - played[call].alone)[1:].mean()),
                passed_on_min=float(passed_on[number] / errors.replays),
            )
        )
    return StressResult(
        tuple(sorted(risks, key=lambda risk: board.visits[risk.call].start)),
        check(project).cost,
        sum(_mean_cost(book, visit, arrivals[call], played[call]) for call, visit in board.visits.items())
        + _mean_missed_cost(book, played),
    )


def learnt_slips(terminal: Terminal, errors: StressErrors) -> tuple[EtaSlip, ...]:
    """Those that the stress test uses: none if the planner has typed errors of their own."""
    usual = StressErrors()
    is_typed = (errors.eta_bias_min, errors.eta_spread_min) != (usual.eta_bias_min, usual.eta_spread_min)
    return (
        terminal.learning.slips
        if terminal.learning.in_use and errors.uses_learnt_slips and not is_typed
        else ()
    )


def _eta_error(book: Rulebook, eta: int, errors: StressErrors) -> tuple[float, float]:
    """Its mean and spread, by how far ahead the ETA lies."""
    if not (slips := learnt_slips(book.terminal, errors)):
        return errors.eta_bias_min, errors.eta_spread_min
    timed = sorted(
        (each.ahead_min, each.bias_min, each.spread_min) for each in slips if each.ahead_min is not None
    )
    if not timed:
        return slips[0].bias_min, slips[0].spread_min
    ahead = eta - (book.first_eta if book.now is None else book.now)
    aheads, biases, spreads = zip(*timed, strict=True)
    return float(np.interp(ahead, aheads, biases)), float(np.interp(ahead, aheads, spreads))


def _draws(book: Rulebook, visit: Visit, errors: StressErrors) -> tuple[Times, Times]:
    """Her arrivals and paces of work, after one replay without errors."""
    call = book.source_calls[visit.id]
    eta_noise, work_noise = np.random.default_rng([errors.seed, zlib.crc32(call.id.encode())]).normal(
        size=(2, errors.replays)
    )
    bias, spread = _eta_error(book, call.eta, errors)
    lateness = bias + spread * eta_noise
    if has_begun(book, visit) or known_actuals(call, book.now).arrived is not None:
        lateness[:] = 0
    # Log-normal with a mean of 1, so that work takes as long as planned on average and never no time.
    variance = np.log1p((errors.work_spread_percent / 100) ** 2)
    paces = np.exp(np.sqrt(variance) * work_noise - variance / 2)
    return book.calls[visit.id].arrival + np.append(0.0, lateness), np.append(1.0, paces)


def _mean_cost(book: Rulebook, visit: Visit, arrivals: Times, played: Played) -> float:
    """The rules' cost, for all replays at once."""
    terminal, rates = book.terminal, book.terms(visit.id, visit.place).rates
    transit, wished = terminal.channel.transit_min, book.calls[visit.id].wished_departure
    gone = next_entries(book.passages(visit.id)[1], played.leave) + transit
    hourly = rates.waiting_per_hour * np.maximum(0, played.start - transit - arrivals)
    hourly += rates.stay_per_hour * np.maximum(0, gone - arrivals)
    if wished is not None:
        hourly += rates.delay_per_hour * np.maximum(0, gone - wished)
    if terminal.horizon is not None:
        hourly += rates.overrun_per_hour * np.maximum(0, played.start - terminal.horizon)
    planned = visit_cost(book, visit)
    cost = (
        float(hourly[1:].mean()) / HOUR
        + planned.deviation
        + planned.place
        + planned.shifting
        + planned.cranes
    )
    if (call := book.calls[visit.id]).laytime:
        cost += fmean(laytime_cost(call, end) for end in played.end[1:].tolist())
    return cost


def _mean_missed_cost(book: Rulebook, played: dict[str, Played]) -> float:
    """Of the connections. Nobody is held for boxes that are late."""
    links = (link for name in played for link in book.links.get(name, ()) if link.second == name)
    return sum(
        link.price * float(np.mean((played[link.second].leave - played[link.first].end)[1:] < link.minutes))
        for link in links
        if link.price and link.first in played
    )
