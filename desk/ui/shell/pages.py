"""Tabs whose pages are built when first shown, to keep start-up short."""

from collections.abc import Callable
from importlib import import_module

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend

# A page called `keys` is the class `KeysPage`, in `keys_page.py` in its job's folder.
_JOBS = {
    "auctions": "shell",
    "contracts": "settling",
    "forms": "paperwork",
    "keys": "admin",
    "journal": "admin",
    "morning": "watching",
}


class Pages(QStackedWidget):
    shown = Signal()

    def __init__(self, backend: Backend, titles: dict[str, str]) -> None:
        super().__init__()
        self._backend = backend
        self._names = list(titles)
        self._built: dict[str, QWidget] = {}
        self.builders: dict[str, Callable[[], QWidget]] = {}  # for those that need more
        self.tabs = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.tabs.setAccessibleName(tr("Screens"))
        for title in titles.values():
            self.tabs.addTab(title)
        self.tabs.currentChanged.connect(lambda index: self.show_page(self._names[index]))

    @property
    def current(self) -> str:
        return self._names[self.tabs.currentIndex()]

    def add_page(self, name: str, page: QWidget) -> None:
        self._built[name] = page
        self.addWidget(page)

    def show_page(self, name: str) -> QWidget:
        if name in self.builders:
            self.add_page(name, self.builders.pop(name)())
        elif name not in self._built:
            module = import_module(f"desk.ui.{_JOBS[name]}.{name}_page")
            build: Callable[[Backend], QWidget] = getattr(module, f"{name.title()}Page")
            self.add_page(name, build(self._backend))
        self.setCurrentWidget(self._built[name])
        self.tabs.setCurrentIndex(self._names.index(name))
        self.shown.emit()
        return self._built[name]
