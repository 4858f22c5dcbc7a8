"""What a recovery guide knows, kept up with the facts: its lines, ticks, warnings and forms."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, Signal

from desk.domain.core import auction_text
from desk.domain.core.bids import Finding, as_entries, warning
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.tone import Statement, Tone
from desk.intake.cells import write_cells
from desk.ui.kit.backend import Lane
from desk.ui.kit.dialogs import Dialog
from desk.workflows.bidding.line_draft import Drafts
from desk.workflows.bidding.send_checks import lateness
from desk.workflows.core.desk import Desk
from desk.workflows.paperwork.documents import Document
from desk.workflows.recovering.recovery import FormReview, PreparedForm
from desk.workflows.rounds import round_recovery
from desk.workflows.rounds.round_recovery import Failure, Line, RoundRecovery, review_recovery


@dataclass(eq=False)
class Paper:
    """One form in the guide, with its latest document and how far it has gone."""

    form: PreparedForm
    document: Document
    has_left: bool = False
    by_hand: bool = False
    failure: Failure | None = None
    is_stopped: bool = False

    @property
    def id(self) -> str:
        return self.form.review.auction.id

    @property
    def title(self) -> str:
        return auction_text.title(self.form.review.auction)

    @property
    def is_signed(self) -> bool:
        return self.document.digitally_signed or self.document.scanned

    @property
    def may_have_left(self) -> bool:
        return self.has_left or bool(self.failure and self.failure.may_have_left)

    @property
    def state(self) -> Statement:
        if self.has_left:
            return Statement(Tone.GOOD, tr("Form sent"))
        if self.failure:
            word = tr("outcome unknown") if self.failure.may_have_left else tr("Form NOT SENT")
            return Statement(Tone.BAD, f"{word}: {self.failure.reason}")
        if self.is_stopped:
            return Statement(Tone.PLAIN, tr("Left out"))
        signed = tr("Signed, and not sent yet") if self.is_signed else tr("No signed copy yet")
        return Statement(Tone.PLAIN, signed)


class LiveRecovery(QObject):
    """The state that every step reads. A line that gains an objection is unticked at once."""

    changed = Signal()

    def __init__(
        self,
        guide: Dialog,
        found: RoundRecovery,
        drafts: Callable[[], Drafts] | None = None,
        *,
        alone: bool = False,
    ) -> None:
        """Starts from `found`. With no `drafts`, the lines keep the rows that they have."""
        super().__init__(guide)
        self._guide, self._backend, self.found = guide, guide.backend, found
        rows = {line.id: line.rows for line in found.lines}
        self._drafts = drafts or (lambda: rows)
        asked_for = (x.id for x in found.lines if alone and not (x.problem or x.id in found.stays))
        self.ticked = {*found.needed, *asked_for}
        self.dropped: set[str] = set()  # unticked by the facts, and not by the trader
        self.papers: list[Paper] = []
        self.reviews: Sequence[FormReview] = ()  # of the ticked lines, unless there is a fault
        self.fault = ""
        self.accepted: set[tuple[str, str]] = set()  # a line, and the text of its warning
        self._news: dict[str, list[str]] = {}
        self._failure = ""
        self._is_looking, self._basis = False, self._facts()
        self.judge()
        self._backend.changed.connect(self._follow)
        self._backend.ticked.connect(self._follow)  # a deadline passes without any event
        self._look()

    @classmethod
    def over(
        cls, guide: Dialog, reviews: Sequence[FormReview], papers: Sequence[Paper] = ()
    ) -> "LiveRecovery":
        """A `LiveRecovery` for reviews or forms that were made outside the guide."""
        lines = (Line(x, write_cells(x.auction, as_entries(x.bids)), "") for x in reviews)
        live = cls(guide, RoundRecovery(tuple(lines), guide.backend.overview.guard), alone=True)
        live.papers = list(papers)
        live.accepted |= {(x.id, w.text) for x in papers for w in x.form.review.warnings}
        return live

    @property
    def chosen(self) -> list[Line]:
        gone = {one.id for one in self.papers if one.has_left}
        return [line for line in self.found.lines if line.id in self.ticked - gone]

    @property
    def going(self) -> list[Paper]:
        """The forms that are ticked, and have yet to leave."""
        return [one for one in self.papers if one.id in self.ticked and not one.has_left]

    def tick(self, line_id: str, is_ticked: bool) -> None:
        """Ticks or unticks a line. Either way, the trader has answered what changed in it."""
        self.ticked = self.ticked | {line_id} if is_ticked else self.ticked - {line_id}
        if is_ticked and line_id in self.dropped:
            self._news.pop(line_id, None)
        self.judge()

    def news(self) -> list[tuple[str, Finding]]:
        """What has changed while the guide was open, each with its line."""
        titles = {line.id: line.review.dossier.title for line in self.found.lines}
        return [
            (one, warning("news", None, f"{titles[one]}: {text}"))
            for one, texts in self._news.items()
            if self.chosen and one in self.ticked | self.dropped and one in titles
            for text in texts
        ]

    def forget_accepted_news(self) -> None:
        for one, found in self.news():
            if (one, found.text) in self.accepted:
                self._news[one] = [x for x in self._news[one] if not found.text.endswith(x)]

    def as_shown(self, paper: Paper) -> PreparedForm:
        """The form with the review that is on the screen, by which the gate tells what is new."""
        shown = (line.review for line in self.found.lines if line.id == paper.id)
        return replace(paper.form, review=next(shown, paper.form.review))

    def with_forms(self, job: Callable[[Desk], list[Paper]], then: Callable[[], object]) -> None:
        """Runs the job, and turns the guide to the forms that it gives, or else to the drafts."""
        drafts = dict(self._drafts())

        def work(desk: Desk) -> tuple[list[Paper], RoundRecovery]:
            papers = job(desk)
            return papers, review_recovery(desk, drafts, _in_hand(papers))

        def take(made: tuple[list[Paper], RoundRecovery]) -> None:
            self.papers, found = made
            self._take(found)
            then()

        self._guide.attempt(work, take, Lane.FORMS)

    def resume(self, lines: Collection[str], then: Callable[[], object]) -> None:
        """Goes on with the forms that were made for these lines, here or at another seat."""
        drafts, found = dict(self._drafts()), self.found
        made = [(x.review, found.made[x.id]) for x in found.lines if x.id in lines]

        def work(desk: Desk) -> tuple[list[Paper], RoundRecovery]:
            papers = [Paper(*round_recovery.resume(desk, *one)) for one in made]
            return papers, review_recovery(desk, drafts, _in_hand(papers))

        def take(resumed: tuple[list[Paper], RoundRecovery]) -> None:
            self.papers, self.found = resumed
            self.ticked = set(lines) & set(self.found.needed)
            self.dropped, self._news = set(lines) - self.ticked, {}
            for review, form in made:
                self.accepted |= {(review.auction.id, x) for x in form.event.detail["accepted"]}
            self.judge()
            then()

        self._guide.attempt(work, take, Lane.FORMS)

    def start_again(self, then: Callable[[], object]) -> None:
        """Leaves the forms in hand as they are, and turns back to the drafts."""
        drafts = dict(self._drafts())

        def take(found: RoundRecovery) -> None:
            self.papers, self.found, self.ticked = [], found, set(found.needed)
            self.dropped, self._news = set(), {}
            self.judge()
            then()

        self._guide.attempt(lambda desk: review_recovery(desk, drafts), take, Lane.FORMS)

    def _facts(self) -> object:
        overview, backend = self._backend.overview, self._backend
        dossiers = (line.review.dossier for line in self.found.lines)
        late = [
            x.rule for one in dossiers for x in lateness(one, backend.desk.settings, backend.now())
        ]
        return overview.head.hash, overview.waiting, overview.remembered, late, dict(self._drafts())

    def _follow(self) -> None:
        if not self._is_looking and (self._failure or self._facts() != self._basis):
            self._look()

    def _look(self) -> None:
        """Reviews the lines again, in the guide's own lane so that the answers come in order."""
        self._is_looking, self._basis = True, self._facts()
        drafts, papers = dict(self._drafts()), self.papers
        in_hand = _in_hand(papers)

        def settle(found: RoundRecovery | None, failure: str = "") -> None:
            self._is_looking = False
            if papers is not self.papers:  # the guide has moved on meanwhile
                self._look()
            elif found:
                self._failure = ""
                self._take(found)
                self._follow()
            else:
                self._failure = failure
                self.judge()

        self._backend.run(
            self,
            lambda desk: review_recovery(desk, drafts, in_hand),
            settle,
            lambda sentence: settle(None, sentence),
            Lane.FORMS,
        )

    def _take(self, found: RoundRecovery) -> None:
        before, self.found = self.found, found
        for line in found.lines:
            self._follow_line(before, line)
        self.judge()

    def _follow_line(self, before: RoundRecovery, line: Line) -> None:
        names = (line.id, *line.review.dossier.aliases)
        if self.ticked.intersection(names):
            self.ticked = self.ticked.difference(names) | {line.id}
        form = self.found.made.get(line.id)
        for paper in (one for one in self.papers if one.id in names and form):
            paper.form = replace(paper.form, review=line.review)
            paper.has_left = bool(form and form.record.has_left) and not (
                paper.failure and paper.failure.may_have_left
            )
            if paper.has_left:
                return
        if line.id not in self.ticked:
            return
        own = [one.form.reference for one in self.papers]
        for text in round_recovery.news_of(before, self.found, line, own):
            self._news[line.id] = [*(x for x in self._news.get(line.id, ()) if x != text), text]
            self.accepted.discard((line.id, f"{line.review.dossier.title}: {text}"))
            if text == self.found.objection(line):
                self.ticked.discard(line.id)
                self.dropped.add(line.id)

    def judge(self) -> None:
        for paper in self.papers:
            paper.is_stopped = paper.id not in self.ticked
        try:
            self.reviews, self.fault = (
                self.found.reviews([x.id for x in self.chosen]),
                self._failure,
            )
        except Refused as error:
            self.fault = str(error)
        if self.fault:
            self.reviews = ()
        self.changed.emit()


def _in_hand(papers: Sequence[Paper]) -> dict[str, str]:
    return {one.id: one.form.reference for one in papers}
