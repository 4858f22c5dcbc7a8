"""The head of the ticket: the announcement in plain words, and the countdown."""

from datetime import datetime

from PySide6.QtWidgets import QWidget

from desk.domain.arithmetic.accrual import accrual_differences
from desk.domain.bidding.credit import credit_text
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.times import after, show_countdown, show_moment
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import RIGHT, Figures, Note, column, label, row, set_tone
from desk.workflows.bidding.overview import Overview


class Countdown(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._ahead = backend.desk.settings.desk.deadline_seconds
        self.figure = label(size=24, bold=True)
        self._caption = label(size=12, muted=True)
        for one in (self.figure, self._caption):
            one.setAlignment(RIGHT)
        self.setLayout(column(self.figure, self._caption, spacing=0))

    def show_time(self, dossier: Dossier, now: datetime) -> None:
        left, is_open = dossier.seconds_left(now), dossier.is_open(now)
        closed = tr("cancelled") if dossier.cancelled else tr("closed")
        self.figure.setText(show_countdown(left) if is_open else closed)
        set_tone(self.figure, Tone.BAD if is_open and left <= self._ahead else Tone.PLAIN)
        cutoff = show_moment(dossier.auction.cutoff, now) if dossier.auction else "-"
        extended = tr("extended to {time}", time=cutoff)
        if dossier.announced_cutoff:
            announced = tr("announced {time}", time=show_moment(dossier.announced_cutoff, now))
            extended += f" ({announced})"
        caption = extended if dossier.extended else tr("cut-off {time}", time=cutoff)
        if is_open and self._ahead and dossier.auction:
            ours = f"{after(dossier.auction.cutoff, -self._ahead):%H:%M:%S}"
            caption = f"{tr('desk deadline {time}', time=ours)}  ·  {caption}"
        self._caption.setText(caption)


class TermsPanel(QWidget):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self.title = Note(20, bold=True)
        self.explanation = Note(muted=True)
        self.countdown = Countdown(backend)
        self._figures = Figures()
        self.cash_terms = Note(12, muted=True)
        self.credit = Note(12)
        self.credit.hide()
        heading = row(column(self.title, self.explanation, spacing=0), self.countdown)
        heading.setStretch(0, 1)
        self.setLayout(column(heading, self._figures, self.cash_terms, self.credit, spacing=4))

    def show_terms(self, dossier: Dossier) -> None:
        auction_id, auction = dossier.id, dossier.auction
        self._show_figures(auction)
        if auction is None:
            self.title.say(Tone.PLAIN, auction_id)
            self.explanation.say(Tone.PLAIN, tr("No announcement of {id} has come.", id=auction_id))
            return
        self.title.say(
            Tone.PLAIN, f"{auction_text.title(auction)}  ·  {auction_text.kind(auction)}"
        )
        about = f"{auction.id}  ·  {auction_text.how_it_works(auction)}"
        if dossier.announced:
            self.explanation.say(Tone.PLAIN, about)
        else:
            self.explanation.say(Tone.CAUTION, f"{tr('Terms entered by hand')}  ·  {about}")

    def show_credit(self, auction: Auction | None, overview: Overview) -> None:
        """Shows the OPTES credit, which changes with other tenders and with contracts."""
        others, limit = overview.guard.dossiers.values(), overview.guard.limits.credit_limit
        text = credit_text(auction, others, overview.contracts, limit) if auction else ""
        self.credit.say(Tone.PLAIN, text)
        self.credit.setVisible(bool(text))

    def _show_figures(self, auction: Auction | None) -> None:
        terms, cash = (
            (auction_text.terms(auction), auction_text.cash_terms(auction)) if auction else ({}, {})
        )
        self._figures.show_figures({name: terms[name] for name in terms if name not in cash})
        wrong = [check.text for check in accrual_differences(auction)]
        line = "  ·  ".join([*wrong, *(f"{name} {figure}" for name, figure in cash.items())])
        self.cash_terms.say(Tone.CAUTION if wrong else Tone.PLAIN, line)
        self.cash_terms.setVisible(bool(line))
