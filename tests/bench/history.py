"""A desk with years behind it: 1,000 auctions and 10,000 messages to the year."""

from datetime import timedelta

from desk.book.dossiers import AUCTION
from desk.domain.core.times import after
from desk.journal.records import Action
from desk.protocol.rni_filing import search_words, stored
from desk.rni.codec import encode
from desk.rni.message import make_cro
from desk.workflows.bidding import bid, kept_drafts
from desk.workflows.core.desk import system_clock
from desk.workflows.rehearsing.demo_stage import SteppedClock
from tests.peers.counterpart import Counterpart
from tests.support.round_screen import LINES, announcement
from tests.support.samples import model, rows, sample

AUCTIONS_A_YEAR, TODAYS = 1000, 4
_STORY = ["6X0-btp", *["6X1-btp", "6X2"] * 4, "6X3-btp"]
_MODELS = {name: model(name) for name in _STORY}


def _record_auction(writer, number, cutoff):
    """Announced, bid on four times and allotted. Forty securities take turns."""
    names = {"isin": f"IT00057299{number % 40:02}", "tranche": number // 40 + 1}
    for step, name in enumerate(_STORY):
        moment, serial = after(cutoff, 60 * (step - 8.5)), 10 * number + step
        fields = names | {"date": moment.date(), "time": moment.time(), "cro": make_cro(serial)}
        if name == "6X0-btp":
            fields |= {"cutoff_date": cutoff.date(), "cutoff_time": cutoff.time()}
        detail = {"type": name[:3], "cro": fields["cro"]}
        if name == "6X2":
            detail["answers"] = fields["original_cro"] = make_cro(serial - 1)
        message = _MODELS[name].model_copy(update=fields)
        wire = encode(message, "PR")
        writer.author = writer.author._replace(at=moment)
        action = Action.SENT if name == "6X1-btp" else Action.RECEIVED
        filed = stored(wire, wire.to_bytes())
        writer.record(
            action, message.auction_id, detail, message=filed, words=search_words(message)
        )
    writer.list_subject(message.auction_id, AUCTION, cutoff)


def _closing_at(closing):
    return f"EMP  /005/{closing:%Y%m%d/%H%M}/{closing + timedelta(days=2):%Y%m%d}"


def add_full_round(bank):
    """Five lines that close in half an hour, each with five bids standing and in its draft."""
    terms = _closing_at(after(bank.clock(), 1800))
    ladder = [f"99.{40 + n} {10 + n}m" for n in range(5)]
    for number, line in enumerate(LINES):
        bank.deliver(announcement(number, terms))
        bid.set_reference(bank.desk, line, "99.42")
        bank.place(line, *ladder)
        kept_drafts.keep(bank.desk, line, rows(*ladder))


def desk_with_history(folder, years):
    now = system_clock().replace(second=0, microsecond=0)
    bank = Counterpart(folder, SteppedClock(now))
    count = years * AUCTIONS_A_YEAR
    with bank.open().write() as writer:
        for number in range(count):
            days_ago = 2 + (count - number) * 365 // AUCTIONS_A_YEAR
            _record_auction(writer, number, now.replace(hour=11) - timedelta(days=days_ago))
    terms = _closing_at(after(now, 3600))
    for number in range(TODAYS):
        bank.deliver(sample("6X0-btp", {"6C0": f"IT00057299{number:02}/09999/T/E", "6C4": terms}))
    return bank
