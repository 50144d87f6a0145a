"""Two vessels in one lane follow each other, or lie side by side."""

from collections.abc import Iterator, Sequence

from berthplanner.solve.exact.families.stays import Stay
from berthplanner.solve.exact.linear import Model, Sum


def before(model: Model, one: Stay, other: Stay) -> Sum:
    """Correcher's σ."""
    return model.holds(one.box_end, other.start, f"before_{one.name}_{other.name}")


def below(model: Model, one: Stay, other: Stay) -> Sum:
    """Correcher's δ."""
    return model.holds(one.x + one.size, other.x, f"below_{one.name}_{other.name}")


def meetings(model: Model, stays: Sequence[Stay]) -> Iterator[tuple[Stay, Stay]]:
    """The pairs that may be in one lane at one time."""
    present: list[tuple[float, Stay]] = []
    for stay in sorted(stays, key=lambda stay: model.least(stay.start)):
        model.stop_check.check()
        first = model.least(stay.start)
        present = [(end, other) for end, other in present if end > first]
        yield from ((other, stay) for _, other in present if not other.lanes.keys().isdisjoint(stay.lanes))
        present.append((model.most(stay.box_end), stay))


def keep_apart(model: Model, one: Stay, other: Stay, lone_berths: set[int]) -> None:
    if not (one.domain or other.domain):
        return
    lanes = sorted(one.lanes.keys() & other.lanes.keys())
    if all(each.takes and each.domain and not each.domain.lingers for each in (one, other)):
        lanes = [lane for lane in lanes if lane not in lone_berths]  # the rows for each step see to those
    for lane in lanes:
        apart = []
        if lane not in lone_berths:
            if model.surely(one.x + one.size, other.x) or model.surely(other.x + other.size, one.x):
                continue
            apart += [below(model, one, other), below(model, other, one)]
        apart += [before(model, one, other), before(model, other, one)]
        model.any_of(1 - one.lanes[lane], 1 - other.lanes[lane], *apart)
