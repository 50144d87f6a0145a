"""The schedule's own columns that the planner has chosen to keep, as columns of the calls table."""

from dataclasses import dataclass
from functools import partial

from berthplanner.model.calls import Call
from berthplanner.model.project import Project
from berthplanner.ui.document import Document
from berthplanner.ui.editors.grid.column import Column
from berthplanner.ui.editors.grid.notations import Text

_MOST = 24
_recent: list[tuple[tuple[Call, ...], list[str]]] = []


def _headings(project: Project) -> list[str]:
    if not (_recent and _recent[0][0] is project.calls):
        headings = dict.fromkeys(heading for call in project.calls for heading in call.kept_columns)
        _recent[:] = [(project.calls, list(headings))]
    return _recent[0][1]


def _heading(project: Project, number: int) -> str:
    return next(iter(_headings(project)[number:]), "")


@dataclass(frozen=True, eq=False)
class KeptColumn(Column):
    """A table's columns are fixed, so these take their headings from the project."""

    number: int = 0

    def heading(self, project: Project) -> str:
        return _heading(project, self.number) or self.label

    def is_spare(self, project: Project) -> bool:
        return not _heading(project, self.number)


def kept_columns(document: Document) -> list[KeptColumn]:
    def text(number: int, call: Call) -> str:
        return call.kept_columns.get(_heading(document.project, number), "")

    return [
        KeptColumn(
            f"kept {number}", "Kept", "As the schedule has it.", Text(), partial(text, number), number=number
        )
        for number in range(_MOST)
    ]
