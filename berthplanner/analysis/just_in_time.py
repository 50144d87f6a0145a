"""When to ask a vessel that would wait to arrive, and what slowing down saves."""

from dataclasses import dataclass

from berthplanner.model.actuals import known_actuals
from berthplanner.model.clock import HOUR
from berthplanner.model.operations import FuelAssumptions
from berthplanner.model.project import Project
from berthplanner.rules.board import Board
from berthplanner.rules.particulars import Particulars
from berthplanner.rules.record import has_begun


@dataclass(frozen=True, slots=True)
class Saving:
    speed_kn: float
    is_slowest: bool  # she cannot slow down enough, and still arrives before she is asked to
    fuel_t: float
    co2_t: float
    money: float


@dataclass(frozen=True, slots=True)
class Advice:
    vessel: Particulars
    berths: int
    arrive_at: int  # at the channel's outer end, as her ETA is
    saving: Saving | None  # where her distance and speed are known

    @property
    def later_min(self) -> int:
        return self.arrive_at - self.vessel.call.eta


def arrival_advice(project: Project) -> tuple[Advice, ...]:
    """For every vessel still at sea that would wait longer than the margin and a time step, by ETA."""
    board, fuel, now = Board(project), project.settings.fuel, project.now
    terminal, found = project.terminal, []
    for visit in board.visits.values():
        vessel = board.book.vessel(visit.id)
        call = vessel.call
        is_here = known_actuals(call, now).arrived is not None or (now is not None and call.eta <= now)
        arrive_at = visit.start - terminal.channel.transit_min - fuel.margin_min
        if (
            not is_here
            and not has_begun(board.book, visit)
            and arrive_at - call.eta >= terminal.time_step_min
        ):
            found.append(Advice(vessel, visit.start, arrive_at, _saving(vessel, arrive_at - call.eta, fuel)))
    return tuple(sorted(found, key=lambda advice: advice.vessel.call.eta))


def _saving(vessel: Particulars, later_min: int, fuel: FuelAssumptions) -> Saving | None:
    distance, speed = vessel.call.distance_nm, vessel.call.speed_kn
    if not distance or not speed:
        return None

    def burnt(knots: float) -> float:
        size = (vessel.length_m / fuel.reference_length_m) ** 2
        return fuel.tonnes_per_day * size * (knots / fuel.reference_speed_kn) ** 3 * distance / knots / 24

    on_time = distance / (distance / speed + later_min / HOUR)
    slower = max(on_time, min(speed, fuel.slowest_speed_kn))
    saved = burnt(speed) - burnt(slower)
    return Saving(slower, slower > on_time, saved, saved * fuel.co2_per_tonne, saved * fuel.price_per_tonne)


def assumption_words(fuel: FuelAssumptions, currency: str) -> str:
    return (
        f"A {fuel.reference_length_m:g} m vessel burns {fuel.tonnes_per_day:g} t a day at "
        f"{fuel.reference_speed_kn:g} kn; that grows with the cube of speed and the square of length. "
        f"She sails no slower than {fuel.slowest_speed_kn:g} kn and arrives {fuel.margin_min} min before she is "
        f"needed. A tonne of fuel costs {fuel.price_per_tonne:g} {currency} and gives {fuel.co2_per_tonne:g} t of CO₂."
    )
