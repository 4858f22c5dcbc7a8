"""After a cut-off: the rehearsal Bank allots, and tells the dealer."""

from decimal import Decimal
from random import Random

from desk.domain.bidding import application_rules
from desk.domain.core.auction import Auction, Operation
from desk.domain.core.bids import Bid, as_entries, total
from desk.domain.core.money import Cents, cents
from desk.rni import optes, securities
from desk.rni.applications import identifiers
from desk.simulator import market, replay, reports
from desk.simulator.allotment import Order, Outcome, allot, allot_by_quota
from desk.simulator.office import Office


def close(bank: Office, auction_id: str) -> None:
    listing, auction = bank.state.listings[auction_id], bank.auction(auction_id)
    chance = Random(f"{bank.seed}/{auction_id}")
    rivals = {} if listing.real else market.rival_bids(auction, chance)
    applications = rivals | {bank.dealer: list(listing.bids)}
    normalised = {
        dealer: application_rules.check(auction, as_entries(bids)).bank_reads
        for dealer, bids in applications.items()
    }
    if listing.real:
        outcome = replay.outcome(auction, listing.real, bank.dealer, normalised[bank.dealer])
    elif auction.operation is Operation.SUPPLEMENTARY:
        outcome = _supplementary(bank, auction, normalised)
    else:
        outcome = allot(auction, normalised, chance, market.credit_limits(auction, bank.dealer))
    listing.level = outcome.level
    ours = [order for order in outcome.orders if order.dealer == bank.dealer]
    if not listing.bids:
        return
    if auction.security:
        fields = reports.securities_result(auction, outcome, ours)
        if (
            listing.real
            and auction.operation is Operation.PLACEMENT
            and not fields["simple_yields"]
        ):
            fields["compound_yields"] |= dict.fromkeys(
                ("public", "dealers"), listing.real.annual_yield
            )
        bank.post(securities.Result(**bank.header(), **fields))
        _send_entitlement(bank, auction)
        return
    cro = listing.held.cro if listing.held and listing.form is None else reports.NO_CRO
    bank.post(optes.Result(**bank.header(), **reports.tender_result(auction, ours, cro)))
    deal = bank.announcement(auction_id)
    assert isinstance(deal, optes.Announcement)
    for order in (order for order in ours if order.allotted):
        bank.send_contract(
            reports.contract(deal, order.allotted, order.dealt_at) | identifiers(auction_id)
        )


def related(bank: Office, auction: Auction, operation: Operation) -> str | None:
    """The listing of this kind for the same security."""
    isin = auction.id.partition("/")[0]
    same = (one for one in bank.state.listings if one.startswith(isin))
    return next((one for one in same if bank.auction(one).operation is operation), None)


def _supplementary(bank: Office, auction: Auction, bids: dict[str, tuple[Bid, ...]]) -> Outcome:
    shares, level = market.specialist_shares(bank.dealer), None
    if ordinary := related(bank, auction, Operation.PLACEMENT):
        level = bank.state.listings[ordinary].level
        if not bank.state.listings[ordinary].bids:
            shares[bank.dealer] = Decimal(0)  # art. 8
    level = market.market_level(auction) if level is None else level
    given = allot_by_quota(auction.offered or 0, {one: total(bids[one]) for one in bids}, shares)
    orders = [Order(one, bids[one][0], given[one], level) for one in bids if bids[one]]
    return Outcome(orders, level=level)


def _send_entitlement(bank: Office, auction: Auction) -> None:
    supplementary = related(bank, auction, Operation.SUPPLEMENTARY)
    if supplementary and bank.specialist and auction.operation is Operation.PLACEMENT:
        entitle(bank, supplementary, auction.offered or cents(0))


def entitle(bank: Office, auction_id: str, allotted_to_specialists: Cents) -> None:
    figures = {"allotted_to_specialists": allotted_to_specialists, "share": market.OUR_SHARE}
    bank.post(securities.Entitlement(**bank.header(), **identifiers(auction_id), **figures))
