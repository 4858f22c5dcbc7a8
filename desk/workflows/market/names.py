"""What the desk can call a security that a message gives only by its ISIN."""

from collections.abc import Mapping

from desk.workflows.core.desk import Desk
from desk.workflows.market.store import published


def known_names(desk: Desk) -> Mapping[str, str]:
    """Securities' names by ISIN, from published results and the announcements read here."""
    with desk.view() as view:
        names = {row.isin: row.name for row in published(desk, view)}
    auctions = (dossier.auction for dossier in desk.book.last_read().values())
    announced = (auction.security for auction in auctions if auction and auction.security)
    return names | {one.isin: one.description for one in announced if one.description != one.isin}
