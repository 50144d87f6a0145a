"""A colour and a symbol for each solver, which tie its row to its curve."""

import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import renderSymbol
from PySide6.QtGui import QColor, QIcon, QPalette, QPixmap

from berthplanner.solve.methods import METHODS

_HUES = (212, 28, 135, 350, 275, 180, 55)
_SYMBOLS = ("o", "s", "t1", "d", "star")  # with the hues, 35 pairs before one repeats
_NUMBERS = {str(method): number for number, method in enumerate(METHODS)}


def colour_of(solver: str, palette: QPalette) -> QColor:
    turn, hue = divmod(_NUMBERS[solver], len(_HUES))
    lightness = (150, 200) if palette.base().color().lightness() < 128 else (115, 70)
    return QColor.fromHsl(_HUES[hue], 190, lightness[turn % 2])


def symbol_of(solver: str) -> str:
    return _SYMBOLS[_NUMBERS[solver] % len(_SYMBOLS)]


def icon_of(solver: str, palette: QPalette) -> QIcon:
    image = renderSymbol(symbol_of(solver), 32, pg.mkPen(None), pg.mkBrush(colour_of(solver, palette)))
    icon = QIcon(QPixmap.fromImage(image))
    icon.addPixmap(QPixmap.fromImage(image), QIcon.Mode.Selected)
    return icon
