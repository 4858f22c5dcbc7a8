"""One auction on one page, for the back office's file."""

from collections.abc import Sequence
from pathlib import Path

from desk.domain.core import auction_text
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.times import show_day, show_moment
from desk.domain.settling.reconcile import reconcile
from desk.workflows.admin import event_text
from desk.workflows.bidding.bank_position_text import at_the_bank
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import documents
from desk.workflows.paperwork.documents import Document
from desk.workflows.settling import result_text
from desk.workflows.settling.contract_answers import all_contracts
from forms.record import record_page

_MOST_EVENTS = 14


def save_record(desk: Desk, auction_id: str, path: Path) -> None:
    documents.save(document := auction_record(desk, auction_id), path)
    documents.archive(desk, document)


def auction_record(desk: Desk, auction_id: str) -> Document:
    with desk.view(current=True) as view:
        dossier, head = desk.book.dossier(view, auction_id), view.head()
        events = view.history(auction_id, *dossier.aliases)[-_MOST_EVENTS:]
    if not events:
        raise Refused(tr("No announcement of {id} has come.", id=auction_id))
    now, patience = desk.clock(), desk.settings.network.acknowledgement_seconds
    auction, dealer, found = dossier.auction, desk.settings.dealer, reconcile(dossier)
    terms = {tr("Dealer"): f"{dealer.name} ({dealer.abi})", tr("Auction"): dossier.id}
    fills = []
    if auction:
        terms |= {
            tr("Kind"): auction_text.kind(auction),
            tr("Cut-off"): show_moment(auction.cutoff),
        }
        terms[tr("Settlement")] = show_day(auction.settlement)
        terms |= auction_text.cash_terms(auction)
        fills = [
            (
                auction_text.bid_text(auction, fill.bid),
                f"{fill.outcome}: {show_amount(fill.allotted)}",
            )
            for fill in found.fills
        ]
    files = [
        file
        for file in all_contracts(desk, auction.cutoff if auction else None)
        if file.contract.tender == auction_id
    ]
    chain = tr(
        "At {time} the journal had {count} events. Its latest hash:",
        time=show_moment(now),
        count=head.seq,
    )
    sections: dict[str, Sequence[Sequence[str]]] = {
        tr("Terms"): list(terms.items()),
        tr("At the Bank"): [[said.text] for said in at_the_bank(dossier, now, patience)],
        tr("Result"): [*result_text.headline(dossier, files).items(), *fills],
        tr("Reconciliation"): [
            *([check.text] for check in found.checks),
            *([f"{file.contract.title}. {x.text}"] for file in files for x in file.checks),
        ],
        tr("Contracts"): [(f.contract.number, f.state_text(now, patience)) for f in files],
        tr("Latest events"): [
            [f"{show_moment(e.at)}  {e.user}: {event_text.sentence(e)}"] for e in events
        ],
        tr("Journal"): [[chain], [head.hash]],
    }
    page = record_page(dossier.title, sections, documents.stamp(desk))
    return Document(record_name(auction_id), page)


def record_name(auction_id: str) -> str:
    return f"record-{auction_id.replace('/', '-')}.pdf"
