"""Why a vessel berths no earlier or not elsewhere, leaves late, or has no more cranes."""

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
from berthplanner.model.words import counted
from berthplanner.placing.fitting import candidate_visits
from berthplanner.placing.spots import spots_to_try, start_times, visits_starting
from berthplanner.placing.suitability import Stretch, place_refusal, suitable_places
from berthplanner.rules.board import Board
from berthplanner.rules.checker import visit_violations
from berthplanner.rules.cost import cost_on_board, delay_minutes, visit_cost, waiting_minutes
from berthplanner.rules.progress import slowing_periods, visit_stints
from berthplanner.rules.record import has_begun
from berthplanner.rules.rulebook import Rulebook

_MOST_EMPTY_BERTHS = 4


class Question(StrEnum):
    EARLIER = "Why not earlier?"
    PREFERRED = "Why not at her preferred place?"
    EMPTY = "Why not at a berth that stands empty?"
    LATE = "Why does she leave late?"
    CRANES = "Why not more cranes?"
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
    earlier = list(_why_not_earlier(board, visit, suitability.places))
    told = {each.visit for each in earlier if each.visit}
    reasons = (
        *earlier,
        *_why_not_preferred(board, visit, suitability.places),
        *(each for each in _why_not_where_empty(board, visit, suitability.places) if each.visit not in told),
        *_why_late(board, visit),
        *_why_no_more_cranes(board, visit),
    )
    return Explanation(summary, reasons)


def first_start(board: Board, visit_id: str) -> int:
    """The first time step at which she could berth, if the terminal were empty and the water deep."""
    book = board.book
    ready = book.calls[visit_id].arrival + book.terminal.channel.transit_min
    for link in book.links.get(visit_id, ()):
        if link.first == book.shifts_from.get(visit_id) and (before := board.visits.get(link.first)):
            ready = before.leave + link.minutes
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
    if visit.shifting:
        return "She berths as soon as she can shift from her last berth."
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


def _why_not_where_empty(board: Board, visit: Visit, places: dict[str, list[Stretch]]) -> Iterator[Reason]:
    """Of the berths at which nobody lies when she begins to wait."""
    book, first = board.book, first_start(board, visit.id)
    if visit.start <= first:
        return
    taken = {other.place for other in board.during(first + 1, first + 1, other_than=visit.id)}
    empty = [berth.name for berth in book.terminal.berths if berth.name not in taken]
    for name in sorted(empty, key=lambda name: name not in places)[:_MOST_EMPTY_BERTHS]:
        if name in places:
            spots = spots_to_try(board, visit.id, {name: places[name]}, first)
            yield _least_hindered(board, Question.EMPTY, spots)
        else:
            yield Reason(Question.EMPTY, f"She {place_refusal(book, visit.id, name)}.")


def _why_late(board: Board, visit: Visit) -> Iterator[Reason]:
    book, call = board.book, board.book.calls[visit.id]
    if call.wished_departure is None or not (late := delay_minutes(book, visit)):
        return
    terminal, stints = book.terminal, list(visit_stints(book, visit))
    causes = ", ".join(dict.fromkeys(period.name for period in slowing_periods(book, visit)))
    paused = sum(each.end - each.start for each in stints if not each.rate)
    worked = sum(each.end - each.start for each in stints if each.rate)
    held = book.departure(visit) - terminal.channel.transit_min - visit.end - terminal.lashing_min
    shares = {
        "waiting to berth": waiting_minutes(book, visit),
        "at her earlier berths": visit.start - call.arrival if visit.shifting else 0,
        "of work" + (f", slowed by {causes}" if causes and not paused else ""): worked,
        f"of pauses ({causes or 'no cranes are free'})": paused,
        "waiting to leave": held,
    }
    rest = book.departure(visit) - call.arrival - sum(shares.values())
    shares[
        "for mooring, lashing and the channel" if terminal.channel.transit_min else "for mooring and lashing"
    ] = rest
    parts = "; ".join(f"{duration_text(minutes)} {words}" for words, minutes in shares.items() if minutes > 0)
    yield Reason(
        Question.LATE,
        f"She leaves {duration_text(late)} after her wished departure, {book.clock.text(call.wished_departure)}. "
        f"That allows her {duration_text(max(0, call.wished_departure - call.arrival))}, and she takes {parts}.",
    )


def _why_no_more_cranes(board: Board, visit: Visit) -> Iterator[Reason]:
    book, terms = board.book, board.book.terms(visit.id, visit.place)
    if not (spells := board.spells(visit)):
        return
    count = max(spell.count for spell in spells)
    more = next((each for each in terms.minutes if each > count), None)
    if more is None:
        yield Reason(Question.CRANES, f"She has {counted(count, 'crane')}. {crane_limit_words(book, visit)}")
        return
    other = next(candidate_visits(board, visit.id, visit.place, visit.position_m, visit.start, more))
    if found := fewest_hindrances(board, other):
        yield Reason(Question.CRANES, f"She cannot have {more} cranes:", found, other)
    elif other.leave >= visit.leave:
        yield Reason(Question.CRANES, f"With {more} cranes she would leave no sooner.")
    else:
        words = f"With {more} cranes she would leave {duration_text(visit.leave - other.leave)} sooner"
        yield Reason(Question.CRANES, words + _cost_clause(board, visit, other), (), other)


def crane_limit_words(book: Rulebook, visit: Visit) -> str:
    """What sets the most cranes that she takes there, and where to change it."""
    vessel, quay = book.vessel(visit.id), book.places[visit.place].quay
    if quay and max(book.terms(visit.id, visit.place).minutes, default=0) >= len(quay.cranes):
        return f"{quay.name} has no more."
    if vessel.call.max_cranes or vessel.call.handling_by_cranes:
        return "That is the most that her call allows."
    source = (
        "the terminal's records show for such a call"
        if "max_cranes" in vessel.learnt
        else "is assumed for her length and work"
    )
    return f"That is the most that {source}. Type another figure under “Most cranes” in her call."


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
        nearest = "" if question in (Question.PREFERRED, Question.EMPTY) else ", where least is in her way"
        return Reason(question, f"She cannot berth {when} at {spot}{nearest}:", found, visit)
    present = board.visits.get(visit.id)
    clause = _cost_clause(board, present, visit) if present else "."
    return Reason(question, f"Nothing keeps her from berthing {when} at {spot}{clause}", (), visit)


def _cost_clause(board: Board, present: Visit, other: Visit) -> str:
    book = board.book
    change = cost_on_board(board, other) - cost_on_board(board, present)
    return f": that {cost_words(change, book.terminal.currency)}."
