"""The solver and its settings, which a planner need never see."""

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtGui import QShowEvent, QStandardItemModel
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from berthplanner.analysis.comparing import refusals
from berthplanner.model.project import Project
from berthplanner.solve.methods import Method
from berthplanner.solve.optimising import DEFAULT_SECONDS, MOST_THREADS
from berthplanner.solve.registry import SOLVERS
from berthplanner.ui.desk import Desk
from berthplanner.ui.tasks import Task
from berthplanner.ui.widgets.labels import plain_label
from berthplanner.ui.widgets.parameter_form import ParameterForm
from berthplanner.ui.widgets.words import plain_tip
from berthplanner.ui.window.optimiser.model_export import export_model
from berthplanner.ui.window.optimiser.runner import Options

_TIME_LIMIT_KEY = "optimiser/time_limit"
_SETTLE_MS = 400
Survey = tuple[dict[str, str], tuple[str, ...]]  # the solvers' refusals, and the MILP engines


class Advanced(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._refusals: dict[str, str] = {}
        self._parameter_forms: dict[Method, ParameterForm] = {}
        self._task: Task | None = None
        self._choices = QStandardItemModel(self)
        self.solver = QComboBox()
        self.solver.setModel(self._choices)
        self.solver.addItems([solver.name for solver in SOLVERS])
        self.solver.setMaxVisibleItems(len(SOLVERS))
        self.summary = plain_label(muted=True)
        self.time_limit = QDoubleSpinBox(minimum=0.1, maximum=86_400, decimals=1, singleStep=5, suffix=" s")
        self.time_limit.setValue(_stored_time_limit())
        self.time_limit.valueChanged.connect(lambda seconds: QSettings().setValue(_TIME_LIMIT_KEY, seconds))
        self.seed = QSpinBox(maximum=10**9)
        self.threads = QSpinBox(maximum=MOST_THREADS)
        self.threads.setSpecialValueText("All cores")
        self.engine = QComboBox()
        self.plain = QCheckBox("The paper's formulation alone")
        self.plain.setToolTip("No search and no prices: the engine solves the model as its paper prints it.")
        self.shows_parameters = QCheckBox("Set its parameters")
        self._parameter_column = QVBoxLayout()
        self.export_button = QPushButton("Export model as LP or MPS…")
        self.export_button.clicked.connect(self._export)
        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Time limit", self.time_limit)
        form.addRow("Solver", self.solver)
        form.addRow(self.summary)
        form.addRow(self.plain)
        form.addRow("MILP engine", self.engine)
        form.addRow("Seed", self.seed)
        form.addRow("Threads", self.threads)
        form.addRow(self.shows_parameters)
        form.addRow(self._parameter_column)
        form.addRow(self.export_button)
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settle.timeout.connect(self._ask_solvers)
        self.solver.currentIndexChanged.connect(self._describe)
        self.plain.toggled.connect(self._describe)
        self.shows_parameters.toggled.connect(self._describe)
        desk.document.changed.connect(self._settle.start)
        self._describe()

    def options(self) -> Options:
        return Options(
            self.solver.currentText(),
            self.time_limit.value(),
            self.seed.value(),
            self.threads.value() or None,
            self.engine.currentText() or None if self._takes_engine() else None,
            self._method.plain,
            self.parameters.values() if self.shows_parameters.isChecked() else None,
        )

    @property
    def _method(self) -> Method:
        solver = SOLVERS[self.solver.currentIndex()]
        return Method(solver.name, solver.plain is not None and self.plain.isChecked())

    @property
    def parameters(self) -> ParameterForm:
        """The chosen solver's. Each keeps what was typed while another is chosen."""
        method = self._method
        if method not in self._parameter_forms:
            self._parameter_forms[method] = form = ParameterForm(method.variant.parameters)
            self._parameter_column.addWidget(form)
            form.hide()
        return self._parameter_forms[method]

    def _export(self) -> None:
        options = self.options()
        of_the_model = {each.name for each in Method("milp", options.plain).variant.parameters}
        values = {name: value for name, value in (options.parameters or {}).items() if name in of_the_model}
        export_model(self._desk, options.plain, values)

    def showEvent(self, event: QShowEvent) -> None:
        self._ask_solvers()

    def _ask_solvers(self) -> None:
        if self._task:
            self._settle.start()
        elif self.isVisible():
            project = self._desk.document.project
            self._task = self._desk.tasks.new(lambda _stop, _report: _survey(project))
            self._task.succeeded.connect(self._grey_out)
            self._task.ended.connect(self._forget_task)
            self._task.start()

    def _forget_task(self) -> None:
        self._task = None

    def _grey_out(self, survey: Survey) -> None:
        self._refusals, engines = survey
        if not self.engine.count():
            self.engine.addItems(engines)
        for row, solver in enumerate(SOLVERS):
            refusal = self._refusals.get(solver.name)
            self._choices.item(row).setEnabled(not refusal)
            self._choices.item(row).setToolTip(plain_tip(refusal or solver.summary))
        self._describe()

    def _describe(self) -> None:
        solver = self._method.variant
        self.summary.setText(self._refusals.get(str(self._method)) or f"{solver.name}: {solver.summary}.")
        self._form.setRowVisible(self.plain, SOLVERS[self.solver.currentIndex()].plain is not None)
        self._form.setRowVisible(self.engine, self._takes_engine())
        self._form.setRowVisible(self.shows_parameters, bool(solver.parameters))
        shown = self.parameters if self.shows_parameters.isChecked() and solver.parameters else None
        for form in self._parameter_forms.values():
            form.setVisible(form is shown)

    def _takes_engine(self) -> bool:
        return self.solver.currentText().startswith("milp")


def _survey(project: Project) -> Survey:
    from berthplanner.solve.exact.engines import installed_engines

    return refusals(project), installed_engines()


def _stored_time_limit() -> float:
    try:
        return float(str(QSettings().value(_TIME_LIMIT_KEY)))
    except ValueError:
        return DEFAULT_SECONDS
