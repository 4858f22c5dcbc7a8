"""What to say to the Bank on the telephone."""

from collections.abc import Sequence

from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Operation
from desk.domain.core.language import phrase, tr
from desk.settings.model import Settings

_WE_BUY = phrase("We buy {what}.")
_SIDES = {
    Operation.PLACEMENT: _WE_BUY,
    Operation.SUPPLEMENTARY: phrase("In the supplementary, we buy {what}."),
    Operation.BUYBACK: phrase("In the buyback, we sell {what}."),
    Operation.EXCHANGE: phrase("In the exchange, we buy {what}."),
    Operation.COLLECTION: phrase("In {what}, we lend to the Treasury."),
    Operation.INVESTMENT: phrase("In {what}, we borrow from the Treasury."),
}


def script(settings: Settings, auctions: Sequence[Auction]) -> str:
    """The words for the call, for auctions of one Agreement.

    Only OPTES reads out bids (art. 14.1).
    """
    agreement = auctions[0].agreement
    said = [
        tr(
            "This is {dealer}, ABI code {abi}: we cannot send messages over the RNI.",
            dealer=settings.dealer.name,
            abi=settings.dealer.abi,
        ),
        tr("We ask your consent to bid by fax. To which number?")
        if settings.recovery.by_fax(agreement)
        else tr("We ask your consent to bid by e-mail. To which address?"),
    ]
    for operation in dict.fromkeys(auction.operation for auction in auctions):
        names = (_name(auction) for auction in auctions if auction.operation is operation)
        said.append(tr(_SIDES[operation], what="; ".join(names)))
    if agreement is Agreement.OPTES:
        said.append(tr("These are our bids:"))
    return " ".join(said)


def _name(auction: Auction) -> str:
    title = auction_text.title(auction)
    return f"{title} ({auction.security.isin})" if auction.security else title
