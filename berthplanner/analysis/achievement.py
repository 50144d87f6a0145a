"""What a plan achieves, in hours of waiting and late vessels, against the plan before."""

from collections.abc import Collection
from typing import NamedTuple

from berthplanner.model.clock import HOUR
from berthplanner.model.project import Project
from berthplanner.model.words import counted
from berthplanner.rules.board import Board
from berthplanner.rules.cost import delay_minutes, waiting_minutes
from berthplanner.rules.record import has_begun


class Achievement(NamedTuple):
    waiting_min: int
    late_calls: int


def achievement(board: Board, visit_ids: Collection[str]) -> Achievement:
    visits = [board.visits[name] for name in visit_ids]
    late = {visit.call for visit in visits if delay_minutes(board.book, visit)}
    return Achievement(sum(waiting_minutes(board.book, visit) for visit in visits), len(late))


def achievement_text(before: Project, after: Project) -> str:
    """As in `Waiting 12 h (was 31 h); 1 vessel late (was 3).` Only vessels that have yet to berth count."""
    old, new = Board(before), Board(after)
    coming = [name for name, visit in new.visits.items() if not has_begun(new.book, visit)]
    if not coming:
        return ""
    shared = [name for name in coming if name in old.visits]
    now, was = achievement(new, coming), achievement(old, shared)
    # Against a plan that held only a few of these vessels, any figure would look like a loss.
    is_comparable = 2 * len(shared) > len(coming)

    def against(figure: str, earlier: str) -> str:
        return "" if not is_comparable else " (as before)" if figure == earlier else f" (was {earlier})"

    hours = _hours(now.waiting_min)
    words = f"Waiting {hours}{against(hours, _hours(was.waiting_min))}"
    if any(new.book.calls[name].wished_departure is not None for name in coming):
        late = counted(now.late_calls, "vessel") if now.late_calls else "no vessel"
        words += f"; {late} late{against(str(now.late_calls), str(was.late_calls))}"
    added = len({new.visits[name].call for name in coming if name not in old.visits})
    return f"{words}, with {added:,} more planned." if is_comparable and added else f"{words}."


def _hours(minutes: int) -> str:
    return f"{minutes / HOUR:,.0f} h" if minutes >= 10 * HOUR else f"{round(minutes / HOUR, 1):g} h"
