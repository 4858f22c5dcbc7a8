"""What a line paints around its ladder: its head, totals, status bar and terms."""

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.money import Cents
from desk.domain.core.tone import Tone
from desk.ui.kit.widgets import signed
from desk.ui.rounds.ladder import AMOUNT
from desk.ui.rounds.line_status import Status, cash_in_millions, in_millions, share_text
from desk.ui.rounds.plate import INKS, Mark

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


def total_marks(auction: Auction, title: str, amount: Cents, cash: Cents | None) -> list[Mark]:
    span = (0.3, AMOUNT[1])
    return [
        Mark(title, 16, (0, 0.3), size=13, bold=True, right=False),
        Mark(in_millions(amount), 16, span, "text", 15, bold=True),
        Mark(share_text(amount, auction.offered), 30, (0, 0.5), size=11, right=False),
        Mark(cash_in_millions(cash) if cash else "", 30, span, size=11),
    ]


def status_bar(status: Status) -> tuple[Mark, str]:
    """Its text and its ground, which is solid for whatever needs the trader."""
    ink, text = INKS[status.tone], signed(status.tone, status.text[:1].upper() + status.text[1:])
    ink, ground = ("panel", ink) if status.unsent or status.tone is Tone.BAD else (ink, "window")
    return Mark(text, 18, ink=ink, size=14, bold=True, right=False), ground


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
