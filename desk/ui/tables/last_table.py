"""The last table that a screen read: asking about it, showing it, and reading it again."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, TypeVar

from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.intake.roles.doubts import ColumnRole, Doubt, KnownAnswers, MarkedSheet, RowRole
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog, show_notice
from desk.ui.kit.widgets import button, shortcut
from desk.ui.tables.kept_dialog import KeptAnswersDialog
from desk.ui.tables.sheet_dialog import SheetDialog
from desk.workflows.core.desk import Desk
from desk.workflows.tables.kept_answers import NewAnswer, read_with_answers

T = TypeVar("T")
Sheets = Iterable[MarkedSheet | None]
Run = Callable[[Callable[[Desk], Any], Callable[[Any], bool]], None]


class _Shown(NamedTuple):
    sheets: Sequence[MarkedSheet]
    about: str
    read_again: Callable[[NewAnswer], object]
    doubt: Doubt | None


class LastTable:
    """The last table that a screen read.

    `run` does a job in another thread, and shows a failure.
    """

    def __init__(self, owner: QWidget, backend: Backend, run: Run) -> None:
        self._owner, self._backend, self._run = owner, backend, run
        self._shown: _Shown | None = None

    def read(
        self,
        read: Callable[[KnownAnswers], T],
        sheets_of: Callable[[T], Sheets],
        take: Callable[[T], bool],
        about: str,
    ) -> None:
        """Reads a table, and opens its sheet with the question if there is a doubt.

        `take` gets what was read, and says whether it changed the screen.
        """

        def attempt(earlier: Sequence[NewAnswer], *latest: NewAnswer) -> None:
            new = (*earlier, *latest)
            self._run(lambda desk: read_with_answers(desk, read, new), partial(done, new))

        def done(new: Sequence[NewAnswer], found: T | Doubt) -> bool:
            if isinstance(found, Doubt):
                self.remember(found, about, partial(attempt, new))
                self.show()
                return False
            unkept = [one for one in new if not one.sheet.layout]
            self.remember(sheets_of(found), about, partial(attempt, unkept))
            return take(found)

        self.drop()
        attempt(())

    def remember(
        self, found: Sheets | Doubt, about: str, read_again: Callable[[NewAnswer], object]
    ) -> None:
        if isinstance(found, Doubt):
            self._shown = _Shown([found.sheet], about, read_again, found)
        else:
            self._shown = _Shown(_each_once(found), about, read_again, None)

    def drop(self) -> None:
        self._shown = None

    def show(self) -> None:
        if not (self._shown and self._shown.sheets):
            show_notice(self._owner, tr("There is no table to show. Paste one, or open a file."))
            return
        sheets, about, read_again, doubt = self._shown
        dialog = SheetDialog(self._owner, self._backend, sheets, about, doubt)
        dialog.answered.connect(lambda answer: read_again(answer))
        dialog.open()

    def show_kept(self) -> None:
        KeptAnswersDialog(self._owner, self._backend).open()

    def offer_in(self, preview: Dialog) -> None:
        """Offers the sheet from a preview, which closes if the table is read again."""

        def show() -> None:
            dialog = SheetDialog(preview, self._backend, shown.sheets, shown.about)
            dialog.answered.connect(read_again)
            dialog.open()

        def read_again(answer: NewAnswer) -> None:
            preview.reject()
            shown.read_again(answer)

        if self._shown and self._shown.sheets:
            shown = self._shown
            preview.buttons.insertWidget(0, button(tr("Show the sheet (F7)"), show))
            shortcut(preview, "F7", show)


def _each_once(sheets: Sheets) -> list[MarkedSheet]:
    """Merges the sheets of lines that share a table, so that all their rows show as read."""
    merged: dict[tuple[str, str], MarkedSheet] = {}
    for sheet in filter(None, sheets):
        first = merged.setdefault((sheet.name, sheet.layout), sheet)
        rows = {**sheet.row_roles, **first.row_roles}
        rows |= {n: role for n, role in sheet.row_roles.items() if rows[n] is RowRole.OTHER_LINE}
        used = {n: role for n, role in sheet.column_roles.items() if role is not ColumnRole.IGNORED}
        columns = {**first.column_roles, **used}
        merged[sheet.name, sheet.layout] = replace(first, row_roles=rows, column_roles=columns)
    return list(merged.values())
