"""A setting that is a list of records, such as the signers."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.ui.kit.fields import Field, FieldForm
from desk.ui.kit.widgets import STRETCH, button, column, panel, row


class RecordList(QWidget):
    edited = Signal()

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
        return self._listed([form.values() for form in self.records])

    def read(self) -> tuple[dict[str, Any], dict[str, str]]:
        """As `FieldForm.read`. A problem's key is like `signers.2.name`."""
        readings = {prefix: form.read() for prefix, form in self._by_prefix().items()}
        problems = {p + key: why for p, (_, bad) in readings.items() for key, why in bad.items()}
        return self._listed([values for values, _ in readings.values()]), problems

    def show_problems(self, problems: Mapping[str, str], *, even_if_empty: bool) -> list[str]:
        shown = []
        for number, (prefix, form) in enumerate(self._by_prefix().items(), 1):
            own = {k.removeprefix(prefix): v for k, v in problems.items() if k.startswith(prefix)}
            named = form.show_problems(own, even_if_empty=even_if_empty)
            shown += [f"{number}, {one}" for one in named]
        return shown

    def _by_prefix(self) -> dict[str, FieldForm]:
        return {f"{self.fields[0].key}.{n}.": form for n, form in enumerate(self.records, 1)}

    def _listed(self, records: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
        return {self.fields[0].key: [{k: v for k, v in r.items() if v} for r in records]}

    def _add(self, record: Mapping[str, Any]) -> None:
        def remove() -> None:
            self.records.remove(form)
            card.deleteLater()
            self.edited.emit()

        form = FieldForm(self._record_fields, record)
        form.edited.connect(self.edited)
        card = panel(
            column(form, row(STRETCH, button(tr("Remove"), remove, small=True)), margin=10)
        )
        self.records.append(form)
        self._cards.addWidget(card)
        form.editors["name"].setFocus()
