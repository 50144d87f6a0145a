from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

CANCEL = "Cancel"


def ask(
    parent: QWidget,
    question: str,
    explanation: str,
    *answers: str,
    risky: str = "",
    escape: str = CANCEL,
    details: str = "",
) -> str:
    """Returns the button's text. Enter gives the first answer, and Esc `escape`; `risky` loses something."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Berth Planner", question, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setInformativeText(explanation)
    box.setDetailedText(details)
    buttons = {answer: box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers}
    if risky:
        buttons[risky] = box.addButton(risky, QMessageBox.ButtonRole.DestructiveRole)
    buttons[escape] = box.addButton(escape, QMessageBox.ButtonRole.RejectRole)
    box.setDefaultButton(buttons[answers[0] if answers else escape])
    box.setEscapeButton(buttons[escape])
    box.exec()
    chosen = next((answer for answer, button in buttons.items() if button is box.clickedButton()), escape)
    box.deleteLater()
    return chosen
