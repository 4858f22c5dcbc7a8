"""An allocation on paper: a confirmation for each client, and a workbook of them all."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from desk.disk import discard, write_whole
from desk.domain.admin.people import name_key
from desk.domain.core.auction import QuoteKind
from desk.domain.core.language import language, phrase, tr
from desk.domain.core.money import euros
from desk.domain.orders.allocation import Share
from desk.gateway.fix import short_id
from desk.gateway.sheets import Sheet, Value, as_xlsx
from desk.workflows.core.desk import Desk
from desk.workflows.orders import allocating
from desk.workflows.orders.sharing import Sharing
from desk.workflows.paperwork import documents

_LONGEST_NAME = 40
_HEADINGS = (
    phrase("Order"),
    phrase("Client"),
    phrase("Ordered"),
    phrase("Limit"),
    phrase("Allotted"),
    phrase("Price"),
    phrase("Accrued interest"),
    phrase("Cash"),
    phrase("State"),
)


def write_confirmations(
    desk: Desk, auction_id: str, folder: Path, in_language: str | None = None
) -> list[Path]:
    """Writes the confirmations, replacing this auction's earlier ones, and gives their paths."""
    allocating.require_names(desk)
    sharing = allocating.sharing_of(desk, auction_id)
    by_client: dict[str, list[Share]] = {}
    for share in sharing.allocation.shares:
        by_client.setdefault(name_key(share.order.client), []).append(share)
    prefix = _slug(sharing.dossier.id)
    files = {
        folder / f"{prefix}-{_slug(client)}-{short_id(client)[:8]}.pdf": _pdf(
            desk, sharing, shares, in_language or language()
        )
        for client, shares in by_client.items()
    }
    files[folder / f"{prefix}-allocation.xlsx"] = _workbook(desk, sharing)
    folder.mkdir(parents=True, exist_ok=True)
    for path, data in files.items():
        write_whole(path, data)
    # A client whose orders have gone must not be sent what is left from before.
    for stale in set(folder.glob(f"{prefix}-*-{'[0-9A-F]' * 8}.pdf")) - files.keys():
        discard(stale)
    return list(files)


def _slug(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9]+", "-", letters)[:_LONGEST_NAME].strip("-") or "client"


def _pdf(desk: Desk, sharing: Sharing, shares: Sequence[Share], in_language: str) -> bytes:
    from forms.clients.confirmation import Confirmation, Line, confirmation_pdf  # slow to import

    auction, result = sharing.auction, sharing.result
    assert auction.security
    in_yields = auction.quote_kind is QuoteKind.YIELD
    lines = [
        Line(
            share.order.reference,
            euros(share.order.amount),
            share.order.limit,
            euros(share.amount),
            share.price,
            share.quote if in_yields else None,
            euros(share.accrued),
            euros(share.cash),
        )
        for share in shares
    ]
    confirmation = Confirmation(
        dealer=desk.settings.dealer.name,
        client=shares[0].order.client,
        security=auction.security.description,
        isin=auction.security.isin,
        traded=result.stamp,
        settlement=result.settlement or auction.settlement,
        client_buys=auction.dealer_pays,
        lines=lines,
        in_yields=in_yields,
        index_ratio=auction.security.index_ratio,
        confirmed=sharing.confirmed.at if sharing.confirmed else None,
        replaces=sharing.superseded.at if sharing.superseded else None,
        late=[line.reference for line in lines if line.reference in sharing.late],
        is_disputed=sharing.is_disputed,
    )
    with documents.form_errors():
        return confirmation_pdf(confirmation, in_language, documents.stamp(desk))


def _workbook(desk: Desk, sharing: Sharing) -> bytes:
    allocation, result = sharing.allocation, sharing.result
    state = f"{documents.stamp(desk)} {tr('confirmed') if sharing.confirmed else tr('PROVISIONAL')}"
    if sharing.is_disputed:
        state += f". {tr('The result differs from our own figures.')}"
    late = f"{state.rstrip('.')}. {tr('Entered or changed after the cut-off.')}"
    orders: list[Sequence[Value]] = [
        (
            share.order.reference,
            share.order.client,
            euros(share.order.amount),
            share.order.limit,
            euros(share.amount),
            share.price,
            euros(share.accrued),
            euros(share.cash),
            (late if share.order.reference in sharing.late else state).strip(),
        )
        for share in allocation.shares
    ]
    shares, gain = allocation.shares, allocation.gain
    totals: list[Sequence[Value]] = [
        (tr("Clients"), euros(sum(s.amount for s in shares)), euros(sum(s.cash for s in shares))),
        (tr("Own account"), euros(allocation.own_amount), euros(allocation.own_cash)),
        (tr("The Bank's result"), euros(result.allotted), euros(result.cash or 0)),
        (),
        (allocating.gain_name(gain), None, euros(abs(gain))),
        (),
        (f"{sharing.dossier.id} {sharing.dossier.title}",),
        *((said.text,) for said in sharing.statements),
        (tr("Tax and commission are not included."),),
    ]
    return as_xlsx(
        [
            Sheet(tr("Clients"), [tr(heading) for heading in _HEADINGS], orders),
            Sheet(tr("Totals"), [state.strip(), tr("Allotted"), tr("Cash")], totals),
        ]
    )
