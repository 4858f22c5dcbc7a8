"""Right days of OPTES tenders and contracts."""

from decimal import Decimal
from types import SimpleNamespace

from tests.falsifying.day import DAY, DEBIT_CAP, MINUTE
from tests.falsifying.figures import MILLION, forward_value
from tests.peers import second_bank as bank

UNIFORM, MULTIPLE, FIXED = "VR/SR", "VR/MR", "FR/SR"
WE_LEND, WE_BORROW = "LA", "LP"
MIN_AMOUNT, INCREMENT, OFFERED = 10 * MILLION, MILLION, 600 * MILLION


class Tender:
    """The truth about one tender. Bids, fills and deals are each a rate and an amount."""

    tick = Decimal("0.001")

    def __init__(self, day, serial=412, method=None, side=None):
        pick, self.day, self.key = day.random, day, f"T/2027/{serial:04}"
        self.method = method or pick.choice((UNIFORM, MULTIPLE, FIXED))
        self.side = side or pick.choice((WE_LEND, WE_BORROW))
        self.worse = self.tick if self.side == WE_LEND else -self.tick
        self.margin = self.tick * pick.randint(1500, 3000)
        self.rate = self.margin + (0 if self.method == FIXED else 8 * self.worse)
        self.cutoff, self.settlement = day.time(11), day.midnight.date()
        self.repayment = self.settlement + pick.choice((1, 7, 14, 28)) * DAY
        self.bids, self.fills, self.deals = self.some_bids(), [], []

    def beats(self, rate, other):
        return (other - rate) * self.worse > 0

    def some_bids(self):
        pick = self.day.random
        ticks = [0] if self.method == FIXED else pick.sample(range(-3, 3), pick.randint(1, 3))
        return [
            (self.margin + n * self.worse, pick.randint(12, 60) * MILLION) for n in sorted(ticks)
        ]

    def announce(self, at, cutoff=None, repayment=None, stands=True):
        terms = (self.key, self.side, cutoff or self.cutoff, repayment or self.repayment, OFFERED)
        terms += (self.rate, self.method, 1 if self.method == FIXED else 3, MIN_AMOUNT, INCREMENT)

        def write(number, stamp):
            text = bank.g0(number, stamp, *terms, ceiling=400 * MILLION)
            return text.replace("//", f"/{bank.cents(MILLION, 15)}/")  # the minimum allotment

        return self.day.post("6G0", at, write, line=self if stands else None)

    def apply(self, bids, after, until=None):
        at = max(step.at for step in after) + MINUTE
        return self.day.apply(self.key, bids, after, bank.g2, self, at, until or self.cutoff)

    def cancel(self, at, stands=True):
        line = self if stands else None
        return self.day.post("6G6", at, lambda n, at: bank.g6(n, at, self.key), line=line)

    def allot(self, sent):
        day, share = self.day, self.day.random.uniform(0.2, 1)
        self.fills = [
            (
                rate,
                int(amount * share)
                if rate == self.margin
                else amount * self.beats(rate, self.margin),
            )
            for rate, amount in self.bids
        ]
        won = [fill for fill in self.fills if fill[1]]
        if day.tells("result and contract both exceed our bid", won):
            self.fills[0] = won[0] = (won[0][0], self.bids[0][1] + MILLION)
        fills, at = list(self.fills), self.cutoff + 10 * MINUTE
        day.post(
            "6G3",
            at,
            lambda n, at, cro: bank.g3(n, at, self.key, cro, fills),
            answers=sent,
            line=self,
        )
        as_one = [(self.margin, sum(amount for _, amount in won))]
        self.deals = deals = as_one if won and self.method == UNIFORM else won
        if day.tells("a contract for ten times our bid", won):
            deals = [(deals[0][0], 10 * sum(amount for _, amount in self.bids)), *deals[1:]]
        if day.tells("a contract for less than the result", won):
            deals = [(deals[0][0], deals[0][1] - 1000), *deals[1:]]
        if day.tells("a contract at a rate that we never bid", won):
            deals = [(deals[0][0] - 20 * self.worse, deals[0][1]), *deals[1:]]
        for rate, amount in deals:
            contract(day, self, rate, amount, at + 10 * MINUTE)


def contract(day, line, rate, amount, at):
    """With our SI and its acknowledgement. `line` is a tender, or the terms of a bilateral deal."""
    number, back = (
        7000 + len(day.steps),
        forward_value(amount, rate, line.settlement, line.repayment),
    )
    terms = (line.key, line.side, number, line.settlement, line.repayment, rate, amount, back)
    about = SimpleNamespace(**vars(line), tick=Tender.tick, amount=amount)
    came = day.post("6G7", at, lambda n, at: bank.g7(n, at, *terms, line.method), line=about)
    answered = day.act("accept", number, at=at, after=[came])
    day.reply("6G9", answered, lambda n, at, cro: bank.g9(n, at, number, cro), about)
    sign = -1 if line.side == WE_LEND else 1
    day.cash[line.settlement] += sign * amount
    day.cash[line.repayment] -= sign * back


def tender(day):
    line = Tender(day)
    last = line.announce(day.time(8))
    if day.chance(0.3):
        last = line.apply(line.some_bids(), [last])
    line.allot(line.apply(line.bids, [last]))


def _bilateral(day, side, amount, repayment):
    terms = {"key": None, "method": None, "settlement": day.midnight.date()}
    line = SimpleNamespace(side=side, repayment=repayment, **terms)
    contract(day, line, Tender.tick * day.random.randint(1500, 3000), amount, day.time(10))


def bilateral(day):
    """Beside it is a tender in which we do not bid."""
    idle = Tender(day)
    idle.announce(day.time(8), stands=False)
    _bilateral(day, idle.side, day.random.randint(10, 300) * MILLION, idle.repayment)
    if day.tells("a contract where we sent nothing"):
        contract(day, idle, idle.margin, 50 * MILLION, day.time(11.5))


def cancelled(day):
    line = Tender(day)
    line.apply(line.bids, [line.announce(day.time(8), stands=False)], until=day.time(10))
    line.cancel(day.time(10))
    day.stood[line.key] = []
    day.notices.add("cancelled")


def tender_rerun(day):
    line = Tender(day)
    line.cutoff = day.time(14)
    first = line.announce(day.time(8), cutoff=day.time(11), stands=False)
    sent = line.apply(line.some_bids(), [first], until=day.time(10))
    line.cancel(day.time(10), stands=False)
    line.allot(line.apply(line.bids, [sent, line.announce(day.time(12))]))
    day.notices |= {"terms", "reopened"}


def full_cap(day):
    """Our bid and a bilateral contract come to the debit cap exactly."""
    line = Tender(day, side=WE_LEND)
    room = DEBIT_CAP - sum(amount for _, amount in line.bids)
    sent = line.apply(line.bids, [line.announce(day.time(8))])
    _bilateral(day, WE_LEND, room + day.tells("a contract passes the cap"), line.repayment)
    line.allot(sent)


def two_repayments(day):
    """Each is within the debit cap, and they fall on different days."""
    lines = [Tender(day, serial, FIXED, WE_BORROW) for serial in (412, 413)]
    for weeks, line in enumerate(lines, 1):
        line.repayment, line.bids = line.settlement + 7 * weeks * DAY, [(line.rate, 300 * MILLION)]
        line.allot(line.apply(line.bids, [line.announce(day.time(8))]))
    if day.tells("a moved repayment passes the cap"):
        lines[1].announce(day.time(10), repayment=lines[0].repayment)
