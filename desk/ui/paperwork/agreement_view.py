"""The desk's copy of the Agreement, open at a form's annex, with the likely passages marked."""

from PySide6.QtGui import QColor, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from desk.domain.core.language import tr
from desk.workflows.paperwork.adoption import Offer

_MARKERS = (QColor(255, 200, 0, 70), QColor(0, 160, 255, 50))  # in turn, to show where each ends


class AgreementView(QPlainTextEdit):
    def __init__(self) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self.setAccessibleName(tr("Your copy of the Agreement"))
        self.setPlaceholderText(tr("Open your copy of the Italian Agreement, as a PDF or text."))

    @property
    def selection(self) -> str:
        return self.textCursor().selection().toPlainText()

    def show_offer(self, offer: Offer) -> None:
        text = offer.copy.text
        self.setPlainText(text)
        first = self.document().findBlockByNumber(offer.annex.start if offer.annex else 0)
        at = sum(len(line) + 1 for line in offer.copy.lines[: first.blockNumber()])
        marks = []
        for number, passage in enumerate(offer.passages.values()):
            start = text.index(passage, at)
            at = start + len(passage)
            mark = QTextEdit.ExtraSelection()
            mark.cursor = self._cursor(text[:start], text[:at])
            mark.format.setBackground(_MARKERS[number % 2])
            marks.append(mark)
        self.setExtraSelections(marks)
        self.setTextCursor(QTextCursor(first))
        self.verticalScrollBar().setValue(first.firstLineNumber())

    def _cursor(self, before: str, through: str) -> QTextCursor:
        """Qt counts in UTF-16."""
        cursor = QTextCursor(self.document())
        cursor.setPosition(len(before.encode("utf-16-le")) // 2)
        cursor.setPosition(len(through.encode("utf-16-le")) // 2, QTextCursor.MoveMode.KeepAnchor)
        return cursor
