"""A read-only table that is declared by its columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import theme
from desk.ui.kit.widgets import RIGHT, signed, tooltip

T = TypeVar("T")
Index = QModelIndex | QPersistentModelIndex

ROW_HEIGHT = 24
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


@dataclass(frozen=True)
class Column(Generic[T]):
    title: str
    cell: Callable[[T], str | Statement]
    figures: bool = False
    stretch: bool = False


class TableModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.columns: Sequence[Column[Any]] = ()
        self.cells: list[list[Statement]] = []

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.cells)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.columns)

    def cell(self, row: int, column: int) -> Statement:
        return self.cells[row][column]

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if orientation is not Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return RIGHT if self.columns[section].figures else _LEFT
        return self.columns[section].title if role == Qt.ItemDataRole.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> object:
        tone, text = self.cell(index.row(), index.column())
        if role == Qt.ItemDataRole.DisplayRole:
            return signed(tone, text)
        if role == Qt.ItemDataRole.ToolTipRole:
            return tooltip(text)
        if role == Qt.ItemDataRole.ForegroundRole and tone:
            return theme.colours().of(tone)
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return self.headerData(index.column(), Qt.Orientation.Horizontal, role)
        return None


class _KeepsTone(QStyledItemDelegate):
    """Keeps each cell's colour in a selected row, which Qt would paint all in one colour."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        ink = index.data(Qt.ItemDataRole.ForegroundRole) or theme.colours().of(Tone.PLAIN)
        option.palette.setColor(QPalette.ColorRole.HighlightedText, ink)


class Table(QTableView, Generic[T]):
    chosen = Signal()

    def __init__(
        self,
        name: str,
        columns: Sequence[Column[T]] = (),
        empty: str = "",
        model: TableModel | None = None,
    ) -> None:
        super().__init__()
        self.items: Sequence[T] = ()
        self._empty = empty
        self._model = model or TableModel()
        self._model.columns = columns
        self.setModel(self._model)
        self.setItemDelegate(_KeepsTone(self))
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(40)
        self.selectionModel().selectionChanged.connect(self.chosen)

    @property
    def current(self) -> T | None:
        rows = self.selectionModel().selectedRows()
        return self.items[rows[0].row()] if rows else None

    def text(self) -> str:
        model = self._model
        return "\n".join(
            " | ".join(model.cell(row, column).text for column in range(model.columnCount()))
            for row in range(model.rowCount())
        )

    def show_items(
        self,
        items: Sequence[T],
        columns: Sequence[Column[T]] | None = None,
        key: Callable[[T], object] = lambda item: item,
    ) -> None:
        """Shows the items, and keeps the selection on the item with the same key."""
        columns = self._model.columns if columns is None else columns
        cells = [[as_statement(column.cell(item)) for column in columns] for item in items]
        keys, was = [key(item) for item in items], self.current
        self.items = items
        titles = [[column.title for column in one] for one in (columns, self._model.columns)]
        if cells and cells == self._model.cells and titles[0] == titles[1]:
            return
        self._model.beginResetModel()
        self._model.columns, self._model.cells = columns, cells
        self._model.endResetModel()
        self.resizeColumnsToContents()
        mode = QHeaderView.ResizeMode
        for number, column in enumerate(columns):
            self.setColumnWidth(number, self.columnWidth(number) + 12)
            resizing = mode.Stretch if column.stretch else mode.Interactive
            self.horizontalHeader().setSectionResizeMode(number, resizing)
        if was is not None and key(was) in keys:
            self.selectRow(keys.index(key(was)))

    def fit_height(self, most_rows: int = 10) -> None:
        rows = max(1, min(most_rows, len(self.items)))
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + rows * ROW_HEIGHT + 4)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.items:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(theme.colours().muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(20, 0, -20, 0), flags, self._empty)


def as_statement(cell: str | Statement) -> Statement:
    return Statement(Tone.PLAIN, cell) if isinstance(cell, str) else cell
