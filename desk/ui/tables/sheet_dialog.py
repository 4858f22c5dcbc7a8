"""The dialog that shows a sheet with its one question, or else with the means to change a role."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QComboBox, QListWidget, QTabBar, QWidget

from desk.domain.core.language import tr
from desk.intake.roles.doubts import Answers, ColumnRole, Doubt, MarkedSheet, Option
from desk.intake.tables import column_letter
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import STRETCH, button, holding, label, row, shortcut
from desk.ui.tables.kept_dialog import answer_text, author_text
from desk.ui.tables.sheet_view import COLUMN_WORDS, SheetView
from desk.workflows.tables import kept_answers
from desk.workflows.tables.kept_answers import KeptLayout, NewAnswer

_WIDTH, _HEIGHT = 1100, 620
_OPTIONS_IN_SIGHT = 6


class SheetDialog(Dialog):
    answered = Signal(object)  # a `NewAnswer`, with which the table is to be read again

    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        sheets: Sequence[MarkedSheet],
        about: str,
        doubt: Doubt | None = None,
    ) -> None:
        super().__init__(parent, backend, tr("The sheet"), width=820)
        self._sheets, self._sheet, self._changes = sheets, sheets[0], Answers()
        self._options: Sequence[Option] = doubt.options if doubt else ()
        self._kept: Mapping[str, KeptLayout] = {}
        self._column = 0
        self.view, self.tabs = SheetView(), QTabBar(expanding=False, drawBase=False)
        for sheet in sheets:
            self.tabs.addTab(sheet.name.replace("&", "&&"))
        self.kept = label(muted=True, wrap=True)
        self.forget = button(tr("Forget the answers"), self._forget, small=True)
        again = tr("Give this answer") if doubt else tr("Read again")
        self.again = button(again, self._answer, primary=True)
        self.options, self.role, self._role_title = QListWidget(), QComboBox(), label(bold=True)
        hint = label(tr("← → choose a column, and Tab goes to its role."), muted=True)
        editor = holding(row(self._role_title, self.role, hint, STRETCH))
        question = label(doubt.question if doubt else tr("How it was read"), size=18, bold=True)
        question.setWordWrap(True)
        kept = row(self.kept, self.forget)
        kept.setStretch(0, 1)
        parts = (question, label(about, muted=True, wrap=True), self.tabs, self.view)
        self.lay_out(*parts, self.options, editor, kept, actions=[self.again])
        self.tabs.setVisible(len(sheets) > 1)
        self.options.setVisible(bool(doubt))
        editor.setVisible(not doubt)
        self.enter_presses(self.again)
        self.resize(_WIDTH, _HEIGHT)
        self._offer_options() if doubt else self._offer_roles()
        self.tabs.currentChanged.connect(self._show_sheet)
        self._show_sheet(0)
        backend.run(self, kept_answers.kept_layouts, self._note_kept, self.complain, Lane.READING)

    def _offer_options(self) -> None:
        """Lists the answers with none chosen, so an Enter meant for the grid answers nothing."""
        self.options.setAccessibleName(tr("Answers"))
        for number, option in enumerate(self._options, 1):
            self.options.addItem(f"{number}    {option.label}")
            if number < 10:
                shortcut(self, str(number), partial(self.options.setCurrentRow, number - 1))
        rows = min(_OPTIONS_IN_SIGHT, len(self._options))
        self.options.setFixedHeight(rows * self.options.sizeHintForRow(0) + 8)
        self.options.itemSelectionChanged.connect(self._choose_option)
        self.options.itemDoubleClicked.connect(self._answer)
        self.options.setFocus()

    def _offer_roles(self) -> None:
        self.cancel.setText(tr("Close"))
        self.role.setAccessibleName(tr("The column's role"))
        for role, word in COLUMN_WORDS.items():
            self.role.addItem(tr(word), role.value)
        self.role.activated.connect(self._choose_role)
        self.view.horizontalHeader().sectionClicked.connect(self._choose_column)
        self.view.setFocus()

    def _show_sheet(self, number: int) -> None:
        self._sheet, self._changes = self._sheets[number], Answers()
        self.view.show_sheet(self._sheet)
        self.again.setEnabled(False)
        self._show_kept()
        if not self._options:
            self.view.selectionModel().currentColumnChanged.connect(self._follow_cursor)
            self._choose_column(0)

    def _note_kept(self, kept: Mapping[str, KeptLayout]) -> None:
        self._kept = kept
        self._show_kept()

    def _show_kept(self) -> None:
        if kept := self._kept.get(self._sheet.layout):
            values = {"answers": answer_text(kept.answers), "author": author_text(kept)}
            text = tr("Kept for this layout: {answers} ({author}).", **values)
        elif self._sheet.layout:
            text = tr("An answer is kept for every table with these headings, at every seat.")
        else:
            text = tr("The table has no headings, so an answer holds only this once.")
        keys = tr("Press its number, then Enter.") if self._options else ""
        self.kept.setText(f"{keys} {text}".strip())
        self.forget.setVisible(bool(kept))

    def _choose_option(self) -> None:
        if self.options.selectedItems():
            option = self._options[self.options.row(self.options.selectedItems()[0])]
            self._changes = option.answers
            self.view.show_roles(self._roles())
            self.view.point_at(option.column, is_asked_about=True)
            self.again.setEnabled(True)

    def _follow_cursor(self, index: QModelIndex) -> None:
        self._choose_column(max(0, index.column()))

    def _choose_column(self, column: int) -> None:
        self._column = column
        self.view.point_at(column)
        self._role_title.setText(tr("Column {letter}:", letter=column_letter(column)))
        role = self._roles().get(column, ColumnRole.IGNORED)
        self.role.setCurrentIndex(self.role.findData(role.value))

    def _choose_role(self) -> None:
        self._changes |= Answers({column_letter(self._column): ColumnRole(self.role.currentData())})
        self.view.show_roles(self._roles())
        self.again.setEnabled(True)

    def _roles(self) -> dict[int, ColumnRole]:
        """The columns' roles as they were read, with the changes made here."""
        places = {column_letter(n): n for n in range(self.view.model().columnCount())}
        read = Answers({column_letter(n): role for n, role in self._sheet.column_roles.items()})
        roles = (read | self._changes).columns
        return {places[letter]: role for letter, role in roles.items() if letter in places}

    def _answer(self) -> None:
        self._read_again(self._changes)

    def _forget(self) -> None:
        job = partial(kept_answers.forget, layout=self._sheet.layout)
        self.attempt(job, lambda _: self._read_again(Answers()), Lane.READING)

    def _read_again(self, answers: Answers) -> None:
        self.accept()
        self.answered.emit(NewAnswer(self._sheet, answers))
