"""Planned and actual as pairs of bars, one pair for each month, line, service or berth."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QResizeEvent

from berthplanner.analysis.look_back import Group, Measure
from berthplanner.ui.widgets.figure_axis import FigureAxis

_NAME_PIXELS = 62  # the least room in which a group's name can be read
_FEWEST_SLOTS = 6  # so that one month's bar does not fill the plot


class PairedBars(pg.PlotWidget):
    def __init__(self) -> None:
        self._shown: tuple[Sequence[Group], Measure, bool] | None = None
        super().__init__(axisItems={"left": FigureAxis("left")}, enableMenu=False)
        self.setBackground(None)
        self.setAccessibleName("Plot of planned against actual")
        self.setMinimumHeight(190)
        plot = self.getPlotItem()
        plot.setMouseEnabled(False, False)
        plot.hideButtons()
        plot.getAxis("left").setStyle(maxTickLevel=0)
        plot.getAxis("left").setGrid(40)
        plot.getAxis("left").setZValue(-1)

    def show_groups(self, groups: Sequence[Group], measure: Measure, keeps_last: bool) -> None:
        """Where not all fit, the first are drawn, or else the last."""
        self._shown = groups, measure, keeps_last
        plot, palette = self.getPlotItem(), self.palette()
        ink, faint = palette.text().color(), palette.placeholderText().color()
        room = max(1, (self.width() - 60) // _NAME_PIXELS)
        drawn = groups[-room:] if keeps_last else groups[:room]
        scale, top, keys = 100 if measure.unit == "%" else 1, 0.0, []
        sides = [
            side for side in (0, 1) if any(each.figures[measure.key][side] is not None for each in drawn)
        ]
        plot.clear()
        for number, side in enumerate(sides):
            colour, word = ((faint, "planned"), (palette.link().color(), "actual"))[side]
            bars = {
                at: v * scale for at, g in enumerate(drawn) if (v := g.figures[measure.key][side]) is not None
            }
            xs = [at + 0.36 * (number - (len(sides) - 1) / 2) for at in bars]
            plot.addItem(
                pg.BarGraphItem(
                    x=xs, height=list(bars.values()), width=0.34, brush=colour, pen=pg.mkPen(None)
                )
            )
            top = max(top, *bars.values())
            keys.append(f'<span style="color:{colour.name()}">■ {word}</span>')
        title = f"{measure.label} (%)" if measure.unit == "%" else measure.heading
        part = (
            f" ({'last' if keeps_last else 'first'} {len(drawn)} of {len(groups)})"
            if len(drawn) < len(groups)
            else ""
        )
        plot.setTitle(
            f"{title}{part} &nbsp; {' &nbsp; '.join(keys)}", color=ink, size=f"{self.font().pointSize()}pt"
        )
        slots = max(len(drawn), _FEWEST_SLOTS)
        width = (self.width() - 60) // slots - 6
        names = [
            self.fontMetrics().elidedText(each.name, Qt.TextElideMode.ElideRight, width) for each in drawn
        ]
        plot.getAxis("bottom").setTicks([list(enumerate(names)), []])
        for name in ("left", "bottom"):
            plot.getAxis(name).setPen(faint)
            plot.getAxis(name).setTextPen(ink)
        plot.setXRange(-0.6, slots - 0.4, padding=0)
        plot.setYRange(0, 1.05 * (top or 1), padding=0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._shown:
            self.show_groups(*self._shown)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._shown:
            self.show_groups(*self._shown)
