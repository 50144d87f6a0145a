"""What the rules say of the selected calls: what they break, and what they cost."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from berthplanner.rules.cost import add_costs
from berthplanner.ui.document import Document
from berthplanner.ui.editors.selection import selected_call_ids
from berthplanner.ui.editors.sheets.costs import TERM_LABELS
from berthplanner.ui.widgets.labels import Remark, heading, plain_label
from berthplanner.ui.widgets.words import money

_MOST_SHOWN = 6


def show_findings(remark: Remark, document: Document) -> None:
    verdict, chosen = document.verdict, set(selected_call_ids(document))
    faults = [
        each.message for each in (*verdict.violations, *verdict.warnings) if chosen.intersection(each.calls)
    ]
    unplanned = [each.reason for each in verdict.unplanned if each.call in chosen]
    if faults:
        more = f"\n… and {len(faults) - _MOST_SHOWN:,} more." if len(faults) > _MOST_SHOWN else ""
        remark.say("\n⚠ ".join(faults[:_MOST_SHOWN]) + more, is_problem=True)
    elif unplanned:
        remark.say(unplanned[0] if len(chosen) == 1 else f"Not planned: {len(unplanned):,} of them.")
    else:
        remark.say(
            "✓ No rule is broken." if chosen.intersection(verdict.costs) else "Cancelled." if chosen else ""
        )


class CostByTerm(QWidget):
    """Terms that cost nothing are left out."""

    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 8, 0, 0)
        grid.setVerticalSpacing(2)
        self.lines = [
            (heading("Cost"), heading()),
            *((plain_label(label, wraps=False), plain_label(wraps=False)) for label in TERM_LABELS.values()),
        ]
        for row, (label, amount) in enumerate(self.lines):
            amount.setContentsMargins(0, 0, 0, 0)
            grid.addWidget(label, row, 0)
            grid.addWidget(amount, row, 1, Qt.AlignmentFlag.AlignRight)

    def show_selection(self, document: Document) -> None:
        costs = [
            document.verdict.costs[call]
            for call in selected_call_ids(document)
            if call in document.verdict.costs
        ]
        self.setVisible(bool(costs))
        terms = add_costs(costs)
        self.lines[0][1].setText(f"{money(terms.total)} {document.project.terminal.currency[:10]}")
        for (label, amount), name in zip(self.lines[1:], TERM_LABELS, strict=True):
            term = terms.by_term().get(name, 0.0)
            amount.setText(money(term))
            label.setVisible(bool(term))
            amount.setVisible(bool(term))
