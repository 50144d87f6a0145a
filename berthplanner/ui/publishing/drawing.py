"""Puts pages on a printer, or into a PDF, PNG or SVG file. All of it may run off the window's thread."""

import re
import threading

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QImage, QPagedPaintDevice, QPageLayout, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from berthplanner.files.exporting.edition import Edition
from berthplanner.model.errors import InputError
from berthplanner.ui.publishing.fonts import require_a_font
from berthplanner.ui.publishing.pages import Page, PageSetup, picture_page, plan_pages
from berthplanner.ui.publishing.paper import PAPER, UNITS_PER_INCH, page_size
from berthplanner.version import __version__

PICTURE_SCALE = 2.0
_METRES_PER_INCH = 0.0254
_NOT_IN_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]")


def drawn_file(edition: Edition, suffix: str, setup: PageSetup, stop: threading.Event | None = None) -> bytes:
    require_a_font()
    file = QBuffer()
    file.open(QIODevice.OpenModeFlag.WriteOnly)
    if suffix == ".pdf":
        writer = QPdfWriter(file)
        writer.setTitle(edition.title)
        writer.setCreator(f"Berth Planner {__version__}")
        writer.setPageLayout(page_layout(setup.paper))
        print_pages(writer, plan_pages(edition, setup), stop)
    elif suffix == ".svg":
        _write_svg(file, picture_page(edition, setup.chart))
        return _NOT_IN_XML.sub(b" ", bytes(file.data().data()))
    else:
        page_image(picture_page(edition, setup.chart), PICTURE_SCALE).save(file, "PNG")  # type: ignore[call-overload]
    return bytes(file.data().data())


def page_layout(paper: str) -> QPageLayout:
    """Pages bring their own margins."""
    return QPageLayout(page_size(paper), QPageLayout.Orientation.Landscape, QMarginsF())


def page_number(index: int, pages: list[Page]) -> str:
    return f"Page {index + 1} of {len(pages)}"


def print_pages(
    device: QPagedPaintDevice,
    pages: list[Page],
    stop: threading.Event | None = None,
    chosen: list[int] | None = None,
) -> None:
    """Scaled to whatever paper the device has. `chosen` holds indexes."""
    painter = QPainter()
    if not painter.begin(device):
        raise InputError("The printer did not take the job. Check it, or publish a PDF and print that.")
    try:
        for count, index in enumerate(range(len(pages)) if chosen is None else chosen):
            if stop and stop.is_set():
                return
            if count:
                device.newPage()
            size = pages[index].size
            scale = min(device.width() / size.width(), device.height() / size.height())
            painter.save()
            painter.scale(scale, scale)
            pages[index].paint(painter, page_number(index, pages))
            painter.restore()
    finally:
        painter.end()


def page_image(page: Page, scale: float, number: str = "") -> QImage:
    image = QImage((page.size * scale).toSize(), QImage.Format.Format_RGB32)
    image.fill(PAPER)
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        page.paint(painter, number)
    dots_per_metre = round(scale * UNITS_PER_INCH / _METRES_PER_INCH)
    image.setDotsPerMeterX(dots_per_metre)
    image.setDotsPerMeterY(dots_per_metre)
    return image


def _write_svg(file: QBuffer, page: Page) -> None:
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the default version cannot clip
    generator.setOutputDevice(file)
    generator.setResolution(UNITS_PER_INCH)
    generator.setSize(page.size.toSize())
    generator.setViewBox(QRectF(QPointF(), QSizeF(page.size.toSize())))
    generator.setTitle(page.edition.title)
    generator.setDescription(f"{page.subject}. {page.edition.issue_text}. {page.edition.zone_text}.")
    with QPainter(generator) as painter:
        page.paint(painter)
