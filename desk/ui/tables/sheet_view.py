"""A sheet as its owner sees it, with each column's and row's role in a word and a colour."""

from collections.abc import Mapping

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractItemView, QTableView

from desk.domain.core.language import phrase, tr
from desk.intake.roles.doubts import ColumnRole, MarkedSheet, RowRole
from desk.intake.tables import Number, Struck, column_letter
from desk.ui.kit import theme
from desk.ui.kit.table import ROW_HEIGHT, Index
from desk.ui.kit.widgets import RIGHT, tooltip

COLUMN_WORDS = {
    ColumnRole.QUOTE: phrase("quote or limit"),
    ColumnRole.AMOUNT: phrase("nominal amount"),
    ColumnRole.ISIN: phrase("bond to deliver"),
    ColumnRole.REFERENCE: phrase("order reference"),
    ColumnRole.CLIENT: phrase("client's name"),
    ColumnRole.ACCOUNT: phrase("client or own account"),
    ColumnRole.SECURITY: phrase("line's security"),
    ColumnRole.SIDE: phrase("buy or sell"),
    ColumnRole.STATUS: phrase("live or dead"),
    ColumnRole.MARKET: phrase("market level"),
    ColumnRole.CASH: phrase("cash value"),
    ColumnRole.RUNNING_TOTAL: phrase("running total"),
    ColumnRole.IGNORED: phrase("ignored column"),
}
_ROW_WORDS = {
    RowRole.TITLE: phrase("title row"),
    RowRole.HEADING: phrase("headings"),
    RowRole.READ: phrase("row read"),
    RowRole.TOTAL: phrase("total row"),
    RowRole.DEAD: phrase("dead row"),
    RowRole.OTHER_LINE: phrase("another line"),
    RowRole.NOTE: phrase("note row"),
}
_UNUSED = (ColumnRole.IGNORED, ColumnRole.CASH, ColumnRole.RUNNING_TOTAL)
_WIDEST, _LONGEST_TEXT = 240, 300
_Role = Qt.ItemDataRole


class _SheetModel(QAbstractTableModel):
    """A model that works out only the cells on screen, since a sheet may have a million."""

    def __init__(self, sheet: MarkedSheet) -> None:
        super().__init__()
        self.sheet, self.roles = sheet, sheet.column_roles
        self.pointed: int | None = None
        self.is_asked_about = False
        self._width = max((len(row.cells) for row in sheet.rows), default=0)

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.sheet.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return self._width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if role != _Role.DisplayRole:
            return None
        if orientation is Qt.Orientation.Horizontal:
            found = self.roles.get(section)
            letter = "▼ " * (section == self.pointed) + column_letter(section)
            return f"{letter}\n{tr(COLUMN_WORDS[found]) if found else ''}"
        number = self.sheet.rows[section].number
        kind = self.sheet.row_roles.get(number)
        return f"{number}  {tr(_ROW_WORDS[kind])}" if kind else str(number)

    def data(self, index: Index, role: int = 0) -> object:
        row, column, colours = self.sheet.rows[index.row()], index.column(), theme.colours()
        cell, kind = row.at(column), self.sheet.row_roles.get(row.number)
        is_used = self.roles.get(column, ColumnRole.IGNORED) not in _UNUSED
        if role in (_Role.DisplayRole, _Role.ToolTipRole):
            text = ((isinstance(cell, Number) and cell.shown) or str(cell))[:_LONGEST_TEXT]
            return text if role == _Role.DisplayRole else tooltip(text)
        if role == _Role.TextAlignmentRole and isinstance(cell, Number):
            return RIGHT
        if role == _Role.BackgroundRole and column == self.pointed:
            return QColor(colours.caution_ground if self.is_asked_about else colours.line)
        if role == _Role.BackgroundRole and is_used and kind is RowRole.READ:
            return QColor(colours.selection)
        if role == _Role.ForegroundRole and kind not in (None, RowRole.READ, RowRole.HEADING):
            return QColor(colours.muted)
        if role == _Role.FontRole:
            font = theme.font(bold=kind is RowRole.HEADING)
            font.setStrikeOut(isinstance(cell, Struck))
            return font
        return None


class SheetView(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self._model = _SheetModel(MarkedSheet("", ()))
        self.setAccessibleName(tr("The sheet"))
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self.horizontalHeader().setResizeContentsPrecision(40)

    def show_sheet(self, sheet: MarkedSheet) -> None:
        self._model = _SheetModel(sheet)
        self.setModel(self._model)
        self._fit_columns()

    def show_roles(self, roles: Mapping[int, ColumnRole]) -> None:
        self._model.roles = roles
        self._repaint()
        self._fit_columns()

    def point_at(self, column: int | None, *, is_asked_about: bool = False) -> None:
        self._model.pointed, self._model.is_asked_about = column, is_asked_about
        self._repaint()
        if column is not None:
            self.scrollTo(self._model.index(max(0, self.rowAt(0)), column))

    def _repaint(self) -> None:
        last = max(0, self._model.columnCount() - 1)
        self._model.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, last)
        self.viewport().update()

    def _fit_columns(self) -> None:
        self.resizeColumnsToContents()
        for column in range(self._model.columnCount()):
            self.setColumnWidth(column, min(_WIDEST, self.columnWidth(column) + 12))
