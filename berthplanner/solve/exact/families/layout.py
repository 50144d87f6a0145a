"""Adjacent, opposite, exclusive and blocking berths (Correcher 2017, chapter 8)."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from berthplanner.model.layout import BerthUse
from berthplanner.rules.layout import room_taken_m
from berthplanner.rules.rulebook import Rulebook
from berthplanner.rules.violation import TOLERANCE_M
from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.linear import Model, Sum

Cast = tuple[Stay, ...]


def keep_layout(model: Model, book: Rulebook, stays: Sequence[Stay]) -> None:
    for spacing in book.terminal.spacings:
        uses: tuple[BerthUse, ...] = (BerthUse(spacing.first), BerthUse(spacing.second))
        for cast in _casts(model, book, uses, stays):
            needed = spacing.clearance_m + sum(room_taken_m(spacing, book.vessel(s.call or "")) for s in cast)
            if needed > spacing.distance_m + TOLERANCE_M:
                model.any_of(*_not_together(model, uses, cast))
    for exclusion in book.terminal.exclusions:
        for cast in _casts(model, book, exclusion.uses, stays):
            model.any_of(*_not_together(model, exclusion.uses, cast))
    for blocking in book.terminal.blockings:
        uses = (blocking.blocked, *blocking.by)
        for cast in _casts(model, book, uses, stays):
            blocked, *blockers = cast
            apart = _not_together(model, uses, cast)
            comes_first, leaves_last = [], []
            for each in blockers:
                pair = f"{blocked.name}_{each.name}"
                comes_first.append(model.holds(blocked.comes, each.comes, f"comes_first_{pair}"))
                leaves_last.append(model.holds(each.leave, blocked.leave, f"leaves_last_{pair}"))
                # (8.17) and (8.18)
                model.at_most(_gone(model, blocked, each), comes_first[-1])
                model.at_most(_gone(model, each, blocked), leaves_last[-1])
            model.any_of(*apart, *comes_first)
            model.any_of(*apart, *leaves_last)


def _gone(model: Model, one: Stay, other: Stay) -> Sum:
    return model.holds(one.leave, other.comes, f"gone_{one.name}_{other.name}")


def _not_together(model: Model, uses: tuple[BerthUse, ...], cast: Cast) -> list[Sum]:
    """Periods that meet two by two have a moment in common, so some two must not meet."""
    elsewhere = [1 - stay.berths[use.berth] for use, stay in zip(uses, cast, strict=True)]
    return elsewhere + [_gone(model, *pair) for pair in permutations(cast, 2)]


def _casts(model: Model, book: Rulebook, uses: tuple[BerthUse, ...], stays: Sequence[Stay]) -> Iterator[Cast]:
    """Each way to fill the uses with vessels that may be there at once, not all of them fixed."""
    candidates = [
        [
            (stay, model.least(stay.comes), model.most(stay.leave))
            for stay in stays
            if stay.call is not None and use.berth in stay.berths and book.vessel(stay.call).matches(use)
        ]
        for use in uses
    ]

    def extend(cast: Cast, since: float, until: float) -> Iterator[Cast]:
        model.stop_check.check()
        if len(cast) == len(uses):
            if any(stay.domain for stay in cast):
                yield cast
            return
        for stay, comes, leaves in candidates[len(cast)]:
            if stay not in cast and max(since, comes) < min(until, leaves):
                yield from extend((*cast, stay), max(since, comes), min(until, leaves))

    return extend((), float("-inf"), float("inf"))
