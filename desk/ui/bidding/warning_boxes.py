"""The warnings of a review, which a user accepts one by one with Space."""

from collections.abc import Collection, Mapping, Sequence
from typing import TypeVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QLabel, QWidget

from desk.domain.core.bids import Finding
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit.widgets import column, holding, label, row, say

Key = TypeVar("Key")

_FOCUS_RING = (
    "QCheckBox { border: 2px solid transparent; border-radius: 4px; padding: 1px 3px; }"
    "QCheckBox:focus { border-color: palette(highlight); }"
)


class Warnings(QWidget):
    """A tick box for each warning. Nothing ticks them all at once, and Tab skips none."""

    changed = Signal()

    def __init__(self, warnings: Sequence[Finding]) -> None:
        super().__init__()
        self.boxes: list[QCheckBox] = []
        self._rows: dict[object, tuple[QWidget, QCheckBox, QLabel]] = {}
        self._column = column(spacing=4)
        self._has_moved_on = False
        self.setLayout(self._column)
        self.show_warnings({number: one.text for number, one in enumerate(warnings)})

    @property
    def all_accepted(self) -> bool:
        return not self.waiting

    @property
    def waiting(self) -> list[QCheckBox]:
        return [box for box in self.boxes if not box.isChecked()]

    def show_warnings(self, texts: Mapping[Key, str], anew: Collection[Key] = ()) -> None:
        """Shows the warnings.

        One already shown keeps its place, focus and tick, unless it is `anew`.
        """
        gone = [self._rows.pop(key)[0] for key in list(self._rows) if key not in texts]
        for key, text in texts.items():
            if key not in self._rows:
                self._rows[key] = self._add_row()
            _, box, said = self._rows[key]
            box.setAccessibleDescription(text)
            say(said, Tone.CAUTION, text)
        self.boxes = [box for _, box, _ in self._rows.values()]
        for key in texts.keys() & set(anew):
            self._rows[key][1].setChecked(False)
        for line in gone:
            line.hide()
            line.deleteLater()

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Sends Tab to the next unticked warning, unless Space has just moved the focus there."""
        has_moved_on, self._has_moved_on = self._has_moved_on, False
        if not (forward and (waiting := self.waiting)):
            return super().focusNextPrevChild(forward)
        if not (has_moved_on and self.focusWidget() in waiting):
            self._focus_next()
        return True

    def _add_row(self) -> tuple[QWidget, QCheckBox, QLabel]:
        box, said = QCheckBox(tr("Accept")), label(wrap=True)
        box.setStyleSheet(_FOCUS_RING)
        box.toggled.connect(self._toggled)
        layout = row(box, said)
        layout.setStretch(1, 1)
        self._column.addWidget(line := holding(layout))
        line.show()
        return line, box, said

    def _toggled(self, accepted: bool) -> None:
        self._has_moved_on = accepted
        if accepted and self.waiting and self.window().focusWidget() in self.boxes:
            self._focus_next()
        self.changed.emit()

    def _focus_next(self) -> None:
        at = next((n for n, box in enumerate(self.boxes) if box is self.focusWidget()), -1)
        in_turn = (*self.boxes[at + 1 :], *self.boxes)
        following = next(box for box in in_turn if not box.isChecked())
        following.setFocus(Qt.FocusReason.TabFocusReason)
