"""Documents on screen, on the printer and on disk."""

import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QImage, QPageSize, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QFileDialog, QWidget

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.ui.kit.widgets import scrolling

if TYPE_CHECKING:
    from PIL.Image import Image

SCREEN_DPI, PRINTER_DPI = 130, 300
_GAP = 8
_TAIL_BYTES = 64


def file_to_open(parent: QWidget, title: str, patterns: str) -> Path | None:
    filters = f"{title} ({patterns});;{tr('All files')} (*)"
    path, _ = QFileDialog.getOpenFileName(parent, title, filter=filters)
    return Path(path) if path else None


def file_to_save(parent: QWidget, name: str) -> Path | None:
    path, _ = QFileDialog.getSaveFileName(parent, tr("Save"), name)
    return Path(path) if path else None


def _image(page: "Image") -> QImage:
    pixels = page.tobytes()
    return QImage(
        pixels, page.width, page.height, 3 * page.width, QImage.Format.Format_RGB888
    ).copy()


def images(data: bytes, dpi: int = SCREEN_DPI) -> list[QImage]:
    """The document's pages as images. It is slow, and safe on any thread."""
    from desk.workflows.paperwork import documents  # heavy: the forms and mail

    return [_image(page) for page in documents.pictures(data, dpi)]


def choose_printer(parent: QWidget) -> QPrinter | None:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    dialog = QPrintDialog(printer, parent)
    dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)  # a form goes whole
    return printer if dialog.exec() else None


def print_pages(printer: QPrinter, data: bytes) -> None:
    """Prints the document. It is slow, and safe on any thread."""
    printer.setFullPage(True)  # the form has its own margins
    pages, painter = images(data, PRINTER_DPI), QPainter()
    if not (painter.begin(printer) and _paint(painter, printer, pages)):
        raise Refused(tr("The printer did not take the job. Save the file, and print that."))
    # On Windows, a printer's driver writes its own format, and in its own time.
    is_pdf = printer.outputFormat() == QPrinter.OutputFormat.PdfFormat or sys.platform != "win32"
    if is_pdf and (file := printer.outputFileName()) and not _is_whole_pdf(Path(file)):
        raise Refused(
            tr("{path} could not be written whole. Check that its disk has room.", path=file)
        )


def _paint(painter: QPainter, printer: QPrinter, pages: Sequence[QImage]) -> bool:
    """Whether the printer took every page."""
    try:
        for number, page in enumerate(pages):
            if number and not printer.newPage():
                return False
            size = page.size().scaled(painter.viewport().size(), Qt.AspectRatioMode.KeepAspectRatio)
            painter.drawImage(QRect(QPoint(0, 0), size), page)
    finally:
        has_ended = painter.end()
    failed = QPrinter.PrinterState.Error, QPrinter.PrinterState.Aborted
    return has_ended and printer.printerState() not in failed


def _is_whole_pdf(path: Path) -> bool:
    """Qt ignores a failed write. A PDF ends with its table's offset, which any lost byte shifts."""
    try:
        with path.open("rb") as file:
            file.seek(-_TAIL_BYTES, os.SEEK_END)
            if not (end := re.search(rb"startxref\s+(\d+)\s+%%EOF\s*$", file.read(_TAIL_BYTES))):
                return False
            file.seek(int(end[1]))
            return file.read(4) == b"xref"
    except OSError:
        return False


class Preview(QWidget):
    """Pages one under another, as wide as the room allows. It belongs in a scroll area."""

    def __init__(self) -> None:
        super().__init__()
        self.pages: Sequence[QImage] = ()
        self._scaled: list[QImage] = []
        self.setAccessibleName(tr("Preview"))

    def show_pages(self, pages: Sequence[QImage]) -> None:
        self.pages = pages
        ratio, smooth = self.devicePixelRatioF(), Qt.TransformationMode.SmoothTransformation
        self._scaled = [page.scaledToWidth(int(self.width() * ratio), smooth) for page in pages]
        for page in self._scaled:
            page.setDevicePixelRatio(ratio)
        self.setMinimumHeight(sum(int(page.height() / ratio) + _GAP for page in self._scaled))
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.show_pages(self.pages)

    def paintEvent(self, event: QPaintEvent) -> None:
        top = 0
        with QPainter(self) as painter:
            for page in self._scaled:
                painter.drawImage(0, top, page)
                top += int(page.height() / page.devicePixelRatio()) + _GAP

    def in_scroll_area(self) -> QWidget:
        area = scrolling(self)
        area.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # a steady width
        return area
