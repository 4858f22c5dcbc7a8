"""The back office's screen: every annex by what it is for, and the archive."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStackedWidget, QWidget

from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement
from desk.domain.core.language import tr
from desk.ui.kit import theme
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import row
from desk.ui.paperwork.archive_panel import ArchivePanel
from desk.ui.paperwork.letter_panel import LetterPanel
from desk.workflows.paperwork.letters import PURPOSES

ARCHIVE = "archive"


class FormsPage(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self.letter = LetterPanel(backend)
        self.archive = ArchivePanel(backend)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.letter)
        self._stack.addWidget(self.archive)
        self._names: list[str | None] = []
        self.purposes = QListWidget()
        self.purposes.setWordWrap(True)
        self.purposes.setSpacing(2)
        self.purposes.setAccessibleName(tr("Forms"))
        self.purposes.setFixedWidth(270)
        for agreement in Agreement:
            self._add(None, auction_text.agreement_name(agreement).upper())
            for name, purpose in PURPOSES.items():
                prefix, _, annex = name.partition("-")
                if prefix == agreement:
                    self._add(name, f"{tr(purpose)} ({annex})")
        self._add(None, tr("ARCHIVE"))
        self._add(ARCHIVE, tr("Issued documents"))
        self.setLayout(row(self.purposes, self._stack, spacing=12, margin=10))
        self.purposes.currentRowChanged.connect(self._show)
        self.purposes.setCurrentRow(1)

    def choose(self, name: str) -> None:
        self.purposes.setCurrentRow(self._names.index(name))

    def _add(self, name: str | None, text: str) -> None:
        item = QListWidgetItem(text, self.purposes)
        self._names.append(name)
        if name is None:
            item.setFlags(Qt.ItemFlag.NoItemFlags)
            item.setFont(theme.font(11, bold=True))

    def _show(self, number: int) -> None:
        name = self._names[number]
        self._stack.setCurrentWidget(self.archive if name == ARCHIVE else self.letter)
        if name and name != ARCHIVE:
            self.letter.show_form(name)
