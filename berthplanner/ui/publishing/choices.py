"""The form of the Publish dialog: what to publish, for whom, for which days and on which paper."""

from dataclasses import replace
from datetime import date

from PySide6.QtCore import QDate, QSettings, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDateEdit, QFormLayout, QGridLayout, QSpinBox, QWidget

from berthplanner.files.exporting.formats import FORMATS, ISSUED_FORMATS, MOST_DAYS_PER_PAGE, PAPERS
from berthplanner.files.exporting.issuing import IssueChoices
from berthplanner.model.revisions import EVERYONE, Recipient
from berthplanner.model.words import one_line
from berthplanner.ui.chart.settings import stored_options
from berthplanner.ui.publishing.pages import PageSetup
from berthplanner.ui.publishing.periods import WHOLE_PLAN

_CHOSEN_DAYS = "Chosen days"
_SHORT_NAMES = {
    ".pdf": "PDF",
    ".html": "Web page",
    ".xlsx": "Excel",
    ".csv": "CSV",
    ".ics": "Calendar",
    ".json": "DCSA events",
    ".png": "PNG",
    ".svg": "SVG",
    ".txt": "Mail text",
}
_FORMATS_IN_A_ROW = 3


class Choices(QWidget):
    changed = Signal()

    def __init__(
        self,
        periods: dict[str, tuple[date, date]],
        recipients: list[Recipient],
        number: int,
        is_for_printing: bool,
    ) -> None:
        super().__init__()
        self._periods, self._recipients, self._is_for_printing = (
            periods,
            [EVERYONE, *recipients],
            is_for_printing,
        )
        self.formats = {
            suffix: QCheckBox(words) for suffix, words in _SHORT_NAMES.items() if suffix in ISSUED_FORMATS
        }
        self.recipient, self.period, self.paper = QComboBox(), QComboBox(), QComboBox()
        self.recipient.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.recipient.addItem("Everyone")
        self.recipient.addItems(
            [one_line(f"{each.name} ({'line' if each.line else 'agent'})") for each in recipients]
        )
        self.period.addItems([*periods, _CHOSEN_DAYS])
        self.paper.addItems(PAPERS)
        self.first, self.last = day_input(), day_input()
        self.days_per_page = QSpinBox(maximum=MOST_DAYS_PER_PAGE)
        self.days_per_page.setSpecialValueText("Automatic")
        self.mark = QCheckBox(f"Issue as &revision {number}")
        self.mark.setToolTip(
            "It is kept in the project, shows what has changed, and holds no costs or notes.\n"
            "Replanning then keeps as close to this plan as it can."
        )
        self._arrange()
        self._recall()
        self._take_period()
        self.period.currentIndexChanged.connect(self._take_period)
        self.first.dateChanged.connect(lambda day: self._take_days(day, max(day, self.last.date())))
        self.last.dateChanged.connect(lambda day: self._take_days(min(day, self.first.date()), day))
        for signal in (
            *(box.toggled for box in (*self.formats.values(), self.mark)),
            self.recipient.currentIndexChanged,
            self.paper.currentIndexChanged,
            self.days_per_page.valueChanged,
        ):
            signal.connect(self._announce)

    def _arrange(self) -> None:
        boxes = QWidget()
        grid = QGridLayout(boxes)
        grid.setContentsMargins(0, 0, 0, 6)
        for index, (suffix, box) in enumerate(self.formats.items()):
            box.setToolTip(ISSUED_FORMATS[suffix])
            grid.addWidget(box, *divmod(index, _FORMATS_IN_A_ROW))
        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow(self.mark)
        form.addRow(boxes)
        form.addRow("&For", self.recipient)
        form.addRow("P&eriod", self.period)
        form.addRow("Firs&t day", self.first)
        form.addRow("&Last day", self.last)
        form.addRow("P&aper", self.paper)
        form.addRow("&Days a page", self.days_per_page)
        form.setRowVisible(boxes, not self._is_for_printing)
        form.setRowVisible(self.recipient, len(self._recipients) > 1)

    @property
    def suffixes(self) -> list[str]:
        return [
            suffix for suffix, box in self.formats.items() if box.isChecked() and self._is_offered(suffix)
        ]

    @property
    def days(self) -> tuple[date, date]:
        return day_in(self.first), day_in(self.last)

    @property
    def setup(self) -> PageSetup:
        return PageSetup(self.paper.currentText(), self.days_per_page.value() or None, stored_options())

    @property
    def chosen(self) -> IssueChoices:
        """All but the files' names."""
        choices = IssueChoices(
            recipient=self._recipients[self.recipient.currentIndex()],
            paper=self.paper.currentText(),
            days_per_page=self.days_per_page.value() or None,
        )
        if self.period.currentText() == WHOLE_PLAN:
            return choices
        return replace(choices, first_day=self.days[0], last_day=self.days[1])

    def take(self, last: IssueChoices) -> None:
        """Start from the last revision's formats and period."""
        if suffixes := {path.suffix.lower() for path in last.paths}:
            for suffix, box in self.formats.items():
                box.setChecked(suffix in suffixes)
        if last.first_day and last.last_day:
            days = (last.first_day, last.last_day)
            named = [name for name, own in self._periods.items() if own == days and name != WHOLE_PLAN]
            self._take_days(*(QDate(day.year, day.month, day.day) for day in days))
            self.period.setCurrentText(named[-1] if named else _CHOSEN_DAYS)

    def remember(self) -> None:
        settings = QSettings()
        settings.setValue("publishing/paper", self.paper.currentText())
        settings.setValue("publishing/days_per_page", self.days_per_page.value())
        if not self._is_for_printing:
            settings.setValue("publishing/format", " ".join(self.suffixes))

    def _recall(self) -> None:
        settings = QSettings()
        self.paper.setCurrentText(str(settings.value("publishing/paper")))
        if (days := str(settings.value("publishing/days_per_page"))).isdecimal():
            self.days_per_page.setValue(min(int(days), MOST_DAYS_PER_PAGE))
        stored = [] if self._is_for_printing else str(settings.value("publishing/format")).split()
        for suffix in [each for each in stored if each in self.formats] or [".pdf"]:
            self.formats[suffix].setChecked(True)

    def _is_offered(self, suffix: str) -> bool:
        return suffix in FORMATS or self.mark.isChecked()

    def _take_period(self) -> None:
        if days := self._periods.get(self.period.currentText()):
            self._show_days(*(QDate(day.year, day.month, day.day) for day in days))

    def _take_days(self, first: QDate, last: QDate) -> None:
        self.period.setCurrentText(_CHOSEN_DAYS)
        self._show_days(first, last)

    def _show_days(self, first: QDate, last: QDate) -> None:
        for field, day in ((self.first, first), (self.last, last)):
            if field.date() != day:
                field.blockSignals(True)
                field.setDate(day)
                field.blockSignals(False)
        self._announce()

    def _announce(self) -> None:
        for suffix, box in self.formats.items():
            box.setEnabled(self._is_offered(suffix))
        for field in (self.paper, self.days_per_page):
            self._form.setRowVisible(field, ".pdf" in self.suffixes)
        self.changed.emit()


def day_input() -> QDateEdit:
    field = QDateEdit()
    field.setCalendarPopup(True)
    field.setDisplayFormat("yyyy-MM-dd")
    field.setDateRange(QDate(1979, 12, 31), QDate(2100, 1, 1))
    field.setKeyboardTracking(False)  # a half-typed day must not push the other one about
    return field


def day_in(field: QDateEdit) -> date:
    day = field.date()
    return date(day.year(), day.month(), day.day())
