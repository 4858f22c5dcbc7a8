"""Signing a recovery form, here or elsewhere."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit import paper
from desk.ui.kit.backend import Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import STRETCH, button, column, holding, label, row, say
from desk.ui.paperwork.certificate_picker import KeyPicker
from desk.ui.recovering.first_steps import Step
from desk.ui.recovering.scan_dialog import ScanDialog
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import documents, signatures, verification
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering.recovery import PreparedForm


class PaperStep(Step):
    """The document on the left, and what can be done with it on the right."""

    def __init__(self, guide: Dialog, action: str, form: PreparedForm, shown: Document) -> None:
        super().__init__(guide, action)
        self.prepared = form
        self.preview = paper.Preview()
        self.note = label(wrap=True)
        self.checked = label(wrap=True, muted=True)
        self.by_fax = guide.backend.desk.settings.recovery.by_fax(form.review.auction.agreement)
        self.attach = button(tr("Attach a signed copy or scan…"), self._attach)
        self.show_document(shown)

    def lay_out(self, *controls: QWidget) -> None:
        self.left = column(self.preview.in_scroll_area())
        self.side = column(*controls, self.note, self.checked, STRETCH)
        side = holding(self.side)
        side.setFixedWidth(330)
        self.setLayout(row(self.left, side, spacing=14))

    def issue(self, make: Callable[[Desk], Document], done: Callable[[Document], object]) -> None:
        """Whatever is signed, printed or saved goes into the archive."""

        auction_id = self.prepared.review.auction.id

        def job(desk: Desk) -> Document:
            document = make(desk)
            documents.archive(desk, document, auction_id)
            return document

        self.guide.attempt(job, done, Lane.FORMS)

    def save(self, name: str, make: Callable[[Desk], Document]) -> None:
        def write(desk: Desk) -> Document:
            assert path
            documents.save(document := make(desk), path)
            return document

        if path := paper.file_to_save(self, name):
            self.issue(write, lambda _: say(self.note, Tone.GOOD, tr("Saved {path}", path=path)))

    def attached(self, document: Document) -> None:
        raise NotImplementedError

    def _attach(self) -> None:
        form, patterns = self.prepared, "*.pdf *.p7m *.png *.jpg *.jpeg *.tif *.tiff"
        if path := paper.file_to_open(self, tr("Signed form"), patterns):
            self.guide.attempt(
                lambda desk: signatures.attach(desk, form.unsigned, form.signer, path),
                self._examined,
                Lane.FORMS,
            )

    def _examined(self, document: Document) -> None:
        def take(accepted: Document) -> None:
            self.issue(lambda _: accepted, self.attached)

        if document.scanned:
            dialog = ScanDialog(self, self.guide.backend, self.prepared, document)
            dialog.accepted.connect(lambda: take(signatures.confirmed(document)))
            dialog.open()
        else:
            take(document)

    def show_document(self, document: Document) -> None:
        self.checked.setText(verification.not_checked() if document.digitally_signed else "")
        self.guide.backend.run(
            self,
            lambda _: paper.images(document.data),
            self.preview.show_pages,
            self.guide.complain,
            Lane.READING,
        )


class SignStep(PaperStep):
    def __init__(self, guide: Dialog, form: PreparedForm) -> None:
        super().__init__(guide, tr("Sign digitally"), form, form.unsigned)
        self.keys = KeyPicker(guide.backend)
        self.keys.look_for(form.signer)
        self.save_unsigned = button(tr("Save, to sign in another tool…"), self._save_unsigned)
        if self.by_fax:
            self.action = tr("Print, to sign by hand…")
            about = tr("A fax needs a hand signature. A digitally signed PDF is only our record.")
            self.other_way = button(tr("Sign digitally"), partial(guide.guarded, self.sign))
        else:
            about = tr("To be signed by {name}.", name=form.signer)
            self.other_way = button(tr("Print, to sign by hand…"), self.print_out)
        wording = label(muted=True, wrap=True)
        job = partial(documents.whose_wording, name=form.rendered.name)
        guide.backend.run(self, job, wording.setText, lane=Lane.READING)
        ways = (self.other_way, self.save_unsigned, self.attach)
        self.lay_out(label(about, size=15, wrap=True), self.keys, *ways, wording)

    def proceed(self) -> None:
        self.print_out() if self.by_fax else self.sign()

    def takes_enter(self) -> bool:
        """After a PIN it signs, even where the main button prints. An empty PIN is not tried."""
        if self.keys.secret.text():
            self.guide.guarded(self.sign)
            return False
        return self.by_fax or not self.keys.secret.isVisible()

    def attached(self, document: Document) -> None:
        self.done.emit(document)

    def _save_unsigned(self) -> None:
        unsigned = self.prepared.unsigned
        self.save(unsigned.file_name, lambda _: unsigned)

    def sign(self) -> None:
        if self.guide.busy:
            return
        form, (key, secret) = self.prepared, self.keys.take()
        name = form.unsigned.file_name
        self.issue(
            lambda desk: signatures.sign(desk, form.rendered, name, form.signer, key, secret),
            self.keep_as_record if self.by_fax else self.done.emit,
        )

    def keep_as_record(self, _: object) -> None:
        say(self.note, Tone.GOOD, tr("The signed PDF is archived. Now print the form for the fax."))

    def print_out(self) -> None:
        def job(_: Desk) -> Document:
            assert printer
            paper.print_pages(printer, self.prepared.unsigned.data)
            return self.prepared.unsigned

        if printer := paper.choose_printer(self):
            self.issue(job, self.done.emit)
