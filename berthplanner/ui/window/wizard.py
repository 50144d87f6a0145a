"""Three short pages that make a terminal one can plan with. The terminal's editor has the rest."""

from dataclasses import replace

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QLineEdit,
    QSpinBox,
    QWidget,
    QWizard,
    QWizardPage,
)

from berthplanner.model.limits import MOST_CRANES_ON_A_QUAY
from berthplanner.model.places import Berth, Crane, CranePolicy, Quay
from berthplanner.model.project import Project
from berthplanner.model.terminal import one_quay_terminal, with_new_defaults
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.zone_box import UNKNOWN_ZONE, ZoneBox

_USUAL = one_quay_terminal("New terminal", 1000, 8)
_POLICIES = {
    "Keep to one vessel for her whole stay": CranePolicy.FIXED,
    "May move between vessels during a stay": CranePolicy.VARIABLE,
    "Are only counted, not named": CranePolicy.COUNT,
}


class NewTerminalWizard(QWizard):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New terminal")
        self.setWizardStyle(QWizard.WizardStyle.ClassicStyle)
        self.setOption(QWizard.WizardOption.NoBackButtonOnStartPage)
        self.setMinimumSize(540, 310)
        self._add_names_page()
        self._add_places_page()
        self._add_rules_page()

    def validateCurrentPage(self) -> bool:
        flaw = ""
        if not self.name.text().strip():
            flaw = "Give the terminal a name."
        elif self.zone.chosen() is None:
            flaw = UNKNOWN_ZONE
        self.flaw.setText(flaw)
        return not flaw

    def project(self) -> Project:
        has_quay = self.kind.currentIndex() == 0
        cranes = tuple(Crane(f"QC{number + 1}") for number in range(self.cranes.value()))
        quay = Quay(
            "Quay",
            float(self.length.value()),
            cranes=cranes,
            crane_policy=_POLICIES[self.policy.currentText()] if cranes else CranePolicy.NONE,
            moves_per_hour=float(self.rate.value()),
        )
        berths = tuple(Berth(f"Berth {number + 1}") for number in range(self.berths.value()))
        terminal = replace(
            _USUAL,
            name=self.name.text().strip(),
            timezone=self.zone.chosen() or "UTC",
            currency=self.currency.text().strip(),
            quays=(quay,) if has_quay else (),
            berths=() if has_quay else berths,
            clearance_m=float(self.clearance.value()),
            turnaround_min=self.turnaround.value(),
            mooring_min=self.mooring.value(),
            lashing_min=self.lashing.value(),
        )
        return Project(with_new_defaults(terminal))

    def _add_page(self, title: str, explanation: str) -> QFormLayout:
        page = QWizardPage()
        page.setTitle(title)
        form = QFormLayout(page)
        form.setVerticalSpacing(10)
        form.addRow(plain_label(explanation, muted=True))
        self.addPage(page)
        return form

    def _add_names_page(self) -> None:
        form = self._add_page("Your terminal", "Every time is shown in the terminal's own zone.")
        self.name = QLineEdit(_USUAL.name, maxLength=200)
        self.name.selectAll()
        self.zone = ZoneBox()
        local_currency = QLocale.system().currencySymbol(QLocale.CurrencySymbolFormat.CurrencyIsoCode)
        self.currency = QLineEdit(local_currency or _USUAL.currency, maxLength=12)
        self.flaw = plain_label(bold=True)
        form.addRow("N&ame", self.name)
        form.addRow("&Time zone", self.zone)
        form.addRow("&Currency", self.currency)
        form.addRow(self.flaw)

    def _add_places_page(self) -> None:
        form = self._add_page(
            "Where vessels lie", "Add more quays, berths, depths and bollards later, under Terminal."
        )
        self.kind, self.policy = QComboBox(), QComboBox()
        self.kind.addItems(["Anywhere along a quay", "At separate berths or jetties"])
        self.policy.addItems(list(_POLICIES))
        usual = _USUAL.quays[0]
        self.length = _number(usual.length_m, 10, 50_000, " m", 50)
        self.cranes = _number(len(usual.cranes), 0, MOST_CRANES_ON_A_QUAY)
        self.rate = _number(usual.moves_per_hour, 1, 1000, " moves an hour")
        self.berths = _number(4, 1, 100)
        form.addRow("&Vessels lie", self.kind)
        form.addRow("Quay &length", self.length)
        form.addRow("&Quay cranes", self.cranes)
        form.addRow("&Each crane does", self.rate)
        form.addRow("&Cranes", self.policy)
        form.addRow("Be&rths", self.berths)

        def show_rows() -> None:
            has_quay = self.kind.currentIndex() == 0
            for field in (self.length, self.cranes, self.rate, self.policy):
                form.setRowVisible(field, has_quay)
            form.setRowVisible(self.berths, not has_quay)

        self.kind.currentIndexChanged.connect(show_rows)
        show_rows()

    def _add_rules_page(self) -> None:
        form = self._add_page(
            "Margins", "These are usual values. Tides, shifts and costs are under Terminal too."
        )
        self.clearance = _number(_USUAL.clearance_m, 0, 500, " m", 5)
        self.turnaround = _number(_USUAL.turnaround_min, 0, 1440, " min", 15)
        self.mooring = _number(_USUAL.mooring_min, 0, 1440, " min", 15)
        self.lashing = _number(_USUAL.lashing_min, 0, 1440, " min", 15)
        form.addRow("&Clearance between vessels", self.clearance)
        form.addRow("From one &leaving to the next berthing", self.turnaround)
        form.addRow("&Mooring, before work starts", self.mooring)
        form.addRow("L&ashing, after work ends", self.lashing)
        self.kind.currentIndexChanged.connect(lambda kind: form.setRowVisible(self.clearance, kind == 0))


def _number(value: float, low: int, high: int, unit: str = "", step: int = 1) -> QSpinBox:
    box = QSpinBox(minimum=low, maximum=high, suffix=unit, singleStep=step)
    box.setValue(round(value))
    return box
