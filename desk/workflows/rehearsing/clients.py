"""A book of invented clients, for a rehearsal."""

from random import Random

from desk.domain.core.auction import Auction
from desk.domain.core.money import cents
from desk.domain.orders.order import Order
from desk.simulator.market import market_level
from desk.workflows.core.desk import Desk
from desk.workflows.orders import order_book

_ORDERS = 40
_FIRMS = (
    "Fondo Immaginario",
    "Assicurazioni Fittizie",
    "Cassa di Fantasia",
    "SGR Inventata",
    "Banca Ipotetica",
    "Fondazione Inesistente",
    "Invented Pension Fund",
    "Make-Believe Capital",
)


def bring_book(desk: Desk, auction_id: str) -> int:
    """Enters the invented orders, and gives how many were new. A second call adds none."""
    auction, chance = _auction(desk, auction_id), Random(auction_id)
    orders = [
        _order(auction, f"PROVA-{number:02}", chance, at_market=number % 13 == 0)
        for number in range(1, _ORDERS + 1)
    ]
    known = order_book.book_of(desk, auction_id).by_reference
    return _enter(desk, auction_id, [one for one in orders if one.reference not in known])


def bring_late_order(desk: Desk, auction_id: str) -> Order:
    auction = _auction(desk, auction_id)
    reference = f"PROVA-T{len(order_book.book_of(desk, auction_id).orders) + 1}"
    order = _order(auction, reference, Random(reference), at_market=True)
    _enter(desk, auction_id, [order])
    return order


def _auction(desk: Desk, auction_id: str) -> Auction:
    with desk.rehearsal_bank():  # refuses at any other desk
        pass
    return order_book.auction_of(desk.dossier(auction_id))


def _order(auction: Auction, reference: str, chance: Random, *, at_market: bool) -> Order:
    limit = market_level(auction) + chance.randint(-10, 9) * auction.tick
    return Order(
        reference=reference,
        client=chance.choice(_FIRMS),
        amount=cents(250_000) * chance.randint(2, 16),
        limit=limit if auction.takes_quote and not at_market else None,
    )


def _enter(desk: Desk, auction_id: str, orders: list[Order]) -> int:
    if orders:
        order_book.enter(desk, auction_id, order_book.preview(desk, auction_id, orders))
    return len(orders)
