"""A page of the manual: Qt's Markdown, with headings that links can reach and pictures that fit."""

import re
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

_MARGIN, _ABOVE_HEADING, _ABOVE_PARAGRAPH, _CELL_PADDING = 16, 22, 9, 4


def anchor_of(heading: str) -> str:
    """As GitHub names it, so that one link serves there and here."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


class ManualText(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openExternalLinks=True)
        self._pictures: dict[QUrl, QImage] = {}
        self.sections: dict[str, str] = {}  # by a picture's name, the anchor of its heading
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.document().setDocumentMargin(_MARGIN)
        self.sourceChanged.connect(self._dress)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()

    def _dress(self, source: QUrl) -> None:
        folder, anchor = Path(source.toLocalFile()).parent, ""
        self._pictures, self.sections = {}, {}
        edits = QTextCursor(self.document())
        edits.beginEditBlock()  # so that the page is laid out once
        for block in self._blocks():
            _space_out(block)
            if block.blockFormat().headingLevel():
                anchor = _mark_heading(block)
            for run in block.textFormats():
                if run.format.isImageFormat():
                    name = run.format.toImageFormat().name()
                    address = self.document().baseUrl().resolved(QUrl(name))
                    self._pictures[address] = QImage(str(folder / name))
                    self.sections[Path(name).stem] = anchor
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setCellPadding(_CELL_PADDING)
                frame.setFormat(look)
        edits.endEditBlock()
        self._fit_pictures()
        self.scrollToAnchor(source.fragment())

    def _fit_pictures(self) -> None:
        """Scaled here, since Qt's own scaling makes small print unreadable."""
        document, density = self.document(), self.devicePixelRatioF()
        room = max(self.viewport().width() - 2 * _MARGIN - 2, 1)
        for address, picture in self._pictures.items():
            width = round(min(picture.width(), room) * density)
            fitted = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
            fitted.setDevicePixelRatio(density)
            document.addResource(QTextDocument.ResourceType.ImageResource, address, fitted)
        document.markContentsDirty(0, document.characterCount())

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()


def _space_out(block: QTextBlock) -> None:
    cursor, look = QTextCursor(block), block.blockFormat()
    is_code = look.hasProperty(QTextFormat.Property.BlockCodeFence)
    follows_code = block.previous().blockFormat().hasProperty(QTextFormat.Property.BlockCodeFence)
    if block.position() and not cursor.currentTable() and not (is_code and follows_code):
        look.setTopMargin(_ABOVE_HEADING if look.headingLevel() else _ABOVE_PARAGRAPH)
        cursor.setBlockFormat(look)


def _mark_heading(block: QTextBlock) -> str:
    anchor, cursor = anchor_of(block.text()), QTextCursor(block)
    mark = QTextCharFormat()
    mark.setAnchor(True)
    mark.setAnchorNames([anchor])
    cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
    cursor.mergeCharFormat(mark)
    return anchor
