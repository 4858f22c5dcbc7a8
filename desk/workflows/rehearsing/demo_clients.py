"""The demo's scenes about clients' orders."""

from desk.domain.core.auction import Auction, Operation, QuoteKind
from desk.domain.core.bids import Cells
from desk.domain.core.language import tr
from desk.domain.core.money import euros, plain
from desk.domain.orders.packing import pack
from desk.workflows.bidding.overview import take_overview
from desk.workflows.orders import allocating, order_book
from desk.workflows.orders.confirmations import write_confirmations
from desk.workflows.orders.trades import export_trades
from desk.workflows.rehearsing import clients
from desk.workflows.rehearsing.demo_stage import Stage


def packing(stage: Stage) -> None:
    line = _line(stage)
    count = clients.bring_book(stage.desk, line.id)
    packed = pack(line, order_book.book_of(stage.desk, line.id).orders).bids
    stage.say(
        tr(
            "Invented clients give {count} orders, which are packed into {bids} bids.",
            count=count,
            bids=len(packed),
        )
    )
    stage.bid(line, [Cells(line.show_quote(bid.quote), plain(euros(bid.amount))) for bid in packed])


def allocation(stage: Stage) -> None:
    desk, line = stage.desk, _line(stage)
    sharing = allocating.confirm(desk, allocating.sharing_of(desk, line.id))
    totals = allocating.totals(sharing, sharing.allocation)
    stage.say(f"{sharing.dossier.title}: {tr('The allotment is shared among the clients.')}")
    stage.say("  " + "; ".join(f"{name} {figure}" for name, figure in totals.items()))
    write_confirmations(desk, line.id, stage.folder / "confirmations")
    stage.say(tr("Each client has a confirmation, and the trades are exported for booking."))
    for note in export_trades(desk, stage.folder / "trades.fix").notes:
        stage.say(f"  {note}")


def _line(stage: Stage) -> Auction:
    """The round's second BTP. The first is the trader's own."""
    auctions = (dossier.auction for dossier in take_overview(stage.desk).dossiers.values())
    wanted = (Operation.PLACEMENT, QuoteKind.PRICE)
    return [one for one in auctions if one and (one.operation, one.quote_kind) == wanted][1]
