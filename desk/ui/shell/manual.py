"""The manual, in a window beside the desk's."""

from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QListWidget, QTextBrowser, QWidget

import resources
from desk.domain.core.language import language, tr
from desk.ui.kit.widgets import row

_FOR_DEVELOPERS = ("design", "performance")


def _pages() -> list[Path]:
    """A wheel has them among its resources, and a checkout in `docs`."""
    packed = resources.FOLDER / "manual"
    folder = packed if packed.is_dir() else resources.FOLDER.parent / "docs"
    return [path for path in sorted(folder.glob("*.md")) if path.stem not in _FOR_DEVELOPERS]


class Manual(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self._paths = _pages()
        self.titles, self.text = QListWidget(), QTextBrowser()
        self.titles.addItems(
            [path.read_text("utf-8").partition("\n")[0][2:] for path in self._paths]
        )
        self.titles.setFixedWidth(220)
        self.titles.setSpacing(3)
        self.titles.setAccessibleName(tr("Manual"))
        self.text.setAccessibleName(tr("Manual"))
        self.text.document().setDocumentMargin(16)
        self.setWindowTitle(tr("Manual"))
        self.setLayout(row(self.titles, self.text, margin=10))
        self.resize(1060, 680)
        self.titles.currentRowChanged.connect(
            lambda number: self.text.setSource(QUrl.fromLocalFile(self._paths[number]))
        )

    def show_page(self, name: str) -> None:
        stems = [path.stem for path in self._paths]
        self.titles.setCurrentRow(stems.index("guida" if language() == "it" else name))
        self.show()
        self.raise_()
