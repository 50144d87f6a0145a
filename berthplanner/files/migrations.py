"""Brings projects of earlier formats up to the present one."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from berthplanner.model.places import CranePolicy
from berthplanner.model.plan import Record, Visit
from berthplanner.model.project import Project
from berthplanner.rules.board import Board
from berthplanner.rules.record import actuals_of, has_begun, work_count
from berthplanner.rules.rulebook import Rulebook


class Migration(NamedTuple):
    """From one format to the next. Files leave defaults out, so a changed default needs a step in `content`."""

    content: Callable[[dict[str, Any]], dict[str, Any]] = lambda content: content  # before the JSON is read
    project: Callable[[Project], Project] = lambda project: project  # for what takes the rules to work out


def _with_records(project: Project) -> Project:
    """Format 1 did not hold an outage in the past against a vessel alongside. Her record keeps it so."""
    project = replace(project, scenarios=tuple(map(_with_records, project.scenarios)))
    if project.now is None:
        return project
    board, now = Board(project), project.now
    recorded = {
        id(visit): replace(visit, record=_record(board.book, visit, now))
        for visit in board.visits.values()
        if visit.start < now < visit.end
        and visit.record is None
        and has_begun(board.book, visit)
        and work_count(actuals_of(board.book, visit)) is None
    }
    visits = tuple(recorded.get(id(visit), visit) for visit in project.plan.visits)
    return replace(project, plan=replace(project.plan, visits=visits))


def _record(book: Rulebook, visit: Visit, now: int) -> Record:
    terms, begins = book.terms(visit.id, visit.place), visit.start + book.terminal.mooring_min
    spells = [(each.start, each.end, each.count) for each in visit.cranes]
    done = sum(
        max(0, min(end, now) - max(start, begins)) / terms.minutes[count]
        for start, end, count in ([(begins, visit.end, 0)] if terms.policy is CranePolicy.NONE else spells)
        if count in terms.minutes
    )
    share = min(1.0, done / terms.effort(book.hull(visit)[0]))
    return Record(now, False, share, book.vessel(visit.id).moves, book.calls[visit.id].handling_min or 0)


MIGRATIONS = {1: Migration(project=_with_records)}  # by the format that each starts from
