"""Proposals as things to click: cards in a dock, and entries in a menu."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QMenu, QPushButton, QSizePolicy, QVBoxLayout

from berthplanner.analysis.fixes import fixes_for
from berthplanner.analysis.proposals import Proposal, cost_words
from berthplanner.model.clock import duration_text
from berthplanner.model.project import Project
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.rules.violation import Violation
from berthplanner.ui.desk import Desk
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.words import without_mnemonics


def take(desk: Desk, project: Project, proposal: Proposal) -> None:
    """One undo step. A proposal for a project that has changed since is not applied."""
    if desk.document.project is not project:
        desk.say("The project has changed since that was worked out. Choose again.")
        return
    desk.document.edit_plan(proposal.label, proposal.applied_to(project.plan))
    desk.document.reveal([proposal.call])


def add_fixes(desk: Desk, menu: QMenu, violation: Violation) -> None:
    project = desk.document.project
    fixes = fixes_for(project, violation)
    for fix in fixes:
        text = f"{fix.label} ({effect_words(project, fix)})" if fix.visit else fix.label
        menu.addAction(without_mnemonics(text)).triggered.connect(
            lambda *_, fix=fix: take(desk, project, fix)
        )
    if not fixes:
        menu.addAction("No change to one vessel fixes this").setEnabled(False)


def effect_words(project: Project, proposal: Proposal) -> str:
    """As in `saves 900 USD; displaces Boreas (2 h later)`."""
    if proposal.visit is None:
        return "she waits among the unplanned calls"
    calls, present, displaced = rulebook_for(project).calls, project.plan.by_call(), []
    for visit in proposal.displaced:
        was = present[visit.call]
        shift = visit.start - was.start
        how = [f"{duration_text(shift)} {'later' if shift > 0 else 'earlier'}"] if shift else []
        if visit.place != was.place:
            how.append(f"to {visit.place}")
        elif visit.position_m != was.position_m:
            how.append(f"{abs(visit.position_m - was.position_m):.0f} m along")
        displaced.append(f"{calls[visit.call].name} ({', '.join(how) or 'other cranes'})")
    words = cost_words(proposal.cost_change, project.terminal.currency)
    return f"{words}; displaces {', '.join(displaced)}" if displaced else words


class Card(QPushButton):
    """A button whose two lines wrap."""

    def __init__(self, title: str, detail: str) -> None:
        super().__init__(autoDefault=False)
        self.setObjectName("card")
        self.setAccessibleName(f"{title}. {detail}")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._lines = QVBoxLayout(self)
        self._lines.setContentsMargins(9, 6, 9, 6)
        self._lines.setSpacing(1)
        for label in (plain_label(title), plain_label(detail, muted=True)):
            label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
            self._lines.addWidget(label)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)

    def sizeHint(self) -> QSize:
        return self._lines.sizeHint()

    def minimumSizeHint(self) -> QSize:
        return self._lines.minimumSize()
