"""Whether vessels at adjacent, opposite, exclusive and blocking berths get in each other's way."""

from collections.abc import Iterator
from itertools import product

from berthplanner.model.layout import BerthUse, Spacing, SpacingKind
from berthplanner.model.plan import Visit
from berthplanner.rules.board import Board
from berthplanner.rules.particulars import Particulars
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import TOLERANCE_M, Rule, Violation


def layout_violations(board: Board, visit: Visit, neighbours: list[Visit]) -> Iterator[Violation]:
    if board.book.places[visit.place].berth:
        yield from _spacing_violations(board.book, visit, neighbours)
        yield from _exclusion_violations(board.book, visit, neighbours)
        yield from _blocking_violations(board.book, visit, neighbours)


def room_taken_m(spacing: Spacing, vessel: Particulars) -> float:
    """Her share of the distance between the two berths."""
    return vessel.length_m / 2 if spacing.kind is SpacingKind.ADJACENT else vessel.beam_m


def _spacing_violations(book: Rulebook, visit: Visit, neighbours: list[Visit]) -> Iterator[Violation]:
    for spacing in book.terminal.spacings:
        if visit.place not in (spacing.first, spacing.second):
            continue
        facing = spacing.second if visit.place == spacing.first else spacing.first
        for other in neighbours:
            since = max(visit.start, other.start)
            if other.place != facing or since >= min(visit.leave, other.leave):
                continue
            calls = tuple(sorted((visit.id, other.id)))
            needed = spacing.clearance_m + sum(room_taken_m(spacing, book.vessel(call)) for call in calls)
            if needed > spacing.distance_m + TOLERANCE_M:
                message = (
                    f"{book.names(calls)} need {needed:g} m at the {spacing.kind} berths {spacing.first} and "
                    f"{spacing.second} from {book.clock.text(since)}, but have {spacing.distance_m:g} m."
                )
                yield book.violation(Rule(spacing.kind.value), calls, spacing.first, since, message)


def _casts(
    book: Rulebook, uses: tuple[BerthUse, ...], visit: Visit, neighbours: list[Visit]
) -> Iterator[tuple[Visit, ...]]:
    """Each way to fill the uses with visits, this one among them."""
    if any(use.berth == visit.place for use in uses):
        yield from product(*(
            [
                each
                for each in ([visit] if use.berth == visit.place else neighbours)
                if each.place == use.berth and book.vessel(each.id).matches(use)
            ]
            for use in uses
        ))  # fmt: skip


def _exclusion_violations(book: Rulebook, visit: Visit, neighbours: list[Visit]) -> Iterator[Violation]:
    for rule in book.terminal.exclusions:
        for cast in _casts(book, rule.uses, visit, neighbours):
            since = max(each.start for each in cast)
            if since < min(each.leave for each in cast):
                calls = tuple(each.id for each in cast)
                berths = ", ".join(use.berth for use in rule.uses)
                message = (
                    f"{book.names(calls)} may not lie at {berths} together, as from {book.clock.text(since)}."
                )
                yield book.violation(Rule.EXCLUSION, calls, rule.uses[0].berth, since, message)


def _blocking_violations(book: Rulebook, visit: Visit, neighbours: list[Visit]) -> Iterator[Violation]:
    for rule in book.terminal.blockings:
        for blocked, *blockers in _casts(book, (rule.blocked, *rule.by), visit, neighbours):
            for moment, verb in ((blocked.start, "reach"), (blocked.leave, "leave")):
                if all(each.start < moment < each.leave for each in blockers):
                    in_the_way = tuple(each.id for each in blockers)
                    message = (
                        f"{book.calls[blocked.id].name} cannot {verb} {blocked.place} at "
                        f"{book.clock.text(moment)}: the way is blocked by {book.names(in_the_way)}."
                    )
                    yield book.violation(
                        Rule.BLOCKING, (blocked.id, *in_the_way), blocked.place, moment, message
                    )
