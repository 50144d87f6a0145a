"""Starts the application, and ends it promptly."""

import logging
import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QLibraryInfo, QObject, QSettings, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from berthplanner.files.resources import resource_path
from berthplanner.libraries import advice_for, libraries_lacking
from berthplanner.solve.compiled import compiling
from berthplanner.solve.registry import solver_named
from berthplanner.ui.home import settle_in
from berthplanner.ui.theme import apply_theme
from berthplanner.ui.window.main_window import MainWindow
from berthplanner.ui.window.mishaps import Mishaps
from berthplanner.ui.window.smoothness import Smoothness
from berthplanner.version import __version__

_KERNELS_AFTER_MS = 700


def run_window(path: Path | None, example: str | None, give_up: Callable[[str], None]) -> int:
    """`give_up` is told the cause and the fix if Qt cannot start."""
    is_own_process = QApplication.instance() is None
    state_folder = settle_in()
    application = start_application(give_up)
    window = MainWindow(state_folder)
    mishaps = Mishaps(window, state_folder / "berthplanner.log")
    Smoothness(window)
    window.show()
    QTimer.singleShot(0, window, lambda: window.begin(path, example))
    QTimer.singleShot(_KERNELS_AFTER_MS, window, _prepare_kernels)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda number, _: _end_by_signal(window, number))
    if sys.platform == "darwin":
        application.installEventFilter(_FinderListener(window))
    status = application.exec()
    mishaps.stop_watching()
    if is_own_process:
        _exit_now(status)
    return status


def start_application(give_up: Callable[[str], None] = sys.exit) -> QApplication:
    application = QApplication.instance()
    if not isinstance(application, QApplication):
        application = _connect_to_display(give_up)
    application.setOrganizationName("berthplanner")
    application.setApplicationName("berthplanner")
    application.setApplicationDisplayName("Berth Planner")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("berthplanner")
    application.setWindowIcon(QIcon(str(resource_path("icons", "berthplanner.png"))))
    application.setStyle("Fusion")
    application.styleHints().colorSchemeChanged.connect(apply_theme)
    apply_theme()
    return application


def _connect_to_display(give_up: Callable[[str], None]) -> QApplication:
    complaints: list[str] = []

    def listen(kind: QtMsgType, _context: object, message: str) -> None:
        complaints.append(message.partition("\n")[0].strip(". "))
        if kind == QtMsgType.QtFatalMsg:
            give_up(_why_qt_failed(complaints))

    previous = qInstallMessageHandler(listen)
    application = QApplication(["berthplanner"])
    qInstallMessageHandler(previous)
    return application


def _why_qt_failed(complaints: list[str]) -> str:
    """Whatever fails on X11, Qt blames libxcb-cursor."""
    plugin = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath), "platforms", "libqxcb.so")
    if any('"xcb"' in each for each in complaints) and (lacking := libraries_lacking(plugin)):
        return advice_for(lacking)
    cause = next(each for each in complaints if "xcb-cursor" not in each)
    return f"Qt says: {cause}. Check the display, or install Berth Planner again."


def _prepare_kernels() -> None:
    for package in solver_named("auto").kernels:
        compiling.prepare(package)


class _FinderListener(QObject):
    """macOS names a double-clicked file in an event, not in the arguments."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._filing = window.filing

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._filing.open(Path(event.file()))
        return False


def _end_by_signal(window: MainWindow, number: int) -> None:
    """Nobody may be there to answer a prompt, so unsaved work is left for the next start to recover."""
    window.autosave.write_now()
    window.filing.release()
    _exit_now(128 + number)


def _exit_now(status: int) -> None:
    """Python would wait for solvers that cannot be interrupted at every step, and is slow to unload them."""
    QSettings().sync()
    logging.shutdown()
    os._exit(status)
