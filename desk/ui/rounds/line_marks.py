"""What a line's card paints around its grid: the head, totals, status bar and terms."""

from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.bids import Column
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_amount
from desk.domain.core.tone import Tone
from desk.ui.kit.widgets import signed
from desk.ui.rounds.line_figures import cash_in_millions, in_millions, share_text
from desk.ui.rounds.painted_text import INKS, Mark
from desk.ui.rounds.rung import AMOUNT, WIDE
from desk.workflows.bidding.line_status import Status

TERMS_HEIGHT = 104
_ACROSS, _PITCH = 3, 34


def head_marks(auction: Auction, *, extended: bool) -> tuple[Mark, ...]:
    isin = auction.security.isin if auction.security else ""
    offered = in_millions(auction.offered) if auction.offered else ""
    kind, ink = auction_text.kind(auction), "muted"
    if not auction.dealer_pays:
        kind, ink = auction_text.direction(auction), "text"
    if extended:
        kind = tr("Extended to {time}", time=f"{auction.cutoff:%H:%M}") + f" · {kind}"
    return (
        Mark(auction_text.title(auction), 19, ink="text", size=16, bold=True, right=False),
        Mark(isin, 35, (0, 0.5), right=False),
        Mark(offered, 35, (0.5, 1), "text", 13, bold=True),
        Mark(kind, 50, ink=ink, right=False),
    )


def total_marks(
    auction: Auction, title: str, amount: Cents | None, cash: Cents | None
) -> list[Mark]:
    """The marks for a line's total. An amount of None is shown as not known."""
    span = (0.3, AMOUNT[1])
    return [
        Mark(title, 16, (0, 0.3), size=13, bold=True, right=False),
        Mark("?" if amount is None else in_millions(amount), 16, span, "text", 15, bold=True),
        Mark(share_text(amount or 0, auction.offered), 30, (0, 0.52), size=11, right=False),
        Mark(cash_in_millions(cash) if cash else "", 30, span, size=11),
    ]


def wide_total_marks(title: str, amount: Cents | None, words: str) -> list[Mark]:
    """The marks for the ticket's total, in whole euros and in words."""
    figure = "?" if amount is None else f"€ {show_amount(amount)}"
    return [
        Mark(title, 16, (0, 0.35), size=13, bold=True, right=False),
        Mark(figure, 16, (0.35, WIDE.cells[Column.AMOUNT][1]), "text", 15, bold=True),
        Mark(words, 30, (0, 1), size=11, right=False),
    ]


def status_bar(status: Status) -> tuple[Mark, str]:
    """The status bar's text and background, which is solid if the line needs the trader."""
    ink, text = INKS[status.tone], signed(status.tone, status.text[:1].upper() + status.text[1:])
    is_solid = status.tone is Tone.BAD or (status.unsent and status.tone is Tone.CAUTION)
    ink, ground = ("panel", ink) if is_solid else (ink, "window")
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
