"""What a line says of its auction, at its head and, given room, at its foot."""

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.ui.rounds.line_status import in_millions
from desk.ui.rounds.plate import Mark

TERMS_HEIGHT = 104
_ACROSS, _PITCH = 3, 34


def head_marks(auction: Auction, *, extended: bool) -> tuple[Mark, ...]:
    isin = auction.security.isin if auction.security else ""
    offered = in_millions(auction.offered) if auction.offered else ""
    kind, ink = auction_text.kind(auction), "muted"
    if not auction.dealer_pays:
        kind, ink = auction_text.direction(auction), "caution"
    if extended:
        kind = tr("Extended to {time}", time=f"{auction.cutoff:%H:%M}") + f" · {kind}"
    return (
        Mark(auction_text.title(auction), 19, ink="text", size=16, bold=True, right=False),
        Mark(isin, 35, (0, 0.5), right=False),
        Mark(offered, 35, (0.5, 1), "text", 13, bold=True),
        Mark(kind, 50, ink=ink, right=False),
    )


def terms_marks(auction: Auction) -> list[Mark]:
    terms = auction_text.terms(auction)
    terms.pop(tr("On offer"), None)  # the head has it
    marks: list[Mark] = []
    for number, (name, value) in enumerate(terms.items()):
        down, across = divmod(number, _ACROSS)
        top, span = down * _PITCH, (across / _ACROSS, (across + 1) / _ACROSS)
        marks.append(Mark(name, top + 12, span, size=11, right=False))
        marks.append(Mark(value, top + 27, span, "text", 13, right=False))
    return marks
