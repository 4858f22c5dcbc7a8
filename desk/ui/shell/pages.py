"""Tabs whose pages are built when first shown, to keep start-up short."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend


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
            self.add_page(name, _page_class(name)(self._backend))
        self.setCurrentWidget(self._built[name])
        self.tabs.setCurrentIndex(self._names.index(name))
        self.shown.emit()
        return self._built[name]


def _page_class(name: str) -> Callable[[Backend], QWidget]:
    # Heavy: together, these pages bring most jobs' workflows, the forms and mail.
    match name:
        case "auctions":
            from desk.ui.shell.auctions_page import AuctionsPage

            return AuctionsPage
        case "contracts":
            from desk.ui.settling.contracts_page import ContractsPage

            return ContractsPage
        case "forms":
            from desk.ui.paperwork.forms_page import FormsPage

            return FormsPage
        case "keys":
            from desk.ui.admin.keys_page import KeysPage

            return KeysPage
        case "journal":
            from desk.ui.admin.journal_page import JournalPage

            return JournalPage
        case "morning":
            from desk.ui.watching.morning_page import MorningPage

            return MorningPage
    raise KeyError(name)
