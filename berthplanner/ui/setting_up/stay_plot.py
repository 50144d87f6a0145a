"""Predicted against real stays, a dot for each call."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt

from berthplanner.analysis.learning.fitting import Prediction
from berthplanner.model.clock import HOUR
from berthplanner.ui.widgets.figure_axis import FigureAxis

_MOST_DOTS = 3000


class StayPlot(pg.PlotWidget):
    def __init__(self) -> None:
        self._predictions: Sequence[Prediction] = ()
        super().__init__(axisItems={side: FigureAxis(side) for side in ("left", "bottom")}, enableMenu=False)
        self.setBackground(None)
        self.setAccessibleName("Plot of predicted against real stays")
        self.getPlotItem().setMouseEnabled(False, False)
        self.getPlotItem().hideButtons()
        self.show_predictions(())

    def show_predictions(self, predictions: Sequence[Prediction]) -> None:
        self._predictions = predictions = predictions[-_MOST_DOTS:]
        plot, palette = self.getPlotItem(), self.palette()
        ink, faint, accent = palette.text().color(), palette.placeholderText().color(), palette.link().color()
        hours = (
            np.array([(each.minutes, each.call.stay_min or 0) for each in predictions]).reshape(-1, 2) / HOUR
        )
        is_unseen = np.array([each.is_unseen for each in predictions], bool)
        top = (
            1.1 * float(np.quantile(hours, 0.995)) if predictions else 24.0
        )  # one absurd stay must not set the scale
        plot.clear()
        plot.plot([0, top], [0, top], pen=pg.mkPen(faint, style=Qt.PenStyle.DashLine))
        keys = []
        for dots, colour, words in (
            (hours[~is_unseen], faint, "seen by the fit"),
            (hours[is_unseen], accent, "not seen"),
        ):
            if len(dots):
                keys.append(f'<span style="color:{colour.name()}">● {words}</span>')
                colour.setAlphaF(0.55)
                plot.addItem(pg.ScatterPlotItem(pos=dots, size=6, pen=None, brush=colour))
        plot.setTitle(" &nbsp; ".join(keys), size=f"{self.font().pointSize()}pt")
        for side, words in (("left", "Real stay (h)"), ("bottom", "Predicted stay (h)")):
            plot.getAxis(side).setPen(palette.placeholderText().color())
            plot.getAxis(side).setTextPen(ink)
            plot.setLabel(side, words, color=ink.name())
        plot.setRange(xRange=(0, top), yRange=(0, top), padding=0)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._predictions:
            self.show_predictions(self._predictions)
