"""The price at which the Treasury buys back in an exchange. It comes only by news feed."""

from decimal import Decimal

from desk.domain.admin.people import Role
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import QUOTE_CEILING, Operation
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import plain
from desk.domain.settling.exchange_checks import purchase_legs
from desk.intake.numbers import read_quote
from desk.journal.records import Action
from desk.simulator import market
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import require

_LOWEST = 10  # anything less is a yield or a conversion ratio, typed by mistake


def enter_buyback_price(desk: Desk, auction_id: str, isin: str, text: str) -> Decimal | None:
    """Records the buyback price. Entering it again corrects it, and empty text removes it."""
    require(desk, Role.TRADER, Role.BACK_OFFICE)
    isin, accepted = isin.strip().upper(), _isins(desk.dossier(auction_id))
    if not accepted:
        raise Refused(tr("We know of no exchange {id} with securities to deliver.", id=auction_id))
    if isin not in accepted:
        raise Refused(tr("{isin} is not accepted in this exchange.", isin=isin))
    price = read_quote(text) if text.strip() else None
    if price is not None and not _LOWEST <= price < QUOTE_CEILING:
        raise Refused(tr("The buyback price is per 100 of nominal, such as 101.25."))
    detail = {"isin": isin, "price": "" if price is None else plain(price)}
    desk.record(Action.BUYBACK_PRICE_ENTERED, auction_id, detail)
    return price


def rehearsal_price(desk: Desk, isin: str) -> Decimal | None:
    """The simulated buyback price, since a rehearsal has no news feed to read it from."""
    return market.buyback_price(isin) if desk.settings.rehearsal else None


def _isins(dossier: Dossier) -> set[str | None]:
    found: set[str | None] = {leg.isin for leg in purchase_legs(dossier)}
    if dossier.auction and dossier.auction.operation is Operation.EXCHANGE:
        found.update(dossier.auction.exchange_isins, (bid.isin for bid in dossier.standing))
    return found
