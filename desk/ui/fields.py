"""Forms that are declared as a list of fields, and give their values back by key."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFileDialog, QFormLayout, QLineEdit, QWidget

from desk.domain.errors import Unreadable
from desk.domain.language import tr
from desk.domain.money import cents, euros, show_amount
from desk.intake.numbers import read_amount
from desk.ui.widgets import button, label, row


class Kind(Enum):
    TEXT = auto()
    SECRET = auto()
    NUMBER = auto()
    EUROS = auto()
    CHECK = auto()
    CHOICE = auto()
    FILE = auto()
    FOLDER = auto()


@dataclass(frozen=True)
class Field:
    key: str
    title: str
    kind: Kind = Kind.TEXT
    hint: str = ""
    choices: Sequence[tuple[object, str]] = ()


class Choice(QComboBox):
    def __init__(self, name: str, choices: Sequence[tuple[object, str]] = ()) -> None:
        super().__init__()
        self._values: list[Any] = []
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(14)
        self.offer(choices)

    @property
    def value(self) -> Any:
        return self._values[self.currentIndex()] if self._values else None

    def offer(self, choices: Sequence[tuple[object, str]]) -> None:
        was = self.value
        self.blockSignals(True)
        self.clear()
        self._values = [value for value, _ in choices]
        self.addItems([text for _, text in choices])
        self.choose(was)
        self.blockSignals(False)

    def choose(self, value: object) -> None:
        if value in self._values:
            self.setCurrentIndex(self._values.index(value))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling past a field must not change it


class FieldForm(QWidget):
    edited = Signal()

    def __init__(self, fields: Sequence[Field], values: Mapping[str, Any] | None = None) -> None:
        super().__init__()
        self.fields = fields
        self.editors: dict[str, Any] = {}
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for field in fields:
            self._add(field)
        self.set_values(values or {})

    def set_values(self, values: Mapping[str, Any]) -> None:
        for field in (field for field in self.fields if field.key in values):
            editor, value = self.editors[field.key], values[field.key]
            if field.kind is Kind.CHECK:
                editor.setChecked(bool(value))
            elif field.kind is Kind.CHOICE:
                editor.choose(value)
            elif value is None:
                editor.clear()
            else:
                editor.setText(
                    show_amount(cents(value)) if field.kind is Kind.EUROS else str(value)
                )

    def values(self) -> dict[str, Any]:
        """An empty figure is None. One that cannot be read raises an error naming its field."""
        found = {}
        for field in self.fields:
            try:
                found[field.key] = self._value(field)
            except Unreadable as error:
                raise Unreadable(f"{field.title}: {error}") from None
        return found

    def show_field(self, key: str, visible: bool) -> None:
        self._form.setRowVisible([field.key for field in self.fields].index(key), visible)

    def _value(self, field: Field) -> object:
        editor = self.editors[field.key]
        match field.kind:
            case Kind.CHECK:
                return editor.isChecked()
            case Kind.CHOICE:
                return editor.value
            case Kind.SECRET:
                return editor.text()
        text: str = editor.text().strip()
        if field.kind is Kind.NUMBER:
            return text.replace(",", ".") or None
        if field.kind is Kind.EUROS:
            return int(euros(read_amount(text))) if text else None
        return text

    def _add(self, field: Field) -> None:
        editor: QCheckBox | Choice | QLineEdit
        if field.kind is Kind.CHECK:
            editor = QCheckBox(field.title)
            editor.toggled.connect(self.edited)
        elif field.kind is Kind.CHOICE:
            editor = Choice(field.title, field.choices)
            editor.currentIndexChanged.connect(self.edited)
        else:
            editor = QLineEdit(placeholderText=field.hint)
            editor.textEdited.connect(self.edited)
            if field.kind is Kind.SECRET:
                editor.setEchoMode(QLineEdit.EchoMode.Password)
        editor.setAccessibleName(field.title)
        self.editors[field.key] = editor
        line = row(editor)
        if field.kind in (Kind.FILE, Kind.FOLDER):
            line.addWidget(button(tr("Browse…"), lambda: self._browse(field), small=True))
        self._form.addRow(label("" if field.kind is Kind.CHECK else field.title), line)

    def _browse(self, field: Field) -> None:
        if field.kind is Kind.FOLDER:
            path = QFileDialog.getExistingDirectory(self, field.title)
        else:
            path, _ = QFileDialog.getOpenFileName(self, field.title)
        if path:
            self.editors[field.key].setText(path)
            self.edited.emit()
