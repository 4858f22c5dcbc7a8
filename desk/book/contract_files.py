"""Each contract's file, worked out from the journal."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, time
from itertools import groupby

from desk.book.dossiers import Book
from desk.book.restores import awaited_in
from desk.book.sendings import from_the_bank, sendings
from desk.domain.book.bank_position import Delivery
from desk.domain.book.contracts import NO, Contract, ContractFile, contract_subject, is_void
from desk.domain.book.dossier import Dossier
from desk.domain.core.comparisons import Check
from desk.domain.core.times import in_rome
from desk.domain.settling.contract_checks import check_contract
from desk.journal.reader import Reader
from desk.journal.records import Action, Event
from desk.journal.writer import Writer
from desk.protocol.messages import ContractNote

# A contract is listed under one or the other, so that an unanswered one shows however old it is.
_OPEN, _ANSWERED = "open contract", "contract"


def relist(writer: Writer, subject: str) -> None:
    """Lists the contract as open or answered. Call it after any event about the contract."""
    if file := _file(writer.history(subject)):
        _list(writer, file.contract, _ANSWERED if file.is_settled else _OPEN)


def reopen(writer: Writer, file: ContractFile) -> None:
    """Lists the contract as open again, when a new answer to it leaves."""
    _list(writer, file.contract, _OPEN)


def _list(writer: Writer, contract: Contract, kind: str) -> None:
    last_day = in_rome(contract.repayment or contract.settlement, time())
    writer.list_subject(contract_subject(contract.number), kind, last_day)


def unanswered(reader: Reader) -> list[str]:
    return reader.subjects(_OPEN)


def contract_subjects(reader: Reader, since: datetime | None, earlier: int = 0) -> list[str]:
    return unanswered(reader) + reader.subjects(_ANSWERED, since, earlier)


def contract_files(
    reader: Reader, book: Book, since: datetime | None = None, earlier: int = 0
) -> list[ContractFile]:
    """The contracts that are unanswered or have cash due from `since` on, in order of arrival."""
    subjects = contract_subjects(reader, since, earlier)
    events = sorted(reader.history(*subjects), key=lambda event: event.subject) if subjects else []
    found = (_file(list(own)) for _, own in groupby(events, key=lambda event: event.subject))
    files = sorted(filter(None, found), key=lambda f: (f.contract.stamp, f.contract.number))
    tenders = {tender for file in files if (tender := file.contract.tender)}
    dossiers = {dossier.id: dossier for dossier in book.dossiers(reader, sorted(tenders))}
    checked, seen = [], {tender: list[Contract]() for tender in tenders}
    for file in files:
        contract, tender = file.contract, file.contract.tender or ""
        checks = tuple(check_contract(contract, dossiers.get(tender), seen.get(tender, ())))
        checked.append(_with_checks(file, checks, dossiers.get(tender)))
        counts = file.answer != NO and not is_void(contract, dossiers.get(tender))
        if tender and counts and not contract.for_other:
            seen[tender].append(contract)
    return checked


def _with_checks(
    file: ContractFile, checks: tuple[Check, ...], tender: Dossier | None
) -> ContractFile:
    """The file with its checks. A reason given with SI covers only what was known at the time."""
    has_news = bool(tender and tender.version > file.basis)
    return replace(file, checks=checks, is_accepted=file.is_accepted and not has_news)


def contract_basis(reader: Reader, subject: str) -> int:
    return _basis(reader.history(subject))


def _basis(events: Sequence[Event]) -> int:
    answers = (Action.SENT, Action.ANSWERED_BY_FAX)
    notes = [event.seq for event, _ in from_the_bank(events, ContractNote)]
    return max([*notes, *(event.seq for event in events if event.action in answers)], default=0)


def _file(events: Sequence[Event]) -> ContractFile | None:
    versions = [(event, message.contract) for event, message in from_the_bank(events, ContractNote)]
    if not versions:
        return None
    # Each 6G7 wants its own 6G8 (Annex 2, 1.4), even one that repeats figures already answered.
    since, contract = versions[-1][0].seq, versions[-1][1]
    replaced = versions[-2][1] if len(versions) > 1 else None
    left = {one.seq: one for one in sendings(events) if one.delivery is not Delivery.NOT_SENT}
    file = ContractFile(
        contract=contract,
        basis=_basis(events),
        replaced=replaced,
        may_lack_an_answer=bool(awaited_in(events)),
    )
    for event in events:
        if event.seq > since and (event.seq in left or event.action == Action.ANSWERED_BY_FAX):
            file = replace(
                file,
                answer=event.detail["answer"],
                sending=left.get(event.seq),
                is_accepted=bool(event.detail.get("accepted")),
            )
    return file
