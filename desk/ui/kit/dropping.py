"""What is dropped on a screen: one file, or cells dragged from a spreadsheet."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.ui.kit.dialogs import show_problem

SHEETS = "*.xlsx *.xlsm *.xlsb *.xls *.ods *.fods *.csv *.tsv *.txt *.xml *.htm *.html *.mht*"


def take_drop(
    owner: QWidget,
    event: QDropEvent,
    take_file: Callable[[Path], None],
    take_copied: Callable[[QMimeData], None],
) -> None:
    event.setDropAction(Qt.DropAction.CopyAction)  # a move would empty the spreadsheet's cells
    event.accept()
    match [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
        case []:
            take_copied(event.mimeData())
        case [path]:
            take_file(Path(path))
        case _:
            show_problem(owner, tr("Drop one file at a time."))
