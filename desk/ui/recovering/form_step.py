"""The second step of a recovery: the contents of the forms, and who will sign them."""

from collections.abc import Sequence

from PySide6.QtWidgets import QSizePolicy, QWidget

from desk.domain.book.recovery_forms import Consent
from desk.domain.core import auction_text
from desk.domain.core.auction import Agreement
from desk.domain.core.bids import Bid, Finding, total, warning
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.ui.bidding.bid_table import bid_table
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import STRETCH, clear, column, holding, label, row, scrolling
from desk.ui.recovering.checks import Checks, LineList, sum_up
from desk.ui.recovering.live_recovery import LiveRecovery, Paper
from desk.ui.recovering.step import Step
from desk.workflows.bidding.approvals import Override, unchecked_text
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork import signatures
from desk.workflows.recovering import recovery
from desk.workflows.recovering.form_values import field_label
from desk.workflows.recovering.recovery import FormReview
from desk.workflows.rounds import round_recovery


class FormStep(Step):
    number = 1

    def __init__(
        self, guide: Dialog, review: FormReview, consent: Consent, live: LiveRecovery | None = None
    ) -> None:
        """Builds the step from any one line's `review`, since all take the same annex."""
        super().__init__(guide, "")
        self._live = live = live or LiveRecovery.over(guide, [review])
        self._consent, self._is_tender = consent, review.auction.agreement is Agreement.OPTES
        settings, today = guide.backend.desk.settings, guide.backend.now().date()
        self._signers = {
            s.name: s for s in signatures.signers_for(settings, review.form_name, today)
        }
        choices = [(name, name) for name in self._signers]
        fields = [Field("signer", field_label("signer"), Kind.CHOICE, choices=choices)]
        keys = ("signer_title", "place") if self._is_tender else ("phone",)
        fields += (Field(key, field_label(key)) for key in keys)
        self.form = FieldForm(fields, recovery.usual_details(settings))
        self.form.editors["signer"].currentIndexChanged.connect(self._fill_title)
        self._fill_title()
        checks = self.with_checks(Checks(guide, live, self._proposed, own=self._unchecked))
        self.approval, self.override = checks.approval, checks.override
        self.form.editors["signer"].currentIndexChanged.connect(self.approval.refresh)
        self.lines = LineList(live, every_line=False)
        self._shown: object = None
        self._contents, self._notes = column(), label(wrap=True, muted=True)
        final = tr("A form is final: it overrides every earlier and later network message.")
        parts = (self.lines, self._contents, self._notes, checks, self.form)
        body = column(*parts, label(final, muted=True, wrap=True), STRETCH)
        self.keys = label(muted=True)
        self.setLayout(column(scrolling(holding(body)), self.keys))
        checks.changed.connect(self._follow)
        self._follow()

    def contents(self) -> list[QWidget]:
        reviews = self.reviews()
        whole = label(sum_up(reviews), size=16, bold=True, wrap=True)
        if len(reviews) == 1:
            auction = reviews[0].auction
            name = f"{auction_text.title(auction)}  ·  {auction_text.direction(auction)}"
            title = label(f"{name}  ·  {auction.id}", size=15, wrap=True)
            return [title, bid_table(auction, reviews[0].bids), whole]
        forms = holding(row(*map(_in_brief, reviews), spacing=10))
        forms.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        return [forms, whole] if reviews else []

    def cautions(self) -> Sequence[Finding]:
        return round_recovery.shared_warnings(self.reviews())

    def notes(self) -> Sequence[str]:
        reviews = self.reviews()
        return reviews[0].notes if len(reviews) == 1 else round_recovery.shared_notes(reviews)

    def reviews(self) -> Sequence[FormReview]:
        return self._live.reviews

    def prepare(
        self, desk: Desk, signer: str, details: dict[str, str], override: Override, passphrase: str
    ) -> object:
        """For programs written against a release. `proceed` makes the forms that it has shown."""
        return recovery.prepare_forms(desk, self.reviews(), signer, details, override, passphrase)[
            0
        ]

    def proceed(self) -> None:
        assert self.checks
        details, reviews, live = self.form.values(), self.reviews(), self._live
        signer, second = details.pop("signer") or "", self.checks.second_person()

        def make(desk: Desk) -> list[Paper]:
            forms = recovery.prepare_forms(desk, reviews, signer, details, *second)
            return [Paper(form, form.unsigned) for form in forms]

        def made() -> None:
            live.dropped &= {one.id for one in live.papers}
            live.ticked &= {one.id for one in live.papers}
            self.finish(live.papers[0].form)

        live.with_forms(make, made)

    def _follow(self) -> None:
        reviews = self.reviews()
        if (shown := [(one.auction, one.bids) for one in reviews]) != self._shown:
            self._shown = shown
            clear(self._contents)
            for widget in self.contents():
                self._contents.addWidget(widget)
        self._notes.setText("\n".join(self.notes()))
        self._notes.setVisible(bool(self._notes.text()))
        keys = [tr("Space accepts a warning")] if self.warnings.boxes else []
        self.keys.setText("  ·  ".join([*keys, tr("Enter goes to the next step")]))
        self.action = tr("Make the forms") if len(reviews) > 1 else tr("Make the form")
        self.changed.emit()

    def _unchecked(self) -> list[Finding]:
        is_unknown = self.guide.backend.overview.policy.unknown
        return [warning("unchecked", None, unchecked_text())] if is_unknown else []

    def _proposed(self) -> list[Proposed]:
        signer, found = self.form.editors["signer"].value or "", self._live.found
        return [
            Proposed(one.dossier, one.proposal(signer, self._consent), one.warnings)
            for one in self.reviews()
            if one.auction.id not in found.overridden
        ]

    def _fill_title(self) -> None:
        if signer := self._signers.get(self.form.editors["signer"].value):
            self.form.set_values({"signer_title": signer.title})


def _in_brief(review: FormReview) -> QWidget:
    auction = review.auction
    quote = auction_text.quote_name(auction.quote_kind)
    columns = [
        Column[Bid](quote, lambda bid: auction.show_quote(bid.quote), figures=True),
        Column[Bid](tr("Amount (€)"), lambda bid: show_amount(bid.amount), True, stretch=True),
    ]
    table = Table(tr("Bids"), columns if auction.takes_quote else columns[1:])
    table.show_items(review.bids)
    table.fit_height()
    name = auction.security.isin if auction.security else auction.id
    return holding(
        column(
            label(auction_text.title(auction), bold=True, wrap=True),
            label(f"{auction_text.side(auction)} · {name}", size=12, wrap=True),
            table,
            label(f"€ {show_amount(total(review.bids))}", bold=True),
            STRETCH,
            spacing=3,
        )
    )
