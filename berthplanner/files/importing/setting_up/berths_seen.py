"""The berths that calls name, with the vessels and cargo that were seen at each."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from berthplanner.model.berth_names import berth_key, berth_order
from berthplanner.model.calls import Call
from berthplanner.model.cargo import trade_of
from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.places import Berth, NamedStretch, Quay
from berthplanner.model.register import name_key
from berthplanner.rules.particulars import Particulars

_CHANGEOVER = 6 * HOUR  # an overlap up to this may be one vessel waiting for the other
_ROOM = 1.1  # the largest vessel that was seen is seldom the largest that fits


@dataclass
class SeenBerth:
    name: str  # empty where the calls name only their terminal, or nothing
    terminal: str = ""
    calls: list[Call] = field(default_factory=list)

    @property
    def longest_m(self) -> float | None:
        return _greatest(call.length_m for call in self.calls)

    @property
    def deepest_m(self) -> float | None:
        return _greatest(draft for call in self.calls for draft in (call.draft_in_m, call.draft_out_m))

    @property
    def cargo_types(self) -> tuple[str, ...]:
        """Whole trades where they are known, the commonest first: a berth for wheat will take maize."""
        kinds = Counter(
            str(trade_of(each.vessel_type, each.cargo_type) or each.cargo_type) for each in self.calls
        )
        return tuple(kind for kind, _ in kinds.most_common() if kind)

    @property
    def words(self) -> str:
        longest, deepest = self.longest_m, self.deepest_m
        parts = (
            f"{len(self.calls):,} call{'s' * (len(self.calls) != 1)}",
            longest and f"up to {longest:.0f} m",
            deepest and f"draft to {deepest:g} m",
            ", ".join(self.cargo_types[:4]),
        )
        return "; ".join(str(part) for part in parts if part)

    @property
    def shared_length_m(self) -> float | None:
        """How much quay it needs, if the schedule time and again has several vessels lie there together."""
        stays = sorted(
            (call.eta, call.eta + minutes, call.length_m)
            for call in self.calls
            if (minutes := _listed_minutes(call)) and call.length_m and not call.shiftings
        )
        alongside: list[tuple[int, float]] = []
        totals = []
        for start, end, length in stays:
            alongside = [each for each in alongside if each[0] > start + _CHANGEOVER] + [(end, length)]
            totals += [sum(each[1] for each in alongside)] * (len(alongside) > 1)
        if len(totals) < max(3, len(stays) / 30):
            return None
        return room_for(max(*totals, self.longest_m or 0), 10)

    def as_shared_berth(self, name: str, length_m: float) -> Quay:
        """A short quay, whose one stretch holds its cargo types."""
        berth = self.as_berth(name)
        whole = NamedStretch(name, 0.0, length_m, berth.cargo_types)
        return Quay(name, length_m, depth_m=berth.max_draft_m, stretches=(whole,))

    def as_berth(self, name: str, terminal: str = "") -> Berth:
        """A limit is set only where most of its calls give that size."""
        longest, deepest = self.longest_m, self.deepest_m
        with_length = sum(bool(call.length_m) for call in self.calls) * 2 > len(self.calls)
        with_draft = sum(bool(call.draft_in_m or call.draft_out_m) for call in self.calls) * 2 > len(
            self.calls
        )
        return Berth(
            name,
            max_length_m=room_for(longest, 10) if longest and with_length else None,
            max_draft_m=min(100.0, room_for(deepest, 0.5)) if deepest and with_draft else None,
            cargo_types=self.cargo_types,
            terminal=terminal,
        )


def room_for(size_m: float, step_m: float) -> float:
    return float(step_m * math.ceil(round(size_m * _ROOM / step_m, 6)))


def widened(berth: Berth, vessel: Particulars) -> Berth:
    """So that it takes her."""

    def limit(present: float | None, size: float, step: float) -> float | None:
        return present if present is None or size <= present else float(step * math.ceil(size / step))

    kinds = berth.cargo_types
    return replace(
        berth,
        max_length_m=limit(berth.max_length_m, vessel.length_m, 10),
        max_beam_m=limit(berth.max_beam_m, vessel.beam_m, 1),
        max_draft_m=limit(berth.max_draft_m, vessel.draft_m, 0.5),
        cargo_types=(*kinds, str(vessel.trade or vessel.call.cargo_type))
        if vessel.cargo_refusal("", kinds)
        else kinds,
    )


def berths_seen(calls: Iterable[Call]) -> list[SeenBerth]:
    """By terminal and in the order of their names. `Berth 03` and `3` are one."""
    seen: dict[tuple[str, str], SeenBerth] = {}
    for call in calls:
        for name in () if call.cancelled else dict.fromkeys(call.listed_berths):
            key = name_key(call.terminal), berth_key(name) if name else ""
            seen.setdefault(key, SeenBerth(name, call.terminal)).calls.append(call)
    for terminal, berth in list(seen):
        owners = [key for key in seen if key[1] == berth and key[0]]
        if berth and not terminal and len(owners) == 1:  # a row that leaves its terminal blank
            seen[owners[0]].calls += seen.pop((terminal, berth)).calls
    return sorted(seen.values(), key=lambda each: (berth_order(each.terminal), berth_order(each.name)))


def most_at_once(calls: Iterable[Call]) -> int:
    """How many are in port together, at nine arrivals in ten. One with no stay is given most of a day."""
    events = []
    for call in calls:
        stay = _listed_minutes(call) or DAY * 3 // 4
        events += [(call.eta, 1), (call.eta + stay, -1)]
    present, at_arrivals = 0, [1]
    for _, change in sorted(events):
        present += change
        at_arrivals += [present] * (change > 0)
    return sorted(at_arrivals)[int(0.9 * len(at_arrivals))]


def _listed_minutes(call: Call) -> int | None:
    return call.listed_stay.minutes if call.listed_stay else call.handling_min


def _greatest(sizes: Iterable[float | None]) -> float | None:
    return max(filter(None, sizes), default=None)
