"""What the two import dialogs share: a file that is read again, off the window's thread, at each choice."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from berthplanner.files.importing.cells.written_times import DateOrder, parse_stamp
from berthplanner.files.importing.formats.decoding import ENCODINGS
from berthplanner.files.importing.formats.sheets import Source
from berthplanner.files.importing.formats.sources import file_source, text_source
from berthplanner.model.clock import MONTHS
from berthplanner.model.errors import InputError
from berthplanner.model.project import Project
from berthplanner.ui.desk import Desk
from berthplanner.ui.importing.controls import Choice, show_option
from berthplanner.ui.tasks import Task
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.labels import plain_label

Origin = Path | str  # a file, or pasted text


def load(origin: Origin, encoding: str = "") -> Source:
    return file_source(origin, encoding) if isinstance(origin, Path) else text_source("The clipboard", origin)


class Question(QWidget):
    """What must be settled before going on, with a button for each answer."""

    answered = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.label = plain_label(bold=True)
        self.label.setStyleSheet(f"color: {Tone.WARNING.colour.name()}")
        self.buttons: list[QPushButton] = []
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 4, 0, 4)
        self._row.addWidget(self.label, 1)
        self.hide()

    def ask(self, text: str, answers: dict[str, str] | None = None) -> None:
        for button in self.buttons:
            button.hide()
            button.deleteLater()
        self.buttons = []
        for caption, value in (answers or {}).items():
            button = QPushButton(caption)
            button.setAutoDefault(False)
            button.clicked.connect(lambda _=False, value=value: self.answered.emit(value))
            self._row.addWidget(button)
            button.show()
            self.buttons.append(button)
        self.label.setText(text)
        self.setVisible(bool(text))

    def ask_date_order(self, example: str) -> None:
        self.ask(*date_order_question(example))


def date_order_question(example: str) -> tuple[str, dict[str, str]]:
    stamp, answers = parse_stamp(example), {}
    for order, words in ((DateOrder.DMY, "Day first"), (DateOrder.MDY, "Month first")):
        day = stamp and stamp.day(order)
        answers[f"{words}: {day.day} {MONTHS[day.month - 1]}" if day else words] = order.value
    return (
        f"Which day is “{example}”? The file does not show whether the day or the month comes first.",
        answers,
    )


class ReadingDialog(QDialog):
    def __init__(self, desk: Desk, origin: Origin, what: str, size: QSize) -> None:
        super().__init__(desk.window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(
            f"Import {what} from {origin.name if isinstance(origin, Path) else 'the clipboard'}"
        )
        self.resize(size.boundedTo(self.screen().availableSize() * 0.92))
        self.desk, self._origin = desk, origin
        self.source: Source | None = None
        self._task: Task | None = None
        self.sheet = Choice()
        self.encoding = Choice([("Automatic", ""), *((title, page) for page, title in ENCODINGS.items())], 10)
        self.encoding.activated.connect(self._decode_again)
        self.question = Question()
        self.status = plain_label()
        self._progress = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self._progress.setFixedSize(90, 8)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.buttons.rejected.connect(self.reject)
        self.buttons.button(QDialogButtonBox.StandardButton.Cancel).setAutoDefault(False)
        self.proceed = self.buttons.addButton("&Import", QDialogButtonBox.ButtonRole.AcceptRole)
        self.proceed.setProperty("primary", True)
        self.body = QVBoxLayout()
        foot = QHBoxLayout()
        foot.addWidget(self.status, 1)
        foot.addWidget(self._progress)
        foot.addWidget(self.buttons)
        whole = QVBoxLayout(self)
        whole.addLayout(self.body, 1)
        whole.addLayout(foot)
        self.proceed.setDefault(True)

    @property
    def is_busy(self) -> bool:
        return self._task is not None

    def read(self) -> None:
        """Reads the source again with the present choices."""
        raise NotImplementedError

    def with_source(self, work: Callable[[Source], Any], then: Callable[[Any], None]) -> None:
        known, origin, encoding = self.source, self._origin, self.encoding.currentData()

        def load_and_work() -> tuple[Source, Any]:
            source = known or load(origin, encoding)
            try:
                return source, work(source)
            except InputError as error:
                return source, error

        def show(outcome: tuple[Source, Any]) -> None:
            source, result = outcome
            if source is not self.source:
                self.source = source
                self.sheet.offer((each.name, each.name) for each in source.sheets)
                show_option(self.sheet, len(source.sheets) > 1)
                show_option(self.encoding, bool(source.guessed_encoding or encoding))
            if isinstance(result, InputError):
                self._fail(str(result))
            else:
                then(result)

        self.run(load_and_work, show)

    def run(self, work: Callable[[], Any], then: Callable[[Any], None]) -> None:
        self._abandon()
        task = self._task = self.desk.tasks.new(lambda _stop, _report: work())
        self.proceed.setEnabled(False)
        self._progress.show()
        for signal, receiver in ((task.succeeded, then), (task.failed, self._fail)):
            signal.connect(self._rest)
            signal.connect(receiver)
        task.start()

    def apply(self, label: str, change: Callable[[Project], tuple[Project, str]]) -> None:
        """One undo step. `change` also gives the words for the status bar."""
        project = self.desk.document.project

        def finish(outcome: tuple[Project, str]) -> None:
            if self.desk.document.project is not project:  # the optimiser or the clock has moved on meanwhile
                self.apply(label, change)
                return
            try:
                self.desk.document.edit(label, outcome[0])
            except InputError as error:
                self._fail(str(error))
                return
            self.desk.say(outcome[1])
            self.accept()

        self.run(lambda: change(project), finish)

    def done(self, result: int) -> None:
        self._abandon()
        super().done(result)

    def _abandon(self) -> None:
        if self._task:
            self._task.abandon()
        self._rest()

    def _rest(self) -> None:
        self._task = None
        self._progress.hide()

    def _fail(self, message: str) -> None:
        self.question.ask(message)
        self.status.setText("Nothing was imported.")

    def _decode_again(self) -> None:
        self.source = None
        self.read()
