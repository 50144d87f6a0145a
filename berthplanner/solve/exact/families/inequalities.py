"""The five families of valid inequalities of Correcher 2017, section 4.5."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, pairwise, permutations

from berthplanner.solve.exact.families.objective import deviation
from berthplanner.solve.exact.families.room import before, below
from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.linear import Model, Sum, total

LARGEST_COVER = 4  # the thesis's α
_MOST_COVERS = 300


def add_inequalities(model: Model, stays: Sequence[Stay]) -> None:
    """They are about vessels that are sure to be planned on one and the same stretch of quay."""
    sure = [s for s in stays if len(s.options) == 1 and s.is_planned.is_always(1) and not s.berths]
    for lane in sorted({lane for stay in sure for lane in stay.lanes}):
        own = [stay for stay in sure if lane in stay.lanes]
        rivals = {pair for pair in combinations(own, 2) if _meet_on_arrival(model, *pair)}
        for one, other in (pair for pair in combinations(own, 2) if pair in rivals):
            _concurrent_in_time(model, one, other)
            _least_separation(model, one, other)
        for cover in islice(_covers(model, (), own, rivals), _MOST_COVERS):
            _not_side_by_side(model, cover)


def _meet_on_arrival(model: Model, one: Stay, other: Stay) -> bool:
    model.stop_check.check()
    least = model.least
    return least(one.start) < least(other.box_end) and least(other.start) < least(one.box_end)


def _starts_before(stay: Stay, step: float) -> Sum:
    return stay.weighted(lambda mode: (mode.starts < step).astype(int))


def _concurrent_in_time(model: Model, one: Stay, other: Stay) -> None:
    """(4.16)"""
    if one.takes:
        early = _starts_before(one, model.least(other.box_end)) + _starts_before(
            other, model.least(one.box_end)
        )
        model.at_most(before(model, one, other) + before(model, other, one) + early, 2)


def _least_separation(model: Model, one: Stay, other: Stay) -> None:
    """(4.17) and (4.18), with the move that each order takes in place of the smaller of the two."""
    orders = ((one, other), (other, one))
    for first, second in orders:
        wait = model.least(first.box_end) - model.least(second.start)
        model.at_most(model.least(second.start) + wait * before(model, first, second), second.start)
    preferred = {stay: stay.options[0][0].preferred for stay in (one, other)}
    wanted = {stay: x for stay, x in preferred.items() if x is not None and x == round(x)}
    if len(wanted) == 2:
        moves = [max(0, wanted[a] + a.size.constant - wanted[b]) * below(model, a, b) for a, b in orders]
        model.at_most(total(moves), total(deviation(model, stay, lambda _: 1) for stay in wanted))


def _overfill(model: Model, stays: Sequence[Stay]) -> bool:
    room = max(model.most(s.x + s.size) for s in stays) - min(model.least(s.x) for s in stays)
    return sum(stay.size.constant for stay in stays) > room


def _covers(
    model: Model, chosen: tuple[Stay, ...], others: list[Stay], rivals: set[tuple[Stay, Stay]]
) -> Iterator[tuple[Stay, ...]]:
    """The minimal sets that meet on arrival and are too long for the quay."""
    for index, stay in enumerate(others):
        model.stop_check.check()
        cover = (*chosen, stay)
        if chosen and _overfill(model, cover):
            if len(cover) > 2 and not any(
                _overfill(model, part) for part in combinations(cover, len(chosen))
            ):
                yield cover
        elif len(cover) < LARGEST_COVER:
            yield from _covers(model, cover, [s for s in others[index + 1 :] if (stay, s) in rivals], rivals)


def _not_side_by_side(model: Model, cover: tuple[Stay, ...]) -> None:
    """(4.19), (4.20) and (4.21)"""
    size = len(cover)
    for rest in permutations(cover[1:]):
        ring = pairwise((cover[0], *rest, cover[0]))
        model.at_most(total(below(model, *pair) for pair in ring), size - 2)
    model.at_most(total(below(model, *pair) for pair in permutations(cover, 2)), size * (size - 1) // 2 - 1)
    if cover[0].takes:
        early = (
            _starts_before(stay, min(model.least(other.box_end) for other in cover if other is not stay))
            for stay in cover
        )
        model.at_most(total(early), size - 1)
