"""One day's Bank, network, seats and auctions, and what a user does there when all goes well."""

from collections import Counter
from functools import cache
from random import Random

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.bids import Cells
from desk.domain.core.times import after
from desk.simulator import market, programme
from desk.workflows.bidding import bank_calls, bid
from desk.workflows.core import receive
from desk.workflows.recovering import delivery
from desk.workflows.rehearsing.demo_stage import SteppedClock
from tests.faults.network import Network, read, type_of
from tests.faults.office import SEATS
from tests.support.recovery import prepare
from tests.support.rehearsal import new_bank
from tests.support.samples import AUCTION_DAY

DAY = 24 * 3600
_CUTOFF_MINUTES = (6, 11, 90, 90)  # the first two pass while the faults last

_market_level = cache(market.market_level)


@cache
def _programme():
    """One of each kind: the lines that close with the first are of its kind."""
    by_cutoff = {}
    for model, fields in programme.announcements(AUCTION_DAY, 0):
        by_cutoff.setdefault(fields["cutoff_time"], (model, fields))
    return list(by_cutoff.values())


def _pick_auctions(seed, chance):
    """A tender and a securities auction, each kind in turn. A supplementary brings its ordinary."""
    tenders = [one for one in _programme() if "isin" not in one[1]]
    loans = [one for one in _programme() if "isin" in one[1]]
    tender, loan = tenders[seed % len(tenders)], loans[seed % len(loans)]
    yield *tender, chance.choice(_CUTOFF_MINUTES)
    minutes = chance.choice(_CUTOFF_MINUTES)
    if loan[1]["auction_type"] == "ESUP":
        yield *next(one for one in _programme() if one[1].get("isin") == loan[1]["isin"]), minutes
        minutes += 60
    yield *loan, minutes


def closing_at(moment):
    return {"cutoff_date": moment.date(), "cutoff_time": moment.time().replace(second=0)}


class World:
    def __init__(self, seed, office, tell):
        self.seed, self.chance, self.office, self.tell = seed, Random(seed), office, tell
        self.clock = SteppedClock(AUCTION_DAY)
        self.bank = new_bank(self.clock)
        self.bank.seed = seed
        self.network = Network(self.bank, self.chance)
        self.tally = Counter()  # what was said and what was tried, by heading and name
        self.forms = []  # each one's auction, reference and true fate, until that is recorded
        self.forms_sent = []  # each one's reference
        skews = [self.chance.choice([0, 0, 0, -90, 45, DAY]) for _ in range(SEATS)]
        office.open(self.clock, self.network, skews)
        for model, fields, minutes in _pick_auctions(seed, self.chance):
            closing = closing_at(after(AUCTION_DAY, 60 * minutes))
            self.bank.announce(model(**self.bank.header(), **fields | closing))
        self.auctions = {one: self.bank.auction(one) for one in self.bank.state.listings}
        for one in self.auctions.values():
            tell(f"{one.id}: {one.operation}, {one.method}, until {one.cutoff:%H:%M}")
        self.exchange_messages(office.seats[0])

    def listing(self, auction_id):
        return self.bank.state.listings[auction_id]

    def held(self, auction_id):
        listing = self.listing(auction_id)
        return () if listing.cancelled else listing.bids

    def is_open(self, auction_id):
        listing = self.listing(auction_id)
        return listing.awaits_allotment and self.clock() <= listing.cutoff

    def posted(self, *types, arrived=False):
        """The Bank's messages of these types, oldest first, or those of them that got through."""
        texts = self.network.arrived if arrived else self.network.posted
        return [read(one) for one in texts if type_of(one) in types]

    def post_again(self, message, **changes):
        """Under a new CRO, and with a later stamp."""
        self.clock.advance(1)
        return self.bank.post(message.model_copy(update=self.bank.header() | changes))

    def dossiers(self, desk):
        with desk.view() as view:
            return {one.id: one for one in desk.book.dossiers(view, list(self.auctions))}

    def exchange_messages(self, desk):
        self.network.carry()
        receive.sync(desk)

    def typed(self, auction_id):
        """Valid bids, near enough to the market for some to win and some to miss."""
        auction, chance = self.auctions[auction_id], self.chance
        if not auction.takes_quote:
            return [Cells("", f"{chance.randint(10, 60)}m")]
        return [
            Cells(
                str(_market_level(auction) + ticks * auction.tick),
                f"{chance.randint(10, 60)}m",
                chance.choice(auction.exchange_isins or [""]),
            )
            for ticks in chance.sample(range(-15, 16), chance.randint(1, 3))
        ]

    def send_bids(self, desk, auction_id):
        review = bid.review(desk, auction_id, self.typed(auction_id))
        self.tell(f"  {' '.join(f'{one.quote}:{one.amount // 10**8}' for one in review.bids)}")
        self.tell(f"  sent as {bid.send(desk, review)} at {desk.clock():%d/%m %H:%M:%S}")
        return review.bids

    def send_form(self, desk, auction_id, *, arrives=True):
        """It leaves only once it is recorded, or is waiting to be."""
        rows = (f"{row.quote or 0} {row.amount} {row.isin}" for row in self.typed(auction_id))
        form = prepare(desk, auction_id, *rows)
        delivery.record_outcome(desk, auction_id, form.reference, Fate.SENT)
        self.forms_sent.append(form.reference)
        fate = Fate.NOT_SENT
        if arrives:
            fate = Fate.RECEIVED if self.is_open(auction_id) else Fate.LATE
            self.bank.take_form(auction_id, form.review.bids)
        self.tell(f"  form: {fate}")
        self.forms.append((auction_id, form.reference, fate))
        return form.review.bids

    def ask_about_forms(self, desk, auction_id):
        for form in [form for form in self.forms if form[0] == auction_id]:
            delivery.record_outcome(desk, *form)
            self.forms.remove(form)

    def telephone(self, desk, auction_id):
        seen = self.dossiers(desk)[auction_id]
        bank_calls.confirm_holding(desk, seen, self.held(auction_id), "Funzionario")
