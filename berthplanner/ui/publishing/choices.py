"""The form of the Publish dialog: what to publish, for which days and on which paper."""

from datetime import date

from PySide6.QtCore import QDate, QSettings, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDateEdit, QFormLayout, QSpinBox, QWidget

from berthplanner.files.exporting.formats import FORMATS, MOST_DAYS_PER_PAGE, PAPERS
from berthplanner.ui.chart.settings import stored_options
from berthplanner.ui.publishing.pages import PageSetup

_CHOSEN_DAYS = "Chosen days"


class Choices(QWidget):
    changed = Signal()

    def __init__(self, periods: dict[str, tuple[date, date]], is_for_printing: bool) -> None:
        super().__init__()
        self._periods, self._is_for_printing = periods, is_for_printing
        self.format, self.period, self.paper = QComboBox(), QComboBox(), QComboBox()
        for suffix, words in FORMATS.items():
            self.format.addItem(words, suffix)
        self.period.addItems([*periods, _CHOSEN_DAYS])
        self.paper.addItems(PAPERS)
        self.first, self.last = _day_input(), _day_input()
        self.days_per_page = QSpinBox(maximum=MOST_DAYS_PER_PAGE)
        self.days_per_page.setSpecialValueText("Automatic")
        self.mark = QCheckBox("&Mark the plan as published")
        self.mark.setToolTip("Replanning then keeps as close to this plan as it can.")
        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("&Format", self.format)
        form.addRow("P&eriod", self.period)
        form.addRow("F&irst day", self.first)
        form.addRow("&Last day", self.last)
        form.addRow("P&aper", self.paper)
        form.addRow("&Days a page", self.days_per_page)
        form.addRow(self.mark)
        form.setRowVisible(self.format, not is_for_printing)
        self._recall()
        self._take_period()
        self.period.currentIndexChanged.connect(self._take_period)
        self.first.dateChanged.connect(lambda day: self._take_days(day, max(day, self.last.date())))
        self.last.dateChanged.connect(lambda day: self._take_days(min(day, self.first.date()), day))
        for signal in (
            self.format.currentIndexChanged,
            self.paper.currentIndexChanged,
            self.days_per_page.valueChanged,
        ):
            signal.connect(self._announce)

    @property
    def suffix(self) -> str:
        return self.format.currentData()

    @property
    def days(self) -> tuple[date, date]:
        first, last = (
            date(day.year(), day.month(), day.day()) for day in (self.first.date(), self.last.date())
        )
        return first, last

    @property
    def setup(self) -> PageSetup:
        return PageSetup(self.paper.currentText(), self.days_per_page.value() or None, stored_options())

    def remember(self) -> None:
        settings = QSettings()
        settings.setValue("publishing/paper", self.paper.currentText())
        settings.setValue("publishing/days_per_page", self.days_per_page.value())
        if not self._is_for_printing:
            settings.setValue("publishing/format", self.suffix)

    def _recall(self) -> None:
        settings = QSettings()
        self.paper.setCurrentText(str(settings.value("publishing/paper")))
        if (days := str(settings.value("publishing/days_per_page"))).isdecimal():
            self.days_per_page.setValue(min(int(days), MOST_DAYS_PER_PAGE))
        if not self._is_for_printing:
            self.format.setCurrentIndex(max(0, self.format.findData(settings.value("publishing/format"))))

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
        for field in (self.paper, self.days_per_page):
            self._form.setRowVisible(field, self.suffix == ".pdf")
        self.changed.emit()


def _day_input() -> QDateEdit:
    field = QDateEdit()
    field.setCalendarPopup(True)
    field.setDisplayFormat("yyyy-MM-dd")
    field.setDateRange(QDate(1979, 12, 31), QDate(2100, 1, 1))
    field.setKeyboardTracking(False)  # a half-typed day must not push the other one about
    return field
