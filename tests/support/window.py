"""Using the real window as a person does: by keys and clicks."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QLabel, QMessageBox

from desk.ui.rounds.round_review import RoundReviewDialog
from desk.ui.shell.window import MainWindow

PATIENCE_MS = 60_000


class Trader:
    def __init__(self, qtbot, desk, page="auctions"):
        """With no `page`, the window opens where it chooses."""
        self.qtbot = qtbot
        self.window = MainWindow(desk)
        if page:
            self.window.pages.show_page(page)
        self.window.show()
        self.window.activateWindow()
        qtbot.waitExposed(self.window)
        self.board, self.ticket = self.window.auctions.board, self.window.auctions.ticket
        self.has_left = False
        self.clicks = self.keystrokes = 0

    @property
    def card(self):
        """The ticket's line."""
        return self.until(lambda: self.ticket.bids.card)

    @property
    def grid(self):
        return self.card.ladder

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)
        return condition()

    def click(self, widget):
        self.until(lambda: widget.isEnabled() and widget.isVisible())
        self.clicks += 1
        spot = widget.rect().center()
        if widget.inherits("QCheckBox") or widget.inherits("QRadioButton"):
            spot.setX(8)
        self.qtbot.mouseClick(widget, Qt.MouseButton.LeftButton, pos=spot)

    def press(self, *chords):
        """Each goes wherever the focus is, and counts as one keystroke."""
        for chord in chords:
            self.until(QApplication.focusWidget)
            keys = QKeySequence(chord)[0]
            self.keystrokes += 1
            self.qtbot.keyClick(QApplication.focusWidget(), keys.key(), keys.keyboardModifiers())

    def type(self, editor, text):
        editor.setFocus()
        editor.selectAll()
        self.qtbot.keyClick(editor, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(editor, text)

    def fill(self, form, values):
        for key, text in values.items():
            self.type(form.editors[key], text)

    def choose(self, auction_id):
        self.until(lambda: auction_id in [line.auction for line in self.board.lines])
        self.board.choose(auction_id)
        self.until(lambda: self.ticket.dossier.id == auction_id)

    def enter(self, *texts):
        for row, text in zip(self.grid.rungs, texts, strict=False):
            for cell, value in zip(row.cells.values(), text.split(), strict=False):
                self.type(cell, value)

    def dialog(self, kind):
        return self.until(lambda: [d for d in self.window.findChildren(kind) if d.isVisible()])[-1]

    def no_dialog(self):
        def closed():
            dialog = QApplication.activeModalWidget()
            assert dialog is None, words_in(dialog)

        self.qtbot.waitUntil(closed, timeout=PATIENCE_MS)

    def message(self):
        box = self.dialog(QMessageBox)
        text = box.text()
        box.reject()
        return text

    def review(self, opener=None):
        self.click(opener or self.ticket.bids.review)
        return self.dialog(RoundReviewDialog)

    def send(self, opener=None):
        dialog = self.review(opener)
        for box in dialog.warnings.boxes:
            self.click(box)
        self.click(dialog.send)
        self.no_dialog()

    def wait_for_state(self, state):
        chosen = self.ticket.dossier.id
        self.until(lambda: any((x.auction, x.state) == (chosen, state) for x in self.board.lines))

    def wait_for_alarm(self, text):
        return self.until(lambda: [a for a in self.window.alarms.ringing if text in a.text])[0]

    def close(self):
        self.has_left = True
        while dialog := QApplication.activeModalWidget():
            dialog.done(0)
        self.window.shut_down()
        self.window.hide()
        self.window.deleteLater()


def words_in(widget):
    return "\n".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible())


def advance(trader, guide, step):
    """Presses the recovery guide's main button, and waits for this step."""
    trader.click(guide.next)
    trader.until(lambda: isinstance(guide.step, step) or guide.problem.text())
    assert guide.problem.text() == ""
