"""Getting the signed form to the Bank."""

from collections.abc import Callable, Iterable

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.bids import warning
from desk.domain.core.language import tr
from desk.ui.admin.mail_login import MailLogin
from desk.ui.bidding.review_dialog import Warnings
from desk.ui.kit.backend import Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.widgets import button, column, holding, label
from desk.ui.recovering.sign_step import PaperStep
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering import delivery
from desk.workflows.recovering.recovery import PreparedForm


class SendStep(PaperStep):
    """Done with True when the product sent the form, and with False when the user did."""

    def __init__(self, guide: Dialog, form: PreparedForm, document: Document) -> None:
        super().__init__(guide, "", form, document)
        self.document = document
        self._warnings_place = column()
        self.warnings = Warnings(())
        self.login = MailLogin(guide.backend, Lane.FORMS)
        self.password = self.login.password
        self.save_draft = button(
            tr("Save as a draft e-mail…"), lambda: self._save_as(".eml", delivery.draft_mail)
        )
        self.save_fax = button(
            tr("Save as a fax image…"),
            lambda: self._save_as(".tiff", lambda _desk, _form, scan: delivery.fax_image(scan)),
        )
        self.save_file = button(
            tr("Save the file…"),
            lambda: self._save_as("", lambda _desk, _form, document: document),
        )
        self.by_hand = button(tr("I have sent it myself"), self.record_as_sent)
        to = form.consent.destination
        about = tr("Fax the signed sheet to") if self.by_fax else tr("E-mail the signed form to")
        self.lay_out(
            label(about, size=15),
            label(to, size=18, bold=True, wrap=True),
            holding(self._warnings_place),
            *(self.login, self.attach, self.save_draft, self.save_fax, self.save_file),
            self.by_hand,
        )
        self.save_fax.setVisible(self.by_fax)
        self.attached(document)
        self.login.refresh()

    def attached(self, document: Document) -> None:
        if document is not self.document:
            self.show_document(document)
        self.document = document
        self.warn_of(document.warnings)
        self.action = tr("Send the e-mail")
        if self.by_fax:
            self.action = tr("Send the fax") if document.scanned else tr("I have faxed it")
        self.changed.emit()

    def warn_of(self, texts: Iterable[str]) -> None:
        self.warnings.hide()
        self.warnings.deleteLater()
        self.warnings = Warnings([warning("signature", None, text) for text in texts])
        self.warnings.changed.connect(self.changed)
        self._warnings_place.addWidget(self.warnings)

    def takes_enter(self) -> bool:
        """A form is final, so a second Enter after the PIN sends nothing."""
        return self.focusWidget() is self.password and bool(self.password.text())

    def _save_as(
        self, suffix: str, make: Callable[[Desk, PreparedForm, Document], Document]
    ) -> None:
        form, document = self.prepared, self.document
        stem = form.unsigned.file_name.removesuffix(".pdf")
        name = stem + suffix if suffix else document.file_name
        self.save(name, lambda desk: make(desk, form, document))

    def is_ready(self) -> bool:
        return self.warnings.all_accepted

    def record_as_sent(self) -> None:
        """At once, since the program may end before the Bank's answer is recorded."""
        auction_id, reference = self.prepared.review.auction.id, self.prepared.reference
        self.guide.attempt(
            lambda desk: delivery.record_outcome(desk, auction_id, reference, Fate.SENT),
            lambda _: self.done.emit(False),
            Lane.FORMS,
        )

    def proceed(self) -> None:
        if self.by_fax and not self.document.scanned:
            self.record_as_sent()
            return
        document = self.document
        job = self.login.around(lambda desk: delivery.send(desk, self.prepared, document))
        self.guide.attempt(job, lambda _: self.done.emit(True), Lane.FORMS)
