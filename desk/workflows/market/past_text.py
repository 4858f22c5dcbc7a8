"""Past auctions, and our share of them, in words."""

from collections.abc import Callable
from decimal import Decimal

from desk.domain.core.language import phrase, tr
from desk.domain.core.money import Cents, rounded, show_amount, show_quote
from desk.domain.core.times import show_day
from desk.domain.market.shares import Placement
from desk.workflows.market.past import Past

UNWEIGHTED = phrase(
    "Our share is unweighted: nominal allotted to us over nominal placed."
    " It is not the Treasury's score."
)
NOTHING = "-"


def _millions(amount: Cents | None) -> str:
    """The amount in millions, to the nearest ten thousand euros."""
    return NOTHING if amount is None else show_amount(int(rounded(Decimal(amount) / 10**6, 0)))


def _figure(figure: Decimal | None, unit: str = "") -> str:
    return NOTHING if figure is None else show_quote(figure) + unit


def columns() -> dict[str, Callable[[Placement], str]]:
    """The table's columns by title. The first two hold words, and the rest figures."""
    return {
        tr("Day"): lambda one: show_day(one.key.day),
        tr("Auction"): _kind,
        tr("Offered, mln"): lambda one: _millions(one.offered),
        tr("Asked, mln"): lambda one: _millions(one.asked),
        tr("Placed, mln"): lambda one: _millions(one.allotted),
        tr("Cover"): lambda one: _figure(one.cover),
        tr("Price"): lambda one: _figure(one.price),
        tr("Yield"): _yield,
        tr("Ours, mln"): lambda one: _millions(one.ours),
        tr("Unweighted share"): lambda one: _figure(one.share, "%"),
    }


def _yield(auction: Placement) -> str:
    shown = _figure(auction.annual_yield, "%")
    return tr("{figure} (fitted)", figure=shown) if auction.fitted else shown


def _kind(auction: Placement) -> str:
    kind = tr("supplementary") if auction.key.supplementary else tr("ordinary")
    return kind if auction.published else tr("{kind}, not imported", kind=kind)


def ordinary(past: Past) -> list[Placement]:
    """The ordinary auctions, since a supplementary only repeats its ordinary one's level."""
    return [one for one in past.auctions if not one.key.supplementary and one.price is not None]


def last_auction(past: Past) -> str:
    if not (auctions := ordinary(past)):
        return tr("No past auction on record")
    last = auctions[-1]
    return tr(
        "{day}: {price}, {rate}, cover {cover}",
        day=f"{last.key.day:%d/%m/%y}",
        price=_figure(last.price),
        rate=_yield(last),
        cover=_figure(last.cover),
    )


def our_shares(past: Past) -> str:
    """Our shares of the last auction and of the year, or empty if the journal knows neither."""
    last = next((one.share for one in reversed(ordinary(past))), None)
    year = None if past.remembered else past.year.share
    if last is None and year is None:
        return ""
    return tr(
        "Ours, unweighted: {auction}; {year}: {share}",
        auction=_figure(last, "%"),
        year=past.year.year,
        share=_figure(year, "%"),
    )


def year_sentence(past: Past) -> str:
    year = past.year
    if past.remembered:
        return tr("The journal is unavailable, so our share of the year is not known.")
    if year.share is None:
        return tr(
            "The journal has no placement in {year}, so our share cannot be worked out.",
            year=year.year,
        )
    said = tr(
        "In {year}, over every security, we took {ours} of the {placed} mln on record: {share}.",
        year=year.year,
        ours=_millions(year.ours),
        placed=_millions(year.placed),
        share=_figure(year.share, "%"),
    )
    gap = tr(
        "Our share may be higher: the journal lacks our outcome in {unknown} of the {count}"
        " auctions.",
        unknown=year.unknown,
        count=year.auctions,
    )
    behind = tr("An auction that we stayed out of counts only once its result is imported.")
    return " ".join([said, *[gap] * bool(year.unknown), *[behind] * bool(year.unpublished)])
