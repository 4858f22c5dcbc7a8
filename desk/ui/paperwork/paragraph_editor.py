"""One paragraph of a form, with what it still lacks."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QPlainTextEdit, QWidget

from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit.widgets import button, column, label, row, say
from desk.ui.paperwork.letter_fields import FIELD_TITLES
from forms.adopting.mending import BLANK, missing_fields
from forms.adopting.paragraph_titles import TITLES
from forms.wording import fields_of, wording_for


class ParagraphEditor(QWidget):
    selection_wanted = Signal()

    def __init__(self, name: str, paragraph: str, own: str | None) -> None:
        super().__init__()
        self.ours = wording_for(name).paragraphs[paragraph]
        title = tr(TITLES[paragraph])
        self.box = QPlainTextEdit(own or self.ours, tabChangesFocus=True)
        self.box.setPlaceholderText(self.ours)
        self.box.setAccessibleName(title)
        self.box.setFixedHeight(min(170, 64 + len(self.ours) // 4))
        self.state = label(size=12, muted=True, wrap=True)
        self.take = button(tr("Use the selection"), self.selection_wanted.emit, small=True)
        self.take.setEnabled(False)
        self.restore = button(tr("Restore"), lambda: self.put(self.ours), small=True)
        insert = button(tr("Field"), lambda: None, small=True)
        self.fields = QMenu(insert)
        for field in fields_of(name):
            if field in FIELD_TITLES:
                add = partial(self.box.insertPlainText, f"{{{field}}}")
                self.fields.addAction(tr(FIELD_TITLES[field]), add)
        insert.setMenu(self.fields)
        head = row(label(title, bold=True, wrap=True), self.take, insert, self.restore, spacing=4)
        head.setStretch(0, 1)
        self.setLayout(column(head, self.box, self.state, spacing=3))
        self.box.textChanged.connect(self._describe)
        self._describe()

    @property
    def text(self) -> str:
        return self.box.toPlainText().strip()

    @property
    def is_ours(self) -> bool:
        return self.text in ("", self.ours)

    def put(self, text: str) -> None:
        """As an edit, which Ctrl+Z takes back."""
        self.box.selectAll()
        self.box.insertPlainText(text)
        self.box.verticalScrollBar().setValue(0)

    def _describe(self) -> None:
        self.restore.setEnabled(not self.is_ours)
        doubts = []
        if missing := missing_fields(self.text or self.ours, self.ours):
            titles = ", ".join(tr(FIELD_TITLES[field]) for field in missing)
            doubts.append(
                tr("Unlike Asta Desk's text, this one does not give: {fields}.", fields=titles)
            )
        if BLANK.search(self.text):
            doubts.append(tr("A dotted blank is left: put a field there, or remove it."))
        whose = tr("Asta Desk's text") if self.is_ours else tr("This desk's text")
        say(self.state, Tone.CAUTION if doubts else Tone.PLAIN, " ".join(doubts) or whose)
