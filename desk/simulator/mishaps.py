"""What the rehearsal Bank can be made to do, for a drill."""

from datetime import datetime
from decimal import Decimal

from desk.domain.core.auction import is_tender
from desk.domain.core.calendar import add_business_days, following_business_day
from desk.domain.core.money import cents
from desk.domain.core.times import after
from desk.rni import optes
from desk.rni.applications import identifiers
from desk.simulator import closing, reports
from desk.simulator.bank import Bank

EXTENSION_MINUTES = 15


def close_now(bank: Bank, auction_id: str, minutes_ago: int = 0) -> None:
    """Announces the auction again with its cut-off just past, and allots at once."""
    listing = bank.state.listings[auction_id]
    cutoff = after(bank.clock(), -60 * minutes_ago).replace(second=0, microsecond=0)
    moved = {"cutoff_date": cutoff.date(), "cutoff_time": cutoff.time(), **bank.header()}
    listing.announcement = bank.post(bank.announcement(auction_id).model_copy(update=moved))
    listing.cutoff = after(cutoff, -1)
    closing.close(bank, auction_id)


def extend(bank: Bank, auction_id: str) -> datetime:
    """No message tells of it: it goes by news feed."""
    listing = bank.state.listings[auction_id]
    listing.cutoff = after(listing.cutoff, 60 * EXTENSION_MINUTES)
    if not is_tender(auction_id):
        listing.form = None  # securities art. 15.8
    return listing.cutoff


def cancel(bank: Bank, auction_id: str) -> None:
    bank.state.listings[auction_id].cancelled = True
    bank.post(optes.Cancellation(**bank.header(), **identifiers(auction_id)))


def send_wrong_contract(bank: Bank) -> None:
    """A bilateral one, with its interest counted over 365 days in place of 360."""
    settlement = following_business_day(bank.clock().date())
    deal = optes.Deal(
        operation="LP",
        listing="R",
        public="N",
        tender_type="",
        allotment_method="",
        settlement=settlement,
        repayment=add_business_days(settlement, 5),
    )
    fields = reports.contract(deal, cents(250_000_000), Decimal("2.05"))
    interest = fields["forward_total"] - fields["spot_total"]
    bank.send_contract(fields | {"forward_total": fields["spot_total"] + interest * 360 // 365})


def open_rounds(bank: Bank) -> list[list[str]]:
    """What awaits allotment, grouped by the cut-off that was announced."""
    rounds: dict[datetime, list[str]] = {}
    for auction_id, listing in bank.state.listings.items():
        if listing.awaits_allotment:
            rounds.setdefault(bank.auction(auction_id).cutoff, []).append(auction_id)
    return [rounds[cutoff] for cutoff in sorted(rounds)]


def end_the_day(bank: Bank) -> None:
    """Rounds without our bids close at earlier minutes, so that they do not merge into one."""
    rounds = open_rounds(bank)
    for number, lines in enumerate(rounds):
        has_bids = any(
            bank.state.listings[one].held or bank.state.listings[one].form for one in lines
        )
        for auction_id in lines:
            close_now(bank, auction_id, 0 if has_bids else len(rounds) - number)
    bank.state.link_cut = bank.state.wrong_key = False


def start_new_day(bank: Bank) -> None:
    end_the_day(bank)
    bank.announce_round()
