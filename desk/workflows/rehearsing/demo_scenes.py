"""The demo's story, a function for each scene."""

from collections.abc import Sequence

from desk.disk import write_whole
from desk.domain.book.contracts import YES
from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Operation, QuoteKind
from desk.domain.core.bids import Cells
from desk.domain.core.language import tr
from desk.domain.core.times import after
from desk.domain.settling.reconcile import reconcile
from desk.simulator.market import buyback_price, market_level
from desk.workflows.admin import event_text, journal_search, keys
from desk.workflows.bidding import bid
from desk.workflows.bidding.overview import take_overview
from desk.workflows.bidding.send_checks import check_cells
from desk.workflows.core import receive
from desk.workflows.paperwork import documents, signatures
from desk.workflows.recovering import delivery, recovery
from desk.workflows.rehearsing import demo_clients
from desk.workflows.rehearsing.demo_stage import Stage
from desk.workflows.settling import contract_answers, result_text
from desk.workflows.settling.auction_record import auction_record
from desk.workflows.settling.buyback_prices import enter_buyback_price
from desk.workflows.settling.export import export


def _morning(stage: Stage) -> None:
    count = len(receive.sync_all(stage.desk).taken)
    stage.say(tr("The Bank announces {count} auctions.", count=count))
    for agreement in Agreement:
        keys.send_key_test(stage.desk, agreement)
    stage.wait()
    for test in take_overview(stage.desk).keys.tests:
        name, outcome = (
            auction_text.agreement_name(test.agreement),
            test.outcome(stage.clock(), 10),
        )
        stage.say(tr("Key test, {name}: {outcome}", name=name, outcome=outcome))


def _securities(stage: Stage) -> None:
    btp = stage.first(Operation.PLACEMENT, QuoteKind.PRICE)
    typed = [Cells(_near(btp, 20), "50 mln"), Cells(_near(btp, 5) + "1", "25.000.000")]
    finding = check_cells(btp, typed).findings[0]
    stage.say(tr("A slip is caught as it is typed. {text}", text=finding.text))
    typed[1] = typed[1]._replace(quote=finding.fixes[0])
    stage.bid(btp, typed)
    stage.wait(30)
    stage.bid(btp, [*typed, Cells(_near(btp, -40), "40 mln")])


def _tenders(stage: Stage) -> None:
    collection = stage.first(Operation.COLLECTION, QuoteKind.RATE)
    stage.bid(collection, [Cells("1,950", "120 mln"), Cells("2,200", "60 mln")])
    investment = stage.first(Operation.INVESTMENT, QuoteKind.RATE)
    stage.bid(investment, [Cells("2,050", "100 mln")])
    stage.send(bid.review_withdrawal(stage.desk, investment.id))


def _outage(stage: Stage) -> None:
    _cut_link(stage, True)
    stage.say(tr("The link goes down. The desk turns to recovery."))
    exchange = stage.first(Operation.EXCHANGE, QuoteKind.PRICE)
    bill = stage.first(Operation.PLACEMENT, QuoteKind.YIELD)
    tender = stage.first(Operation.COLLECTION, QuoteKind.RATE)
    _recover(stage, bill, [Cells(_near(bill, -10), "100 mln"), Cells(_near(bill, 40), "50 mln")])
    _recover(stage, exchange, [Cells(_near(exchange, 30), "30 mln", exchange.exchange_isins[0])])
    _recover(stage, tender, [Cells("1,940", "150 mln"), Cells("2,200", "60 mln")])
    _cut_link(stage, False)


def _cut_link(stage: Stage, cut: bool) -> None:
    with stage.desk.rehearsal_bank() as bank:
        bank.state.link_cut = cut


def _recover(stage: Stage, auction: Auction, rows: Sequence[Cells]) -> None:
    desk, by_fax = stage.desk, stage.desk.settings.recovery.by_fax(auction.agreement)
    review = recovery.review_form(desk, auction.id, rows)
    consent = Consent(
        official=tr("the rehearsal Bank"),
        at=stage.clock(),
        destination=delivery.REHEARSAL_FAX if by_fax else delivery.REHEARSAL_ADDRESS,
        bids_read_out=review.bids if by_fax else (),
    )
    recovery.record_consent(desk, auction, consent)
    signers = signatures.signers_for(desk.settings, review.form_name, stage.clock().date())
    signer = signers[0].name
    form = recovery.prepare_form(desk, review, signer, {})
    key = signatures.signing_keys(desk, signer)[0][0]
    signed = signatures.sign(desk, form.rendered, form.unsigned.file_name, signer, key, "")
    documents.archive(desk, signed, auction.id)
    documents.save(signed, stage.folder / f"recovery-{review.form_name}.pdf")
    if by_fax:
        how = tr("A printed copy is signed by hand and faxed; the signed PDF is our record.")
    else:
        how = tr("The form is signed and e-mailed.")
        delivery.send(desk, form, signed)
    stage.say(f"{review.dossier.title}: {how}")
    stage.clock.advance(40)
    delivery.record_outcome(desk, auction.id, form.reference, Fate.RECEIVED)
    stage.tell_standing(auction)


def _too_late(stage: Stage) -> None:
    btp = stage.first(Operation.PLACEMENT, QuoteKind.PRICE)
    stage.clock.now = after(btp.cutoff, 2)
    stage.say(tr("An amendment goes two seconds after the cut-off."))
    stage.bid(btp, [Cells(_near(btp, 25), "80 mln")])


def _results(stage: Stage) -> None:
    stage.wait(1200)
    exchange = stage.first(Operation.EXCHANGE, QuoteKind.PRICE)
    delivered = exchange.exchange_isins[0]
    enter_buyback_price(stage.desk, exchange.id, delivered, str(buyback_price(delivered)))
    for dossier in take_overview(stage.desk).dossiers.values():
        if dossier.result:
            figures = (f"{name} {value}" for name, value in result_text.headline(dossier).items())
            stage.say(f"{dossier.title}: {'; '.join(figures)}")
            for check in reconcile(dossier).checks:
                stage.say(f"  {check.text}")
            record = auction_record(stage.desk, dossier.id)
            documents.save(record, stage.folder / record.file_name)


def _contracts(stage: Stage) -> None:
    for file in contract_answers.all_contracts(stage.desk):
        contract_answers.send_answer(stage.desk, file, YES)
    stage.wait()
    for file in contract_answers.all_contracts(stage.desk):
        state = file.state_text(stage.clock(), 10)
        stage.say(f"{file.contract.title}: {file.checks[0].text} {state}.")
    export(stage.desk, stage.folder / "day.xlsx")


def _evening(stage: Stage) -> None:
    with stage.desk.view(current=True) as view:
        events = view.latest(view.head().seq)
    for event in events:
        if event.clear:
            name = f"{event.seq:03}-{event.detail['type']}-{event.action}.rni"
            write_whole(stage.folder / "messages" / name, event.clear.encode(), durable=False)
    stage.say(event_text.audit_text(journal_search.audit(stage.desk)))
    stage.say(tr("The day's files are in {folder}", folder=stage.folder))


def _near(auction: Auction, ticks: int) -> str:
    return auction.show_quote(market_level(auction) + ticks * auction.tick)


SCENES = (
    _morning,
    _securities,
    demo_clients.packing,
    _tenders,
    _outage,
    _too_late,
    _results,
    demo_clients.allocation,
    _contracts,
    _evening,
)
