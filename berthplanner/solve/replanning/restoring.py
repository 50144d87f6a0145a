"""Gives vessels their exact published visits back, wherever a solver changed them for no good reason.

A solver rounds to the grid, numbers cranes afresh, and improves what nobody asked it to improve.
"""

from collections import defaultdict

from berthplanner.model.plan import Visit
from berthplanner.rules.board import Board
from berthplanner.rules.checker import check_visit, fits
from berthplanner.solve.replanning.stability import MovePrices, has_moved


def without_needless_changes(
    board: Board, standing: dict[str, Visit], prices: MovePrices, stirred: set[str], vacated: list[Visit]
) -> None:
    """`standing` holds the visits that are still valid, and `stirred` the calls whose own data changed."""
    changed = [call for call, was in standing.items() if board.visits.get(call) != was]
    restore(
        board,
        [standing[call] for call in changed if not _pays(prices, standing[call], board.visits.get(call))],
    )
    caused = _caused_changes(board, standing, stirred, vacated)
    restore(
        board, [was for call, was in standing.items() if call not in caused and board.visits.get(call) != was]
    )


def _pays(prices: MovePrices, was: Visit, visit: Visit | None) -> bool:
    """A vessel that keeps her berthing gets other cranes only where another vessel needs hers."""
    if visit is None or not has_moved(prices.book, was, visit):
        return False
    return prices.with_cost(visit) < prices.with_cost(was)


def restore(board: Board, wished: list[Visit]) -> None:
    """As many of them as fit together, which may be more than fit one at a time."""
    found = {was.id: board.visits.get(was.id) for was in wished}
    for was in wished:
        board.put(was)
    while misfits := [was for was in wished if not fits(board, was)]:
        for was in misfits:
            wished.remove(was)
            board.take(was.id)
            if visit := found[was.id]:
                board.put(visit)


def _caused_changes(
    board: Board, standing: dict[str, Visit], stirred: set[str], vacated: list[Visit]
) -> set[str]:
    """The changes that hang together with a change in the data, by one vessel taking another's room or cranes."""
    changed = [visit for call, visit in board.visits.items() if standing.get(call) != visit]
    ties: defaultdict[str, set[str]] = defaultdict(set)
    for visit in changed:
        if was := standing.get(visit.id):
            for violation in check_visit(board, was):
                for other in violation.visits:
                    ties[other].add(visit.id)
                    ties[visit.id].add(other)
    waiting = [visit.id for visit in changed if visit.id in stirred]
    waiting += [
        visit.id
        for visit in changed
        if any(was.start < visit.leave and visit.start < was.leave for was in vacated)
    ]
    caused: set[str] = set()
    while waiting:
        if (call := waiting.pop()) not in caused:
            caused.add(call)
            waiting += ties[call]
    return caused
