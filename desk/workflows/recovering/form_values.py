"""What goes in a recovery form's fields."""

from collections.abc import Sequence
from typing import Any

from desk.domain.core.auction import Auction
from desk.domain.core.bids import Bid
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import euros
from desk.settings.model import Settings
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork.form_guards import terms_of

_LABELS = {
    "signer": phrase("Signer"),
    "signer_title": phrase("Signer's title"),
    "place": phrase("Place"),
    "phone": phrase("Our telephone"),
    "bids": phrase("Bids"),
}


def field_label(key: str) -> str:
    """The name that the guide gives the field. A field that it does not show keeps its key."""
    name = key.partition(".")[0]
    return tr(_LABELS[name]) if name in _LABELS else key


def usual_details(settings: Settings) -> dict[str, str]:
    usual = {"place": settings.dealer.city, "phone": settings.dealer.phone}
    practice = {"place": "Milano", "phone": "+39 02 0000 0000"} if settings.rehearsal else {}
    return practice | {key: value for key, value in usual.items() if value}


def form_values(desk: Desk, auction: Auction, bids: Sequence[Bid]) -> dict[str, Any]:
    dealer = desk.settings.dealer
    return {
        "dealer_name": dealer.name,
        "dealer_abi": dealer.abi,
        "date": desk.clock().date(),
        **usual_details(desk.settings),
        "bids": [
            {"quote": bid.quote, "amount": euros(bid.amount)}
            | ({"isin": bid.isin} if bid.isin else {})
            for bid in bids
        ],
        "tender": auction.id,
        **terms_of(auction),
    }
