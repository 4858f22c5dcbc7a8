"""The last look before an application or a withdrawal leaves."""

from collections.abc import Collection, Mapping, Sequence
from typing import TypeVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QCheckBox, QLabel, QWidget

from desk.domain.core import auction_text
from desk.domain.core.bids import Finding
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.bidding.approval import ApprovalLine
from desk.ui.bidding.bid_table import bid_table
from desk.ui.bidding.link_down import RecoveryOffer
from desk.ui.bidding.terms_panel import Countdown
from desk.ui.kit.backend import Backend
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import (
    STRETCH,
    button,
    column,
    heading,
    holding,
    label,
    row,
    say,
    scrolling,
)
from desk.workflows.bidding import bid
from desk.workflows.bidding.draft_text import supplementary_price

Key = TypeVar("Key")

_FOCUS_RING = (
    "QCheckBox { border: 2px solid transparent; border-radius: 4px; padding: 1px 3px; }"
    "QCheckBox:focus { border-color: palette(highlight); }"
)


class Warnings(QWidget):
    """Each warning has its own box. Nothing ticks them all, and Tab leaves none behind."""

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
        """A key that is shown already keeps its place, focus and tick, unless it comes `anew`."""
        for gone in [key for key in self._rows if key not in texts]:
            line = self._rows.pop(gone)[0]
            line.hide()
            line.deleteLater()
        for key, text in texts.items():
            if key not in self._rows:
                self._rows[key] = self._add_row()
            _, box, said = self._rows[key]
            box.setAccessibleDescription(text)
            say(said, Tone.CAUTION, text)
            if key in anew:
                box.setChecked(False)
        self.boxes = [box for _, box, _ in self._rows.values()]

    def focusNextPrevChild(self, forward: bool) -> bool:
        """A Tab straight after Space stays put, since Space has already moved on."""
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


class ReviewDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        backend: Backend,
        review: bid.Review,
        names: Mapping[str, str] | None = None,
    ) -> None:
        title = tr("Review the application") if review.bids else tr("Withdraw the application")
        super().__init__(parent, backend, title, width=700)
        self._review, self._names = review, names
        self._countdown = Countdown(backend)
        self.warnings = Warnings(review.warnings)
        self.approval = ApprovalLine(self, review.dossier, lambda: review.proposal, review.warnings)
        action = tr("Send to the Bank") if review.bids else tr("Withdraw all bids")
        self.send = button(action, self._send, primary=True)
        self.recovery = RecoveryOffer(self, has_bids=bool(review.bids))
        self.send.setToolTip("Ctrl+S")
        QShortcut(QKeySequence("Ctrl+S"), self).activated.connect(self._send_or_explain)
        keys = [tr("Space accepts a warning, Tab goes to the next")] if review.warnings else []
        self.keys = label(
            "  ·  ".join([*keys, tr("Ctrl+S sends"), tr("Esc cancels")]), muted=True, wrap=True
        )
        auction = review.auction
        what = auction_text.direction(auction) if review.bids else tr("WE WITHDRAW every bid")
        titles = column(
            label(review.dossier.title, size=20, bold=True),
            label(f"{what}  ·  {auction.id}", size=18, bold=True, wrap=True),
            spacing=0,
        )
        body = holding(column(*self._body(), STRETCH))
        head = row(titles, self._countdown)
        head.setStretch(0, 1)
        self.lay_out(
            head,
            scrolling(body),
            self.approval,
            self.keys,
            actions=[self.recovery, self.send],
        )
        self.resize(700, min(680, body.sizeHint().height() + 200))
        self.warnings.changed.connect(self._update)
        self.warnings.changed.connect(lambda: self.complain(""))
        self.approval.changed.connect(self._update)
        backend.ticked.connect(self._update)
        self._update()
        first = self.warnings.boxes[0] if self.warnings.boxes else self.keys
        first.setFocus(Qt.FocusReason.TabFocusReason)  # a stray Enter or Space never sends

    def _body(self) -> list[QWidget]:
        review = self._review
        parts: list[QWidget] = []
        if review.bids:
            parts.append(bid_table(review.auction, review.bids, self._names))
            total = auction_text.total_text(review.bids)
            parts.append(label(total, size=16, bold=True, wrap=True))
            if price := supplementary_price(
                review.auction, self.backend.overview.dossiers.values()
            ):
                parts.append(label(price, size=15, wrap=True))
        parts.append(self.warnings)
        parts.append(heading(tr("Against what stands")))
        parts.append(label("\n".join(review.changes), wrap=True))
        parts += (label(note, wrap=True, bold=True) for note in review.notes)
        if review.contact:
            parts.append(label(tr("Contact name as sent: {name}", name=review.contact), muted=True))
        return parts

    def _update(self) -> None:
        self._countdown.show_time(self._review.dossier, self.backend.now())
        self.approval.setEnabled(self.warnings.all_accepted)
        self.send.setEnabled(
            self.warnings.all_accepted and self.approval.is_satisfied and not self.busy
        )

    def _send_or_explain(self) -> None:
        if waiting := [box for box in self.warnings.boxes if not box.isChecked()]:
            self.complain(tr("Not sent: accept each warning first, with Space."))
            waiting[0].setFocus(Qt.FocusReason.TabFocusReason)
        elif not self.approval.is_satisfied:
            self.complain(tr("Not sent: a second person must approve first."))
        else:
            self.send.click()

    def _send(self) -> None:
        self.recovery.attempt(lambda desk: bid.send(desk, self._review), lambda _: self.accept())
        self._update()
