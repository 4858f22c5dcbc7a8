"""Counting and listing the notes on what the reading of a sheet left out or warned of."""

from collections.abc import Iterable, Sequence

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.intake.tables import as_note
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import signed

_WIDTH, _HEIGHT = 900, 420


class NotesDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, notes: Sequence[str]) -> None:
        title = tr("Notes on the sheet")
        super().__init__(parent, backend, title, width=_WIDTH)
        self.notes = QPlainTextEdit("\n".join(notes), readOnly=True)
        self.notes.setAccessibleName(title)
        self.cancel.setText(tr("Close"))
        self.lay_out(self.notes, actions=[])
        self.enter_presses(self.cancel)
        self.resize(_WIDTH, _HEIGHT)


def toned(notes: Iterable[str]) -> list[Statement]:
    """The notes as statements, with those that need a decision first, in case the list is cut."""
    said = (Statement(as_note(note).tone, str(note)) for note in notes)
    return sorted(said, key=lambda statement: -statement.tone)


def counted(notes: Sequence[str]) -> str:
    """The count of the notes, with the sign of a caution if any of them needs a decision."""
    left_out = [as_note(note).rows_left_out for note in notes]
    if rows := sum(left_out):
        others = left_out.count(0)
        text = tr("Rows left out: {rows} · other notes: {count} (F4)", rows=rows, count=others)
    else:
        text = tr("Notes: {count} (F4)", count=len(notes))
    return signed(max((as_note(note).tone for note in notes), default=Tone.PLAIN), text)
