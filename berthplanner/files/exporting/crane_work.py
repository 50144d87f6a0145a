"""Each crane's work, cut at the changes of shift."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import timedelta
from itertools import pairwise

from berthplanner.files.exporting.edition import Edition
from berthplanner.files.exporting.wording import crane_names
from berthplanner.model.clock import DAY
from berthplanner.model.plan import Visit
from berthplanner.rules.progress import stints
from berthplanner.rules.shifts import shift_periods


@dataclass(frozen=True, slots=True)
class Turn:
    """A shift; a day where the terminal has no shifts; or the time between two shifts."""

    name: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class CraneJob:
    turn: Turn
    visit: Visit
    crane: str  # empty for cranes from a pool
    cranes: int
    start: int
    end: int
    moves: float  # her moves, shared out by crane time


def crane_jobs(edition: Edition) -> list[CraneJob]:
    """The work of the edition's visits, by turn and then in rail order."""
    spells = [spell for visit in edition.visits for spell in edition.board.spells(visit)]
    if not spells:
        return []
    turns = _turns(edition, min(each.start for each in spells), max(each.end for each in spells))
    starts = [turn.start for turn in turns]
    jobs = []
    for visit in edition.visits:
        for rank, whole in _unbroken_jobs(edition, visit, turns[0]):
            first, last = bisect_right(starts, whole.start) - 1, bisect_right(starts, whole.end - 1)
            for turn in turns[first:last]:
                start, end = max(whole.start, turn.start), min(whole.end, turn.end)
                moves = whole.moves * (end - start) / (whole.end - whole.start)
                order = (turn.start, edition.book.places[visit.place].lane, rank, start)
                jobs.append((order, replace(whole, turn=turn, start=start, end=end, moves=moves)))
    return [job for _, job in sorted(jobs, key=lambda each: each[0])]


def _unbroken_jobs(edition: Edition, visit: Visit, turn: Turn) -> Iterator[tuple[int, CraneJob]]:
    """A pause, or an outage of that crane, ends a job."""
    book = edition.book
    periods: defaultdict[tuple[int, str, int], list[tuple[int, int]]] = defaultdict(list)
    crane_minutes = 0
    for spell in edition.board.spells(visit):
        named = list(enumerate(crane_names(book, visit, spell), spell.first))
        outages = book.work_calendars.outages[book.places[visit.place].lane]
        for start, end, cranes, _ in filter(lambda each: each.cranes > 0, stints(book, visit, spell)):
            crane_minutes += cranes * (end - start)
            working = [(rank, name, 1) for rank, name in named if outages[rank].capacity(start)]
            for crane in working[:cranes] or [(0, "", cranes)]:
                own = periods[crane]
                own.append((own.pop()[0] if own and own[-1][1] == start else start, end))
    for (rank, name, count), own in periods.items():
        for start, end in own:
            moves = book.vessel(visit.id).moves * count * (end - start) / crane_minutes
            yield rank, CraneJob(turn, visit, name, count, start, end, moves)


def _turns(edition: Edition, start: int, end: int) -> list[Turn]:
    """They cover the time without gaps or overlaps, so that no work is lost or counted twice."""
    clock = edition.clock
    shifts = list(shift_periods(edition.project.terminal, start - DAY, end + DAY))
    if not shifts:
        first = clock.local(start).date()
        days = range((clock.local(end).date() - first).days + 2)
        return [Turn("Whole day", *each) for each in pairwise(clock.at(first + timedelta(n)) for n in days)]
    edges = {edge for each in shifts for edge in (each.start, each.end)}
    ordered = sorted({*edges, min(start, *edges), max(end, *edges)})
    names: defaultdict[int, list[str]] = defaultdict(list)
    for each in shifts:
        for edge in ordered[bisect_right(ordered, each.start) - 1 : bisect_right(ordered, each.end - 1)]:
            names[edge].append(each.shift.name)
    return [Turn(" + ".join(names[low]) or "Between shifts", low, high) for low, high in pairwise(ordered)]
