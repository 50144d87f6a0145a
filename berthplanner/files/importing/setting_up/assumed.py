"""What is assumed of a project's calls, for want of a figure."""

import math
from collections.abc import Collection
from dataclasses import replace

from berthplanner.files.importing.merging.registering import register_with
from berthplanner.model.calls import Call
from berthplanner.model.project import Project
from berthplanner.model.register import is_placeholder, vessel_key
from berthplanner.model.words import counted
from berthplanner.rules.board import Board
from berthplanner.rules.record import has_begun
from berthplanner.rules.rulebook import Rulebook, rulebook_for

_WORDS = {"length_m": "length", "beam_m": "beam", "draft_in_m": "draft", "handling_min": "work"}


def assumed_of(book: Rulebook, call: Call) -> list[str]:
    """Nothing, for a call that is cancelled or over."""
    if call.cancelled or call.actuals.sailed is not None:
        return []
    estimated = book.vessel(call.id).estimated
    return [word for name, word in _WORDS.items() if name in estimated]


def assumed_words(project: Project) -> str:
    """Empty if nothing is."""
    book = rulebook_for(project)
    found = [word for call in project.calls for word in assumed_of(book, call)]
    parts = [
        f"the {word} for {counted(found.count(word), 'call')}" for word in _WORDS.values() if word in found
    ]
    return f"Assumed: {', '.join(parts)}." if parts else ""


def lacks_length_or_work(project: Project, call_ids: Collection[str]) -> bool:
    book = rulebook_for(project)
    return any(
        {"length", "work"} & set(assumed_of(book, call)) for call in project.calls if call.id in call_ids
    )


def one_call_for_each_vessel(project: Project) -> set[str]:
    """The ids of each vessel's first call of which something is assumed."""
    book, firsts = rulebook_for(project), dict[str, str]()
    for call in sorted(project.calls, key=lambda call: call.eta):
        if assumed_of(book, call):
            firsts.setdefault(_vessel_of(call), call.id)
    return set(firsts.values())


def with_sizes_shared(before: Project, after: Project) -> Project:
    """A size that was just typed for a call goes to the register, so that it serves her vessel's other calls too."""
    typed = [(was, call) for was, call in zip(before.calls, after.calls, strict=True) if was is not call]
    return with_hulls_recentred(before, replace(after, register=register_with(after, list(typed))))


def _vessel_of(call: Call) -> str:
    return call.id if is_placeholder(call.name) else call.imo or vessel_key(call.name)


def with_hulls_recentred(before: Project, after: Project) -> Project:
    """A vessel that was laid alongside at a guessed length keeps her middle, within the quay, once it is known.

    Nothing else could move her, as she has berthed.
    """
    was, board, visits = rulebook_for(before), Board(after), []
    for visit in board.visits.values():
        place, guessed = board.book.places[visit.place], was.vessel(visit.id)
        if (
            place.quay
            and not place.berth
            and "length_m" in guessed.estimated
            and has_begun(board.book, visit)
        ):
            length = board.book.vessel(visit.id).length_m
            if length != guessed.length_m:
                low = min(visit.position_m + (guessed.length_m - length) / 2, place.quay.length_m - length)
                visits.append(replace(visit, position_m=max(0.0, float(math.floor(low)))))
    return replace(after, plan=after.plan.with_visits(visits)) if visits else after
