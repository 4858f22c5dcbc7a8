"""The rehearsal Bank: message text in, message text out. It does no I/O of its own."""

from collections.abc import Sequence
from dataclasses import replace

from desk.domain.core.auction import Auction, Operation
from desk.domain.core.bids import Bid
from desk.domain.core.times import seconds_between
from desk.domain.market.published import Published
from desk.gateway.keys import Key, KeyKind
from desk.rni import optes, securities
from desk.rni.applications import APPLICATIONS, KEY_TEST_IDS, bids_of, identifiers
from desk.rni.catalogue import SENT_BY_DEALERS
from desk.rni.message import Message
from desk.rni.returns import send_back
from desk.rni.wire import read_wire
from desk.simulator import closing, programme, reception, replay
from desk.simulator.office import MOST_WAITING as MOST_WAITING
from desk.simulator.office import Office
from desk.simulator.reception import Rejected
from desk.simulator.state import Held, Listing, Outgoing, RealResult

ALLOTMENT_SECONDS = 10  # after the cut-off
SUPPLEMENTARY_MINUTES = 5


def _another_key(kind: KeyKind) -> Key:
    return Key("another", kind.value)


class Bank(Office):
    """Takes the dealer's messages, and allots after each cut-off."""

    def has_open_auction(self) -> bool:
        now = self.clock()
        return any(seconds_between(now, one.cutoff) > 0 for one in self.state.listings.values())

    def announce_round(self) -> None:
        self._allot_closed(0)
        self.state.listings = {}
        for model, fields in programme.announcements(self.clock(), self.state.round):
            self.announce(model(**self.header(), **fields))
        self.state.round += 1

    def announce_real(self, rows: Sequence[Published]) -> list[tuple[Auction, RealResult]]:
        """In place of what was listed. Any supplementaries close after the ordinary auctions."""
        later = 0 if all(row.supplementary for row in rows) else SUPPLEMENTARY_MINUTES
        now, opened = self.clock(), []
        self.state.listings = {}
        for row in rows:
            cutoff = programme.cutoff_in(now, later * row.supplementary)
            closes = {"cutoff_date": cutoff.date(), "cutoff_time": cutoff.time()}
            fields = self.header() | closes | replay.terms(row, self.state.round)
            self.announce(message := securities.Announcement(**fields))
            real = self.state.listings[message.auction_id].real = replay.real_result(row)
            opened.append((self.auction(message.auction_id), real))
            if row.supplementary and not later and self.specialist:
                closing.entitle(self, message.auction_id, row.offered)
        self.state.round += 1
        return opened

    def receive(self, data: bytes) -> None:
        """Answer a dealer's message. Text with no envelope to answer raises `MalformedMessage`."""
        wire = read_wire(data, lenient=True)
        if wire.type not in SENT_BY_DEALERS or wire.returned:
            return
        try:
            sealer = replace(self.sealer, key=_another_key) if self.state.wrong_key else self.sealer
            message = reception.open_message(wire, sealer)
            if isinstance(message, APPLICATIONS):
                self._take_application(message)
            elif isinstance(message, optes.ContractAnswer):
                self._take_answer(message)
        except Rejected as rejection:
            self._queue(send_back(wire, rejection.errors), self.reply_seconds)

    def take_form(self, auction_id: str, bids: tuple[Bid, ...] | None) -> None:
        """None sets the form aside. After the cut-off nothing changes."""
        listing = self.state.listings.get(auction_id)
        if listing and seconds_between(listing.cutoff, self.clock()) <= 0:
            listing.form = bids

    def due(self, ahead: float = 0) -> list[Outgoing]:
        self._allot_closed(ALLOTMENT_SECONDS)
        now = self.clock()
        return [one for one in self.state.outgoing if seconds_between(now, one.due) <= ahead]

    def _allot_closed(self, seconds_ago: float) -> None:
        now = self.clock()
        for auction_id, listing in self.state.listings.items():
            if listing.awaits_allotment and seconds_between(listing.cutoff, now) >= seconds_ago:
                closing.close(self, auction_id)

    def _acknowledge(self, answer: Message) -> None:
        state = self.state
        if not state.loses_next_answer:
            self.post(answer, state.next_answer_delay or self.reply_seconds)
        state.loses_next_answer, state.next_answer_delay = False, 0

    def _take_answer(self, message: optes.ContractAnswer) -> None:
        day = self.state.contracts.get(message.contract)
        if errors := list(reception.answer_errors(message, self.dealer, day)):
            raise Rejected(errors)
        about = {"original_cro": message.cro, "contract": message.contract}
        self._acknowledge(optes.AnswerAcknowledgement(**self.header() | about))

    def _take_application(self, message: securities.Application | optes.Application) -> None:
        is_tender = isinstance(message, optes.Application)
        if message.sender != self.dealer:
            raise Rejected([("040", "529" if is_tender else "300")])
        listing = self.state.listings.get(message.auction_id)
        if message.auction_id in KEY_TEST_IDS.values():
            errors = list(reception.key_test_errors(message))
        elif listing is None:
            errors = [("6G0", "528") if is_tender else ("6C0", "303")]
        else:
            errors = self._application_errors(message, listing)
        if errors:
            raise Rejected(errors)
        if listing:
            listing.held = Held(cro=message.cro, stamp=message.stamp, bids=bids_of(message))
        model = optes.Acknowledgement if is_tender else securities.Acknowledgement
        answer = model(**self.header(), **identifiers(message.auction_id), original_cro=message.cro)
        self._acknowledge(answer)

    def _application_errors(
        self, message: securities.Application | optes.Application, listing: Listing
    ) -> list[reception.Error]:
        auction, now = self.auction(message.auction_id), self.clock()
        if isinstance(message, securities.Application):
            admitted = self.specialist and not self._missed_the_ordinary(auction)
            return list(reception.securities_errors(message, auction, listing, now, admitted))
        announced = self.announcement(message.auction_id).date
        return list(reception.optes_errors(message, auction, listing, now, announced))

    def _missed_the_ordinary(self, auction: Auction) -> bool:
        """Securities art. 8."""
        if auction.operation is not Operation.SUPPLEMENTARY:
            return False
        ordinary = self.state.listings.get(
            closing.related(self, auction, Operation.PLACEMENT) or ""
        )
        return bool(ordinary and not ordinary.awaits_allotment and not ordinary.bids)
