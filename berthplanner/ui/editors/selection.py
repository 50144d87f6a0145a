"""The one selected call, for the editors that follow it."""

from berthplanner.model.editing.paths import Path, value_at
from berthplanner.model.places import CranePolicy, Quay
from berthplanner.model.plan import Visit
from berthplanner.model.project import Project
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.ui.document import Document


def selected_call_ids(document: Document) -> list[str]:
    """The calls to which the selected visits belong."""
    calls = rulebook_for(document.project).source_calls if document.selection else {}
    return list(dict.fromkeys(calls[name].id for name in document.selection if name in calls))


def selected_call_path(document: Document, project: Project, *within: str) -> Path | None:
    """None unless exactly one call is selected."""
    if len(chosen := selected_call_ids(document)) == 1:
        for index, call in enumerate(project.calls):
            if call.id == chosen[0]:
                return ("calls", index, *within)
    return None


def selected_shifting_path(document: Document, project: Project) -> Path | None:
    """None unless exactly one visit is selected, and it follows a shift."""
    if len(document.selection) == 1 and (path := selected_call_path(document, project, "shiftings")):
        for index, shifting in enumerate(value_at(project, path)):
            if shifting.id == document.selection[0]:
                return (*path, index)
    return None


def selected_visit(document: Document) -> Visit | None:
    return document.board.visits.get(document.selection[0]) if len(document.selection) == 1 else None


def working_quay(document: Document) -> Quay | None:
    """The quay whose cranes are planned for her, if any."""
    if visit := selected_visit(document):
        book = document.board.book
        if book.terms(visit.id, visit.place).policy is not CranePolicy.NONE:
            return book.places[visit.place].quay
    return None
