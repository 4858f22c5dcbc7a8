"""A trader's steps in the review, the approval and the recovery guide."""

from typing import NamedTuple

from tests.mornings.rules import KEYBOARD, require
from tests.mornings.office import PASSPHRASE, USERS

_MOST_TABS = 40


class Wish(NamedTuple):
    """What the trader asked the open dialog for."""

    kind: str
    lines: list
    facts: dict  # how many departures each had had, and whether it was held

    def is_as_opened(self, trader, line):
        return self.facts[line] == _facts(trader, line, trader.morning.bank.departures)

    @property
    def is_form(self):
        return self.kind.startswith("form")

    @property
    def is_alone(self):
        return self.kind in ("line", "form")

    @property
    def withdraws(self):
        return self.kind.startswith("withdraw")


def _facts(trader, line, departures):
    return len(departures[line]), line in trader.mind.held


class InDialogs:
    def __init__(self, trader):
        self._trader, self._screen, self._checks = trader, trader.screen, trader.morning.checks
        self.wish, self.is_just_approved = None, False

    def opened(self, kind, lines):
        trader = self._trader
        self.wish = Wish(kind, lines, {x: _facts(trader, x, trader.mind.departures) for x in lines})
        if self._screen.dialog in ("review", "guide"):
            self._trader.count("opened", kind)
        else:
            self._checks.refusal(self._trader, self._screen.words() if self._screen.dialog else "")
            self._trader.count("refused", "at the opening")
            self.escape()

    def escape(self):
        for _ in range(3):
            if self._screen.dialog:
                self._trader.count("left open, and closed", self._screen.dialog)
                self._screen.press("Esc")
        require(not self._screen.dialog, KEYBOARD, "Esc does not close the dialog.")

    def accept(self):
        """Space accepts a warning and leads to the next, with no other key between."""
        screen = self._screen
        while screen.dialog and (waiting := screen.unaccepted):
            self._tab_to(waiting[0])
            screen.press("Space")
            require(len(screen.unaccepted) < len(waiting), KEYBOARD, "Space accepts nothing.")
            self._trader.count("warnings", "accepted")

    def send(self):
        if self._screen.dialog == "review":
            self.accept()
            shown, awaits_approval = self._screen.listing(), self._screen.awaits_approval
            if not self._checks.sending(self._trader, shown, lambda: self._screen.press("Ctrl+S")):
                self._trader.count("refused", "for approval" if awaits_approval else "at Ctrl+S")

    def ask(self):
        self.accept()
        if self._press("Ask another seat"):
            self._trader.count("approvals", "asked of another seat")

    def open_request(self):
        """From the list of alarms."""
        self.escape()
        self._screen.press("F8")
        if self._screen.dialog and (button := self._screen.request_button()):
            self._tab_to(button)
            self._screen.press("Space")
        if self._screen.dialog != "approval":
            self.escape()

    def approve_here(self):
        given = len(self._trader.morning.shared.approvals)
        self.accept()
        if self._press("Approve at this seat…") and self._screen.dialog == "approval":
            self.approve()
            self.is_just_approved = len(self._trader.morning.shared.approvals) > given

    def approve(self):
        screen, approver = self._screen, self._trader.user
        if screen.dialog != "approval":
            return
        self.accept()
        shown = screen.listing()
        if screen.asks_for_a_name:
            approver = next(user for user in USERS if user != approver)
            screen.type(approver)
            screen.press("Tab")
            screen.type(PASSPHRASE)
            screen.press("Return")
        else:
            self._press("Approve")
        if screen.dialog == "approval":
            self._trader.count("refused", "at the approval")
            screen.press("Esc")
        else:
            self._trader.morning.shared.approvals.append((approver, shown.bids))
            self._trader.count("approvals", "given")

    def _press(self, title):
        button = self._screen.button(title)
        if button and button.isEnabled():
            self._tab_to(button)
            self._screen.press("Space")
            return True
        return False

    def _tab_to(self, widget):
        for _ in range(_MOST_TABS):
            if self._screen.focus is widget:
                return
            self._screen.press("Tab")
        require(False, KEYBOARD, f"Tab never reaches {widget.text()!r}.")
