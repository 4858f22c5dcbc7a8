"""The command that says which client gets what."""

from argparse import Namespace

from desk.cli.common import desk_for, report
from desk.domain.core.language import tr
from desk.domain.core.money import euros, plain, show_amount, show_cash, show_quote
from desk.domain.orders.allocation import Share
from desk.workflows.orders import allocating
from desk.workflows.orders.confirmations import write_confirmations


def allocation(options: Namespace) -> None:
    with desk_for(options) as desk:
        if options.output:
            allocating.require_names(desk)  # before anything is confirmed
        sharing, files = allocating.sharing_of(desk, options.auction), []
        if options.confirm and not sharing.confirmed:
            sharing = allocating.confirm(desk, sharing)
        if options.output:
            files = write_confirmations(desk, options.auction, options.output, options.language)
    found = sharing.allocation
    data = {
        "auction": sharing.dossier.id,
        "orders": [_share_json(share) for share in found.shares],
        "own": str(euros(found.own_amount)),
        "own_cash": plain(euros(found.own_cash), 2),
        "gain": plain(euros(found.gain), 2),
        "confirmed": bool(sharing.confirmed),
        "reopened": sharing.reopened,
        "warnings": sharing.cautions,
        "files": [str(path) for path in files],
    }
    lines = [
        sharing.dossier.title,
        *(said.text for said in sharing.statements),
        *map(_share_text, found.shares),
        *(f"{name}: {figure}" for name, figure in allocating.totals(sharing, found).items()),
        *(tr("Saved {path}", path=path) for path in files),
    ]
    report(options, data, "\n".join(lines))


def _share_json(share: Share) -> dict[str, str | None]:
    return {
        "reference": share.order.reference,
        "client": share.order.client,
        "amount": str(euros(share.amount)),
        "quote": None if share.quote is None else plain(share.quote),
        "price": None if share.price is None else plain(share.price),
        "accrued": plain(euros(share.accrued), 2),
        "cash": plain(euros(share.cash), 2),
    }


def _share_text(share: Share) -> str:
    price = "-" if share.price is None else show_quote(share.price)
    figures = f"{show_amount(share.amount):>14} {price:>10} {show_cash(share.cash):>18}"
    return f"  {share.order.reference:<12} {figures}  {share.order.client}"
