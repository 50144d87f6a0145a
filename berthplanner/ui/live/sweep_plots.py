"""Waiting, cost and utilisation against the thing that is varied."""

from collections.abc import Callable, Sequence
from html import escape

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor

from berthplanner.analysis.indicators import Indicators
from berthplanner.analysis.what_if import Case
from berthplanner.model.clock import HOUR
from berthplanner.ui.theme import Tone
from berthplanner.ui.widgets.figure_axis import FigureAxis


class SweepPlots(pg.GraphicsLayoutWidget):
    def __init__(self) -> None:
        self.plots: list[pg.PlotItem] = []
        super().__init__()
        self.setBackground(None)
        self.setAccessibleName("Plots of waiting, cost and utilisation")
        self.setMinimumHeight(200)
        for _ in range(3):
            plot = self.addPlot(
                axisItems={side: FigureAxis(side) for side in ("left", "bottom")}, enableMenu=False
            )
            plot.setMouseEnabled(False, False)
            plot.hideButtons()
            plot.getAxis("left").setStyle(maxTickLevel=0)
            plot.showGrid(y=True, alpha=0.15)
            self.plots.append(plot)
        self.show_cases([], "", None, "")

    def show_cases(self, cases: Sequence[Case], varied: str, present: float | None, currency: str) -> None:
        self._shown = cases, varied, present, currency
        ink, faint = self.palette().text().color(), self.palette().placeholderText().color()
        first, second = self.palette().link().color(), Tone.WARNING.colour
        key = f'<span style="color:{first.name()}">● berths</span> <span style="color:{second.name()}">■ cranes</span>'
        titles = (
            "Mean waiting (h)",
            f"Cost ({escape(currency)})" if currency else "Cost",
            f"Utilisation (%): {key}",
        )
        for plot, title in zip(self.plots, titles, strict=True):
            plot.clear()
            plot.setTitle(title, color=ink, size=f"{self.font().pointSize()}pt")
            plot.setLabel("bottom", escape(varied), color=ink.name())
            for side in ("left", "bottom"):
                plot.getAxis(side).setPen(faint)
                plot.getAxis(side).setTextPen(ink)
                plot.getAxis(side).setStyle(showValues=bool(cases))
            plot.getAxis("bottom").setTicks([[], [(case.value, f"{case.value:,g}") for case in cases]])
            if present is not None and cases:
                line = pg.InfiniteLine(present, pen=pg.mkPen(faint, style=Qt.PenStyle.DashLine))
                plot.addItem(line, ignoreBounds=True)
        waiting, cost, use = self.plots
        _draw(waiting, cases, lambda found: found.mean_waiting_min, 1 / HOUR, first, "o")
        _draw(cost, cases, lambda found: found.cost.total, 1, first, "o")
        _draw(use, cases, lambda found: found.berth_occupancy, 100, first, "o")
        _draw(use, cases, lambda found: found.crane_utilisation, 100, second, "s")
        use.setYRange(0, 100, padding=0.03)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and len(self.plots) == 3:
            self.show_cases(*self._shown)


def _draw(
    plot: pg.PlotItem,
    cases: Sequence[Case],
    figure: Callable[[Indicators], float | None],
    scale: float,
    colour: QColor,
    symbol: str,
) -> None:
    """A case that leaves calls unplanned looks better than it is, and gets a cross."""
    points = [(case, found * scale) for case in cases if (found := figure(case.indicators)) is not None]
    if points:
        heights = [height for _, height in points]
        plot.plot(
            [case.value for case, _ in points],
            heights,
            pen=pg.mkPen(colour, width=2),
            antialias=True,
            symbol=["x" if case.indicators.unplanned else symbol for case, _ in points],
            symbolSize=[14 if case.indicators.unplanned else 8 for case, _ in points],
            symbolBrush=[
                pg.mkBrush(Tone.BAD.colour if case.indicators.unplanned else colour) for case, _ in points
            ],
            symbolPen=None,
        )
        plot.setXRange(cases[0].value, cases[-1].value, padding=0.1)
        plot.setYRange(0, max(heights) or 1, padding=0.06)
