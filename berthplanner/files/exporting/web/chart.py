"""Lays out the web page's chart. Time runs down it, as a phone scrolls, and the quays lie side by side."""

from dataclasses import dataclass, field
from datetime import timedelta
from statistics import median

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.listings.listing import marked
from berthplanner.files.exporting.wording import is_leave_estimated
from berthplanner.model.clock import DAY, HOUR, WEEKDAYS
from berthplanner.model.places import Quay
from berthplanner.model.plan import Visit
from berthplanner.model.words import one_line

_HUES = 8  # the page's style sheet has so many
_USUAL_STAY_PX, _DAY_PX = 72, (48, 480)
_SHORT_HULL_PX, _MOST_PX_PER_M, _LEAST_LANE_PX = 76, 1.5, 92
_METRE_STEPS = (50, 100, 200, 250, 500, 1000, 2000, 5000, 10_000)


@dataclass(frozen=True)
class Box:
    top: int  # in pixels, as is the height
    height: int
    left: float  # in percent of the lane, as is the width
    width: float
    style: str  # its classes
    name: str = ""
    details: tuple[str, ...] = ()
    row: int | None = None  # of her line in the table


@dataclass(frozen=True)
class Lane:
    name: str
    least_width: int
    marks: list[tuple[float, str]]  # metres or berths, each with its place in percent
    boxes: list[Box] = field(default_factory=list)


@dataclass(frozen=True)
class Day:
    top: int
    height: int
    weekday: str
    date: str
    is_weekend: bool


class WebChart:
    """Only the lanes at which somebody lies are drawn."""

    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        stay = median([visit.leave - visit.start for visit in edition.visits] or [DAY])
        self._per_minute = min(max(_USUAL_STAY_PX / max(1, stay), _DAY_PX[0] / DAY), _DAY_PX[1] / DAY)
        self.height = self._y(edition.period[1])
        self.days = [self._day(number) for number in range(edition.days)]
        now = edition.issued if edition.project.now is None else edition.project.now
        self.now = self._y(now) if edition.period[0] <= now < edition.period[1] else None
        lines = dict.fromkeys(filter(None, (one_line(call.line) for call in edition.project.calls)))
        shown = {one_line(edition.book.calls[visit.id].line) for visit in edition.visits}
        self.hues = {line: number % _HUES for number, line in enumerate(lines) if line in shown}
        self.lanes = self._lanes()

    def _y(self, instant: int) -> int:
        start, end = self._edition.period
        return round((min(max(instant, start), end) - start) * self._per_minute)

    def _day(self, number: int) -> Day:
        edition = self._edition
        day = edition.first_day + timedelta(number)
        top, bottom = (self._y(edition.clock.at(each)) for each in (day, day + timedelta(1)))
        date = edition.clock.text(edition.clock.at(day, 12 * HOUR))[4:-6]
        return Day(top, bottom - top, WEEKDAYS[day.weekday()], date, day.weekday() >= 5)

    def _lanes(self) -> list[Lane]:
        edition, book = self._edition, self._edition.book
        used = {book.places[visit.place].lane for visit in (*edition.visits, *edition.earlier_visits)}
        lanes = {
            name: self._lane(name, place.quay)
            for name, place in book.places.items()
            if name == place.lane and name in used
        }
        for name, lane in lanes.items():
            for closed in book.closures[name]:
                closure = closed.closure
                box = self._box(name, closure.start, closure.end, closed.low_m, closed.high_m)
                lane.boxes.extend([Box(*box, "closed", "Closed")] if box[1] else [])
        for visit in edition.earlier_visits:
            box = self._box(visit.place, visit.start, visit.leave, *book.hull(visit))
            lanes[book.places[visit.place].lane].boxes.extend([Box(*box, "earlier")] if box[1] else [])
        for row, visit in enumerate(edition.visits):
            lanes[book.places[visit.place].lane].boxes.append(self._vessel(visit, row))
        return list(lanes.values())

    def _lane(self, name: str, quay: Quay | None) -> Lane:
        if quay is None:
            return Lane(one_line(name), _LEAST_LANE_PX, [])
        book = self._edition.book
        own = (visit for visit in self._edition.visits if book.places[visit.place].lane == name)
        lengths = sorted(book.vessel(visit.id).length_m for visit in own) or [quay.length_m]
        per_metre = min(_MOST_PX_PER_M, _SHORT_HULL_PX / lengths[len(lengths) // 4])  # room for her name
        width = max(_LEAST_LANE_PX, round(quay.length_m * per_metre))
        berths = [berth for berth in self._edition.project.terminal.berths if berth.quay == name]
        marks = [(berth.position_m, one_line(berth.name)) for berth in berths]
        marks += [(each.from_m, one_line(each.name)) for each in quay.stretches]
        if not marks:
            step = next(
                (each for each in _METRE_STEPS if each * width / quay.length_m >= 48), _METRE_STEPS[-1]
            )
            marks = [
                (metres, f"{metres} m") for metres in range(0, int(quay.length_m - step * 0.8) + 1, step)
            ]
        return Lane(one_line(name), width, [(round(100 * at / quay.length_m, 2), text) for at, text in marks])

    def _box(
        self, place: str, start: int, end: int, low_m: float, high_m: float
    ) -> tuple[int, int, float, float]:
        top, quay = self._y(start), self._edition.book.places[place].quay
        left, right = (
            (min(100.0, max(0.0, 100 * each / quay.length_m)) for each in (low_m, high_m))
            if quay
            else (4, 96)
        )
        return top, self._y(end) - top, round(left, 2), round(right - left, 2)

    def _vessel(self, visit: Visit, row: int) -> Box:
        edition, book = self._edition, self._edition.book
        call, change, is_guess = (
            book.calls[visit.id],
            edition.change_of(visit),
            is_leave_estimated(book, visit),
        )
        start, leave = (edition.clock.local(each) for each in (visit.start, visit.leave))
        days = (leave.date() - start.date()).days
        times = f"{start:%H:%M} to {marked(f'{leave:%H:%M}', is_guess)}{f' +{days}' if days else ''}"
        styles = (
            f"vessel hue{self.hues.get(one_line(call.line), '')}",
            "changed" if change else "",
            "guessed" if is_guess or "length_m" in book.vessel(visit.id).estimated else "",
        )
        box = self._box(visit.place, visit.start, visit.leave, *book.hull(visit))
        details = (str(change.kind), times) if change else (times,)
        return Box(*box, " ".join(filter(None, styles)), one_line(call.name), details, row)
