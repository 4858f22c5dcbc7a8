"""The second Bank's morning: what reached it, what it holds, and how it answers.

It shares no code with the product. It reads the outbox's files and the mailed PDFs.
"""

import email
import email.policy
import re
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import count

import pypdfium2

from tests.mornings.plan import Line
from tests.peers import second_bank

PATIENCE_SECONDS = 10  # after which silence is an unknown outcome
SETTLEMENT = date(2026, 11, 2)
_FORM_BID = re.compile(r"(\d+,\d{2,4}) +(\d{1,3}(?:\.\d{3}){2,})")


@dataclass(eq=False)
class Departure:
    """A message or a form that has left the desk. One without bids is a withdrawal."""

    line: Line
    listed: list  # each bid's quote and euros
    at: datetime
    text: str = ""  # a form has none
    fate: str = ""  # "taken", "returned" or "lost", once the Bank has dealt with it
    answered_at: datetime | None = None

    @property
    def is_answered(self):
        return self.answered_at is not None

    @property
    def bids(self):
        return tuple(sorted(self.listed))

    @property
    def is_form(self):
        return not self.text

    @property
    def may_count(self):
        """As far as the desk can know."""
        return not (self.is_answered and self.fate != "taken")


class Bank:
    def __init__(self, lines, clock, cutoff, office):
        self._lines, self._clock, self._cutoff, self._office = lines, clock, cutoff, office
        self._numbers = count(1)
        self.departures = {line: [] for line in lines}
        self._misnumbered_at = {}  # when it last acknowledged a message that was never sent
        self.in_flight = []  # the messages that it has yet to deal with

    def announce(self):
        for line in self._lines:
            kind = {"security": "BOT", "auction": "ECR", "maturity": "20270430"}
            if not line.is_bot:
                kind = {"security": "BTP", "auction": "EMP", "maturity": f"{line.year}1001"}
                accrued = round(line.coupon * 5 * 32 / 182, 6)
                kind |= {"first_coupon": "20261001", "days": 32, "accrued": accrued}
            self._post(
                second_bank.x0,
                line.id,
                line.name,
                issue="20261102" if line.is_bot else "20260901",
                max_bids=5,
                cutoff=self._cutoff,
                settlement=f"{SETTLEMENT:%Y%m%d}",
                offered=3_000_000_000,
                tick=line.tick,
                minimum=1_500_000 if line.is_bot else 500_000,
                coupon=line.coupon,
                **kind,
            )

    def collect(self):
        """Whatever has left since it was last asked."""
        left = []
        for path in sorted(self._office.outbox.glob("*.rni")):
            left.append(self._read_message(path.read_bytes().decode()))
            path.unlink()
        self.in_flight += left
        while self._office.mails:
            left.append(self._read_form(self._office.mails.pop(0)))
        for one in left:
            self.departures[one.line].append(one)
        return left

    def deal_with(self, message, how):
        """Unless it returns the message or loses it, it takes it, whatever it then says."""
        self.in_flight.remove(message)
        message.fate = {"return": "returned", "lose": "lost"}.get(how, "taken")
        if how == "return":
            self._drop(second_bank.returned(message.text, ("6C9", "301")))
        for _ in range({"acknowledge": 1, "repeat": 2}.get(how, 0)):
            self._post(second_bank.x2, message.line.id, _field(message.text, "020")[0])
        if how == "misnumber":
            self._post(second_bank.x2, message.line.id, second_bank.cro(1))
            self._misnumbered_at[message.line] = self._clock()
        if how == "garble":
            self._drop(second_bank.message("6X2", next(self._numbers), ["022:?", "601:?"]))
        if how in ("acknowledge", "repeat", "return"):
            message.answered_at = self._clock()

    def holds(self, line):
        """The last form that came in time, or else the last application that it took."""
        taken = [one for one in self.departures[line] if one.fate == "taken"]
        taken = [one for one in taken if one.is_form] or taken
        return taken[-1].bids if taken else ()

    def last_confirmed(self, line):
        """The departure that the desk has been told stands."""
        told = [one for one in self.departures[line] if one.is_answered and one.fate == "taken"]
        return next(reversed([one for one in told if one.is_form] or told), None)

    def in_question(self, line):
        """Those that have had no answer, and may have replaced the last that was confirmed."""
        gone, confirmed = self.departures[line], self.last_confirmed(line)
        later = gone[gone.index(confirmed) + 1 :] if confirmed else gone
        return [one for one in later if not one.is_answered]

    def may_hold(self, line):
        confirmed = self.last_confirmed(line)
        return [confirmed.bids if confirmed else (), *(one.bids for one in self.in_question(line))]

    def known_to_hold(self, line):
        """None where the desk cannot know."""
        confirmed, stray = self.last_confirmed(line), self._misnumbered_at.get(line)
        is_settled = confirmed and stray and (confirmed.is_form or confirmed.answered_at > stray)
        return (
            None if self.in_question(line) or (stray and not is_settled) else self.may_hold(line)[0]
        )

    def is_unsure(self, line):
        return self.known_to_hold(line) is None

    def say_of(self, form, outcome):
        form.fate, form.answered_at = "taken" if outcome == "received" else "lost", self._clock()

    def is_locked(self, line):
        return any(one.is_form and one.may_count for one in self.departures[line])

    def _read_message(self, text):
        assert _field(text, "001") == ["6X1"], text
        line = next(one for one in self._lines if [one.id] == _field(text, "6C0"))
        rows = (row.split("/") for row in _field(text, "6C9"))
        bids = [(Decimal(sign + q).scaleb(-4), int(cents) // 100) for q, sign, cents, _ in rows]
        bids = [bid for bid in bids if any(bid)]
        assert second_bank.x1_bids(bids) == [f"6C9:{row}" for row in _field(text, "6C9")], text
        return Departure(line, bids, self._clock(), text)

    def _read_form(self, data):
        mail = email.message_from_bytes(data, policy=email.policy.default)
        pdf = next(mail.iter_attachments()).get_content()
        assert b"/ByteRange" in pdf, "The form is not signed."
        document = pypdfium2.PdfDocument(pdf)
        text = " ".join(page.get_textpage().get_text_range() for page in document)
        document.close()
        (line,) = (one for one in self._lines if one.isin in text.replace(" ", ""))
        bids = [
            (Decimal(quote.replace(",", ".")), int(euros.replace(".", "")))
            for quote, euros in _FORM_BID.findall(text)
        ]
        return Departure(line, bids, self._clock(), fate="taken")

    def _post(self, layout, *fields, **more):
        self._drop(layout(next(self._numbers), self._clock(), *fields, **more))

    def _drop(self, text):
        (self._office.inbox / f"{next(self._numbers):05}.rni").write_bytes(text.encode())


def _field(text, idc):
    return [row[4:] for row in text.splitlines() if row.startswith(f"{idc}:")]
