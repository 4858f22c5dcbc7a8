"""Bids, results and contracts for a spreadsheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from desk.disk import write_whole
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Result
from desk.domain.core import auction_text
from desk.domain.core.comparisons import Agreed, Check, differences
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import Cents, euros
from desk.domain.settling.cash_checks import copy_checks
from desk.domain.settling.exchange_checks import PurchaseLeg, purchase_legs
from desk.domain.settling.reconcile import own_differences, reconcile
from desk.gateway.sheets import Sheet, Value, as_csv, as_xlsx
from desk.workflows.bidding.overview import all_dossiers
from desk.workflows.core.desk import Desk
from desk.workflows.settling.contract_answers import all_contracts

_AUCTION = (phrase("Auction"), phrase("Description"))
_BIDS = (
    *_AUCTION,
    phrase("Cut-off"),
    phrase("Quote"),
    phrase("Amount (€)"),
    phrase("ISIN to deliver"),
    phrase("Allotted"),
    phrase("Dealt at"),
    phrase("Note"),
)
_RESULTS = (
    *_AUCTION,
    phrase("As agent of"),
    phrase("Settlement"),
    phrase("Allotted"),
    phrase("Cash"),
    phrase("Accrued interest"),
    phrase("Level"),
    phrase("Cover ratio"),
    phrase("Differences"),
    phrase("Leg"),
    phrase("Cash to us"),
    phrase("Pro rata"),
    phrase("Exclusion level"),
    phrase("Not checked"),
)
_CONTRACTS = (
    phrase("Contract"),
    phrase("From"),
    phrase("Kind"),
    phrase("Settlement"),
    phrase("Repayment"),
    phrase("Rate"),
    phrase("Amount (€)"),
    phrase("Forward value"),
    phrase("Our calculation"),
    phrase("Answer"),
    phrase("Differences"),
    phrase("Not checked"),
)


def export(desk: Desk, path: Path) -> list[Path]:
    """Writes one workbook, or one CSV file for each table, and gives the files' paths."""
    if path.suffix.lower() not in (".xlsx", ".csv"):
        raise Unreadable(tr("The file's name must end in .xlsx or .csv, or in .fix for trades."))
    dossiers = all_dossiers(desk)
    tables = {
        "bids": _sheet(tr("Bids"), _BIDS, _bids(dossiers)),
        "results": _sheet(tr("Results"), _RESULTS, _results(dossiers)),
        "contracts": _sheet(tr("Contracts"), _CONTRACTS, _contracts(desk)),
    }
    if path.suffix.lower() == ".xlsx":
        files = {path: as_xlsx(list(tables.values()))}
    else:
        files = {path.with_stem(f"{path.stem}-{key}"): as_csv(one) for key, one in tables.items()}
    for target, data in files.items():
        write_whole(target, data)
    return list(files)


def _sheet(name: str, headings: Sequence[str], rows: Iterator[Sequence[Value]]) -> Sheet:
    return Sheet(name, [tr(heading) for heading in headings], list(rows))


def _not_checked(checks: Sequence[Check]) -> str:
    return " ".join(check.text for check in checks if check.agreed is Agreed.NOT_CHECKED)


def _euros(amount: Cents | None) -> Decimal | None:
    return None if amount is None else euros(amount)


def _bids(dossiers: Sequence[Dossier]) -> Iterator[Sequence[Value]]:
    for dossier in dossiers:
        cutoff = dossier.auction.cutoff if dossier.auction else None
        unallotted = [(bid, None, None) for bid in dossier.standing]
        note = "" if dossier.known else tr("We do not know which application stood.")
        for bid, allotted, dealt_at in reconcile(dossier).fills or unallotted:
            yield (
                dossier.id,
                dossier.title,
                cutoff,
                bid.quote,
                euros(bid.amount),
                bid.isin,
                _euros(allotted),
                dealt_at if allotted else None,
                note or None,
            )


def _results(dossiers: Sequence[Dossier]) -> Iterator[Sequence[Value]]:
    for dossier in dossiers:
        if dossier.result and not dossier.leg_of:
            yield _result(dossier, dossier.result)
        yield from (_purchase(dossier, leg) for leg in purchase_legs(dossier))
        yield from (_result(dossier, copy) for copy in dossier.agent_copies)


def _result(dossier: Dossier, result: Result) -> Sequence[Value]:
    own = reconcile(replace(dossier, agent_copies=())).checks
    checks = list(copy_checks(dossier, result) if result.participant else own)
    return (
        dossier.id,
        dossier.title,
        result.participant,
        result.settlement or (dossier.auction.settlement if dossier.auction else None),
        euros(result.allotted),
        _euros(result.cash),
        _euros(result.accrued),
        result.level,
        result.cover,
        " ".join(differences(checks)),
        tr("placement") if result.deliverables else None,
        _euros(result.cash and (-result.cash if result.dealer_pays else result.cash)),
        result.pro_rata,
        result.exclusion,
        _not_checked(checks),
    )


def _purchase(dossier: Dossier, leg: PurchaseLeg) -> Sequence[Value]:
    source, name = leg.reported or dossier.result, tr("Purchase of {isin}", isin=leg.isin)
    if leg.reported is None:
        name += ", " + (tr("cash unknown") if leg.cash is None else tr("before accrued interest"))
    return (
        dossier.id,
        dossier.title,
        None,
        source.settlement if source else None,
        euros(leg.reported.allotted if leg.reported else leg.nominal),
        _euros(leg.cash),
        _euros(leg.reported.accrued) if leg.reported else None,
        (leg.reported and leg.reported.level) or leg.entered,
        None,
        " ".join(own_differences(dossier)),
        name,
        _euros(leg.cash),
        None,
        None,
        None,
    )


def _contracts(desk: Desk) -> Iterator[Sequence[Value]]:
    now, patience = desk.clock(), desk.settings.network.acknowledgement_seconds
    for file in all_contracts(desk):
        one = file.contract
        yield (
            one.number,
            one.origin,
            auction_text.operation_name(one.operation),
            one.settlement,
            one.repayment,
            one.rate,
            euros(one.spot),
            euros(one.forward),
            _euros(one.our_forward),
            file.state_text(now, patience),
            " ".join(differences(file.checks)),
            _not_checked(file.checks),
        )
