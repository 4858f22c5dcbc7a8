"""The first step of a recovery: which lines need a form, and the call to the Bank."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox

from desk.domain.book.recovery_forms import Consent
from desk.domain.core.auction import Agreement, Auction
from desk.domain.core.language import tr
from desk.domain.core.times import in_rome
from desk.ui.bidding.bid_table import bid_table
from desk.ui.kit.backend import Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import (
    STRETCH,
    button,
    clear,
    column,
    holding,
    label,
    panel,
    row,
    scrolling,
)
from desk.ui.recovering.answers import AnswersDialog, last_forms
from desk.ui.recovering.checks import Checks, LineList
from desk.ui.recovering.live_recovery import LiveRecovery
from desk.ui.recovering.made_panel import MadePanel, ReadOutPanel
from desk.ui.recovering.step import Step
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.core.desk import Desk
from desk.workflows.recovering import delivery, recovery, telephone
from desk.workflows.recovering.recovery import FormReview


class CallStep(Step):
    """The call to the Bank. An OPTES call gives the bids, so its script waits for the gate."""

    resumed = Signal()

    def __init__(self, guide: Dialog, review: FormReview, live: LiveRecovery | None = None) -> None:
        """Builds the step from any one line's `review`, since all come under one Agreement."""
        super().__init__(guide, tr("The Bank has consented"))
        self._live = live = live or LiveRecovery.over(guide, [review])
        self._is_tender = review.auction.agreement is Agreement.OPTES
        self._cleared: FormReview | None = None  # the bids that were last shown, to read out
        self._asked_about: object = None
        self.made = MadePanel(guide, live, self._resume)
        self.read_out = ReadOutPanel(guide, live)
        lines = LineList(live, every_line=True)
        self._lines, self.summary = lines, lines.summary
        self.answers = button(tr("Record the Bank's answer…"), self._record_answers, small=True)
        checks = Checks(guide, live, self._proposed, only_news=not self._is_tender)
        self.approval, self.override = self.with_checks(checks).approval, checks.override
        self.script, self._bids = label(wrap=True, size=16), column()
        self.form, phones = self._fields(review)
        self._call = holding(
            column(
                label(tr("Telephone the Bank, and say this."), size=15),
                label(phones, size=20, bold=True, wrap=True),
                panel(column(self.script, margin=10)),
                self._bids,
                spacing=12,
            )
        )
        first = tr(
            "In OPTES the call is the bid (art. 14.1). Telephone only once the words to say are"
            " shown."
        )
        self._not_yet = label(first, size=15, wrap=True)
        parts = (lines, row(self.answers, STRETCH), checks, self._not_yet, self._call)
        self.body = column(self.made, self.read_out, *parts, self.form, STRETCH, spacing=10)
        self.setLayout(column(scrolling(holding(self.body))))
        checks.changed.connect(self._follow)
        self._follow()

    @property
    def boxes(self) -> Mapping[str, QCheckBox]:
        return self._lines.boxes

    def speak_of(self, auctions: Sequence[Auction]) -> None:
        settings = self.guide.backend.desk.settings
        self.script.setText(f"“{telephone.script(settings, auctions)}”" if auctions else "")

    def take_focus(self) -> None:
        if self.made.usable and not self._live.news():
            self.made.resume.setFocus()
        elif not self.override.isHidden() and not self._may_speak():
            super().take_focus()
        elif not (self.checks and self.checks.focus_warning()):
            self.form.editors["official"].setFocus()

    def takes_enter(self) -> bool:
        """Whether Enter stands for the main button. It first leads to any field that is empty."""
        if self._is_tender and not self._may_speak():
            return True
        editors = self.form.editors
        missing = [editors[key] for key in ("official", "destination") if not editors[key].text()]
        if self._is_tender and not editors["read_out"].isChecked():
            missing.append(editors["read_out"])
        if missing and missing[0] is not self.focusWidget():
            missing[0].setFocus()
            return False
        return True

    def is_ready(self) -> bool:
        """Whether the step can go on.

        A call that was made is recorded whatever has changed since.
        """
        return self._was_read_out() or (super().is_ready() and not self._is_being_judged())

    @property
    def has_unrecorded_call(self) -> bool:
        return self._is_tender and self._was_read_out()

    def consent(self) -> Consent:
        values, now = self.form.values(), self.guide.backend.now()
        return Consent(
            official=values["official"],
            at=in_rome(now.date(), values["at"]) if values["at"] else now,
            destination=values["destination"],
            bids_read_out=self._cleared.bids if self._cleared and values["read_out"] else (),
        )

    def proceed(self) -> None:
        if self._is_tender and not (self._may_speak() or self._was_read_out()):
            assert self.checks
            review, second = self._live.reviews[0], self.checks.second_person()

            def cleared(_: None) -> None:
                self._reveal(review)
                self.take_focus()

            self.guide.attempt(
                lambda d: recovery.clear_call(d, review, *second), cleared, Lane.FORMS
            )
            return
        consent, reviews = self.consent(), [self._cleared] if self._cleared else self._live.reviews

        def record(desk: Desk) -> None:
            for review in reviews:
                recovery.record_consent(desk, review.auction, consent)

        def recorded(_: None) -> None:
            self._live.dropped &= {review.auction.id for review in reviews}
            self.finish(consent)

        self.guide.attempt(record, recorded, Lane.FORMS)

    def _fields(self, review: FormReview) -> tuple[FieldForm, str]:
        agreement, settings = review.auction.agreement, self.guide.backend.desk.settings
        by_fax = settings.recovery.by_fax(agreement)
        fields = [
            Field("official", tr("Who consented")),
            Field("at", tr("At"), Kind.TIME, tr("now")),
            Field("destination", tr("Fax number given") if by_fax else tr("E-mail address given")),
        ]
        if self._is_tender:
            fields.append(Field("read_out", tr("I have read these bids out"), Kind.CHECK))
        phones = settings.recovery.phones(agreement) or tr(
            "No numbers are in the settings. They are on the Bank's news-feed pages."
        )
        values: dict[str, object] = {}
        if settings.rehearsal:
            phones = tr("This is a rehearsal: do not call the Bank.")
            values["destination"] = delivery.REHEARSAL_FAX if by_fax else delivery.REHEARSAL_ADDRESS
        for earlier in filter(None, (x.review.dossier.consent for x in self._live.found.lines)):
            values |= {"official": earlier.official, "destination": earlier.destination}
        return FieldForm(fields, values), phones

    def _proposed(self) -> list[Proposed]:
        return [
            Proposed(one.dossier, one.proposal("", None), one.warnings)
            for one in self._live.reviews
            if self._is_tender and one.auction.id not in self._live.found.overridden
        ]

    def _is_cleared(self) -> bool:
        """Whether the gate has passed these very bids, and nothing has left for the line since."""
        was, now = self._cleared, next(iter(self._live.reviews), None)
        return bool(was and now and was.bids == now.bids and now.dossier.looks_like(was.dossier))

    def _may_speak(self) -> bool:
        return not self._is_tender or (self._is_cleared() and super().is_ready())

    def _was_read_out(self) -> bool:
        return bool(self._cleared and self.form.editors["read_out"].isChecked())

    def _is_being_judged(self) -> bool:
        return not self._may_speak() and self._asked_about is self._live.found

    def _follow(self) -> None:
        live, may_speak = self._live, self._may_speak()
        self.answers.setVisible(bool(last_forms(x.review.dossier for x in live.found.lines)))
        self.speak_of([line.review.auction for line in live.chosen if may_speak])
        self._call.setVisible(may_speak and bool(live.chosen))
        self._not_yet.setVisible(not may_speak and bool(live.chosen))
        if self._is_tender:
            self.form.show_field("read_out", self._cleared is not None)
            has_called = may_speak or self._was_read_out()
            self.action = tr("The Bank has consented") if has_called else tr("Show what to say")
            if not may_speak and self.is_ready() and self.override.isHidden() and not live.papers:
                self._ask_the_gate()
        self.changed.emit()

    def _ask_the_gate(self) -> None:
        """Asks the gate once nothing is left to decide, so that the script shows without a key."""
        if not (super().is_ready() and self._asked_about is not self._live.found):
            return
        review, self._asked_about = self._live.reviews[0], self._live.found
        self.guide.backend.run(
            self,
            lambda desk: recovery.clear_call(desk, review),
            lambda _: self._reveal(review),
            self._refused,
            Lane.FORMS,
        )

    def _refused(self, sentence: str) -> None:
        self._asked_about = None
        self.guide.complain(sentence)
        self.changed.emit()

    def _reveal(self, review: FormReview) -> None:
        if not (self._cleared and self._cleared.bids == review.bids):
            self.form.set_values({"read_out": False})
            clear(self._bids)
            self._bids.addWidget(bid_table(review.auction, review.bids))
        self._cleared, self._asked_about = review, None
        assert self.checks
        self.checks.refresh()

    def _resume(self) -> None:
        self._live.resume(self.made.usable, self.resumed.emit)

    def _record_answers(self) -> None:
        forms = last_forms(line.review.dossier for line in self._live.found.lines)
        dialog = AnswersDialog(self, self.guide.backend, forms)
        dialog.accepted.connect(self.guide.accept)
        dialog.open()
