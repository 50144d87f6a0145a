"""How much of a visit has happened, and how much of her work is left."""

from berthplanner.model.actuals import known_actuals
from berthplanner.model.calls import NO_ACTUALS, Actuals
from berthplanner.model.plan import Record, Visit
from berthplanner.rules.progress import share_done
from berthplanner.rules.rulebook import Rulebook


def _latest_known(book: Rulebook, visit: Visit) -> int | None:
    """Setting now back, or clearing it, does not undo what is on record."""
    return book.now if visit.record is None else max(book.now or 0, visit.record.until)


def actuals_of(book: Rulebook, visit: Visit) -> Actuals:
    until = _latest_known(book, visit)
    return NO_ACTUALS if until is None else known_actuals(book.recorded[visit.id], until)


def past_until(book: Rulebook, visit: Visit) -> int | None:
    """Up to when this visit has happened. None if she has not berthed.

    She has by her actuals or, where they are silent, by a plan that she could have kept.
    """
    until = _latest_known(book, visit)
    if until is None:
        return None
    actuals = actuals_of(book, visit)
    if actuals.berthed is not None or actuals.sailed is not None:
        return until
    if visit.start >= until:
        return None
    if work_count(actuals):
        return until
    ready = book.recorded[visit.id].arrival + (0 if visit.record else book.terminal.channel.transit_min)
    if visit.leave <= until and work_count(actuals) is None:
        return until if ready < visit.leave else None
    is_waiting = actuals.arrived is not None and visit.id not in book.shifts_from
    return until if not is_waiting and ready <= visit.start else None


def has_begun(book: Rulebook, visit: Visit) -> bool:
    return past_until(book, visit) is not None


def has_sailed(book: Rulebook, visit: Visit) -> bool:
    until = past_until(book, visit)
    return until is not None and (visit.leave <= until or actuals_of(book, visit).sailed is not None)


def work_count(actuals: Actuals) -> float | None:
    return actuals.percent_done if actuals.moves_done is None else actuals.moves_done


def counted_share(book: Rulebook, visit: Visit) -> float | None:
    """The share of her work that is done by a count which her record does not hold yet."""
    actuals, moves = actuals_of(book, visit), book.vessel(visit.id).moves
    if visit.record and visit.record.count == work_count(actuals):
        return None
    if actuals.moves_done is not None and moves:
        return min(1.0, actuals.moves_done / moves)
    return None if actuals.percent_done is None else actuals.percent_done / 100


def work_left(book: Rulebook, visit: Visit) -> tuple[int, float]:
    """From when her work is still to come, and the share of it that is left to do then."""
    begins, until = visit.start + book.terminal.mooring_min, past_until(book, visit)
    if until is None:
        return begins, 1.0
    record, resumes = visit.record, max(begins, until)
    if visit.cranes and visit.cranes[0].start < resumes:  # she moored by the settings of her day
        resumes = max(visit.cranes[0].start, until)
    if actuals_of(book, visit).sailed is not None:
        return resumes, 0.0
    if (counted := counted_share(book, visit)) is not None:
        return resumes, 1 - counted
    if visit.end <= until or (record and record.has_sailed):
        return resumes, 0.0
    done = share_done(book, visit, record.until if record else visit.start, until)
    return resumes, max(0.0, 1 - done - (_recorded_share(book, visit, record) if record else 0.0))


def _recorded_share(book: Rulebook, visit: Visit, record: Record) -> float:
    moves, minutes = book.vessel(visit.id).moves, book.calls[visit.id].handling_min
    if record.handling_min and minutes:
        return record.share_done * record.handling_min / minutes
    return record.share_done * record.moves / moves if record.moves and moves else record.share_done
