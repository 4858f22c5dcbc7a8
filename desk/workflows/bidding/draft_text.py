"""What the ticket says of a draft: whether it has gone, and what other auctions tell of it."""

from collections import Counter
from collections.abc import Iterable, Sequence

from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction, Operation, QuoteKind
from desk.domain.core.bids import Bid, Cells
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone


def draft_standing(
    dossier: Dossier, rows: Sequence[Cells], bids: Sequence[Bid], *, remembered: bool = False
) -> Statement:
    """`bids` are those of the rows that can be read. Good only if just these are known to stand."""
    position, count = dossier.position, sum(not cells.blank for cells in rows)
    if not count:
        return Statement(Tone.PLAIN, "")

    def are(others: Sequence[Bid] | None) -> bool:
        return len(others or ()) == len(bids) == count and Counter(bids) == Counter(others)

    if are(dossier.standing) and dossier.known:
        if remembered:
            return Statement(Tone.PLAIN, tr("Standing, as last known"))
        return Statement(Tone.GOOD, tr("These bids stand"))
    if are(position.pending):
        return Statement(Tone.CAUTION, tr("Sent, NOT CONFIRMED"))
    if position.returned and are(position.returned.bids):
        return Statement(Tone.BAD, tr("RETURNED by the Bank"))
    if len(bids) == count and position.was_last_sent(bids):
        text = tr("These bids DO NOT STAND") if dossier.known else tr("Sent, NOT CONFIRMED")
        return Statement(Tone.CAUTION, text)
    return Statement(Tone.CAUTION, tr("Changed, NOT SENT") if dossier.standing else tr("NOT SENT"))


def supplementary_price(auction: Auction, others: Iterable[Dossier]) -> str:
    """It deals at the ordinary auction's level (securities art. 8). Empty for any other auction."""
    if auction.operation is not Operation.SUPPLEMENTARY or not auction.security:
        return ""
    placements = [
        (terms, other.result)
        for other in others
        if (terms := other.auction) and terms.security
        if (terms.operation, terms.security.isin) == (Operation.PLACEMENT, auction.security.isin)
        if 0 <= (auction.cutoff - terms.cutoff).days <= 7
    ]
    terms, result = max(placements, key=lambda pair: pair[0].cutoff, default=(auction, None))
    if result is None or result.level is None or not result.total_allotted:
        return tr("At the ordinary auction's price, which is not in the journal.")
    level = terms.show_quote(result.level)
    if terms.quote_kind is QuoteKind.PRICE:
        return tr("At the ordinary auction's price: {level}.", level=level)
    return tr("At the ordinary auction's average yield: {level}.", level=level)


def announced_names(dossiers: Iterable[Dossier]) -> dict[str, str]:
    """By ISIN. These are at hand even while the journal is away."""
    securities = (dossier.auction.security for dossier in dossiers if dossier.auction)
    return {security.isin: security.description for security in securities if security}
