from collections.abc import Iterable
from copy import copy

from berthplanner.model.clock import DAY
from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Spell, Visit
from berthplanner.model.project import Project
from berthplanner.rules.rulebook import Rulebook, rulebook_for


class Board:
    """A plan's visits, by id and by time. It is a scratch copy: visits can be put on it and taken off.

    Visits of cancelled calls, and at places that do not exist, are left off.
    """

    def __init__(self, project: Project, visits: Iterable[Visit] | None = None) -> None:
        self.book = rulebook_for(project)
        self.visits: dict[str, Visit] = {}
        self._by_day: dict[int, dict[str, dict[str, Visit]]] = {}  # then by lane, if lanes are independent
        for visit in project.plan.visits if visits is None else visits:
            if belongs_on_board(self.book, visit):
                self.put(visit)

    def copy(self, book: Rulebook) -> "Board":
        """The same visits, judged by this rulebook."""
        board = copy(self)
        board.book, board.visits = book, self.visits.copy()
        board._by_day = {
            day: {lane: visits.copy() for lane, visits in lanes.items()}
            for day, lanes in self._by_day.items()
        }
        return board

    def put(self, visit: Visit) -> None:
        self.take(visit.id)
        self.visits[visit.id] = visit
        for day in _days(visit.start, visit.leave):
            self._by_day.setdefault(day, {}).setdefault(self._lane(visit), {})[visit.id] = visit

    def take(self, visit_id: str) -> Visit | None:
        visit = self.visits.pop(visit_id, None)
        if visit:
            for day in _days(visit.start, visit.leave):
                del self._by_day[day][self._lane(visit)][visit_id]
        return visit

    def _lane(self, visit: Visit) -> str:
        return "" if self.book.lanes_interact else self.book.places[visit.place].lane

    def during(self, start: int, end: int, other_than: str = "") -> list[Visit]:
        """The visits alongside at some moment from `start` to `end`, both included."""
        found: dict[str, Visit] = {}
        for day in _days(start, end):
            for visits in self._by_day.get(day, {}).values():
                found.update(visits)
        return _alongside(found, start, end, other_than)

    def neighbours(self, visit: Visit) -> list[Visit]:
        """Every other visit that can clash with this one."""
        book = self.book
        if book.lanes_interact:
            return self.around(visit)
        start, end = visit.start - book.reach_min, visit.leave + book.reach_min
        found = {name: self.visits[name] for name in book.namesakes(visit.id) if name in self.visits}
        for day in _days(start, end):
            found.update(self._by_day.get(day, {}).get(self._lane(visit), ()))
        return _alongside(found, start, end, visit.id)

    def around(self, visit: Visit) -> list[Visit]:
        """Every other visit at about her time, anywhere in the port."""
        pause = self.book.reach_min
        return self.during(visit.start - pause, visit.leave + pause, other_than=visit.id)

    def spells(self, visit: Visit) -> tuple[Spell, ...]:
        """Her crane spells, where cranes count."""
        if not visit.cranes or self.book.terms(visit.id, visit.place).policy is CranePolicy.NONE:
            return ()
        return visit.cranes


def belongs_on_board(book: Rulebook, visit: Visit) -> bool:
    return visit.place in book.places and visit.id in book.calls and not book.calls[visit.id].cancelled


def _alongside(visits: dict[str, Visit], start: int, end: int, other_than: str) -> list[Visit]:
    visits.pop(other_than, None)
    return [visit for visit in visits.values() if visit.start <= end and start <= visit.leave]


def _days(start: int, end: int) -> range:
    return range(start // DAY, end // DAY + 1)
