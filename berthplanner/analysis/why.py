"""Why a vessel berths no earlier, or not where she would like to."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum

from berthplanner.analysis.hindrances import (
    Hindrance,
    Kind,
    fewest_hindrances,
    hindrances_behind,
    spot_words,
)
from berthplanner.analysis.proposals import cost_words
from berthplanner.model.clock import duration_text
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.placing.fitting import candidate_visits
from berthplanner.placing.spots import spots_to_try, start_times, visits_starting
from berthplanner.placing.suitability import Stretch, suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import visit_violations
from berthplanner.rules.cost import visit_cost, waiting_minutes
from berthplanner.rules.record import has_begun


class Question(StrEnum):
    EARLIER = "Why not earlier?"
    PREFERRED = "Why not at her preferred place?"
    UNPLANNED = "Why is she not planned?"


@dataclass(frozen=True, slots=True)
class Reason:
    """Take the hindrances away, and `visit` fits."""

    question: Question
    words: str
    hindrances: tuple[Hindrance, ...] = ()
    visit: Visit | None = None


@dataclass(frozen=True, slots=True)
class Explanation:
    summary: str
    reasons: tuple[Reason, ...] = ()


def explain(project: Project, visit_id: str) -> Explanation:
    board = Board(project)
    book, visit = board.book, board.visits.get(visit_id)
    if book.calls[visit_id].cancelled:
        return Explanation("Her call is cancelled.")
    suitability = suitable_places(book, visit_id)
    if visit is None:
        if not suitability.places:
            return Explanation("She is not planned.", (Reason(Question.UNPLANNED, suitability.reason),))
        return Explanation("She is not planned.", tuple(_why_unplanned(board, visit_id, suitability.places)))
    where = f"at {spot_words(book, visit)}, {book.clock.text(visit.start)}"
    if has_begun(book, visit):
        return Explanation(f"She berthed {where}. That is past, and cannot change.")
    waited = waiting_minutes(book, visit)
    summary = f"She berths {where}" + (f", after waiting {duration_text(waited)}." if waited else ".")
    summary += " She is pinned, so the optimiser leaves her there." if visit.pinned else ""
    if waited and (buffer := project.settings.buffer_min):
        summary += (
            f" The optimiser leaves a buffer of {duration_text(buffer)} between vessels, which is no rule."
        )
    if not suitability.places:
        return Explanation(f"{summary} {suitability.reason}")
    reasons = (
        *_why_not_earlier(board, visit, suitability.places),
        *_why_not_preferred(board, visit, suitability.places),
    )
    return Explanation(summary, reasons)


def first_start(board: Board, visit_id: str) -> int:
    """The first time step at which she could berth, if the terminal were empty and the water deep."""
    book = board.book
    ready = book.calls[visit_id].arrival + book.terminal.channel.transit_min
    return book.terminal.step_at_or_after(max(ready, book.now or 0))


def _why_unplanned(board: Board, visit_id: str, places: dict[str, list[Stretch]]) -> Iterator[Reason]:
    book = board.book
    if free := _first_free(board, visit_id, places, before=None):
        words = f"Nothing keeps her out: she fits at {spot_words(book, free)}, {book.clock.text(free.start)}."
        yield Reason(Question.UNPLANNED, words, (), free)
    start = first_start(board, visit_id)
    if not free or free.start > start:
        yield _least_hindered(board, Question.UNPLANNED, spots_to_try(board, visit_id, places, start))


def _why_not_earlier(board: Board, visit: Visit, places: dict[str, list[Stretch]]) -> Iterator[Reason]:
    book, text = board.book, board.book.clock.text
    first = first_start(board, visit.id)
    if visit.start <= first:
        yield Reason(Question.EARLIER, _on_arrival_words(board, visit))
        return
    limit = visit.start
    if free := _first_free(board, visit.id, places, before=visit.start):
        words = f"Nothing keeps her from berthing {text(free.start)} at {spot_words(book, free)}"
        yield Reason(Question.EARLIER, f"{words}{_cost_clause(board, visit, free)}", (), free)
        limit = free.start
    on_the_tide = next(start_times(board, visit.id, first), first)
    just_before = book.terminal.step_at_or_before(limit - 1)
    told: set[Hindrance] = set()
    for start in sorted(each for each in {first, on_the_tide, just_before} if first <= each < limit):
        reason = _least_hindered(board, Question.EARLIER, spots_to_try(board, visit.id, places, start))
        if not told.issuperset(reason.hindrances):
            told.update(reason.hindrances)
            yield reason


def _on_arrival_words(board: Board, visit: Visit) -> str:
    book = board.book
    arrival, transit = book.calls[visit.id].arrival, book.terminal.channel.transit_min
    if book.now is not None and arrival + transit < book.now:
        return f"It is now {book.clock.text(book.now)}, and nothing berths in the past."
    channel = f", and the channel takes {duration_text(transit)}" if transit else ""
    verb = "cannot be there yet" if visit.start < arrival + transit else "berths as soon as she can"
    return f"She {verb}: she arrives {book.clock.text(arrival)}{channel}."


def _first_free(
    board: Board, visit_id: str, places: dict[str, list[Stretch]], before: int | None
) -> Visit | None:
    for start in start_times(board, visit_id, board.book.now or 0):
        if before is not None and start >= before:
            break
        if found := list(visits_starting(board, visit_id, places, start)):
            return min(found, key=lambda visit: (visit_cost(board.book, visit).total, visit.leave))
    return None


def _why_not_preferred(board: Board, visit: Visit, places: dict[str, list[Stretch]]) -> Iterator[Reason]:
    book = board.book
    terms = {place: book.terms(visit.id, place) for place in places}
    place = min(terms, key=lambda p: (terms[p].rates.place, terms[p].preferred_m is None, p != visit.place))
    preferred = None if book.places[place].berth else terms[place].preferred_m
    if preferred is None and len({each.rates.place for each in terms.values()}) == 1:
        return
    off_by = 0.0 if preferred is None else abs(book.hull(visit)[0] - preferred)
    if place == visit.place and off_by <= book.terminal.length_step_m / 2:
        yield Reason(Question.PREFERRED, "She lies at her preferred place.")
        return
    if preferred is None:
        candidates = spots_to_try(board, visit.id, {place: places[place]}, visit.start)
    else:
        candidates = candidate_visits(board, visit.id, place, preferred, visit.start)
    yield _least_hindered(board, Question.PREFERRED, candidates)


def _least_hindered(board: Board, question: Question, candidates: Iterable[Visit]) -> Reason:
    book = board.book

    def rank(visit: Visit) -> tuple[int, int, int, float]:
        broken = list(visit_violations(board, visit))
        found = hindrances_behind(board, visit, broken)
        unsuited = sum(each.kind is Kind.PLACE for each in found)
        return unsuited, len(found), len(broken), visit_cost(book, visit).total

    visit = min(candidates, key=rank)
    found, spot, when = fewest_hindrances(board, visit), spot_words(book, visit), book.clock.text(visit.start)
    if found:
        nearest = "" if question is Question.PREFERRED else ", where least is in her way"
        return Reason(question, f"She cannot berth {when} at {spot}{nearest}:", found, visit)
    present = board.visits.get(visit.id)
    clause = _cost_clause(board, present, visit) if present else "."
    return Reason(question, f"Nothing keeps her from berthing {when} at {spot}{clause}", (), visit)


def _cost_clause(board: Board, present: Visit, other: Visit) -> str:
    book = board.book
    change = visit_cost(book, other).total - visit_cost(book, present).total
    return f": that {cost_words(change, book.terminal.currency)}."
