"""How a visit's bollards, cranes and standing read, the same in every format."""

from berthplanner.model.calls import Call, Side
from berthplanner.model.clock import duration_text
from berthplanner.model.plan import Spell, Visit
from berthplanner.model.project import Project
from berthplanner.model.revisions import VisitStatus
from berthplanner.model.words import one_line
from berthplanner.rules.board import Board
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.stretches import berth_name

_MOST_CAUSES = 2


def bollards_text(book: Rulebook, visit: Visit) -> str:
    """The nearest at or beyond each end of her hull, as in `12–27`."""
    quay = book.places[visit.place].quay
    if quay is None or not quay.bollards:
        return ""
    low, high = book.hull(visit)
    row = sorted(quay.bollards, key=lambda bollard: bollard.position_m)
    first = next((each for each in reversed(row) if each.position_m <= low), row[0])
    last = next((each for each in row if each.position_m >= high), row[-1])
    return first.name if first is last else f"{first.name}–{last.name}"


def metres_text(book: Rulebook, visit: Visit) -> str:
    """As in `250–616`; empty at a berth that lies on no quay."""
    low, high = book.hull(visit)
    return f"{low:.0f}–{high:.0f}" if book.places[visit.place].quay else ""


def crane_names(book: Rulebook, visit: Visit, spell: Spell) -> list[str]:
    """Empty where the quay's cranes are a pool."""
    quay = book.places[visit.place].quay
    if quay is None or not quay.crane_policy.names_cranes or spell.first < 0:
        return []
    return [crane.name for crane in quay.cranes[spell.first : spell.first + spell.count]]


def most_cranes(board: Board, visit: Visit) -> int | None:
    return max((spell.count for spell in board.spells(visit)), default=None)


def cranes_text(board: Board, visit: Visit) -> str:
    """As in `3 (QC2–QC4)`; where they vary, the range of counts and of all the cranes that work her."""
    spells = board.spells(visit)
    if not spells:
        return ""
    fewest, most = min(spell.count for spell in spells), max(spell.count for spell in spells)
    counts = str(most) if fewest == most else f"{fewest}–{most}"
    lowest = crane_names(board.book, visit, min(spells, key=lambda spell: spell.first))
    highest = crane_names(board.book, visit, max(spells, key=lambda spell: spell.first + spell.count))
    if not (lowest and highest):
        return counts
    return f"{counts} ({'–'.join(dict.fromkeys((lowest[0], highest[-1])))})"


def are_cranes_estimated(book: Rulebook, visit: Visit) -> bool:
    """Nothing is known of her work or of how many she takes."""
    return "cranes" in book.vessel(visit.id).estimated


def side_text(call: Call) -> str:
    return "" if call.side is Side.EITHER else call.side.capitalize()


def berth_text(book: Rulebook, visit: Visit) -> str:
    return berth_name(book, visit)


def visit_text(book: Rulebook, visit: Visit) -> str:
    """As in `2 of 3`; empty for a call that does not shift."""
    ids = book.source_calls[visit.id].visit_ids
    return f"{ids.index(visit.id) + 1} of {len(ids)}" if len(ids) > 1 else ""


def pauses_text(book: Rulebook, visit: Visit) -> str:
    """How long her work stands still, and why, as in `6 h 30 min (Storm, Lunch)`."""
    calendar, begins = book.stoppages(visit.id, visit.place), visit.start + book.terminal.mooring_min
    if not calendar or visit.end <= begins:
        return ""
    minutes = sum(
        end - start for start, end, capacity in calendar.capacities(begins, visit.end) if not capacity
    )
    longest_first = sorted(calendar.periods(begins, visit.end), key=lambda each: each.start - each.end)
    names = list(dict.fromkeys(each.name for each in longest_first))
    causes = ", ".join(names[:_MOST_CAUSES]) + (", …" if len(names) > _MOST_CAUSES else "")
    return one_line(f"{duration_text(minutes)} ({causes})") if minutes else ""


def visit_status(book: Rulebook, visit: Visit) -> VisitStatus:
    actuals = book.calls[visit.id].actuals
    if actuals.sailed is not None:
        return VisitStatus.SAILED
    if actuals.berthed is not None:
        return VisitStatus.ALONGSIDE
    return VisitStatus.AGREED if visit.pinned else VisitStatus.PLANNED


def status_text(book: Rulebook, visit: Visit) -> str:
    return visit_status(book, visit).capitalize()


def is_leave_estimated(book: Rulebook, visit: Visit) -> bool:
    """Nobody has said how much work she has, so her ETD rests on the terminal's guess."""
    is_typed = visit.record is not None and visit.record.overstay == visit.leave
    has_sailed = book.calls[visit.id].actuals.sailed is not None
    guessed = book.vessel(visit.id).estimated
    return "handling_min" in guessed and not (is_typed or has_sailed)


def lists_movements(project: Project) -> bool:
    """Whether the plan decides anything for pilots and tugs beyond the times at the berth."""
    terminal, harbour = project.terminal, project.terminal.harbour
    is_tidal = bool(terminal.tide.heights or terminal.tide.windows)
    has_rules = harbour.has_traffic or harbour.windows or (is_tidal and terminal.channel.transit_min)
    return bool(has_rules) or any(call.shiftings for call in project.calls)


def given(book: Rulebook, call_id: str, field: str) -> float | None:
    """One of her particulars, unless it is only the terminal's estimate."""
    vessel = book.vessel(call_id)
    return None if field in vessel.estimated else getattr(vessel, field) or None
