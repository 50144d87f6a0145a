"""Calls that are over. They are kept to learn from and to report on, and no plan holds them."""

from dataclasses import dataclass

from berthplanner.model.cargo import CargoUnit, Quantity
from berthplanner.model.clock import Instant
from berthplanner.model.limits import CraneCount, Moves, VesselLength


@dataclass(frozen=True, slots=True)
class Forecast:
    """An ETA, and when it was given."""

    given: Instant
    eta: Instant


@dataclass(frozen=True, slots=True)
class PastCall:
    """One visit: a call that shifted has several, with one `id`. None is what is not known."""

    name: str
    eta: Instant  # as last listed
    id: str = ""  # of the project's call; empty if it was imported as history
    imo: str = ""
    voyage: str = ""
    line: str = ""
    service: str = ""
    berth: str = ""  # the port's own name
    place: str = ""
    length_m: VesselLength | None = None
    vessel_type: str = ""
    cargo_type: str = ""
    moves: Moves | None = None
    quantity: Quantity | None = None
    quantity_unit: CargoUnit = CargoUnit.TONNES
    cranes: CraneCount | None = None
    arrived: Instant | None = None
    berthed: Instant | None = None
    sailed: Instant | None = None
    wished_departure: Instant | None = None
    planned_start: Instant | None = None  # in the first plan that was issued, or by the imported file
    planned_leave: Instant | None = None
    cancelled: bool = False
    presumed: bool = False  # her times are our own plan's, so nothing is learnt from them
    forecasts: tuple[Forecast, ...] = ()
    planned_arrival: Instant | None = None  # her ETA in that plan
    is_shift: bool = False  # a visit after her first

    @property
    def stay_min(self) -> int | None:
        return None if self.berthed is None or self.sailed is None else self.sailed - self.berthed
