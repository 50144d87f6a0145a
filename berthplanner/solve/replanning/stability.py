"""What it costs to move a vessel from where she was published."""

from dataclasses import replace
from typing import NamedTuple

from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.plan import Visit
from berthplanner.rules.cost import visit_cost
from berthplanner.rules.rulebook import Rulebook
from berthplanner.solve.grid.problem import Anchor, Job, Problem

# In hours of her own time, at middling stability, for a vessel that berths far ahead.
_HOURS_FOR_ANY_MOVE = 2.0
_HOURS_PER_HOUR_MOVED = 0.1
_HOURS_PER_METRE_MOVED = 0.001
_HOURS_FOR_ANOTHER_PLACE = 1.0


class _Tariff(NamedTuple):
    moved: float
    per_minute: float
    per_metre: float
    other_place: float


class MovePrices:
    """`today` is the instant from which "berths soon" is counted."""

    def __init__(self, book: Rulebook, published: dict[str, Visit], stability: float, today: int) -> None:
        self.book, self.published, self._today = book, published, today
        self._scale = 32 ** (2 * stability - 1) if stability else 0.0

    def _tariff(self, was: Visit) -> _Tariff:
        rates = self.book.terms(was.id, was.place).rates
        can_be_late = self.book.calls[was.id].wished_departure is not None
        hourly = (rates.waiting_per_hour + rates.stay_per_hour + rates.delay_per_hour * can_be_late) or 1.0
        urgency = 1 + 2 * 0.5 ** (max(0, was.start - self._today) / DAY)
        hour = hourly * urgency * self._scale
        return _Tariff(
            hour * _HOURS_FOR_ANY_MOVE,
            hour * _HOURS_PER_HOUR_MOVED / HOUR,
            hour * _HOURS_PER_METRE_MOVED,
            hour * _HOURS_FOR_ANOTHER_PLACE,
        )

    def of_moving(self, visit: Visit) -> float:
        was = self.published.get(visit.id)
        if was is None or not has_moved(self.book, was, visit):
            return 0.0
        tariff = self._tariff(was)
        metres = abs(self.book.hull(visit)[0] - self.book.hull(was)[0])
        aside = tariff.per_metre * metres if visit.place == was.place else tariff.other_place
        return tariff.moved + tariff.per_minute * abs(visit.start - was.start) + aside

    def with_cost(self, visit: Visit) -> float:
        return visit_cost(self.book, visit).total + self.of_moving(visit)

    def anchored(self, problem: Problem) -> Problem:
        return replace(problem, jobs=tuple(self._anchored_job(problem, job) for job in problem.jobs))

    def _anchored_job(self, problem: Problem, job: Job) -> Job:
        was = self.published.get(job.call)
        if was is None or not self._scale:
            return job
        tariff = self._tariff(was)
        option = next((each for each in job.options if each.place == was.place), None)
        x = round(self.book.hull(was)[0] / problem.unit_m - option.hull_offset) if option else 0
        start = round(problem.steps(self.book.terminal.step_at_or_after(was.start)))
        per_step, per_unit = tariff.per_minute * problem.step_min, tariff.per_metre * problem.unit_m
        return replace(
            job, anchor=Anchor(was.place, x, start, tariff.moved, per_step, per_unit, tariff.other_place)
        )


def has_moved(book: Rulebook, was: Visit, visit: Visit) -> bool:
    """Her time of berthing or her place differs; other cranes alone are no move."""
    return (was.place, was.start, book.hull(was)) != (visit.place, visit.start, book.hull(visit))
