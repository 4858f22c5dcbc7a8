"""The first steps of a round's recovery: one call, and the contents of every form."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QGridLayout, QSizePolicy, QWidget

from desk.domain.book.recovery_forms import Consent
from desk.domain.core import auction_text
from desk.domain.core.bids import Bid, Finding, total
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.tone import Statement, Tone
from desk.ui.kit.backend import Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import RIGHT, STRETCH, button, column, holding, label, row, say
from desk.ui.recovering.first_steps import CallStep, FormStep
from desk.ui.rounds.round_guide_answers import AnswersDialog, last_forms
from desk.workflows.bidding.approvals import Override
from desk.workflows.core.desk import Desk
from desk.workflows.recovering import recovery
from desk.workflows.recovering.recovery import FormReview
from desk.workflows.rounds import round_recovery
from desk.workflows.rounds.round_recovery import Line, RoundRecovery


class RoundCallStep(CallStep):
    """Done with the chosen lines' reviews, and the consent."""

    def __init__(self, guide: Dialog, found: RoundRecovery) -> None:
        called = [line for line in found.lines if line.review.dossier.consent]
        super().__init__(guide, (called or found.lines)[0].review)
        self._found = found
        self._reviews: Sequence[FormReview] = ()
        self.boxes: dict[str, QCheckBox] = {}
        self.summary = label(wrap=True, bold=True)
        self.answers = button(tr("Record the Bank's answer…"), self._record_answers, small=True)
        grid = QGridLayout()
        grid.setColumnStretch(2, 1)
        grid.setHorizontalSpacing(18)
        for number, line in enumerate(found.lines):
            for place, widget in enumerate(self._cells(line)):
                grid.addWidget(widget, number, place)
        foot = row(self.summary, self.answers)
        foot.setStretch(0, 1)
        self.body.insertLayout(self.body.count() - 1, column(grid, foot))
        self.answers.setVisible(bool(last_forms(line.review.dossier for line in found.lines)))
        self._judge()

    def is_ready(self) -> bool:
        return bool(self._reviews)

    def proceed(self) -> None:
        reviews, consent = self._reviews, self.consent()

        def record(desk: Desk) -> None:
            for review in reviews:
                recovery.record_consent(desk, review.auction, consent)

        self.guide.attempt(record, lambda _: self.done.emit((reviews, consent)), Lane.FORMS)

    def _cells(self, line: Line) -> list[QWidget]:
        box = self.boxes[line.id] = QCheckBox(line.review.dossier.title.replace("&", "&&"))
        box.setChecked(line.id in self._found.needed)
        box.setEnabled(not line.problem)
        box.toggled.connect(self._judge)
        amount = label("" if line.problem else f"€ {show_amount(total(line.review.bids))}")
        amount.setAlignment(RIGHT)
        state = label(wrap=True)
        say(state, *_state(line))
        return [box, amount, state]

    def _judge(self) -> None:
        chosen = [line for line in self._found.lines if self.boxes[line.id].isChecked()]
        self.speak_of([line.review.auction for line in chosen])
        try:
            self._reviews = self._found.reviews([line.id for line in chosen])
            said = _sum_up(self._reviews) if chosen else tr("No line is ticked for a form.")
            say(self.summary, Tone.PLAIN if chosen else Tone.CAUTION, said)
        except Refused as error:
            self._reviews = ()
            say(self.summary, Tone.BAD, str(error))
        self.changed.emit()

    def _record_answers(self) -> None:
        forms = last_forms(line.review.dossier for line in self._found.lines)
        dialog = AnswersDialog(self, self.guide.backend, forms)
        dialog.accepted.connect(self.guide.accept)  # what it shows of each line is then out of date
        dialog.open()


class RoundFormStep(FormStep):
    def __init__(self, guide: Dialog, reviews: Sequence[FormReview], consent: Consent) -> None:
        self._reviews = reviews
        super().__init__(guide, reviews[0], consent)
        self.action = tr("Make the forms")

    def reviews(self) -> Sequence[FormReview]:
        return self._reviews

    def contents(self) -> list[QWidget]:
        forms = holding(row(*map(_contents, self._reviews), spacing=10))
        forms.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        return [forms, label(_sum_up(self._reviews), size=16, bold=True, wrap=True)]

    def cautions(self) -> Sequence[Finding]:
        return round_recovery.shared_warnings(self._reviews)

    def notes(self) -> Sequence[str]:
        return round_recovery.shared_notes(self._reviews)

    def prepare(
        self, desk: Desk, signer: str, details: dict[str, str], override: Override, passphrase: str
    ) -> object:
        return recovery.prepare_forms(desk, self._reviews, signer, details, override, passphrase)


def _state(line: Line) -> Statement:
    position = line.review.dossier.position
    if line.problem:
        is_empty = all(cells.blank for cells in line.rows)
        return Statement(Tone.PLAIN if is_empty else Tone.BAD, line.problem)
    if line.stands:
        return Statement(Tone.GOOD, tr("These bids stand at the Bank."))
    if position.unconfirmed_form:
        return Statement(Tone.CAUTION, tr("A form has left, and the Bank has not confirmed it."))
    return Statement(Tone.CAUTION, tr("These bids are not known to stand."))


def _sum_up(reviews: Sequence[FormReview]) -> str:
    bids = [bid for review in reviews for bid in review.bids]
    return f"{tr('Forms: {count}.', count=len(reviews))} {auction_text.total_text(bids)}"


def _contents(review: FormReview) -> QWidget:
    auction = review.auction
    assert auction.security
    quote = auction_text.quote_name(auction.quote_kind)
    columns = [
        Column[Bid](quote, lambda bid: auction.show_quote(bid.quote), figures=True),
        Column[Bid](tr("Amount (€)"), lambda bid: show_amount(bid.amount), True, stretch=True),
    ]
    table = Table(tr("Bids"), columns if auction.takes_quote else columns[1:])
    table.show_items(review.bids)
    table.fit_height()
    return holding(
        column(
            label(auction_text.title(auction), bold=True, wrap=True),
            label(f"{auction_text.side(auction)} · {auction.security.isin}", size=12, wrap=True),
            table,
            label(f"€ {show_amount(total(review.bids))}", bold=True),
            STRETCH,
            spacing=3,
        )
    )
