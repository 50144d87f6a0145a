"""Asks for a printer and prints."""

from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from berthplanner.ui.publishing.drawing import page_layout, print_pages
from berthplanner.ui.publishing.pages import Page


def ask_and_print(parent: QWidget, title: str, paper: str, pages: list[Page]) -> int:
    """Returns how many pages went. It stays on the window's thread, as Windows' drivers open dialogs."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageLayout(page_layout(paper))
    printer.setFullPage(True)
    printer.setDocName(title)
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, len(pages))
    if dialog.exec() != QDialog.DialogCode.Accepted:
        return 0
    ranges = printer.pageRanges()
    chosen = [index for index in range(len(pages)) if ranges.isEmpty() or ranges.contains(index + 1)]
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        chosen.reverse()
    chosen *= 1 if printer.supportsMultipleCopies() else printer.copyCount()
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        print_pages(printer, pages, chosen=chosen)
    finally:
        QApplication.restoreOverrideCursor()
    return len(chosen)
