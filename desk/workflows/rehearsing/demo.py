"""A rehearsal day played through the real workflows, on a clock that skips the waiting."""

import tempfile
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from datetime import datetime, time
from pathlib import Path

from desk.disk import write_whole
from desk.domain.book.contracts import YES
from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction, Operation, QuoteKind
from desk.domain.core.bids import Cells
from desk.domain.core.calendar import following_business_day
from desk.domain.core.language import tr
from desk.domain.core.times import after, in_rome
from desk.domain.settling.reconcile import reconcile
from desk.settings.home import Home
from desk.simulator.market import market_level
from desk.workflows.admin import event_text, journal_search, keys
from desk.workflows.bidding import bid
from desk.workflows.bidding.bank_position_text import at_the_bank
from desk.workflows.bidding.overview import take_overview
from desk.workflows.bidding.send_checks import check_cells
from desk.workflows.core import receive
from desk.workflows.core.desk import Desk, open_desk, system_clock
from desk.workflows.paperwork import documents, signatures
from desk.workflows.recovering import delivery, recovery
from desk.workflows.settling import contract_answers, result_text
from desk.workflows.settling.auction_record import auction_record
from desk.workflows.settling.export import export


@dataclass
class SteppedClock:
    now: datetime

    def __call__(self) -> datetime:
        return self.now

    def advance(self, seconds: float) -> None:
        self.now = after(self.now, seconds)


def play_demo(folder: Path) -> list[str]:
    """Gives the story. The desk's own data is never touched."""
    (folder / "messages").mkdir(parents=True, exist_ok=True)
    clock = SteppedClock(in_rome(following_business_day(system_clock().date()), time(10, 45)))
    with tempfile.TemporaryDirectory() as home, closing(open_desk(Home(Path(home)), clock)) as desk:
        day = _Day(desk, clock, folder)
        day.play()
        return day.story


def _near(auction: Auction, ticks: int) -> str:
    return auction.show_quote(market_level(auction) + ticks * auction.tick)


@dataclass
class _Day:
    desk: Desk
    clock: SteppedClock
    folder: Path
    story: list[str] = field(default_factory=list)

    def play(self) -> None:
        self.story.append(
            tr("A rehearsal: the Bank and its auctions are invented, and nothing leaves this PC.")
        )
        self._morning()
        self._securities()
        self._tenders()
        self._outage()
        self._too_late()
        self._results()
        self._contracts()
        self._evening()

    def _say(self, text: str) -> None:
        self.story.append(f"{self.clock():%H:%M:%S}  {text}")

    def _wait(self, seconds: float = 1) -> None:
        self.clock.advance(seconds)
        receive.sync_all(self.desk)

    def _first(self, operation: Operation, quote_kind: QuoteKind) -> Auction:
        auctions = (dossier.auction for dossier in take_overview(self.desk).dossiers.values())
        return next(
            a for a in auctions if a and (a.operation, a.quote_kind) == (operation, quote_kind)
        )

    def _send(self, review: bid.Review) -> None:
        bid.send(self.desk, review)
        self._say(f"{review.dossier.title}: " + " | ".join(review.changes))
        self._wait()
        self._tell_standing(review.auction)

    def _bid(self, auction: Auction, rows: Sequence[Cells]) -> None:
        self._send(bid.review(self.desk, auction.id, rows))

    def _tell_standing(self, auction: Auction) -> None:
        dossier = take_overview(self.desk).dossiers[auction.id]
        for statement in at_the_bank(dossier, self.clock(), patience=10):
            self._say(f"  {statement.text}")

    def _morning(self) -> None:
        count = len(receive.sync_all(self.desk).taken)
        self._say(tr("The Bank announces {count} auctions.", count=count))
        for agreement in Agreement:
            keys.send_key_test(self.desk, agreement)
        self._wait()
        for test in take_overview(self.desk).keys.tests:
            name, outcome = (
                auction_text.agreement_name(test.agreement),
                test.outcome(self.clock(), 10),
            )
            self._say(tr("Key test, {name}: {outcome}", name=name, outcome=outcome))

    def _securities(self) -> None:
        btp = self._first(Operation.PLACEMENT, QuoteKind.PRICE)
        typed = [Cells(_near(btp, 20), "50 mln"), Cells(_near(btp, 5) + "1", "25.000.000")]
        finding = check_cells(btp, typed).findings[0]
        self._say(tr("A slip is caught as it is typed. {text}", text=finding.text))
        typed[1] = typed[1]._replace(quote=finding.fixes[0])
        self._bid(btp, typed)
        self._wait(30)
        self._bid(btp, [*typed, Cells(_near(btp, -40), "40 mln")])

    def _tenders(self) -> None:
        collection = self._first(Operation.COLLECTION, QuoteKind.RATE)
        self._bid(collection, [Cells("1,950", "120 mln"), Cells("2,200", "60 mln")])
        investment = self._first(Operation.INVESTMENT, QuoteKind.RATE)
        self._bid(investment, [Cells("2,050", "100 mln")])
        self._send(bid.review_withdrawal(self.desk, investment.id))

    def _outage(self) -> None:
        self._cut_link(True)
        self._say(tr("The link goes down. The desk turns to recovery."))
        exchange = self._first(Operation.EXCHANGE, QuoteKind.PRICE)
        bill = self._first(Operation.PLACEMENT, QuoteKind.YIELD)
        tender = self._first(Operation.COLLECTION, QuoteKind.RATE)
        self._recover(bill, [Cells(_near(bill, -10), "100 mln"), Cells(_near(bill, 40), "50 mln")])
        self._recover(exchange, [Cells(_near(exchange, 30), "30 mln", exchange.exchange_isins[0])])
        self._recover(tender, [Cells("1,940", "150 mln"), Cells("2,200", "60 mln")])
        self._cut_link(False)

    def _cut_link(self, cut: bool) -> None:
        with self.desk.rehearsal_bank() as bank:
            bank.state.link_cut = cut

    def _recover(self, auction: Auction, rows: Sequence[Cells]) -> None:
        desk, by_fax = self.desk, self.desk.settings.recovery.by_fax(auction.agreement)
        review = recovery.review_form(desk, auction.id, rows)
        consent = Consent(
            official=tr("the rehearsal Bank"),
            at=self.clock(),
            destination=delivery.REHEARSAL_FAX if by_fax else delivery.REHEARSAL_ADDRESS,
            bids_read_out=review.bids if by_fax else (),
        )
        recovery.record_consent(desk, auction, consent)
        signers = signatures.signers_for(desk.settings, review.form_name, self.clock().date())
        signer = signers[0].name
        form = recovery.prepare_form(desk, review, signer, {})
        key = signatures.signing_keys(desk, signer)[0][0]
        signed = signatures.sign(desk, form.rendered, form.unsigned.file_name, signer, key, "")
        documents.archive(desk, signed, auction.id)
        documents.save(signed, self.folder / f"recovery-{review.form_name}.pdf")
        if by_fax:
            how = tr("A print is signed by hand and faxed; the signed PDF is our record.")
        else:
            how = tr("The form is signed and e-mailed.")
            delivery.send(desk, form, signed)
        self._say(f"{review.dossier.title}: {how}")
        self.clock.advance(40)
        delivery.record_outcome(desk, auction.id, form.reference, Fate.RECEIVED)
        self._tell_standing(auction)

    def _too_late(self) -> None:
        btp = self._first(Operation.PLACEMENT, QuoteKind.PRICE)
        self.clock.now = after(btp.cutoff, 2)
        self._say(tr("An amendment goes two seconds after the cut-off."))
        self._bid(btp, [Cells(_near(btp, 25), "80 mln")])

    def _results(self) -> None:
        self._wait(1200)
        for dossier in take_overview(self.desk).dossiers.values():
            if dossier.result:
                figures = (
                    f"{name} {value}" for name, value in result_text.headline(dossier).items()
                )
                self._say(f"{dossier.title}: {'; '.join(figures)}")
                for check in reconcile(dossier).checks:
                    self._say(f"  {check.text}")
                record = auction_record(self.desk, dossier.id)
                documents.save(record, self.folder / record.file_name)

    def _contracts(self) -> None:
        for file in contract_answers.all_contracts(self.desk):
            contract_answers.send_answer(self.desk, file, YES)
        self._wait()
        for file in contract_answers.all_contracts(self.desk):
            state = file.state_text(self.clock(), 10)
            self._say(f"{file.contract.title}: {file.checks[0].text} {state}.")
        export(self.desk, self.folder / "day.xlsx")

    def _evening(self) -> None:
        with self.desk.journal.read() as reader:
            events = reader.latest(reader.head().seq)
        for event in events:
            if event.clear:
                name = f"{event.seq:03}-{event.detail['type']}-{event.action}.rni"
                write_whole(self.folder / "messages" / name, event.clear.encode(), durable=False)
        self._say(event_text.audit_text(journal_search.audit(self.desk)))
        self._say(tr("The day's files are in {folder}", folder=self.folder))
