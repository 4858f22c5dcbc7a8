"""Everything that knows the window's widgets: where a key goes, and what can be read there."""

import re
from decimal import Decimal
from typing import NamedTuple

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QHBoxLayout,
    QLabel,
    QMessageBox,
    QPushButton,
    QTableView,
    QWidget,
)

from desk.domain.core.language import tr
from tests.mornings import wording

_DIALOGS = {"RoundReviewDialog": "review", "ApprovalDialog": "approval", "AlarmList": "alarms"}
_DIALOGS |= {"RecoveryGuide": "guide", "QMessageBox": "message"}

_GUIDE_STEPS = ("call", "form", "sign", "send", "record")


class Card(NamedTuple):
    cells: list  # each row's quote and amount, as text
    reference: str
    status: str
    at_bank: list  # the bids beside the rows, each with whether it is ticked
    total: str
    euros: int | None  # of that total, unless it is unknown
    offers: bool  # a colleague's draft


class Listing(NamedTuple):
    """What a review, an approval or the guide shows."""

    bids: dict  # by line. A withdrawal has none
    warnings: list
    words: str


class Screen:
    def __init__(self, seat, lines, note_key):
        self._seat, self._lines, self._note_key = seat, lines, note_key

    @property
    def _window(self):
        return self._seat.window

    @property
    def _dialog(self):
        """The innermost, where one has opened another."""
        shown = (x for x in QApplication.topLevelWidgets() if x.isVisible() and x.isModal())
        ours = [(parents, x) for x in shown if self._window in (parents := list(_parents(x)))]
        return max(ours, key=lambda pair: len(pair[0]))[1] if ours else None

    @property
    def dialog(self):
        """The kind of dialog that is open, if one is."""
        name = type(self._dialog).__name__
        return self._dialog and _DIALOGS.get(name, name)

    @property
    def focus(self):
        return (self._dialog or self._window).focusWidget()

    @property
    def has_focus(self):
        """Qt mends the focus only in the active window, as each is at its own seat."""
        if not (self.focus and self.focus.isVisible() and self.focus.isEnabled()):
            self._target()
        return bool(self.focus and self.focus.isVisible() and self.focus.isEnabled())

    def press(self, *chords):
        for chord in chords:
            keys = QKeySequence(chord)[0]
            self._note_key(chord)
            QTest.keyClick(self._target(), keys.key(), keys.keyboardModifiers())
            self._seat.work()

    def type(self, text):
        self._note_key(f"“{text}”")
        for character in text:
            QTest.keyClicks(self._target(), character)

    def copy(self, rows):
        QApplication.clipboard().setText("".join("\t".join(row) + "\n" for row in rows))

    def _target(self):
        """Each seat has its own keyboard, so the window that is typed at is the active one."""
        top = self._dialog or self._window
        if QApplication.activeWindow() is not top:
            top.activateWindow()
            self._seat.work()
        return QApplication.focusWidget() or top

    # The round and the ticket

    @property
    def is_on_ticket(self):
        return self._window.pages.current == "auctions"

    @property
    def _cards(self):
        if self.is_on_ticket:
            cards = [self._window.auctions.ticket.bids.card]
        else:
            cards = self._window.round.lines.cards.values()
        by_id = {line.id: line for line in self._lines}
        return {by_id[card.dossier.id]: card for card in cards if card.isVisible()}

    @property
    def cursor(self):
        """The line, and the cell's number in it. Outside the ladder that number is None."""
        focus = self._window.focusWidget()
        for line, card in self._cards.items():
            if focus and card.isAncestorOf(focus):
                cells = card.ladder.cells
                return line, cells.index(focus) if focus in cells else None
        return None, None

    @property
    def is_all_selected(self):
        return self.focus.selectedText() == self.focus.text()

    def cards(self):
        return {line: _read_card(card) for line, card in self._cards.items()}

    def band(self):
        return None if self.is_on_ticket else self._window.round.band.totals.text()

    # Dialogs

    def words(self):
        dialog = self._dialog
        if isinstance(dialog, QMessageBox):
            return dialog.text()
        return "\n".join(one.text() for one in dialog.findChildren(QLabel) if one.isVisible())

    def _boxes(self):
        return [one for one in self._dialog.findChildren(QCheckBox) if one.isVisible()]

    @property
    def unaccepted(self):
        return [one for one in self._boxes() if one.accessibleDescription() and not one.isChecked()]

    @property
    def awaits_approval(self):
        return self.button("Approve at this seat…") is not None

    @property
    def is_approved(self):
        return wording.says(self.words(), "Approved by {name}.")

    def button(self, title):
        """If it is shown. It may be waiting for the warnings to be accepted."""
        buttons = self._dialog.findChildren(QPushButton) if self._dialog else ()
        return next(
            (b for b in buttons if b.isVisible() and wording.is_just(b.text(), title)), None
        )

    def request_button(self):
        """In the list of alarms, the one beside a request for approval."""
        for layout in self._dialog.findChildren(QHBoxLayout):
            parts = [layout.itemAt(number).widget() for number in range(layout.count())]
            if len(parts) == 2 and all(parts) and wording.asks_for_approval(parts[0].text()):
                return parts[1]
        return None

    @property
    def asks_for_a_name(self):
        return "name" in self._dialog.form.editors

    @property
    def can_approve(self):
        return self.button("Approve").isEnabled()

    def listing(self):
        """A table's rows belong to the line that it names, or else to the last named above it."""
        warnings = [text for one in self._boxes() if (text := one.accessibleDescription())]
        bids, line = {}, None
        parts = (one for one in self._dialog.findChildren(QWidget) if one.isVisible())
        if self.dialog != "guide":  # there the forms are side by side, each with its own title
            parts = sorted(parts, key=lambda one: one.mapTo(self._dialog, QPoint()).y())
        for part in parts:
            if isinstance(part, QLabel):
                line = self._named(part.text()) or line
            elif isinstance(part, QTableView):
                for row in _rows(part):
                    if named := self._named(row.get(tr("Line"), "")):
                        bids[line := named] = ()
                    if amount := row.get(tr("Amount")) or row.get(tr("Amount (€)")):
                        quote = row.get(tr("Yield") if line.is_bot else tr("Price"))
                        bid = wording.figure(quote), wording.euros(amount)
                        bids[line] = tuple(sorted((*bids.get(line, ()), bid)))
        return Listing(bids, warnings, self.words())

    def _named(self, text):
        """The line, if this is just its title."""
        title = re.sub(r" \(\w+\)$|  ·  .*", "", text)
        return next((line for line in self._lines if line.name == title), None)

    def name_of(self, widget):
        return widget.accessibleName() or widget.text()

    # The recovery guide

    @property
    def guide_step(self):
        return self.dialog == "guide" and _GUIDE_STEPS[self._dialog.step.number]

    @property
    def passphrase(self):
        return self._dialog.step.keys.secret

    def field(self, name):
        step = self._dialog.step
        return (step.outcome if name == "fate" else step.form).editors[name]

    def ticked_lines(self):
        return [x for box in self._boxes() if box.isChecked() and (x := self._named(box.text()))]

    def made_forms(self):
        said = self._dialog.step.made.findChildren(QLabel)
        texts = [one.text() for one in said if one.isVisible()]
        return [line for line in self._lines if any(line.name in text for text in texts)]

    def discard_button(self):
        """The first that is on offer, and its line."""
        step = self._dialog.step
        if self.guide_step == "call" and (made := self.made_forms()):
            return made[0], step.made.discard[made[0].id]
        if self.guide_step in ("sign", "send"):
            row = _rows(step.forms)[step.forms.selectionModel().selectedRows()[0].row()]
            return self._named(row[tr("Form")]), step.discard
        return None, None

    def papers_going(self):
        """A form that has been refused once is tried again, unless its line is unticked."""
        unticked = [self._named(box.text()) for box in self._boxes() if not box.isChecked()]
        rows = [(row[tr("Form")], row[tr("State")]) for row in _rows(self._dialog.step.forms)]
        going = (tr("Signed, and not sent yet"), tr("Form NOT SENT"))
        lines = [self._named(name) for name, state in rows if state.startswith(going)]
        return [line for line in lines if line not in unticked]

    def forms_to_record(self):
        return [self._named(row[tr("Form")]) for row in _rows(self._dialog.step.answers.table)]


def _parents(widget):
    while widget := widget.parentWidget():
        yield widget


def _rows(table):
    model, across = table.model(), Qt.Orientation.Horizontal
    titles = [model.headerData(number, across) for number in range(model.columnCount())]
    return [dict(zip(titles, row.split(" | "), strict=True)) for row in table.text().splitlines()]


def _read_card(card):
    at_bank = []
    for rung in card.ladder.rungs:
        if found := re.search(r"(✓ )?(?:= )?([\d.,]+) ([\d.,]+) mln$", rung.text()):
            euros = int(wording.figure(found[3]) * Decimal(10**6))
            at_bank.append(((wording.figure(found[2]), euros), bool(found[1])))
    texts = [cell.text() for cell in card.ladder.cells]
    return Card(
        cells=list(zip(texts[::2], texts[1::2], strict=True)),
        at_bank=at_bank,
        reference=card.reference.level.text(),
        status=card.banner.text(),
        total=card.totals.text(),
        euros=wording.first_total(card.totals.text()),
        offers=tr("Ctrl+D takes their draft.") in card.remarks.text(),
    )
