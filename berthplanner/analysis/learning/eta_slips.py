"""How far ETAs slip, by how far ahead they were given."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from statistics import fmean, pstdev

from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.history import Forecast
from berthplanner.model.learning import EtaSlip
from berthplanner.model.project import Project

_EDGES = (DAY, 2 * DAY, 4 * DAY, 7 * DAY, 14 * DAY)
_FEWEST = 5
_LONGEST_SLIP = 21 * DAY  # any more is another call


def eta_slips(project: Project) -> tuple[EtaSlip, ...]:
    """In order of how far ahead."""
    bins: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for ahead, slip in _slips(project):
        if abs(slip) <= _LONGEST_SLIP:
            bins[-1 if ahead is None else bisect(_EDGES, ahead)].append((ahead or 0, slip))
    slips, pooled = [], []
    for number in sorted(bins.keys() - {-1}):
        pooled += bins[number]  # a thin bin joins the next
        if len(pooled) >= _FEWEST:
            slips.append(_summary(HOUR * round(fmean(ahead for ahead, _ in pooled) / HOUR), pooled))
            pooled = []
    if not slips and len(undated := pooled + bins[-1]) >= _FEWEST:
        slips.append(_summary(None, undated))
    return tuple(slips)


def _summary(ahead: int | None, found: list[tuple[int, int]]) -> EtaSlip:
    """The wildest one in forty at each end counts only as much as the next."""
    slips = sorted(slip for _, slip in found)
    low, high = slips[len(slips) // 40], slips[-1 - len(slips) // 40]
    tamed = [min(high, max(low, slip)) for slip in slips]
    return EtaSlip(ahead, round(fmean(tamed)), round(pstdev(tamed)), len(tamed))


def _slips(project: Project) -> Iterator[tuple[int | None, int]]:
    """How far ahead each ETA was given, if that is known, and how much later she came."""
    seen = set()
    for past in project.history:
        if not past.cancelled and (not past.id or past.id not in seen):
            seen.add(past.id)
            yield from _of_one_call(past.forecasts, past.eta, past.arrived)
    for call in project.calls:
        has_come = call.actuals.berthed is not None or (project.now is not None and call.eta <= project.now)
        if not call.cancelled and (has_come or call.actuals.arrived is not None):
            yield from _of_one_call(call.forecasts, call.eta, call.actuals.arrived)


def _of_one_call(
    forecasts: tuple[Forecast, ...], eta: int, arrived: int | None
) -> Iterator[tuple[int | None, int]]:
    came = eta if arrived is None else arrived
    early = [each for each in forecasts if each.given < came]
    yield from ((max(0, each.eta - each.given), came - each.eta) for each in early)
    if not early and arrived is not None and arrived != eta:
        yield None, arrived - eta
