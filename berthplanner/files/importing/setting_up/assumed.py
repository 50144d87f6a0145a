"""What is assumed of a project's calls, for want of a figure."""

from berthplanner.model.calls import Call
from berthplanner.model.project import Project
from berthplanner.model.words import counted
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
