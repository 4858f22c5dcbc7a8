"""Answering a contract (OPTES art. 7), by message or, in an outage, by telephone and fax."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from desk.book.contract_files import contract_basis, contract_files, relist, reopen
from desk.domain.admin.people import Role
from desk.domain.book.contracts import NO, YES, ContractFile, contract_subject
from desk.domain.core.auction import Agreement
from desk.domain.core.comparisons import differences
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.times import show_day, start_of_day
from desk.journal.records import Action
from desk.journal.writer import Writer
from desk.protocol.messages import Answer
from desk.settings.model import Settings
from desk.workflows.bidding.overview import HeldAnswer, held_answers
from desk.workflows.core.desk import Desk
from desk.workflows.core.dispatch import Composed, dispatch
from desk.workflows.core.permissions import policy_of


def all_contracts(desk: Desk, since: datetime | None = None) -> list[ContractFile]:
    """The contracts, without those that were answered and were repaid before `since`."""
    with desk.view(current=True) as view:
        return contract_files(view, desk.book, since and start_of_day(since))


def find_contract(desk: Desk, number: str) -> ContractFile:
    for since in (desk.clock(), None):  # years of history are read only if need be
        for file in all_contracts(desk, since):
            if file.contract.number == number.zfill(11):
                return file
    raise Refused(tr("No contract {number} has come.", number=number))


def whom_to_call(settings: Settings) -> str:
    phones = settings.recovery.phones(Agreement.OPTES) or tr("the numbers on its news-feed pages")
    return tr(
        "After a NO, telephone Banca d'Italia at once, and ask for Servizio Operazioni di banca"
        " centrale, Ufficio Contabilità e controllo (OPTES Annex 2, 1.4). Its OPTES numbers"
        " are: {phones}.",
        phones=phones,
    )


def answers_at_the_bank(desk: Desk, files: Sequence[ContractFile]) -> dict[str, HeldAnswer]:
    with desk.view(current=True) as view:
        return held_answers(view, files)


def return_text(file: ContractFile, held: HeldAnswer) -> str | None:
    """Why our last answer came back, what to do, and which answer the Bank holds."""
    if not (file.sending and file.sending.faults):
        return None
    if not held.is_known:
        holding = tr("An earlier answer is unacknowledged, so ask the Bank which it holds.")
    elif held.answer:
        holding = tr("The Bank still holds our {answer}.", answer=held.answer)
    else:
        holding = tr("The Bank holds no answer of ours.")
    said = tr("Our {answer} was returned.", answer=file.answer)
    return " ".join([said, *(fault.text for fault in file.sending.faults), holding])


def answer_warnings(
    file: ContractFile, held: HeldAnswer, answer: str, now: datetime
) -> Iterator[str]:
    """What to read before answering. None of it stops the answer."""
    if returned := return_text(file, held):
        yield returned
    if answer == NO and held.answer == YES:
        yield tr(
            "The Bank already has our SI, and may have sent the cash for settlement (OPTES art."
            " 8.1). It may return a NO, so telephone it first."
        )
    # A contract that the Bank sends again bears a later stamp than its operation.
    if now.date() > (day := min(file.contract.stamp.date(), file.contract.settlement)):
        yield tr(
            "The answer was due on {day}. The Bank returns a message that is dated on another day"
            " (522), so be ready to answer by telephone and fax.",
            day=show_day(day),
        )


def send_answer(desk: Desk, file: ContractFile, answer: str, reason: str = "") -> str:
    detail = _checked(file, answer, reason)

    def compose(writer: Writer, cro: str) -> Composed:
        _require_may_answer(desk, writer, file)
        number = file.contract.number
        reopen(writer, file)
        message = Answer(
            subject=contract_subject(number),
            reference=cro,
            stamp=desk.clock(),
            contract=number,
            answer=answer,
        )
        return Composed(message, detail)

    return dispatch(desk, compose).reference


def record_answer_by_fax(
    desk: Desk, file: ContractFile, answer: str, official: str, reason: str = ""
) -> None:
    """Records an answer that was given by telephone and fax (art. 14.6)."""
    detail, subject = _checked(file, answer, reason), contract_subject(file.contract.number)
    if not official.strip():
        raise Refused(tr("Enter who at the Bank took the answer."))
    with desk.write() as writer:
        _require_may_answer(desk, writer, file)
        writer.record(Action.ANSWERED_BY_FAX, subject, detail | {"official": official})
        relist(writer, subject)


def _checked(file: ContractFile, answer: str, reason: str) -> dict[str, object]:
    found = differences(file.checks)
    if file.is_settled and file.answer == answer:
        raise Refused(tr("The Bank already has this answer."))
    if answer == YES and found and not reason.strip():
        raise Refused(" ".join([tr("To answer SI despite a difference, give a reason."), *found]))
    return {"answer": answer, "reason": reason, "accepted": found if answer == YES else []}


def _require_may_answer(desk: Desk, writer: Writer, file: ContractFile) -> None:
    policy_of(desk, writer).require(desk, Role.BACK_OFFICE)
    if contract_basis(writer, contract_subject(file.contract.number)) != file.basis:
        raise Refused(tr("The contract has changed, or been answered, since you looked."))
