"""Forms that are declared as a list of fields, and give their values back by key."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QFormLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import cents, euros, show_amount
from desk.domain.core.times import show_day
from desk.domain.core.tone import Tone
from desk.intake.moments import read_day, read_time
from desk.intake.numbers import read_amount
from desk.ui.kit.widgets import button, column, label, row, say, set_tone


class Kind(Enum):
    TEXT = auto()
    SECRET = auto()
    NUMBER = auto()
    EUROS = auto()
    DAY = auto()
    TIME = auto()
    LINES = auto()
    CHECK = auto()
    CHOICE = auto()
    FILE = auto()
    FOLDER = auto()


_READERS: dict[Kind, Callable[[str], object]] = {
    Kind.NUMBER: lambda text: text.replace(",", "."),
    Kind.EUROS: lambda text: int(euros(read_amount(text))),
    Kind.DAY: read_day,
    Kind.TIME: read_time,
}


def _shown(kind: Kind, value: Any) -> str:
    if kind is Kind.EUROS:
        return show_amount(cents(value))
    return show_day(read_day(str(value))) if kind is Kind.DAY else str(value)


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


def _is_filled(editor: QWidget) -> bool:
    if isinstance(editor, QLineEdit):
        return bool(editor.text().strip())
    if isinstance(editor, QPlainTextEdit):
        return bool(editor.toPlainText().strip())
    return not isinstance(editor, Choice) or editor.value is not None


class FieldForm(QWidget):
    edited = Signal()

    def __init__(self, fields: Sequence[Field], values: Mapping[str, Any] | None = None) -> None:
        super().__init__()
        self.fields = fields
        self.editors: dict[str, Any] = {}
        self.problems: dict[str, QLabel] = {}
        self._browsers: dict[str, QWidget] = {}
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
            elif field.kind is Kind.LINES:
                editor.setPlainText("\n".join(value))
            else:
                editor.setText("" if value is None else _shown(field.kind, value))
                editor.setCursorPosition(0)

    def values(self) -> dict[str, Any]:
        """The values by key, with None for an empty figure.

        An unreadable one raises, by its field.
        """
        found, problems = self.read()
        for field in self.fields:
            if field.key in problems:
                raise Unreadable(f"{field.title}: {problems[field.key]}")
        return found

    def read(self) -> tuple[dict[str, Any], dict[str, str]]:
        """The values, with None for any that cannot be read, and the reasons for those."""
        found: dict[str, Any] = {}
        problems = {}
        for field in self.fields:
            try:
                found[field.key] = self._value(field)
            except Unreadable as error:
                found[field.key], problems[field.key] = None, str(error)
        return found, problems

    def show_problems(self, problems: Mapping[str, str], *, even_if_empty: bool) -> list[str]:
        """Shows each problem under its field, and gives those shown with their fields' titles."""
        shown = []
        for field in self.fields:
            editor, reason = self.editors[field.key], problems.get(field.key, "")
            if not even_if_empty and not _is_filled(editor):
                reason = ""
            say(self.problems[field.key], Tone.BAD, reason)
            self.problems[field.key].setVisible(bool(reason))
            set_tone(editor, Tone.BAD if reason else Tone.PLAIN)
            editor.setAccessibleDescription(reason)
            if reason:
                shown.append(f"{field.title}: {reason}")
        return shown

    def show_field(self, key: str, visible: bool) -> None:
        self._form.setRowVisible([field.key for field in self.fields].index(key), visible)
        self.problems[key].setVisible(visible and bool(self.problems[key].text()))

    def fix(self, key: str) -> None:
        """Makes a field read-only."""
        for widget in filter(None, (self.editors[key], self._browsers.get(key))):
            widget.setEnabled(False)

    def _value(self, field: Field) -> object:
        editor = self.editors[field.key]
        match field.kind:
            case Kind.CHECK:
                return editor.isChecked()
            case Kind.CHOICE:
                return editor.value
            case Kind.SECRET:
                return editor.text()
            case Kind.LINES:
                return [line.strip() for line in editor.toPlainText().splitlines() if line.strip()]
        text: str = editor.text().strip()
        if field.kind in _READERS:
            return _READERS[field.kind](text) if text else None
        return text

    def _add(self, field: Field) -> None:
        editor: QCheckBox | Choice | QLineEdit | QPlainTextEdit
        if field.kind is Kind.CHECK:
            editor = QCheckBox(field.title)
            editor.toggled.connect(self.edited)
        elif field.kind is Kind.CHOICE:
            editor = Choice(field.title, field.choices)
            editor.currentIndexChanged.connect(self.edited)
        elif field.kind is Kind.LINES:
            editor = QPlainTextEdit(tabChangesFocus=True)
            editor.setFixedHeight(96)
            editor.textChanged.connect(self.edited)
        else:
            editor = QLineEdit(placeholderText=field.hint)
            editor.textEdited.connect(self.edited)
            if field.kind is Kind.SECRET:
                editor.setEchoMode(QLineEdit.EchoMode.Password)
        editor.setAccessibleName(field.title)
        self.editors[field.key] = editor
        line = row(editor)
        if field.kind in (Kind.FILE, Kind.FOLDER):
            self._browsers[field.key] = button(
                tr("Browse…"), lambda: self._browse(field), small=True
            )
            line.addWidget(self._browsers[field.key])
        problem = self.problems[field.key] = label(size=12, wrap=True)
        title = label("" if field.kind is Kind.CHECK else field.title)
        self._form.addRow(title, column(line, problem, spacing=2))
        problem.hide()

    def _browse(self, field: Field) -> None:
        if field.kind is Kind.FOLDER:
            path = QFileDialog.getExistingDirectory(self, field.title)
        else:
            path, _ = QFileDialog.getOpenFileName(self, field.title)
        if path:
            self.editors[field.key].setText(path)
            self.edited.emit()
