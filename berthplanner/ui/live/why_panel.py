"""Why the selected vessel lies where she does, where else she could, and how to fix what she breaks."""

from dataclasses import dataclass
from itertools import groupby
from threading import Event

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QLabel, QScrollArea, QVBoxLayout, QWidget

from berthplanner.analysis.alternatives import other_placements
from berthplanner.analysis.fixes import fixes_for
from berthplanner.analysis.proposals import Proposal
from berthplanner.analysis.weekly_services import missed_windows
from berthplanner.analysis.why import Explanation, explain
from berthplanner.model.project import Project
from berthplanner.rules.rulebook import rulebook_for
from berthplanner.rules.violation import Violation
from berthplanner.ui.desk import Desk
from berthplanner.ui.live.background import Background
from berthplanner.ui.live.offers import Card, effect_words, take
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.watching import WhileSeen
from berthplanner.ui.window.smoothness import is_dragging

_MOST_VIOLATIONS = 4
_SETTLE_MS = 150  # a drag begins with a selection, and arrow keys come in runs


@dataclass(frozen=True)
class _Answer:
    project: Project
    call: str
    explanation: Explanation
    fixes: dict[Violation, tuple[Proposal, ...]]
    placements: tuple[Proposal, ...]


class WhyPanel(QScrollArea):
    def __init__(self, desk: Desk) -> None:
        super().__init__(widgetResizable=True)
        self._desk, self._document = desk, desk.document
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(220)
        # Under an opaque page the panel would count as unseen, and never refresh.
        self.viewport().setAutoFillBackground(False)
        self.background = Background(desk, self)
        self.background.found.connect(self._show_answer)
        self.background.failed.connect(self._show_note)
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settle.timeout.connect(self._ask)
        self._watcher = WhileSeen(
            self.viewport(), self._refresh, desk.document.changed, desk.document.selection_changed
        )

    def _refresh(self) -> None:
        self.background.abandon()
        if self._document.selection:
            if page := self.widget():
                page.setEnabled(False)
            self._settle.start()
        else:
            self._show_note("Select a vessel to see why she lies where she does, and where else she could.")

    def _ask(self) -> None:
        project, selection = self._document.project, self._document.selection
        if not selection:
            return
        if is_dragging():  # the work would make the drag stutter
            self._settle.start()
            return
        broken = [each for each in self._document.verdict.violations if set(each.calls) & set(selection)]
        # Choosing a violation selects all its vessels, and puts it first.
        broken.sort(key=lambda each: set(each.calls) != set(selection))

        def work(stop: Event) -> _Answer:
            fixes = {
                each: fixes_for(project, each) for each in broken[:_MOST_VIOLATIONS] if not stop.is_set()
            }
            placements = () if stop.is_set() else other_placements(project, selection[0])
            return _Answer(project, selection[0], explain(project, selection[0]), fixes, placements)

        self.background.run([work])

    def _new_page(self) -> QVBoxLayout:
        page = QWidget()
        lines = QVBoxLayout(page)
        lines.setSpacing(5)
        lines.setAlignment(Qt.AlignmentFlag.AlignTop)
        # The old page may hold the card whose click is still being handled.
        if old := self.takeWidget():
            old.deleteLater()
        self.setWidget(page)
        page.setAutoFillBackground(False)
        return lines

    def _show_note(self, note: str) -> None:
        self._new_page().addWidget(plain_label(note, muted=True))

    def _show_answer(self, answer: _Answer) -> None:
        lines, project = self._new_page(), answer.project
        lines.addWidget(plain_label(rulebook_for(project).calls[answer.call].name, scale=1.15, bold=True))
        lines.addWidget(_sentence(answer.explanation.summary))
        for missed in missed_windows(project):
            if missed.call.id == answer.call:
                words = f"She arrives {missed.words} for the window of {missed.service.name}, and loses its priority."
                lines.addWidget(_sentence(words))
        offered: set[Proposal] = set()
        for violation, fixes in answer.fixes.items():
            fresh = [fix for fix in fixes if fix not in offered]
            lines.addWidget(_heading(f"⚠ {violation.rule.replace('-', ' ').capitalize()}"))
            lines.addWidget(_sentence(violation.message))
            self._add_cards(lines, project, fresh)
            if not fresh:
                note = "The fixes above mend this too." if fixes else "No change to one vessel fixes this."
                lines.addWidget(plain_label(note, muted=True))
            offered.update(fixes)
        for question, reasons in groupby(answer.explanation.reasons, lambda reason: reason.question):
            lines.addWidget(_heading(question))
            for reason in reasons:
                lines.addWidget(
                    _sentence("\n• ".join([reason.words, *(each.words for each in reason.hindrances)]))
                )
        if answer.placements:
            lines.addWidget(_heading("Other placements: click to take one"))
            self._add_cards(lines, project, list(answer.placements))

    def _add_cards(self, lines: QVBoxLayout, project: Project, proposals: list[Proposal]) -> None:
        for proposal in proposals:
            effect = effect_words(project, proposal)
            card = Card(proposal.label, effect[0].upper() + effect[1:])
            card.clicked.connect(lambda *_, proposal=proposal: take(self._desk, project, proposal))
            lines.addWidget(card)


def _heading(text: str) -> QLabel:
    label = plain_label(text, bold=True)
    label.setContentsMargins(0, 7, 0, 0)
    return label


def _sentence(text: str) -> QLabel:
    """It can be copied into a message to the line."""
    label = plain_label(text)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label
