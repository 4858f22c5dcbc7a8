"""Signing a round's forms at once, and sending each on its own."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from desk.domain.book.recovery_forms import Fate
from desk.domain.core import auction_text
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.ui.kit import paper
from desk.ui.kit.backend import Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import button
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import documents
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering import delivery
from desk.workflows.recovering.recovery import PreparedForm
from desk.workflows.rounds import round_recovery
from desk.workflows.rounds.round_recovery import Failure


@dataclass(eq=False)
class Paper:
    """A form on its way."""

    form: PreparedForm
    document: Document
    has_left: bool = False
    by_hand: bool = False
    failure: Failure | None = None

    @property
    def title(self) -> str:
        return auction_text.title(self.form.review.auction)

    @property
    def is_signed(self) -> bool:
        return self.document.digitally_signed or self.document.scanned

    @property
    def state(self) -> Statement:
        if self.has_left:
            return Statement(Tone.GOOD, tr("Form sent"))
        if self.failure:
            word = tr("outcome unknown") if self.failure.may_have_left else tr("Form NOT SENT")
            return Statement(Tone.BAD, f"{word}: {self.failure.reason}")
        signed = tr("Signed, and not sent yet") if self.is_signed else tr("No signed copy yet")
        return Statement(Tone.CAUTION, signed)


class PaperList(Table[Paper]):
    """The form that is chosen here is the one shown, saved or attached."""

    def __init__(self, papers: Sequence[Paper]) -> None:
        title = Column[Paper](tr("Form"), lambda one: one.title)
        super().__init__(tr("Forms"), [title, Column(tr("State"), lambda p: p.state, stretch=True)])
        self.show_items(papers)
        self.fit_height(6)
        self.selectRow(0)

    @property
    def shown(self) -> Paper:
        return self.current or self.items[0]

    def refresh(self, turn_to: Paper | None = None) -> None:
        self.show_items(self.items)
        if turn_to:
            self.selectRow(self.items.index(turn_to))


class RoundSignStep(SignStep):
    """Done with every form, each signed or else printed."""

    def __init__(self, guide: Dialog, forms: Sequence[PreparedForm]) -> None:
        super().__init__(guide, forms[0])
        self._papers = [Paper(form, form.unsigned) for form in forms]
        self.forms = PaperList(self._papers)
        self.left.insertWidget(0, self.forms)
        self.forms.chosen.connect(self._turn)

    def attached(self, document: Document) -> None:
        self.forms.shown.document = document
        waiting = self._unsigned()
        self.forms.refresh(waiting[0] if waiting else None)
        if not waiting:
            self._finish({})

    def sign(self) -> None:
        if self.guide.busy:
            return
        waiting, (key, secret) = self._unsigned() or self._papers, self.keys.take()

        def signed(found: Sequence[Document]) -> None:
            self._finish(dict(zip(waiting, found, strict=True)))

        self.guide.attempt(
            lambda desk: round_recovery.sign_forms(desk, [p.form for p in waiting], key, secret),
            self.keep_as_record if self.by_fax else signed,
            Lane.FORMS,
        )

    def print_out(self) -> None:
        forms = [one.form for one in self._unsigned() or self._papers]

        def job(desk: Desk) -> None:
            assert printer
            file = printer.outputFileName()
            for number, form in enumerate(forms, 1):
                if file:  # each job would write over the last
                    printer.setOutputFileName(f"{Path(file).with_suffix('')}-{number}.pdf")
                paper.print_pages(printer, form.unsigned.data)
                documents.archive(desk, form.unsigned, form.review.auction.id)

        if printer := paper.choose_printer(self):
            self.guide.attempt(job, lambda _: self._finish({}), Lane.FORMS)

    def _unsigned(self) -> list[Paper]:
        return [one for one in self._papers if not one.is_signed]

    def _finish(self, signed: dict[Paper, Document]) -> None:
        self.done.emit([Paper(one.form, signed.get(one, one.document)) for one in self._papers])

    def _turn(self) -> None:
        self.prepared = self.forms.shown.form
        self.show_document(self.forms.shown.document)


class RoundSendStep(SendStep):
    """Done once every form has left."""

    def __init__(self, guide: Dialog, papers: Sequence[Paper]) -> None:
        self._papers, self.forms = papers, PaperList(papers)
        super().__init__(guide, papers[0].form, papers[0].document)
        self.send_one = button(tr("Send only this form"), lambda: self._send([self.forms.shown]))
        self.left.insertWidget(0, self.forms)
        self.side.insertWidget(self.side.indexOf(self.attach), self.send_one)
        self.by_hand.setText(tr("I have sent this one myself"))
        self.forms.chosen.connect(self._turn)
        self.changed.connect(self._offer)
        self._offer()

    def attached(self, document: Document) -> None:
        shown = self.forms.shown
        if document is not shown.document:
            shown.document, shown.failure = document, None
            self.show_document(document)
        self.document = document
        self.warn_of(dict.fromkeys(text for p in self._papers for text in p.document.warnings))
        self._update()

    def can_be_undone(self) -> bool:
        return not any(
            one.has_left or (one.failure and one.failure.may_have_left) for one in self._papers
        )

    def proceed(self) -> None:
        if self._is_faxed_by_hand():
            self._record_by_hand(self._waiting())
        else:
            self._send([one for one in self._waiting() if one.is_signed] or self._waiting())

    def record_as_sent(self) -> None:
        self._record_by_hand([self.forms.shown])

    def _waiting(self) -> list[Paper]:
        return [one for one in self._papers if not one.has_left]

    def _is_faxed_by_hand(self) -> bool:
        return self.by_fax and not any(one.document.scanned for one in self._waiting())

    def _send(self, queue: Sequence[Paper]) -> None:
        """One after another, so that each outcome shows as it comes."""
        if self.guide.busy:
            return
        first, *rest = queue

        def note(failure: Failure | None) -> None:
            first.has_left, first.failure = failure is None, failure
            self._update()
            self._send(rest) if rest else self._conclude()

        job = self.login.around(lambda d: round_recovery.send_form(d, first.form, first.document))
        self.guide.attempt(job, note, Lane.FORMS)

    def _record_by_hand(self, papers: Sequence[Paper]) -> None:
        def record(desk: Desk) -> None:
            for one in papers:
                auction_id = one.form.review.auction.id
                delivery.record_outcome(desk, auction_id, one.form.reference, Fate.SENT)
                one.has_left = one.by_hand = True

        self.guide.attempt(record, lambda _: self._conclude(), Lane.FORMS)

    def _conclude(self) -> None:
        waiting = self._waiting()
        self._update(waiting[0] if waiting else None)
        if not waiting:
            self.done.emit(self._papers)
        elif failed := [one for one in waiting if one.failure]:
            names = "; ".join(one.title for one in failed)
            reasons = dict.fromkeys(one.failure.reason for one in failed if one.failure)
            self.guide.complain(f"{names}: {' '.join(reasons)}")

    def _update(self, turn_to: Paper | None = None) -> None:
        self.forms.refresh(turn_to)
        self.action = tr("I have faxed them")
        if not self._is_faxed_by_hand():
            signed = [one for one in self._waiting() if one.is_signed]
            self.action = tr("Send the forms ({count})", count=len(signed or self._waiting()))
        self.changed.emit()

    def _offer(self) -> None:
        is_waiting = not self.forms.shown.has_left
        self.send_one.setEnabled(is_waiting and self.forms.shown.is_signed and self.is_ready())
        self.attach.setEnabled(is_waiting)
        self.by_hand.setEnabled(is_waiting)

    def _turn(self) -> None:
        shown = self.forms.shown
        if shown.form is not self.prepared:
            self.prepared, self.document = shown.form, shown.document
            self.show_document(shown.document)
        self._offer()
