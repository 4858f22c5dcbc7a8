"""The settings, page by page."""

from typing import Any

from PySide6.QtWidgets import QListWidget, QStackedWidget, QWidget

from desk.domain.core.environment import Environment
from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import FieldForm, Kind
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, scrolling
from desk.ui.settings.record_list import RecordList
from desk.ui.settings.settings_pages import settings_pages
from desk.workflows.admin import configure

_GUIDED_PAGES = 6


class SettingsDialog(Dialog):
    """Guided, it leads from rehearsal through the pages that a real desk needs."""

    def __init__(self, parent: QWidget, backend: Backend, *, guided: bool = False) -> None:
        super().__init__(parent, backend, tr("Settings"), width=860)
        in_force = (
            {"limits": backend.overview.policy.limits} if backend.overview.policy.people else {}
        )
        values = configure.by_key(backend.desk.settings.model_copy(update=in_force))
        if guided:
            values |= {
                "dealer.name": "",
                "dealer.abi": "",
                "network.environment": Environment.TEST_A.value,
            }
        self.forms: list[FieldForm | RecordList] = []
        self.titles, pages = QListWidget(), QStackedWidget()
        self.titles.setAccessibleName(tr("Settings"))
        self.titles.setFixedWidth(170)
        self.titles.setSpacing(3)
        for page in settings_pages()[: _GUIDED_PAGES if guided else None]:
            if page.records:
                self.forms.append(RecordList(page.records, page.fields, values))
            else:
                self.forms.append(FieldForm(page.fields, values))
            self.titles.addItem(page.title)
            about = label(page.about, muted=True, wrap=True)
            pages.addWidget(scrolling(holding(column(about, self.forms[-1], STRETCH, margin=4))))
        self.titles.currentRowChanged.connect(pages.setCurrentIndex)
        self.titles.setCurrentRow(0)
        self.save = button(tr("Save"), lambda: self.guarded(self._save), primary=True)
        self.next = button(
            tr("Next"),
            lambda: self.titles.setCurrentRow(self.titles.currentRow() + 1),
            primary=True,
        )
        self.lay_out(row(self.titles, pages, spacing=14), actions=[self.next, self.save])

        def offer_next(page: int) -> None:
            has_more = guided and page < self.titles.count() - 1
            self.next.setVisible(has_more)
            self.save.setVisible(not has_more)

        self.titles.currentRowChanged.connect(offer_next)
        offer_next(0)
        self.resize(860, 540)

    def _save(self) -> None:
        changes: dict[str, Any] = {}
        secrets: dict[str, str] = {}
        for form in self.forms:
            values = form.values()
            for field in form.fields:
                (secrets if field.kind is Kind.SECRET else changes)[field.key] = values[field.key]
        new = configure.with_changes(self.backend.desk.settings, changes)
        self.attempt(lambda desk: configure.change_settings(desk, new, secrets), lane=Lane.SLOW)
