"""The manual, in a window beside the desk's: the guides in its language, then the reference."""

from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QUrl
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

import resources
from desk.domain.core.language import language, phrase, tr
from desk.ui.kit.widgets import button, column, row
from desk.ui.shell.manual_text import ManualText

_GUIDES = ("trader", "back-office", "install")
_READERS = {
    "trader": phrase("FOR TRADERS"),
    "back-office": phrase("FOR THE BACK OFFICE"),
    "it-department": phrase("FOR IT"),
}
_LIST_WIDTH = 230
# Each screen's guide, and the picture at whose section it opens: headings differ by language.
_SECTIONS = {
    "morning": ("trader", "morning"),
    "round": ("trader", "round"),
    "orders": ("trader", "orders"),
    "auctions": ("trader", "ticket"),
    "contracts": ("back-office", "contracts"),
    "forms": ("back-office", "letters"),
    "journal": ("back-office", "journal"),
    "keys": ("install", "key-test"),
}


def _folder() -> Path:
    """The manual's folder: among the resources in a wheel, and `docs` in a checkout."""
    packed = resources.FOLDER / "manual"
    return packed if packed.is_dir() else resources.FOLDER.parent / "docs"


def _title(page: Path) -> str:
    return page.read_text("utf-8").partition("\n")[0].removeprefix("# ")


class Manual(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.titles, self.text = QListWidget(), ManualText()
        self._rows: dict[Path, int] = {}
        guides = _folder() / "guides" / language()
        self._list(tr("GUIDES"), [guides / f"{name}.md" for name in _GUIDES])
        self._list(tr("REFERENCE, IN ENGLISH"), [_folder() / "glossary.md"])
        for folder, reader in _READERS.items():
            self._list(tr(reader), sorted((_folder() / folder).glob("*.md"), key=_title))
        self.titles.setFixedWidth(_LIST_WIDTH)
        self.titles.setSpacing(2)
        self.titles.setWordWrap(True)
        self.titles.setAccessibleName(tr("Manual"))
        self.text.setAccessibleName(tr("Manual"))
        self.back = button(tr("Back"), self.text.backward)
        self.back.setShortcut(QKeySequence("Alt+Left"))
        self.back.setEnabled(False)
        self.setWindowTitle(tr("Manual"))
        self.setLayout(row(column(self.titles, self.back), self.text, margin=10))
        self.resize(1240, 680)
        self.titles.currentRowChanged.connect(self._open_row)
        self.text.sourceChanged.connect(self._follow)
        self.text.backwardAvailable.connect(self.back.setEnabled)

    def show_page(self, name: str) -> None:
        """Shows the page whose file has this name."""
        self.show()
        self.raise_()
        self.activateWindow()
        self._open({page.stem: page for page in self._rows}[name])

    def show_guide_to(self, screen: str) -> None:
        guide, picture = _SECTIONS[screen]
        self.show_page(guide)
        self.text.scrollToAnchor(self.text.sections[picture])

    def _list(self, heading: str, pages: list[Path]) -> None:
        item = QListWidgetItem(heading, self.titles)
        item.setFlags(Qt.ItemFlag.NoItemFlags)
        for page in pages:
            self._rows[page] = self.titles.count()
            self.titles.addItem(_title(page))

    def _open_row(self, number: int) -> None:
        for page, listed_at in self._rows.items():
            if listed_at == number:
                self._open(page)

    def _open(self, page: Path) -> None:
        self.text.setSource(QUrl.fromLocalFile(page))

    def _follow(self, source: QUrl) -> None:
        with QSignalBlocker(self.titles):
            self.titles.setCurrentRow(self._rows.get(Path(source.toLocalFile()), -1))
