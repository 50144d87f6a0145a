"""The chart's colours, in light and dark."""

from dataclasses import dataclass
from functools import cache

from PySide6.QtGui import QColor, QPalette

# From Okabe and Ito's and Paul Tol's schemes for colour-blind readers. Red is kept for violations.
CATEGORY_HUES = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#5b4bb5", "#999933", "#882255")
UNNAMED_HUE = "#7d8b99"
# From blue to brown, and ever darker after the first, so that the order survives in grey.
LATENESS_HUES = ("#4393c3", "#e8c547", "#e08214", "#8c3b06")


@dataclass(frozen=True, slots=True)
class Livery:
    body: QColor
    bow: QColor
    outline: QColor
    solid: QColor  # for shapes too small to have a bow


class Inks:
    def __init__(self, ground: QColor, text: QColor, accent: QColor) -> None:
        self.is_dark = dark = ground.lightness() < 128
        self.ground, self.text, self.accent = ground, text, mix(accent, text, 0.3 if dark else 0)
        self.on_accent = QColor("white" if self.accent.lightness() < 150 else "black")
        self.water = mix(ground, QColor("#4a90c8"), 0.07 if dark else 0.045)
        self.muted = mix(ground, text, 0.68)
        self.detail = mix(ground, text, 0.86)
        self.rule = mix(ground, text, 0.24)
        self.grid = faded(text, 0.06)
        self.day_line = faded(text, 0.17)
        self.weekend = faded(text, 0.045)
        self.night = faded(QColor("black" if dark else "#1b2a55"), 0.45 if dark else 0.13)
        self.stopped = QColor("#b3a2e8" if dark else "#6f5bb5")
        self.paused = faded(mix(ground, self.stopped, 0.1), 0.85)
        self.danger = QColor("#ff6b5e" if dark else "#c9231a")
        self.late = QColor("#ffb347" if dark else "#b35900")
        self.good = QColor("#3ecf9a" if dark else "#00805c")
        self.tide = QColor("#5ab4f0" if dark else "#1f78b8")
        self.steel = QColor("#7f9bb8")
        self.shoal = QColor("#c9a24a")
        self.now = QColor("#ff7ab8" if dark else "#c2186b")
        self._liveries: dict[str, Livery] = {}

    def livery(self, hue: str) -> Livery:
        if hue not in self._liveries:
            tones = [mix(QColor(each), QColor("white"), 0.14 if self.is_dark else 0) for each in hue.split()]
            full = tones[0]
            self._liveries[hue] = Livery(
                body=mix(self.ground, full, 0.38 if self.is_dark else 0.27),
                bow=tones[-1],
                outline=mix(full, self.text, 0.12),
                solid=mix(self.ground, full, 0.62),
            )
        return self._liveries[hue]


def category_hue(number: int) -> str:
    """Once the hues run out, a hull gets the bow of another: more hues could not be told apart."""
    count = len(CATEGORY_HUES)
    lap, hull = divmod(number, count)
    bow = (hull + 5 * lap) % count
    return CATEGORY_HUES[hull] if bow == hull else f"{CATEGORY_HUES[hull]} {CATEGORY_HUES[bow]}"


def screen_inks(palette: QPalette) -> Inks:
    roles = (QPalette.ColorRole.Base, QPalette.ColorRole.Text, QPalette.ColorRole.Highlight)
    return Inks(*(palette.color(QPalette.ColorGroup.Active, role) for role in roles))


@cache
def paper_inks() -> Inks:
    return Inks(QColor("white"), QColor("#17212b"), QColor("#0b63c5"))


def mix(base: QColor, other: QColor, share: float) -> QColor:
    pairs = ((base.red(), other.red()), (base.green(), other.green()), (base.blue(), other.blue()))
    red, green, blue = (round(a + (b - a) * share) for a, b in pairs)
    return QColor(red, green, blue)


def faded(colour: QColor, opacity: float) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), round(255 * opacity))
