"""The rehearsal Bank's records and its outgoing post."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from desk.domain.core.auction import Agreement, Auction
from desk.domain.core.default_figures import RuleBook
from desk.domain.core.times import Clock, after
from desk.gateway.security import Sealer
from desk.rni import optes, securities
from desk.rni.announcements import ANNOUNCEMENTS, auction_of
from desk.rni.applications import header
from desk.rni.catalogue import agreement_of
from desk.rni.codec import decode, encode
from desk.rni.message import BANK_ABI, Message, make_cro
from desk.rni.wire import Wire, read_wire
from desk.simulator.state import BankState, Listing, Outgoing

MOST_WAITING = 1000


@lru_cache(maxsize=64)
def _announcement(text: str) -> securities.Announcement | optes.Announcement:
    message = decode(read_wire(text))
    assert isinstance(message, ANNOUNCEMENTS)
    return message


@dataclass(kw_only=True)
class Office:
    """Serves one dealer."""

    dealer: str
    specialist: bool
    environments: dict[Agreement, str]  # as the envelope writes them
    clock: Clock
    rules: RuleBook
    sealer: Sealer
    reply_seconds: float = 0.3
    seed: int = 0
    state: BankState = field(default_factory=BankState)

    def announcement(self, auction_id: str) -> securities.Announcement | optes.Announcement:
        return _announcement(self.state.listings[auction_id].announcement)

    def auction(self, auction_id: str) -> Auction:
        return auction_of(self.announcement(auction_id), self.rules)

    def announce(self, message: securities.Announcement | optes.Announcement) -> None:
        auction = auction_of(message, self.rules)
        text = self.post(message)
        self.state.listings[auction.id] = Listing(announcement=text, cutoff=auction.cutoff)

    def delivered(self, name: str) -> None:
        self.state.outgoing = [one for one in self.state.outgoing if one.name != name]

    def header(self) -> dict[str, Any]:
        self.state.serial += 1
        return header(BANK_ABI, self.dealer, make_cro(self.state.serial), self.clock())

    def post(self, message: Message, delay: float = 0) -> str:
        wire = encode(message, self.environments[agreement_of(message.type)])
        self._queue(self.sealer.seal(wire), delay)
        return wire.text()

    def send_contract(self, fields: dict[str, Any]) -> None:
        number = f"{self.state.serial:011}"
        self.state.contracts[number] = self.clock().date()
        self.post(
            optes.Contract(**self.header(), **fields, counterparty=self.dealer, contract=number)
        )

    def _queue(self, wire: Wire, delay: float) -> None:
        self.state.serial += 1
        name = f"{self.state.serial:09}-{wire.type}"
        outgoing = Outgoing(name=name, due=after(self.clock(), delay), text=wire.text())
        self.state.outgoing = [*self.state.outgoing[-MOST_WAITING:], outgoing]
