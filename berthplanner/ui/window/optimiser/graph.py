"""The best cost and the lower bound, as a run goes on."""

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.figure_axis import FigureAxis
from berthplanner.ui.window.optimiser.trace import Point


class _MoneyAxis(pg.AxisItem):
    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        size, letter = next(each for each in ((1e6, "M"), (1e3, "k"), (0, "")) if spacing * 10 >= each[0])
        return [f"{value / (size or 1):,.7g}{letter}" for value in values]


class CostGraph(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._axes: dict[str, pg.AxisItem] = {
            "left": _MoneyAxis("left", maxTickLength=3),
            "bottom": FigureAxis("bottom", "{:g} s".format, maxTickLength=3),
        }
        self._view = pg.PlotWidget(axisItems=self._axes, enableMenu=False, background=None)
        self._view.setMouseEnabled(False, False)
        self._view.hideButtons()
        self._view.getPlotItem().layout.setContentsMargins(1, 20, 1, 1)  # for the legend
        self._legend = self._view.addLegend(offset=None, colCount=2, verSpacing=-6)
        self._legend.setParentItem(self._view.getPlotItem())
        self._legend.anchor((1, 0), (1, 0), (0, -10))
        self._legend.setEnabled(False)
        self.cost = self._view.plot(name="Cost", stepMode="right", antialias=True)
        self.bound = self._view.plot(name="Bound", stepMode="right", antialias=True)
        for axis in self._axes.values():
            axis.setStyle(maxTextLevel=0, maxTickLevel=0)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._view)
        self._view.setMinimumHeight(110)
        self._view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMaximumHeight(220)
        self.setAccessibleName("Cost and bound over time")
        self._colour()

    def show_points(self, points: list[Point], until: float) -> None:
        figures: list[float] = []
        for curve, column in ((self.cost, 1), (self.bound, 2)):
            known = [(point[0], value) for point in points if (value := point[column]) is not None]
            known += [(max(until, known[-1][0]), known[-1][1])] if known else []
            curve.setData([each[0] for each in known], [each[1] for each in known])
            self._list_in_legend(curve, bool(known))
            figures += [each[1] for each in known]
        low, high = min(figures, default=0.0), max(figures, default=1.0)
        span = (high - low) or abs(high) / 10 or 1.0
        self._view.setRange(
            xRange=(0, 1.06 * max(until, 0.5)), yRange=(low - span / 10, high + span / 10), padding=0
        )

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._colour()

    def _list_in_legend(self, curve: pg.PlotDataItem, is_listed: bool) -> None:
        for sample, label in self._legend.items:
            if sample.item is curve:
                sample.setVisible(is_listed)
                label.setVisible(is_listed)

    def _colour(self) -> None:
        palette = self.palette()
        self._view.setBackground(palette.window().color())
        self.cost.setPen(pg.mkPen(palette.link().color(), width=2))
        self.bound.setPen(pg.mkPen(Tone.GOOD.colour, width=2, style=Qt.PenStyle.DashLine))
        for _, label in self._legend.items:
            label.setText(label.text, color=palette.text().color())
        for axis in self._axes.values():
            axis.setPen(palette.mid().color())
            axis.setTextPen(palette.placeholderText().color())
