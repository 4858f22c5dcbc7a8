"""A trader's steps in the review, the approval and the recovery guide."""

from typing import NamedTuple

from tests.mornings.office import APPROVER, PASSPHRASE
from tests.mornings.rules import KEYBOARD, require

_MOST_TABS = 40


class Wish(NamedTuple):
    """What the trader asked the open dialog for."""

    kind: str
    lines: list
    stood: dict  # the bids that were known to stand in each, or else None

    @property
    def is_form(self):
        return self.kind.startswith("form")

    @property
    def is_alone(self):
        return self.kind in ("line", "form")

    @property
    def withdraws(self):
        return self.kind.startswith("withdraw")


class InDialogs:
    def __init__(self, trader):
        self._trader, self._screen, self._checks = trader, trader.screen, trader.morning.checks
        self.wish, self.is_just_approved = None, False
        self.in_hand = {}  # the open guide's forms

    def opened(self, kind, lines):
        trader, self.in_hand = self._trader, {}
        self.wish = Wish(kind, lines, {x: trader.morning.bank.known_to_hold(x) for x in lines})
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
            if screen.focus not in waiting:
                require(screen.dialog != "review", KEYBOARD, "The focus is on no warning.")
                self._tab_to(waiting[0])
            screen.press("Space")
            require(len(screen.unaccepted) < len(waiting), KEYBOARD, "Space accepts nothing.")
            self._trader.count("warnings", "accepted")

    def send(self):
        if self._screen.dialog == "review":
            self.accept()
            shown, awaits_approval = self._screen.listing(), self._screen.awaits_approval
            if not self._checks.sending(self._trader, shown, lambda: self._screen.press("Ctrl+S")):
                why = "for want of approval" if awaits_approval else "as out of date"
                self._trader.count("refused", why if shown.bids else "with no line to send")

    def ask(self):
        self.accept()
        if self._press("Ask another seat"):
            asked = self._trader.user, self._screen.listing().bids
            self._trader.morning.shared.requests.append(asked)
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
            is_given = len(self._trader.morning.shared.approvals) > given
            self.is_just_approved = is_given and not self._trader.is_behind

    def approve(self):
        screen, approver = self._screen, self._trader.user
        if screen.dialog != "approval":
            return
        self.accept()
        shown = screen.listing()
        if screen.asks_for_a_name:
            approver = APPROVER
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

    def go_on(self, outcome="received"):
        """One step of the guide. `outcome` is what the Bank says of forms that have left."""
        if self._screen.dialog == "guide":
            self.accept()
            getattr(self, f"_{self._screen.guide_step}")(outcome)

    def resume(self):
        if self._screen.dialog == "guide" and self._screen.guide_step == "call":
            titles = ("Go on with this form", "Go on with these forms ({count})")
            if any(map(self._press, titles)):
                self.in_hand = dict(self._trader.morning.shared.forms)
                self._trader.count("forms", "resumed", self._screen.guide_step != "call")

    def discard(self):
        if self._screen.dialog == "guide":
            line, button = self._screen.discard_button()
            if button and button.isEnabled():
                forms = self._trader.morning.shared.forms
                known = self.in_hand or self._trader.mind.forms
                is_current = known.get(line) is forms.get(line)
                self._tab_to(button)
                self._screen.press("Space")
                if is_current and forms.pop(line, None):
                    self._trader.count("forms", "discarded")

    def _call(self, _):
        self._fill_in(official="Rossi", destination="recovery@bank.example")
        self._screen.press("Ctrl+Return")

    def _form(self, _):
        self._fill_in(phone="02 0000 0000")
        self._checks.making(self._trader, self._screen.listing(), self._next)

    def _sign(self, _):
        self._tab_to(self._screen.passphrase)
        self._screen.type(PASSPHRASE)
        self._next()
        self._trader.count("forms", "signings", self._screen.guide_step == "send")

    def _send(self, _):
        self._checks.mailing(self._trader, self._screen.papers_going(), self._next)

    def _record(self, outcome):
        self._tab_to(self._screen.field("fate"))
        self._screen.press(*["Down"] * {"received": 1, "late": 2}[outcome])
        lines = self._screen.forms_to_record()
        self._next()
        require(not self._screen.dialog, KEYBOARD, "The Bank's answer cannot be recorded.")
        for line in lines:
            self._trader.morning.bank.say_of(self.in_hand[line].departure, outcome)
            self._trader.count("forms", outcome)

    def _next(self):
        self._screen.press("Ctrl+Return")

    def _fill_in(self, **texts):
        for name, text in texts.items():
            if not (field := self._screen.field(name)).text():
                self._tab_to(field)
                self._screen.type(text)

    def _press(self, title):
        button = self._screen.button(title)
        if button and button.isEnabled():
            self._tab_to(button)
            self._screen.press("Space")
            return True
        return False

    def _tab_to(self, widget):
        """Tab passes no warning by, so one that is on the way is accepted."""
        for _ in range(_MOST_TABS):
            focus, waiting = self._screen.focus, self._screen.unaccepted
            if focus is widget:
                return
            self._screen.press("Space" if focus in waiting and widget not in waiting else "Tab")
        require(False, KEYBOARD, f"Tab never reaches {self._screen.name_of(widget)!r}.")
