"""Light and dark. Every colour of the window comes from the application's palette."""

from enum import StrEnum

import qtawesome
from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

Role = QPalette.ColorRole

# On Windows QtAwesome would copy its fonts to the user's Fonts folder, though it loads them from memory.
qtawesome.IconicFont._install_fonts = lambda _self, folder, system_wide=False: folder


class Theme(StrEnum):
    SYSTEM = "system"
    LIGHT = "light"
    DARK = "dark"


_LIGHT_AND_DARK = {
    (Role.Window,): ("#f3f5f8", "#20252d"),
    (Role.Base, Role.ToolTipBase): ("#ffffff", "#171b21"),
    (Role.AlternateBase,): ("#f6f8fa", "#1c2128"),
    (Role.Button,): ("#fbfcfd", "#2c333d"),
    (Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText): ("#1b2430", "#e3e8ef"),
    (Role.PlaceholderText,): ("#626d7c", "#98a3b3"),
    (Role.Highlight, Role.Accent): ("#1667c1", "#2f76cf"),
    (Role.HighlightedText, Role.BrightText): ("#ffffff", "#ffffff"),
    (Role.Link, Role.LinkVisited): ("#1260b5", "#78b4f8"),
    (Role.Light,): ("#ffffff", "#3b4450"),
    (Role.Midlight,): ("#e4e9ef", "#303844"),
    (Role.Mid,): ("#cdd4dd", "#414b59"),
    (Role.Dark,): ("#9aa4b1", "#11141a"),
    (Role.Shadow,): ("#6b7480", "#07090c"),
}
_DISABLED_TEXT = ("#9aa3af", "#69727f")


class Tone(StrEnum):
    """A light and a dark colour for each. A tone always comes with an icon or words."""

    GOOD = "#17784a #5cc98f"
    WARNING = "#9a5b00 #f0b44c"
    BAD = "#c0262d #ff8582"

    @property
    def colour(self) -> QColor:
        return QColor(self.value.split()[is_dark()])


_STYLE_SHEET = """
QToolBar#main { border: none; border-bottom: 1px solid palette(mid); padding: 3px 6px; spacing: 2px; }
QToolBar#main::separator { background: palette(mid); width: 1px; margin: 6px; }
QToolBar#main > QToolButton, QStatusBar QToolButton { border: none; border-radius: 5px; padding: 4px 6px; }
QStatusBar QToolButton { padding: 1px 6px; }
QToolBar#main > QToolButton:hover, QStatusBar QToolButton:hover { background: palette(midlight); }
QToolBar#main > QToolButton:checked, QToolBar#main > QToolButton:pressed { background: palette(mid); }
QToolBar#main > QToolButton#qt_toolbar_ext_button { padding: 0; }
QToolBar#main > QToolButton[primary="true"], QPushButton[primary="true"] {
    background: palette(highlight); color: palette(highlighted-text); font-weight: 600;
    border: 1px solid transparent; border-radius: 5px; padding: 4px 12px;
}
QToolBar#main > QToolButton[primary="true"]:hover, QPushButton[primary="true"]:hover,
QPushButton[primary="true"]:focus { border-color: palette(text); }
QToolBar#main > QToolButton[primary="true"]:disabled, QPushButton[primary="true"]:disabled {
    background: palette(midlight); color: palette(placeholder-text);
}
QStatusBar { border-top: 1px solid palette(mid); }
QMenu { selection-background-color: palette(mid); selection-color: palette(text); }
QStatusBar::item { border: none; }
QMainWindow::separator { background: palette(window); width: 5px; height: 5px; }
QMainWindow::separator:hover { background: palette(highlight); }
QMainWindow > QTabBar { qproperty-drawBase: 0; }
QMainWindow > QTabBar::tab {
    border: none; border-bottom: 2px solid transparent; padding: 6px 8px; color: palette(placeholder-text);
}
QMainWindow > QTabBar::tab:hover { color: palette(text); }
QMainWindow > QTabBar::tab:selected { border-color: palette(highlight); color: palette(text); }
QCheckBox::indicator:unchecked:enabled, QRadioButton::indicator:unchecked:enabled,
QGroupBox::indicator:unchecked, QAbstractItemView::indicator:unchecked {
    border: 1px solid palette(placeholder-text); border-radius: 2px; background: palette(base);
}
QRadioButton::indicator:unchecked:enabled { border-radius: 7px; }
QLabel[muted="true"] { color: palette(placeholder-text); }
QPushButton#card { background: palette(base); border: 1px solid palette(mid); border-radius: 8px; }
QPushButton#card:hover, QPushButton#card:focus { border-color: palette(highlight); }
"""

# qtawesome reads these when it paints, so changing them in place recolours every icon.
_ICON_COLOUR, _DISABLED_ICON_COLOUR = QColor(), QColor()


def is_dark() -> bool:
    return QApplication.palette().color(Role.Window).lightness() < 128


def chosen_theme() -> Theme:
    return next((theme for theme in Theme if theme == QSettings().value("window/theme")), Theme.SYSTEM)


def choose_theme(theme: Theme) -> None:
    QSettings().setValue("window/theme", theme.value)
    apply_theme()


def apply_theme() -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    theme = chosen_theme()
    is_system_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = is_system_dark if theme is Theme.SYSTEM else theme is Theme.DARK
    palette = QPalette()
    for roles, colours in _LIGHT_AND_DARK.items():
        for role in roles:
            palette.setColor(role, QColor(colours[dark]))
    for role in (Role.WindowText, Role.Text, Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(_DISABLED_TEXT[dark]))
    _ICON_COLOUR.setRgba(palette.color(Role.Text).rgba())
    _DISABLED_ICON_COLOUR.setRgba(QColor(_DISABLED_TEXT[dark]).rgba())
    qtawesome.set_defaults(color=_ICON_COLOUR, color_disabled=_DISABLED_ICON_COLOUR)
    # Under a style sheet, widgets keep the palette that they had.
    application.setStyleSheet("")
    application.setPalette(palette)
    application.setStyleSheet(_STYLE_SHEET)
