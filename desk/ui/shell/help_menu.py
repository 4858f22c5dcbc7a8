"""The Help menu: the manual, a bundle for whoever gives support, and the version."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from desk import __version__
from desk.domain.core.language import tr
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import show_notice
from desk.workflows.admin.support import write_bundle
from desk.workflows.core.desk import Desk


class HelpMenu(QMenu):
    def __init__(self, window: QWidget, backend: Backend, show_manual: Callable[[], None]) -> None:
        super().__init__(tr("&Help"), window)
        self._window, self._backend = window, backend
        self.addAction(tr("Manual"), QKeySequence("F1"), show_manual)
        self.bundle = self.addAction(tr("Save a support bundle…"), self._save_bundle)
        self.addSeparator()
        self.version = self.addAction(f"Asta Desk {__version__}")
        self.version.setEnabled(False)

    def _save_bundle(self) -> None:

        def save(path: Path, desk: Desk) -> str:
            write_bundle(desk.home, path)
            return tr("Saved {path}", path=path)

        name = f"astadesk-support-{self._backend.now():%Y%m%d-%H%M%S}.zip"
        if path := paper.file_to_save(self._window, name):
            tell = partial(show_notice, self._window)
            self._backend.run(self._window, partial(save, path), tell, lane=Lane.SLOW)
