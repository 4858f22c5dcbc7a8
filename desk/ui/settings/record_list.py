"""A setting that is a list of records, such as the signers."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.ui.kit.fields import Field, FieldForm
from desk.ui.kit.widgets import STRETCH, button, column, panel, row


class RecordList(QWidget):
    def __init__(self, key: str, fields: Sequence[Field], values: Mapping[str, Any]) -> None:
        super().__init__()
        self.fields = [Field(key, key)]
        self.records: list[FieldForm] = []
        self._record_fields = fields
        self._cards = column()
        self.add = button(tr("Add"), partial(self._add, {}))
        self.setLayout(column(self._cards, row(self.add, STRETCH)))
        for record in values.get(key, ()):
            self._add(record)

    def values(self) -> dict[str, Any]:
        records = (form.values() for form in self.records)
        return {self.fields[0].key: [{k: v for k, v in r.items() if v} for r in records]}

    def _add(self, record: Mapping[str, Any]) -> None:
        def remove() -> None:
            self.records.remove(form)
            card.deleteLater()

        form = FieldForm(self._record_fields, record)
        card = panel(
            column(form, row(STRETCH, button(tr("Remove"), remove, small=True)), margin=10)
        )
        self.records.append(form)
        self._cards.addWidget(card)
        form.editors["name"].setFocus()
