"""Commands for what follows an auction."""

from argparse import Namespace

from desk.cli.bidding import sent_text
from desk.cli.common import ask_for_missing_keys, confirm, desk_for, report, tell
from desk.domain.book.contracts import NO
from desk.domain.core.comparisons import differences
from desk.domain.core.language import tr
from desk.domain.core.money import euros, plain
from desk.domain.settling.reconcile import reconcile
from desk.workflows.orders.trades import export_trades
from desk.workflows.settling import contract_answers as workflow
from desk.workflows.settling import result_text
from desk.workflows.settling.auction_record import save_record
from desk.workflows.settling.buyback_prices import enter_buyback_price
from desk.workflows.settling.export import export as write_tables


def contracts(options: Namespace) -> None:
    with desk_for(options) as desk:
        files = workflow.all_contracts(desk)
        held = workflow.answers_at_the_bank(desk, files)
        now, patience = desk.clock(), desk.settings.network.acknowledgement_seconds
    data, lines = [], []
    for file in files:
        contract = file.contract
        returned = workflow.return_text(file, held[contract.number])
        data.append(
            {
                "contract": contract.number,
                "auction": contract.tender,
                "rate": plain(contract.rate),
                "spot": str(euros(contract.spot)),
                "forward": str(euros(contract.forward)),
                "answer": file.answer,
                "state": file.state(now, patience).value,
                "discrepancies": differences(file.checks),
                "notice": file.notice,
                "returned": returned,
                "held": held[contract.number].answer,
            }
        )
        lines.append(f"{contract.number}  {contract.origin}  {file.state_text(now, patience)}")
        lines += (f"    {text}" for text in (file.notice, returned) if text)
        lines += (f"    {check.text}" for check in file.checks)
    report(options, data, "\n".join(lines) or tr("No contract has come."))


def answer(options: Namespace) -> None:
    with desk_for(options) as desk:
        file = workflow.find_contract(desk, options.contract)
        tell("\n".join(filter(None, (file.notice, *(check.text for check in file.checks)))))
        held = workflow.answers_at_the_bank(desk, [file])[file.contract.number]
        for text in workflow.answer_warnings(file, held, options.answer, desk.clock()):
            tell(tr("Warning: {text}", text=text))
        if not options.yes:
            confirm(tr("Answer {answer}?", answer=options.answer))
        ask_for_missing_keys(desk)
        cro = workflow.send_answer(desk, file, options.answer, options.reason)
    if options.answer == NO:
        tell(workflow.whom_to_call(desk.settings))
    report(options, {"cro": cro}, sent_text(cro))


def buyback_price(options: Namespace) -> None:
    with desk_for(options) as desk:
        price = enter_buyback_price(desk, options.auction, options.isin, options.price or "")
        dossier = desk.dossier(options.auction)
    found = reconcile(dossier)
    data = {
        "auction": dossier.id,
        "isin": options.isin.strip().upper(),
        "price": None if price is None else plain(price),
        "discrepancies": found.differences,
    }
    lines = [dossier.title if dossier.result else tr("Recorded. The result has not come yet.")]
    lines += (f"    {label}: {figure}" for label, figure in result_text.headline(dossier).items())
    report(options, data, "\n".join([*lines, *(f"    {check.text}" for check in found.checks)]))


def export(options: Namespace) -> None:
    with desk_for(options) as desk:
        if options.file.suffix.lower() == ".fix":
            written = [str(options.file)]
            for note in export_trades(desk, options.file).notes:
                tell(note)
        else:
            written = [str(path) for path in write_tables(desk, options.file)]
    report(options, {"files": written}, "\n".join(written))


def record(options: Namespace) -> None:
    with desk_for(options) as desk:
        save_record(desk, options.auction, options.output)
    report(options, {"file": str(options.output)}, tr("Saved {path}", path=options.output))
