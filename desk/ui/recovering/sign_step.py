"""Signing the recovery forms, here or elsewhere."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QWidget

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.bids import Finding
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit import paper
from desk.ui.kit.backend import Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say, scrolling
from desk.ui.paperwork.certificate_picker import KeyPicker
from desk.ui.recovering.checks import Checks, LineList
from desk.ui.recovering.live_recovery import LiveRecovery, Paper
from desk.ui.recovering.scan_dialog import ScanDialog
from desk.ui.recovering.step import Step
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import documents, signatures, verification
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering import delivery, form_gate
from desk.workflows.recovering.form_gate import LeavingTogether
from desk.workflows.recovering.recovery import PreparedForm
from desk.workflows.rounds import round_recovery


class PaperList(Table[Paper]):
    """The list of forms. The chosen one is the one that is shown, saved or attached."""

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


class PaperStep(Step):
    """A step with the forms and the chosen document on the left, and the actions on the right."""

    def __init__(
        self,
        guide: Dialog,
        action: str,
        form: PreparedForm,
        shown: Document,
        live: LiveRecovery | None = None,
    ) -> None:
        """Builds the step for every form in `live`, or else for `form` alone."""
        super().__init__(guide, action)
        self.live = live = live or LiveRecovery.over(guide, [form.review], [Paper(form, shown)])
        self.forms = PaperList(live.papers)
        self.preview = paper.Preview()
        self.note = label(wrap=True)
        self.checked = label(wrap=True, muted=True)
        self.by_fax = guide.backend.desk.settings.recovery.by_fax(form.review.auction.agreement)
        self.attach = button(tr("Attach a signed copy or scan…"), self._attach)
        self.discard = button(tr("Discard this form"), self._discard)
        self.lines = LineList(live, every_line=False)
        self._previewed: Document | None = None
        checks = Checks(guide, live, self._unapproved, own=self.own_warnings, only_new=True)
        self.approval, self.override = self.with_checks(checks).approval, checks.override

    @property
    def prepared(self) -> PreparedForm:
        return self.forms.shown.form

    @property
    def document(self) -> Document:
        return self.forms.shown.document

    def lay_out(self, *controls: QWidget) -> None:
        assert self.checks
        self.left = column(self.forms, self.preview.in_scroll_area())
        self.side = column(*controls, self.discard, self.note, self.checked, STRETCH)
        side = scrolling(holding(self.side))
        side.setFixedWidth(350)
        both = row(self.left, side, spacing=14)
        self.setLayout(whole := column(self.lines, self.checks, both, spacing=4))
        whole.setStretchFactor(both, 1)
        self.forms.chosen.connect(self.follow)
        self.checks.changed.connect(self.follow)
        self.follow()

    def own_warnings(self) -> Sequence[Finding]:
        return ()

    def follow(self) -> None:
        """Brings the step into line with the forms, and with the one that is chosen."""
        with QSignalBlocker(self.forms):
            self.forms.refresh()
        shown = self.forms.shown
        if shown.document is not self._previewed:
            self.show_document(shown.document)
        made = self.live.found.made.get(shown.id)
        is_discarded = bool(made and made.record.fate is Fate.NOT_SENT)
        self.attach.setEnabled(not shown.has_left)
        self.discard.setEnabled(not (shown.may_have_left or is_discarded))
        self.changed.emit()

    def may_leave(self, papers: Sequence[Paper]) -> bool:
        """Whether these forms may leave now. If they may not, it tells the user why."""
        assert self.checks
        if left_out := [one for one in papers if one not in self.live.going]:
            self.guide.complain(tr("{title}: this form is left out.", title=left_out[0].title))
        elif not self.checks.is_met:
            self.checks.explain_wait()
        return not left_out and self.checks.is_met

    def together(self) -> LeavingTogether:
        assert self.checks
        going = [self.live.as_shown(one).leaving for one in self.live.going]
        return LeavingTogether(going, self.checks.second_person())

    def issue(self, make: Callable[[Desk], Document], done: Callable[[Document], object]) -> None:
        """Makes a signed copy and archives it, so that any seat can go on with the form."""
        form = self.prepared

        def job(desk: Desk) -> Document:
            delivery.keep_signed(desk, form, document := make(desk))
            return document

        self.guide.attempt(job, done, Lane.FORMS)

    def save(self, name: str, make: Callable[[Desk], Document]) -> None:
        """Saves a document. The file could leave by any means, so it first passes the gate."""
        shown = self.forms.shown
        # The facts may change while the file dialog is open, so the checks are asked twice.
        if not (self.may_leave([shown]) and (path := paper.file_to_save(self, name))):
            return
        if not self.may_leave([shown]):
            return
        form, together = self.live.as_shown(shown), self.together()

        def write(desk: Desk) -> None:
            delivery.issue(desk, [(form, document := make(desk))], together)
            documents.save(document, path)

        saved = tr("Saved {path}", path=path)
        self.guide.attempt(write, lambda _: say(self.note, Tone.GOOD, saved), Lane.FORMS)

    def _unapproved(self) -> list[Proposed]:
        """The lines that need approval again, because the round has outgrown the first one."""
        live, found = self.live, self.live.found
        lines = [live.as_shown(one).proposed for one in live.going]
        made = [found.made[one.id] for one in live.going if one.id in found.made]
        return [] if form_gate.is_covered(made, lines, found.guard.dossiers.values()) else lines

    def _discard(self) -> None:
        line_id, reference = self.forms.shown.id, self.prepared.reference

        def discarded(_: None) -> None:
            self.live.tick(line_id, False)
            if not any(one.has_left or not one.is_stopped for one in self.live.papers):
                self.guide.reject()

        self.guide.attempt(
            lambda d: form_gate.discard(d, line_id, reference), discarded, Lane.FORMS
        )

    def attached(self, document: Document) -> None:
        raise NotImplementedError

    def _attach(self) -> None:
        shown = self.forms.shown
        form, patterns = shown.form, "*.pdf *.p7m *.png *.jpg *.jpeg *.tif *.tiff"
        if path := paper.file_to_open(self, tr("Signed form"), patterns):
            self.guide.attempt(
                lambda desk: signatures.attach(desk, form.unsigned, form.signer, path),
                partial(self._examined, shown),
                Lane.FORMS,
            )

    def _examined(self, shown: Paper, document: Document) -> None:
        def kept(accepted: Document) -> None:
            self.forms.refresh(shown)  # another may have been chosen meanwhile
            self.attached(accepted)

        def take(accepted: Document) -> None:
            self.forms.refresh(shown)
            self.issue(lambda _: accepted, kept)

        if document.scanned:
            dialog = ScanDialog(self, self.guide.backend, shown.form, document)
            dialog.accepted.connect(lambda: take(signatures.confirmed(document)))
            dialog.open()
        else:
            take(document)

    def show_document(self, document: Document) -> None:
        self._previewed, form = document, self.prepared
        self.preview.show_pages(())  # or another form would stay in view if this one fails
        self.checked.setText(verification.not_checked() if document.digitally_signed else "")
        self.guide.backend.run(
            self,
            lambda desk: paper.images(delivery.as_it_leaves(desk, form, document).data),
            self.preview.show_pages,
            self.guide.complain,
            Lane.READING,
        )


class SignStep(PaperStep):
    """The step that signs the forms. It ends once each is signed or printed."""

    number = 2

    def __init__(self, guide: Dialog, form: PreparedForm, live: LiveRecovery | None = None) -> None:
        super().__init__(guide, tr("Sign digitally"), form, form.unsigned, live)
        self.keys = KeyPicker(guide.backend)
        self._about = label(size=15, wrap=True)
        self._ask_of(form.signer)
        self.save_unsigned = button(tr("Save, to sign in another tool…"), self._save_unsigned)
        if self.by_fax:
            self.action = tr("Print, to sign by hand…")
            about = tr("A fax needs a hand signature. A digitally signed PDF is only our record.")
            self._about.setText(about)
            self.other_way = button(tr("Sign digitally"), partial(guide.guarded, self.sign))
        else:
            self.other_way = button(tr("Print, to sign by hand…"), self.print_out)
        wording = label(muted=True, wrap=True)
        job = partial(documents.whose_wording, name=form.rendered.name)
        guide.backend.run(self, job, wording.setText, lane=Lane.READING)
        ways = (self.other_way, self.save_unsigned, self.attach)
        self.lay_out(self._about, self.keys, *ways, wording)

    def proceed(self) -> None:
        self.print_out() if self.by_fax else self.sign()

    def takes_enter(self) -> bool:
        """Whether Enter stands for the main button. After a PIN it signs instead of printing.

        An empty PIN is not tried.
        """
        if self.keys.secret.text():
            self.guide.guarded(self.sign)
            return False
        return self.by_fax or not self.keys.secret.isVisible()

    def is_ready(self) -> bool:
        """Whether the step can go on.

        Signing sends nothing, so a new warning waits for the next step.
        """
        return super().is_ready() if self.by_fax else bool(self.live.reviews)

    def attached(self, document: Document) -> None:
        self.forms.shown.document = document
        waiting = [one for one in self.live.going if not one.is_signed]
        self.forms.refresh(waiting[0] if waiting else None)
        self.follow() if waiting else self.finish(document)

    def _save_unsigned(self) -> None:
        unsigned = self.prepared.unsigned
        self.save(unsigned.file_name, lambda _: unsigned)

    def sign(self) -> None:
        """Signs every form of one signer with one PIN. Resumed forms may have several signers."""
        if self.guide.busy:
            return
        if not self.live.going:
            self.explain_wait()
            return
        unsigned = [one for one in self.live.going if not one.is_signed] or self.live.going
        papers = [one for one in unsigned if one.form.signer == self._signer]
        forms, (key, secret) = [one.form for one in papers or unsigned], self.keys.take()

        def signed(found: Sequence[Document]) -> None:
            for one, document in zip(papers or unsigned, found, strict=True):
                one.document = document
            if others := [one for one in self.live.going if not one.is_signed]:
                self._ask_of(others[0].form.signer)
                self.forms.refresh(others[0])
            else:
                self.finish(self.document)

        self.guide.attempt(
            lambda desk: round_recovery.sign_forms(desk, forms, key, secret),
            self.keep_as_record if self.by_fax else signed,
            Lane.FORMS,
        )

    def keep_as_record(self, _: object) -> None:
        say(self.note, Tone.GOOD, tr("The signed PDF is archived. Now print the form for the fax."))

    def print_out(self) -> None:
        if not (self.may_leave(self.live.going) and (printer := paper.choose_printer(self))):
            return
        if not self.may_leave(going := self.live.going):  # after the time in the printer's dialog
            return
        papers = [one for one in going if self.by_fax or not one.is_signed] or going
        forms, together = [self.live.as_shown(one) for one in papers], self.together()

        def job(desk: Desk) -> None:
            delivery.issue(desk, [(one, one.unsigned) for one in forms], together, printed=True)
            file = printer.outputFileName()
            for number, form in enumerate(forms, 1):
                if file and len(forms) > 1:  # each job would write over the last
                    printer.setOutputFileName(f"{Path(file).with_suffix('')}-{number}.pdf")
                paper.print_pages(printer, form.unsigned.data)

        self.guide.attempt(job, lambda _: self.finish(self.document), Lane.FORMS)

    def _ask_of(self, signer: str) -> None:
        self._signer = signer
        self.keys.look_for(signer)
        if not self.by_fax:
            self._about.setText(tr("To be signed by {name}.", name=signer))
