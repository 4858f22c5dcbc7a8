"""The first steps of a recovery: the call to the Bank, and the form's contents."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from desk.domain.admin.people import Proposal
from desk.domain.book.recovery_forms import Consent
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement
from desk.domain.core.bids import warning
from desk.domain.core.language import tr
from desk.domain.core.times import in_rome
from desk.ui.bidding.approval import ApprovalLine
from desk.ui.bidding.bid_table import bid_table
from desk.ui.bidding.review_dialog import Warnings
from desk.ui.kit.backend import Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import STRETCH, column, holding, label, scrolling
from desk.workflows.bidding.approvals import Override, unchecked_text
from desk.workflows.paperwork import signatures
from desk.workflows.recovering import delivery, recovery
from desk.workflows.recovering.recovery import FormReview


class Step(QWidget):
    done = Signal(object)
    changed = Signal()

    def __init__(self, guide: Dialog, action: str) -> None:
        super().__init__()
        self.guide = guide
        self.action = action  # on the guide's main button

    def proceed(self) -> None:
        raise NotImplementedError

    def is_ready(self) -> bool:
        return True

    def take_focus(self) -> None:
        empty = (e for e in self.findChildren(QLineEdit) if e.isVisibleTo(self) and not e.text())
        next(empty, self).setFocus()


class CallStep(Step):
    def __init__(self, guide: Dialog, review: FormReview) -> None:
        super().__init__(guide, tr("The Bank has consented"))
        self._review = review
        auction, settings = review.auction, guide.backend.desk.settings
        by_fax = settings.recovery.by_fax(auction.agreement)
        fields = [
            Field("official", tr("Who consented")),
            Field("at", tr("At"), Kind.TIME, tr("now")),
            Field("destination", tr("Fax number given") if by_fax else tr("E-mail address given")),
        ]
        phones = settings.recovery.phones(auction.agreement) or tr(
            "No numbers are in the settings. They are on the Bank's news-feed pages."
        )
        values: dict[str, object] = {}
        if settings.rehearsal:
            phones = tr("This is a rehearsal: do not call the Bank.")
            values["destination"] = delivery.REHEARSAL_FAX if by_fax else delivery.REHEARSAL_ADDRESS
        if earlier := review.dossier.consent:
            values |= {"official": earlier.official, "destination": earlier.destination}
        ask = tr("Telephone the Bank. Say that we cannot send messages, and ask for its consent.")
        parts: list[QWidget] = [label(ask, size=15), label(phones, size=20, bold=True, wrap=True)]
        if auction.agreement is Agreement.OPTES:
            fields.append(Field("read_out", tr("I have read these bids out"), Kind.CHECK))
            script = tr(
                "Read out: {dealer}, code {abi}. {title}. {direction}.",
                dealer=settings.dealer.name,
                abi=settings.dealer.abi,
                title=review.dossier.title,
                direction=auction_text.direction(auction),
            )
            parts += [label(script, size=15, wrap=True), bid_table(auction, review.bids)]
        self.form = FieldForm(fields, values)
        self.setLayout(column(*parts, self.form, STRETCH, spacing=12))

    def take_focus(self) -> None:
        self.form.editors["official"].setFocus()

    def proceed(self) -> None:
        values, now = self.form.values(), self.guide.backend.now()
        consent = Consent(
            official=values["official"],
            at=in_rome(now.date(), values["at"]) if values["at"] else now,
            destination=values["destination"],
            bids_read_out=self._review.bids if values.get("read_out") else (),
        )
        self.guide.attempt(
            lambda desk: recovery.record_consent(desk, self._review.auction, consent),
            lambda _: self.done.emit(consent),
            Lane.FORMS,
        )


class FormStep(Step):
    def __init__(self, guide: Dialog, review: FormReview, consent: Consent) -> None:
        super().__init__(guide, tr("Make the form"))
        self._review = review
        settings, today = guide.backend.desk.settings, guide.backend.now().date()
        self._signers = {
            s.name: s for s in signatures.signers_for(settings, review.form_name, today)
        }
        choices = [(name, name) for name in self._signers]
        fields = [Field("signer", tr("Signer"), Kind.CHOICE, choices=choices)]
        if review.auction.agreement is Agreement.OPTES:
            fields += [Field("signer_title", tr("Signer's title")), Field("place", tr("Place"))]
        else:
            fields.append(Field("phone", tr("Our telephone")))
        self.form = FieldForm(fields, recovery.usual_details(settings))
        self.form.editors["signer"].currentIndexChanged.connect(self._fill_title)
        self._fill_title()
        unchecked = [warning("unchecked", None, unchecked_text())]
        is_unchecked = guide.backend.overview.policy.unknown
        self.warnings = Warnings([*(unchecked if is_unchecked else ()), *review.warnings])
        self.warnings.changed.connect(self.changed)
        self._consent = consent
        self.approval = ApprovalLine(guide, review.dossier, self._proposal, review.warnings)
        self.approval.changed.connect(self._offer_override)
        self.form.editors["signer"].currentIndexChanged.connect(self.approval.refresh)
        self.override = FieldForm(
            [
                Field("second_person", tr("Second person")),
                Field("passphrase", tr("Their passphrase"), Kind.SECRET),
                Field(
                    "reason",
                    tr("Reason"),
                    hint=tr("The journal is away, so this is flagged for review."),
                ),
            ]
        )

        final = tr("A form is final: it stands over every earlier and later network message.")
        body = column(
            label(f"{auction_text.direction(review.auction)}  ·  {review.auction.id}", size=15),
            bid_table(review.auction, review.bids),
            label(auction_text.total_text(review.bids), size=16, bold=True, wrap=True),
            self.warnings,
            *(label(note, wrap=True, bold=True) for note in review.notes),
            self.form,
            self.approval,
            self.override,
            label(final, muted=True, wrap=True),
            STRETCH,
        )
        self.setLayout(column(scrolling(holding(body))))
        self._offer_override()

    def is_ready(self) -> bool:
        return self.warnings.all_accepted and (
            self.approval.is_satisfied or not self.override.isHidden()
        )

    def _proposal(self) -> Proposal:
        return self._review.proposal(self.form.editors["signer"].value or "", self._consent)

    def _offer_override(self) -> None:
        backend = self.guide.backend
        is_away = backend.health.journal is not None or backend.overview.remembered
        self.override.setVisible(is_away and not self.approval.is_satisfied)
        self.approval.setEnabled(not is_away)
        self.changed.emit()

    def proceed(self) -> None:
        details = self.form.values()
        signer, second = details.pop("signer") or "", self.override.values()
        override = Override(second["second_person"], second["reason"])
        self.override.set_values({"passphrase": ""})
        self.guide.attempt(
            lambda desk: recovery.prepare_form(
                desk, self._review, signer, details, override, second["passphrase"]
            ),
            self.done.emit,
            Lane.FORMS,
        )

    def _fill_title(self) -> None:
        if signer := self._signers.get(self.form.editors["signer"].value):
            self.form.set_values({"signer_title": signer.title})
