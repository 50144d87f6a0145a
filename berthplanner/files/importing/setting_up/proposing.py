"""Proposes a terminal with the berths that a schedule's calls name."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from statistics import median
from typing import NamedTuple

from berthplanner.files.importing.setting_up.berths_seen import (
    SeenBerth,
    berths_seen,
    most_at_once,
    room_for,
    widened,
)
from berthplanner.model.berth_names import berth_key, berth_order
from berthplanner.model.calls import Call
from berthplanner.model.cargo import Trade, trade_of
from berthplanner.model.errors import InputError
from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY, MOST_PLACES
from berthplanner.model.places import Berth, NamedStretch, Quay
from berthplanner.model.project import Project
from berthplanner.model.register import name_key
from berthplanner.model.terminal import Terminal, one_quay_terminal, with_new_defaults
from berthplanner.placing.suitability import suitable_places
from berthplanner.rules.rulebook import Rulebook

_USUAL_BERTH_M = 350.0
_QUAY_FOR_A_CRANE_M = 100.0
_MOST_BERTHS_ON_A_QUAY = 12
_LONGEST_QUAY_M = 50_000.0


class Proposal(NamedTuple):
    terminal: Terminal
    seen: dict[str, SeenBerth]  # by the name that each has in the terminal
    notes: list[str]


def bare_terminal(name: str, timezone: str) -> Terminal:
    """With a new project's settings, and nowhere to lie."""
    return replace(with_new_defaults(one_quay_terminal(name, 1, 0, timezone)), quays=())


def named_berths(calls: Sequence[Call]) -> dict[str, SeenBerth]:
    """A terminal that names no berths stands for them. Its name goes before a berth's that another has too."""
    seen = berths_seen(calls)
    with_berths = {name_key(each.terminal) for each in seen if each.name}
    times = Counter(
        berth_key(each.name or each.terminal)
        for each in seen
        if each.name or name_key(each.terminal) not in with_berths
    )
    named = {}
    for each in seen:
        if each.name:
            named[
                f"{each.terminal} {each.name}".strip() if times[berth_key(each.name)] > 1 else each.name
            ] = each
        elif each.terminal and name_key(each.terminal) not in with_berths:
            named[each.terminal] = each
    if len(named) > MOST_PLACES:
        raise InputError(
            f"The schedule names {len(named):,} berths, and a project can have {MOST_PLACES}. "
            "Check which column is taken for the berth."
        )
    return named


def as_separate_berths(bare: Terminal, calls: Sequence[Call]) -> Proposal:
    """Where a terminal's berths are not named, it is a quay that is long enough for its calls."""
    seen, notes = named_berths(calls), []
    if not seen:
        seen = {"Quay": SeenBerth("", "", [call for call in calls if not call.cancelled])}
    has_terminals = len({name_key(each.terminal) for each in seen.values()}) > 1
    shared = {
        name: length
        for name, each in seen.items()
        if each.name and not has_terminals and (length := each.shared_length_m)
    }
    berths = [
        each.as_berth(name, each.terminal if has_terminals else "")
        for name, each in seen.items()
        if each.name and name not in shared
    ]
    quays = [quay_for(name, each, bare) for name, each in seen.items() if not each.name]
    for quay in quays:
        notes.append(
            f"No berth is named at {quay.name}, so it is taken to be a quay of {quay.length_m:,.0f} m."
        )
    unlisted = sum(not call.berth for call in calls if not call.cancelled)
    if berths and not quays and unlisted and (busiest := most_at_once(calls)) > len(berths):
        added = _missing_numbers([each.name for each in berths], busiest - len(berths))
        advice = (
            f"So {', '.join(added)} are taken to be berths too."
            if added
            else "Add the terminal's others, or vessels will wait."
        )
        notes.append(
            f"{unlisted:,} calls name no berth, and {busiest} vessels are often in port at once, but only "
            f"{len(berths)} berths are named. {advice}"
        )
        berths = sorted([*berths, *map(Berth, added)], key=lambda each: berth_order(each.name))
    if shared:
        notes.append(f"Vessels lie side by side at {', '.join(shared)}, so each of those is a short quay.")
        quays += [seen[name].as_shared_berth(name, length) for name, length in shared.items()]
    terminal = _with_room_for_all(replace(bare, quays=tuple(quays), berths=tuple(berths)), calls)
    return Proposal(terminal, seen, notes)


def _missing_numbers(names: list[str], count: int) -> list[str]:
    """The gaps in a series such as B01, B03 and B04, and as many after it as make up the count."""
    parts = [found for name in names if (found := re.fullmatch(r"(\D*)(\d{1,2})", name))]
    if len(parts) < max(2, len(names)) or len({each[1] for each in parts}) > 1:
        return []
    numbers, digits = {int(each[2]) for each in parts}, min(len(each[2]) for each in parts)
    gaps = [n for n in range(min(numbers), max(numbers)) if n not in numbers]
    gaps = gaps if len(gaps) <= len(names) else gaps[:count]
    beyond = range(max(numbers) + 1, max(numbers) + 1 + count - len(gaps))
    return [f"{parts[0][1]}{number:0{digits}}" for number in (*gaps, *beyond)][: MOST_PLACES - len(names)]


def as_one_quay(bare: Terminal, calls: Sequence[Call], length_m: float, cranes: int) -> Proposal:
    seen = named_berths(calls)
    [quay] = one_quay_terminal(bare.name, length_m, cranes).quays
    terminal = replace(bare, quays=(replace(quay, stretches=stretches_along(seen, length_m)),))
    notes = (
        ["The berths are taken to lie along the quay in the order of their names."] if len(seen) > 1 else []
    )
    return Proposal(_with_room_for_all(terminal, calls), seen, notes)


def likely_quay_m(calls: Sequence[Call]) -> float:
    """For the planner to correct."""
    seen = named_berths(calls)
    lengths = [each.longest_m or _USUAL_BERTH_M for each in seen.values()]
    longest = max((call.length_m or _USUAL_BERTH_M for call in calls), default=_USUAL_BERTH_M)
    lengths += [longest] * (
        most_at_once(calls) - len(lengths) if not all(call.berth for call in calls) else 0
    )
    return min(_LONGEST_QUAY_M, room_for(sum(lengths) or longest, 50))


def looks_like_one_quay(calls: Sequence[Call]) -> bool:
    """A container terminal's few berths usually are."""
    live = [call for call in calls if not call.cancelled]
    with_boxes = sum(
        bool(call.moves) or trade_of(call.vessel_type, call.cargo_type) is Trade.CONTAINERS for call in live
    )
    seen = named_berths(calls).values()
    has_one_terminal = len({name_key(each.terminal) for each in seen}) <= 1
    return 2 * with_boxes > len(live) and has_one_terminal and len(seen) <= _MOST_BERTHS_ON_A_QUAY


def likely_cranes(calls: Sequence[Call]) -> int:
    """For the planner to correct. Without moves, cranes would only be a guess in every plan."""
    has_moves = any(call.moves for call in calls)
    return (
        min(MOST_CRANES_ON_A_QUAY, math.ceil(likely_quay_m(calls) / _QUAY_FOR_A_CRANE_M)) if has_moves else 0
    )


def stretches_along(seen: dict[str, SeenBerth], length_m: float) -> tuple[NamedStretch, ...]:
    """Each has a share of the quay by the length of its larger vessels."""
    usual = [_usual_length_m(each) for each in seen.values()]
    fallback = median([each for each in usual if each] or [1.0])
    marks = [0.0, *accumulate(each or fallback for each in usual)]
    step = 5 if length_m >= 50 * len(seen) else 0.001
    metres = [
        *(min(length_m, step * round(mark / marks[-1] * length_m / step)) for mark in marks[:-1]),
        length_m,
    ]
    has_kinds = len({each.cargo_types for each in seen.values()} - {()}) > 1
    return tuple(
        NamedStretch(name, float(metres[at]), float(metres[at + 1]), each.cargo_types if has_kinds else ())
        for at, (name, each) in enumerate(seen.items())
    )


def quay_for(name: str, seen: SeenBerth, terminal: Terminal) -> Quay:
    each = (seen.longest_m or _USUAL_BERTH_M) + terminal.clearance_m
    return Quay(name, min(_LONGEST_QUAY_M, 50.0 * math.ceil(most_at_once(seen.calls) * each / 50)))


def _usual_length_m(seen: SeenBerth) -> float | None:
    lengths = sorted(call.length_m for call in seen.calls if call.length_m)
    return lengths[int(0.9 * len(lengths))] if lengths else None


def _with_room_for_all(terminal: Terminal, calls: Sequence[Call]) -> Terminal:
    """A limit that is only our guess must not leave a vessel of this very schedule without a place."""
    book = Rulebook(Project(terminal, tuple(calls)))
    for visit_id, call in book.calls.items():
        if call.cancelled or suitable_places(book, visit_id).places:
            continue
        vessel = book.vessel(visit_id)
        allowed = {terms.place for terms in vessel.call.places}
        berths = [each for each in terminal.berths if not allowed or each.name in allowed]
        if not berths:
            open_quays = (
                replace(quay, stretches=tuple(replace(each, cargo_types=()) for each in quay.stretches))
                if quay.length_m >= vessel.length_m
                else quay
                for quay in terminal.quays
            )
            terminal = replace(terminal, quays=tuple(open_quays))
            continue
        best = max(
            berths,
            key=lambda each: (not vessel.cargo_refusal("", each.cargo_types), each.max_length_m or math.inf),
        )
        wider = widened(best, vessel)
        terminal = replace(
            terminal, berths=tuple(wider if each is best else each for each in terminal.berths)
        )
    return terminal
