"""What the reading of a sheet left out or warned of: counted, and listed however long it is."""

import re
from collections.abc import Sequence

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import signed

_WIDTH, _HEIGHT = 900, 420
_NUMBER, _WORDS = "\0", "\1"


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


def counted(notes: Sequence[str]) -> str:
    """A row left out is known by the reader's sentence for it, in the language in use."""
    one = _like(tr("Row {row} skipped, as {reason}: {text}", row=_NUMBER, reason=_WORDS, text=""))
    many = _like(tr("Other rows skipped, as hidden or struck through: {count}.", count=_NUMBER))
    rows = others = 0
    for note in notes:
        if one.search(note):
            rows += 1
        elif summed_up := many.search(note):
            rows += int(summed_up[1])
        else:
            others += 1
    if not rows:
        return tr("Notes: {count} (F4)", count=others)
    text = tr("Rows left out: {rows} · other notes: {count} (F4)", rows=rows, count=others)
    return signed(Tone.CAUTION, text)


def _like(sentence: str) -> re.Pattern[str]:
    return re.compile(re.escape(sentence).replace(_NUMBER, "([0-9]+)").replace(_WORDS, ".*"))
