"""The first steps of a recovery: the call to the Bank, and the form's contents."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from desk.domain.book.recovery_forms import Consent
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement, Auction
from desk.domain.core.bids import Finding, warning
from desk.domain.core.language import tr
from desk.domain.core.times import in_rome
from desk.ui.bidding.approval import RoundApprovalLine
from desk.ui.bidding.bid_table import bid_table
from desk.ui.bidding.review_dialog import Warnings
from desk.ui.kit.backend import Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import STRETCH, column, holding, label, panel, scrolling
from desk.workflows.bidding.approvals import Override, unchecked_text
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import signatures
from desk.workflows.recovering import delivery, recovery, telephone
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

    def explain_wait(self) -> None:
        """Says why it is not ready, to someone who has tried to go on."""

    def takes_enter(self) -> bool:
        """Whether Enter, pressed just now, stands for the main button."""
        return True

    def can_be_undone(self) -> bool:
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
        self.script = label(wrap=True, size=16)
        self.speak_of([auction])
        parts: list[QWidget] = [
            label(tr("Telephone the Bank, and say this."), size=15),
            label(phones, size=20, bold=True, wrap=True),
            panel(column(self.script, margin=10)),
        ]
        if auction.agreement is Agreement.OPTES:
            fields.append(Field("read_out", tr("I have read these bids out"), Kind.CHECK))
            parts.append(bid_table(auction, review.bids))
        self.form = FieldForm(fields, values)
        self.body = column(*parts, self.form, STRETCH, spacing=12)
        self.setLayout(column(scrolling(holding(self.body))))

    def speak_of(self, auctions: Sequence[Auction]) -> None:
        settings = self.guide.backend.desk.settings
        self.script.setText(f"“{telephone.script(settings, auctions)}”" if auctions else "")

    def take_focus(self) -> None:
        self.form.editors["official"].setFocus()

    def takes_enter(self) -> bool:
        """It first leads to whatever is still to be filled in."""
        editors = self.form.editors
        missing = [editors[key] for key in ("official", "destination") if not editors[key].text()]
        if "read_out" in editors and not editors["read_out"].isChecked():
            missing.append(editors["read_out"])
        if missing and missing[0] is not self.focusWidget():
            missing[0].setFocus()
            return False
        return True

    def consent(self) -> Consent:
        values, now = self.form.values(), self.guide.backend.now()
        return Consent(
            official=values["official"],
            at=in_rome(now.date(), values["at"]) if values["at"] else now,
            destination=values["destination"],
            bids_read_out=self._review.bids if values.get("read_out") else (),
        )

    def proceed(self) -> None:
        consent = self.consent()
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
        self.warnings = Warnings([*(unchecked if is_unchecked else ()), *self.cautions()])
        self.warnings.changed.connect(self._move_on)
        self._consent = consent
        self.approval = RoundApprovalLine(guide, self._proposed)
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
            *self.contents(),
            self.warnings,
            *(label(note, wrap=True, bold=True) for note in self.notes()),
            self.form,
            self.approval,
            self.override,
            label(final, muted=True, wrap=True),
            STRETCH,
        )
        keys = [tr("Space accepts a warning")] if self.warnings.boxes else []
        self.keys = label("  ·  ".join([*keys, tr("Enter goes on")]), muted=True)
        self._area = scrolling(holding(body))
        self.setLayout(column(self._area, self.keys))
        self._offer_override()

    def contents(self) -> list[QWidget]:
        auction, bids = self._review.auction, self._review.bids
        return [
            label(f"{auction_text.direction(auction)}  ·  {auction.id}", size=15),
            bid_table(auction, bids),
            label(auction_text.total_text(bids), size=16, bold=True, wrap=True),
        ]

    def cautions(self) -> Sequence[Finding]:
        return self._review.warnings

    def notes(self) -> Sequence[str]:
        return self._review.notes

    def reviews(self) -> Sequence[FormReview]:
        return [self._review]

    def prepare(
        self, desk: Desk, signer: str, details: dict[str, str], override: Override, passphrase: str
    ) -> object:
        """What the step is done with. It runs off the window's thread."""
        return recovery.prepare_form(desk, self._review, signer, details, override, passphrase)

    def is_ready(self) -> bool:
        return self.warnings.all_accepted and (
            self.approval.is_satisfied or not self.override.isHidden()
        )

    def take_focus(self) -> None:
        if waiting := [box for box in self.warnings.boxes if not box.isChecked()]:
            waiting[0].setFocus(Qt.FocusReason.TabFocusReason)
            self._area.ensureWidgetVisible(waiting[0])
        else:
            super().take_focus()

    def explain_wait(self) -> None:
        if self.warnings.all_accepted:
            self.guide.complain(tr("No form yet: a second person must approve first."))
        else:
            self.guide.complain(tr("No form yet: accept each warning first, with Space."))
            self.take_focus()

    def _move_on(self) -> None:
        self.guide.complain("")
        self.take_focus()
        self.changed.emit()

    def _proposed(self) -> list[Proposed]:
        signer = self.form.editors["signer"].value or ""
        return [
            Proposed(one.dossier, one.proposal(signer, self._consent), one.warnings)
            for one in self.reviews()
        ]

    def _offer_override(self) -> None:
        backend = self.guide.backend
        is_away = not backend.overview.can_record
        self.override.setVisible(is_away and not self.approval.is_satisfied)
        self.approval.setEnabled(not is_away)
        self.changed.emit()

    def proceed(self) -> None:
        details = self.form.values()
        signer, second = details.pop("signer") or "", self.override.values()
        override = Override(second["second_person"], second["reason"])
        self.override.set_values({"passphrase": ""})
        self.guide.attempt(
            lambda desk: self.prepare(desk, signer, details, override, second["passphrase"]),
            self.done.emit,
            Lane.FORMS,
        )

    def _fill_title(self) -> None:
        if signer := self._signers.get(self.form.editors["signer"].value):
            self.form.set_values({"signer_title": signer.title})
