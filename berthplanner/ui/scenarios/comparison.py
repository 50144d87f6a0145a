"""Two scenarios side by side: their charts, their indicators, and which vessels moved."""

from dataclasses import dataclass, replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QDialog, QHBoxLayout, QPushButton, QSplitter, QVBoxLayout, QWidget

from berthplanner.analysis.differences import Difference, plan_differences
from berthplanner.analysis.indicators import Indicators, indicators, span_of
from berthplanner.model.clock import DAY, HOUR
from berthplanner.model.plan import Plan
from berthplanner.model.project import Project
from berthplanner.model.scenarios import scenario_named, scenario_names
from berthplanner.rules.checker import check
from berthplanner.ui.chart.axes.frame import View
from berthplanner.ui.chart.drawing.scene import Scene
from berthplanner.ui.chart.settings import stored_options
from berthplanner.ui.desk import Desk
from berthplanner.ui.scenarios.figures_table import FiguresTable
from berthplanner.ui.scenarios.glance import Glance
from berthplanner.ui.scenarios.moves_list import MovesList, tally
from berthplanner.ui.tasks import Task
from berthplanner.ui.widgets.labels import plain_label

_AS_PUBLISHED = "As published"


@dataclass(frozen=True)
class Comparison:
    scenes: list[Scene]
    figures: list[Indicators]
    differences: tuple[Difference, ...]


def compare(left: Project, right: Project) -> Comparison:
    """Occupancy and utilisation are taken over one period, that of both plans together."""
    pairs = [(project, check(project)) for project in (left, right)]
    scenes = [Scene(*pair) for pair in pairs]
    period = span_of(visit for scene in scenes for visit in scene.visits)
    figures = [indicators(project, period, verdict) for project, verdict in pairs]
    return Comparison(scenes, figures, plan_differences(left, right))


class _Side(QWidget):
    def __init__(self, project: Project, name: str) -> None:
        super().__init__()
        self.choice, self.opener = QComboBox(), QPushButton("Open this one", autoDefault=False)
        self.choice.setAccessibleName(name)
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for scenario in scenario_names(project):
            self.choice.addItem(scenario, scenario)
        if project.published:
            self.choice.addItem(_AS_PUBLISHED)
        self.chart = Glance(stored_options())
        row = QHBoxLayout()
        row.addWidget(self.choice, 1)
        row.addWidget(self.opener)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(row)
        column.addWidget(self.chart, 1)

    @property
    def scenario(self) -> str | None:
        """None stands for the published plan."""
        return self.choice.currentData()


class ComparisonDialog(QDialog):
    open_requested = Signal(str)  # a scenario's name

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.window)
        self.setWindowTitle("Compare scenarios")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._desk, self._project = desk, desk.document.project
        self._task: Task | None = None
        self.sides = left, right = (
            _Side(self._project, "Left scenario"),
            _Side(self._project, "Right scenario"),
        )
        aside = self._project.scenarios
        left.choice.setCurrentIndex(
            left.choice.findData(aside[-1].scenario_name) if aside else left.choice.count() - 1
        )
        right.choice.setCurrentIndex(right.choice.findData(self._project.scenario_name))
        self.figures, self.moves, self.tally = FiguresTable(), MovesList(), plain_label(bold=True)
        self._arrange()
        for side in self.sides:
            side.choice.currentIndexChanged.connect(self._compare)
            side.opener.clicked.connect(lambda _=False, side=side: self._open(side))
            side.chart.view_wanted.connect(self._show_view)
            side.chart.fit_wanted.connect(self._fit)
            side.chart.picked.connect(self._mark)
            side.chart.picked.connect(self.moves.point_at)
        self.moves.picked.connect(self._reveal)
        self._compare()

    def done(self, result: int) -> None:
        if self._task:
            self._task.abandon()
        super().done(result)

    def _arrange(self) -> None:
        charts, tables, moved = QSplitter(), QSplitter(), QWidget()
        for side in self.sides:
            charts.addWidget(side)
        close = QPushButton("Close", autoDefault=False)
        close.clicked.connect(self.reject)
        hint = plain_label("Scroll on a chart to zoom, drag to pan, double-click to see all.", muted=True)
        foot = QHBoxLayout()
        foot.addWidget(hint, 1)
        foot.addWidget(close)
        column = QVBoxLayout(moved)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.tally)
        column.addWidget(self.moves, 1)
        column.addLayout(foot)
        tables.addWidget(self.figures)
        tables.addWidget(moved)
        whole = QSplitter(Qt.Orientation.Vertical)
        whole.addWidget(charts)
        whole.addWidget(tables)
        for splitter, sizes in ((charts, [500, 500]), (tables, [400, 600]), (whole, [580, 420])):
            splitter.setChildrenCollapsible(False)
            splitter.setHandleWidth(8)
            splitter.setSizes([10 * size for size in sizes])
        QVBoxLayout(self).addWidget(whole)
        self.resize(self._desk.window.size() * 0.96)

    def _chosen(self, side: _Side) -> Project:
        project = self._project
        if side.scenario is not None:
            return scenario_named(project, side.scenario)
        assert project.published
        known = {call.id for call in project.calls}
        return replace(project, plan=Plan(tuple(v for v in project.published.plan.visits if v.call in known)))

    def _compare(self) -> None:
        if self._task:
            self._task.abandon()
        for side in self.sides:
            is_open = side.scenario == self._project.scenario_name
            side.opener.setEnabled(side.scenario is not None and not is_open)
            side.opener.setText("Open now" if is_open else "Open this one")
        self.tally.setText("Comparing…")
        left, right = map(self._chosen, self.sides)
        self._task = self._desk.tasks.new(lambda stop, report: compare(left, right))
        self._task.succeeded.connect(self._show)
        self._task.failed.connect(self.tally.setText)
        self._task.start()

    def _show(self, comparison: Comparison) -> None:
        is_first = self.sides[0].chart.scene is None
        currencies = [scene.terminal.currency for scene in comparison.scenes]
        names = [side.choice.currentText() for side in self.sides]
        for side, scene in zip(self.sides, comparison.scenes, strict=True):
            side.chart.scene = scene
        self.figures.show_figures(list(zip(names, comparison.figures, currencies, strict=True)))
        self.moves.show_differences(comparison.differences, has_costs=len(set(currencies)) == 1)
        self.tally.setText(tally(comparison.differences))
        self._mark("")
        if is_first:
            self._fit()

    def _scenes(self) -> list[Scene]:
        return [side.chart.scene for side in self.sides if side.chart.scene]

    def _show_view(self, view: View) -> None:
        for side in self.sides:
            side.chart.show_view(view)

    def _fit(self) -> None:
        times = [time for scene in self._scenes() for time in scene.period() or ()]
        start = min(times, default=self._project.now or 0)
        self._show_view(View(0, 1).showing(start - 2 * HOUR, max(times, default=start + DAY) + 2 * HOUR))

    def _mark(self, call_id: str) -> None:
        """Each chart also outlines where she lies in the other."""
        scenes = self._scenes()
        for side, scene, other in zip(self.sides, scenes, reversed(scenes), strict=False):
            elsewhere = other.visit(call_id)
            side.chart.selection = (call_id,) if call_id in scene.book.calls else ()
            side.chart.ghosts = Plan((elsewhere,)) if elsewhere else None
            side.chart.update()

    def _reveal(self, call_id: str) -> None:
        self._mark(call_id)
        view = self.sides[0].chart.view
        span = span_of(visit for scene in self._scenes() if (visit := scene.visit(call_id)))
        if span and not (view.start <= span[0] and span[1] <= view.end):
            margin = max(2 * HOUR, (view.minutes - (span[1] - span[0])) / 2)
            self._show_view(view.showing(span[0] - margin, span[1] + margin))

    def _open(self, side: _Side) -> None:
        self.open_requested.emit(side.scenario)
        self.accept()
