"""The Gateway contract, over a network that loses, delays, repeats and reorders."""

import re
from functools import lru_cache

from desk.gateway.contract import DeliveryUnsure, LinkDown, Parcel
from desk.rni.codec import decode
from desk.rni.wire import read_wire

# No desk can know of terms or a cancellation that never reach it, so these are only ever late.
NOTICES = ("6X0", "6G0", "6G6")
_LOSS = dict.fromkeys(NOTICES, 0) | dict.fromkeys(("6X3", "6G3", "6G7"), 0.3)


class Crash(BaseException):
    """The process dies here."""


def type_of(data):
    return re.search(rb"001:(...)", data)[1].decode()


@lru_cache(maxsize=64)
def read(data):
    return decode(read_wire(data))


class Board:
    def __init__(self):
        self._by_author = {}

    def notices(self):
        return list(self._by_author.values())

    def post(self, notice):
        self._by_author[notice.partition(".")[0]] = notice

    def remove(self, notice):
        del self._by_author[notice.partition(".")[0]]


class Network:
    def __init__(self, bank, chance):
        self.bank, self.chance = bank, chance
        self.calm = True
        self.outbound, self.inbound, self.inbox = [], [], {}
        self.left = []  # the CRO of each message of ours
        self.posted, self.arrived = [], []  # the Bank's messages
        self.board, self.done = Board(), []

    def _happens(self, odds):
        return not self.calm and self.chance.random() < odds

    def check_outbound(self):
        if self._happens(0.04):
            raise LinkDown("down")

    def send(self, cro, data):
        for odds, failure in (
            (0.04, LinkDown("disk full")),
            (0.03, Crash()),
            (0.02, DeliveryUnsure("?")),
        ):
            if self._happens(odds):
                raise failure
        self.left.append(cro)
        self.outbound.append(data)
        for failure in (Crash(), DeliveryUnsure("?")):
            if self._happens(0.03):
                raise failure

    def look(self, *, patient=False):
        return [Parcel(name, data) for name, data in self.inbox.items()]

    def accept(self, parcel):
        if self._happens(0.04):
            raise Crash
        self.inbox.pop(parcel.name, None)
        self.done.append(parcel)

    def accepted(self):
        return reversed(self.done)

    def refuse(self, parcel):
        raise AssertionError(f"a message from the Bank was set aside: {parcel.data}")

    def carry(self):
        """A repeat of our own message follows it at once; one of the Bank's comes at any time."""
        for data in self._arriving(self.outbound):
            for _ in range(1 + self._happens(0.1)):
                self.bank.receive(data)
        for outgoing in self.bank.due():
            self.bank.delivered(outgoing.name)
            self.posted.append(outgoing.text.encode())
            self.inbound += self.posted[-1:] * (1 + self._happens(0.15))
        for data in self._arriving(self.inbound):
            self.arrived.append(data)
            self.inbox[str(len(self.arrived))] = data

    def has_notice_of(self, auction_id):
        """Whether the Bank has said something of this auction that the desk has yet to take in."""
        queued = (outgoing.text.encode() for outgoing in self.bank.state.outgoing)
        travelling = (*queued, *self.inbound, *self.inbox.values())
        return any(auction_id.encode() in one and type_of(one) in NOTICES for one in travelling)

    def _arriving(self, travelling):
        self.chance.shuffle(travelling)
        late = [self._happens(0.25) for _ in travelling]
        due = [data for data, is_late in zip(travelling, late, strict=True) if not is_late]
        travelling[:] = [data for data, is_late in zip(travelling, late, strict=True) if is_late]
        return [data for data in due if not self._happens(_LOSS.get(type_of(data), 0.12))]
