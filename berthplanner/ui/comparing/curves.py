"""Each solver's best cost against time."""

from collections.abc import Collection

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from berthplanner.analysis.comparing import Trial
from berthplanner.ui.comparing.marks import colour_of, symbol_of
from berthplanner.ui.widgets.figure_axis import FigureAxis
from berthplanner.ui.widgets.words import money


class Curves(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.view = pg.PlotWidget(
            axisItems={"left": FigureAxis("left", money), "bottom": FigureAxis("bottom")}, enableMenu=False
        )
        self.view.setMouseEnabled(False, True)
        self.view.hideButtons()
        self.view.setToolTip("Turn the wheel to zoom in on costs, and drag to move them.")
        self.view.getViewBox().sigRangeChangedManually.connect(self._hold_range)
        self.curves: dict[str, pg.PlotDataItem] = {}
        self.bound = pg.InfiniteLine(
            angle=0, label="bound", labelOpts={"position": 0.04, "anchors": [(0, 0)] * 2}
        )
        self.view.addItem(self.bound, ignoreBounds=True)
        self._picked, self._is_range_held = "", False
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.view)
        self.setMinimumHeight(150)
        self.setAccessibleName("Each solver's best cost against time")
        self.clear()

    def clear(self) -> None:
        for curve in self.curves.values():
            self.view.removeItem(curve)
        self.curves, self._is_range_held = {}, False
        self.show_trials([], 1.0)
        self._colour()

    def show_trials(self, trials: Collection[Trial], running_seconds: float) -> None:
        """A curve ends in a mark: at its result, or at `running_seconds`."""
        ends = []
        for trial in (each for each in trials if each.curve):
            seconds, cost = trial.curve[-1]
            ends.append((seconds if trial.result else max(seconds, running_seconds), cost))
            if trial.solver not in self.curves:
                self.curves[trial.solver] = self.view.plot(antialias=True)
                self._colour()
            times, costs = np.repeat([*trial.curve, ends[-1]], 2, axis=0).T
            self.curves[trial.solver].setData(times[1:], costs[:-1], symbolSize=[0] * (len(times) - 2) + [11])
        bounds = [each.result.bound for each in trials if each.result and each.result.bound is not None]
        self.bound.setVisible(bool(bounds))
        self.bound.setValue(max(bounds, default=0))
        self.view.getAxis("left").setStyle(showValues=bool(ends))
        self.view.setXRange(0, max((time for time, _ in ends), default=running_seconds))
        if not self._is_range_held:
            levels = [cost for _, cost in ends] + sorted(bounds)[-1:]
            low, high = min(levels, default=0.0), max(levels, default=1.0)
            # First plans are often far dearer, and run off the top.
            span = max(high - low, high / 10) or 1.0
            self.view.setYRange(low - 0.14 * span, low + 1.2 * span, padding=0)

    def pick(self, solver: str) -> None:
        self._picked = solver
        self._colour()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._colour()

    def _hold_range(self) -> None:
        self._is_range_held = True

    def _colour(self) -> None:
        palette = self.palette()
        muted = palette.placeholderText().color()
        self.view.setBackground(palette.base().color())
        for side, title in (("left", "Best cost"), ("bottom", "Seconds")):
            axis = self.view.getAxis(side)
            axis.setStyle(maxTextLevel=0, maxTickLevel=0)
            axis.setPen(palette.mid().color())
            axis.setLabel(title)
            axis.setTextPen(muted)
        self.bound.setPen(pg.mkPen(muted, style=Qt.PenStyle.DashLine))
        self.bound.label.setColor(muted)
        for solver, curve in self.curves.items():
            colour, is_picked = colour_of(solver, palette), solver == self._picked
            curve.setPen(pg.mkPen(colour, width=3.5 if is_picked else 1.5))
            curve.setSymbol(symbol_of(solver))
            curve.setSymbolBrush(colour)
            curve.setSymbolPen(None)
            curve.setZValue(is_picked)
