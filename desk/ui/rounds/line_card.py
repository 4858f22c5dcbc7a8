"""The card for one line: its terms, its grid and its status. The ticket has one too."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QBoxLayout, QFrame, QPushButton

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier, State
from desk.domain.core import auction_text
from desk.domain.core.bids import Bid, Cells, Finding, as_entries, total
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, amount_in_words
from desk.domain.core.tone import Statement, Tone
from desk.intake.cells import write_cells
from desk.ui.bidding.columns import tone_of
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.bidding.reference_field import ReferenceField
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import STRETCH, column, holding, row, scrolling, tooltip
from desk.ui.market.past_auctions import PastAuctions
from desk.ui.orders.line_foot import OrdersFoot
from desk.ui.rounds.ladder import Ladder
from desk.ui.rounds.line_marks import (
    TERMS_HEIGHT,
    head_marks,
    status_bar,
    terms_marks,
    total_marks,
    wide_total_marks,
)
from desk.ui.rounds.painted_text import INSET, PaintedText, Remarks
from desk.workflows.bidding import draft_text
from desk.workflows.bidding.bank_position_text import at_the_bank
from desk.workflows.bidding.line_draft import Stay
from desk.workflows.bidding.line_draft import same_bids as same_bids
from desk.workflows.bidding.line_status import AtTheBank, Status
from desk.workflows.bidding.send_checks import network_barriers
from desk.workflows.settling.result_text import supplementary_notes

LEAST_WIDTH, MOST_WIDTH = 252, 480
_ROOMY_ZOOM, _LARGEST_FIGURES = 1.2, 1.6
_WIDE_GRID = 660


class LineCard(QFrame):
    changed = Signal()  # its draft, or whether it is open
    menu_wanted = Signal()

    def __init__(
        self, backend: Backend, drafts: DraftKeeper, dossier: Dossier, *, wide: bool = False
    ) -> None:
        super().__init__()
        assert dossier.auction
        self._backend, self._drafts, self._is_wide = backend, drafts, wide
        self.dossier, self.auction = dossier, dossier.auction
        self.draft = drafts.open.draft(dossier.id)
        self.status, self.bank = Status(), self._position()
        self.stay: Stay | None = None
        self.findings: Sequence[Finding] = ()
        self._news: dict[str, Sequence[Statement]] = {}  # by where it comes from
        self._from_the_book: Sequence[Statement] = ()
        self._loaded: object = None
        self._is_typing = False
        self.head, self.totals, self.banner = PaintedText(56), PaintedText(36), PaintedText(26)
        self.menu = QPushButton("⋯")
        self.menu.setObjectName("line")
        self.menu.setFixedWidth(26)
        self.menu.setAccessibleName(tr("This line"))
        self.menu.setToolTip(tr("Send, hold or withdraw this line"))
        self.menu.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.menu.clicked.connect(self.menu_wanted)
        self.reference = ReferenceField(backend, drafts)
        self.reference.level.shares_undo = True
        notation = drafts.open.notation(dossier.id)
        self.ladder = Ladder(self.auction, notation, millions=notation.in_millions, wide=wide)
        self.ladder.edited.connect(self._typed)
        self.ladder.tidied.connect(self._tidied)
        self.remarks = Remarks(82, grows=True)
        self.remarks.offer_taken.connect(self.fix)
        self.terms = PaintedText(TERMS_HEIGHT)
        self.past = PastAuctions(backend)
        self.past.setFocusPolicy(Qt.FocusPolicy.ClickFocus)  # Tab goes from ladder to ladder
        self.reference.level.setFixedWidth(66)
        self.orders = OrdersFoot(backend)
        self.foot = column(self.orders, self.past, spacing=2)  # summaries of the line go here
        self.foot.setContentsMargins(INSET, 0, INSET, 0)
        self.setLayout(self._beside() if wide else self._beneath())
        self.terms.hide()
        self.setObjectName("panel")
        self._show_terms()
        self.load()

    @property
    def is_open(self) -> bool:
        return self.bank.is_open

    @property
    def is_known(self) -> bool:
        """Whether the totals are known. They are not while they rest on an unanswered message."""
        return self._counts_typed or self.dossier.known or self.dossier.result is not None

    @property
    def needs_no_message(self) -> bool:
        """Whether its bids stand or await an answer, or else no message is possible."""
        bank = self.bank
        if not bank.is_open or self.dossier.position.locked:
            return True
        return bank.has_gone(self.ladder.bids) and (self.dossier.known or bank.state is State.SENT)

    @property
    def if_sent(self) -> Sequence[Bid] | None:
        """What would stand if the round were sent now. None if that is not known."""
        if self._would_go and not any(finding.is_error for finding in self.findings):
            return [bid for bid in self.ladder.bids if bid]
        return self.bank.standing if self.dossier.known or self.dossier.result else None

    @property
    def amount(self) -> Cents:
        return max(0, total(self._counted))

    @property
    def cash(self) -> Cents | None:
        """The cash if every bid is filled at its own quote, or None if one cannot be valued."""
        return self.cash_of(self._counted)

    def cash_of(self, bids: Sequence[Bid]) -> Cents | None:
        each = [valuer_for(self.auction).cash(bid.quote, bid.amount) for bid in bids]
        return None if None in each else sum(filter(None, each))

    @property
    def _counted(self) -> list[Bid]:
        return [
            bid for bid in (self.ladder.bids if self._counts_typed else self.bank.standing) if bid
        ]

    @property
    def _counts_typed(self) -> bool:
        """Whether the totals count the typed bids.

        If the line would not go, they count what stands.
        """
        return self._would_go and (self.status.unsent or not self.bank.is_returned)

    @property
    def _would_go(self) -> bool:
        if not (self.bank.is_open and self.ladder.bids) or self.stay:
            return False
        return not self.dossier.position.locked or self.bank.has_gone(self.ladder.bids)

    def set_roomy(self, roomy: bool, width: int = MOST_WIDTH) -> None:
        """On a large screen, shows the terms and makes the figures as large as `width` allows."""
        self.terms.setVisible(roomy and not self._is_wide)
        for part in (self.head, self.totals, self.banner, self.remarks, self.ladder.headings):
            part.set_zoom(_ROOMY_ZOOM if roomy else 1)
        zoom = round(min(_LARGEST_FIGURES, width / (LEAST_WIDTH - 20)), 1) if roomy else 1
        self.ladder.set_zoom(zoom)
        if self._is_wide:
            self._left.setFixedWidth(round(_WIDE_GRID * zoom))

    def show_dossier(self, dossier: Dossier) -> None:
        assert dossier.auction
        old, self.dossier, self.auction = self.auction, dossier, dossier.auction
        if old != self.auction:
            self._show_terms()
        self._loaded = None
        self._read_position()
        self.load()

    def load(self) -> None:
        """Shows the draft as it now is, whoever changed it."""
        drafts, name, ladder = self._drafts.open, self.dossier.id, self.ladder
        draft, notation = drafts.draft(name), drafts.notation(name)
        source = (draft, notation, drafts.offer(name), drafts.editor(name), self.reference.problem)
        if source == self._loaded:
            return
        before, self.draft, self._loaded = self.draft, draft, source
        if not self._is_typing:
            ladder.auction, ladder.notation = self.auction, notation
            ladder.write(draft.typed)
            self.reference.show_dossier(self.dossier)
        if before.rows != draft.rows:
            self._news.pop("sending", None)
        self._show_status()
        self.changed.emit()

    def as_typed(self, draft: Sequence[Cells]) -> list[Cells]:
        return [self.ladder.notation.shown(cells) for cells in draft]

    def standing_as_typed(self) -> list[Cells]:
        return self.as_typed(write_cells(self.auction, as_entries(self.dossier.standing)))

    def colleagues_draft(self) -> Sequence[Cells] | None:
        offer = self._drafts.open.offer(self.dossier.id)
        return offer.draft.rows if offer else None

    def write(self, typed: Sequence[Cells]) -> None:
        self._drafts.edit(lambda drafts: drafts.write({self.dossier.id: typed}))
        self.load()

    def keep(self) -> None:
        self.write(self.ladder.typed())

    def name_bonds(self, names: Mapping[str, str]) -> None:
        self.ladder.offer_bonds(names)
        self.note("bonds", draft_text.deliverable_bonds(self.auction, names))

    def note(self, source: str, said: Sequence[Statement]) -> None:
        if said or self._news.get(source):
            self._news[source] = said
            self.show_remarks()

    def show_findings(self, findings: Sequence[Finding]) -> None:
        findings = findings if findings and self.ladder.bids else ()
        if self.stay is Stay.WITHDRAWN or not self.status.unsent:  # there is nothing to decide
            findings = [one for one in findings if one.is_error] or ()
        if findings != self.findings:
            self.findings = findings
            self.ladder.show_findings(findings)
            self.show_remarks()

    def fix(self, number: int) -> None:
        finding, offers = self._offered()
        if finding and finding.row and finding.column and offers[number:]:
            typed = list(self.ladder.typed())
            row = finding.row - 1
            typed[row] = typed[row]._replace(**{finding.column.value: offers[number]})
            self.write(typed)

    def show_time(self) -> None:
        """Refreshes what time alone can change: at the cut-off, or while an answer is awaited."""
        if self.draft.market:
            self.reference.show_age()
        is_awaited = not self.bank.known and self.dossier.position.unanswered
        if is_awaited or self.bank.is_open != self.dossier.is_open(self._backend.now()):
            before = self.bank.is_open, self.bank.state
            self._read_position()
            self._show_status()
            if before != (self.bank.is_open, self.bank.state):
                self.changed.emit()

    def show_totals(self) -> None:
        is_typed = self._counts_typed or not (self.ladder.bids or self.amount or self.bank.has_sent)
        title, amount = tr("Total") if is_typed else tr("At Bank"), self.amount
        known = amount if self.is_known else None
        if self._is_wide:
            words = amount_in_words(known) if known and known < 10**18 else ""
            self.totals.show_marks(*wide_total_marks(title, known, words))
        else:
            cash = self.cash if self.is_known else None
            self.totals.show_marks(*total_marks(self.auction, title, known, cash))
        self.show_orders()

    def show_orders(self) -> None:
        self.orders.show_bids(self.auction, self._counted)

    def show_remarks(self) -> None:
        said = [Statement(tone_of(finding), finding.text) for finding in self.findings]
        said += (*self._from_the_book, *(one for news in self._news.values() for one in news))
        self.remarks.say(sorted(said, key=lambda statement: -statement.tone), self._offered()[1])

    def _offered(self) -> tuple[Finding | None, list[str]]:
        """The corrections for the row being edited, or else for the first that has any."""
        offering = [one for one in self.findings if one.fixes and one.row and one.column]
        if not offering:
            return None, []
        here = (self.ladder.place() or (0,))[0] + 1
        finding = min(offering, key=lambda one: one.row != here)
        name = str(finding.column)
        typed = self.as_typed([Cells(**{name: fix}) for fix in finding.fixes[:2]])
        return finding, [getattr(cells, name) for cells in typed]

    def _typed(self, cell: object) -> None:
        self._is_typing = True  # the cells already hold it
        try:
            self._drafts.edit(lambda one: one.type_in(self.dossier.id, self.ladder.typed(), cell))
            self.load()
        finally:
            self._is_typing = False

    def _tidied(self) -> None:
        if same_bids(self.ladder.draft, self._drafts.rows(self.dossier.id)):
            self._drafts.open.tidy(self.dossier.id, self.ladder.typed())

    def _position(self) -> AtTheBank:
        backend = self._backend
        away = backend.overview.remembered
        return AtTheBank(self.dossier, backend.now(), backend.patience, remembered=away)

    def _read_position(self) -> None:
        backend, dossier, self.bank = self._backend, self.dossier, self._position()
        others = backend.overview.dossiers.values()
        said = at_the_bank(dossier, backend.now(), backend.patience, backend.health.uncollected)
        barred = () if dossier.result else network_barriers(dossier, backend.desk.settings)
        price = draft_text.supplementary_price(self.auction, others)
        self._from_the_book = [
            *(one for one in said if one.tone is Tone.BAD and not self._is_wide),
            *(Statement(Tone.PLAIN, finding.text) for finding in barred),
            *(Statement(Tone.CAUTION, text) for text in dossier.notices),
            *(
                Statement(Tone.PLAIN if tone is Tone.GOOD else tone, text)
                for tone, text in supplementary_notes(dossier, others)
            ),
            *([Statement(Tone.PLAIN, price)] if price else []),
        ]

    def _show_status(self) -> None:
        bank, self.stay = self.bank, self.draft.stay(self.dossier)
        behind = self.draft.left_behind(self.dossier)
        status = bank.status(self.ladder.bids, behind, held=self.draft.held)
        self.ladder.show_standing(bank.standing, vouched=status.tone is Tone.GOOD, known=bank.known)
        if status != self.status:
            self.status = status
            mark, ground = status_bar(status)
            self.banner.show_marks(mark, ground=ground)
            self.banner.setToolTip(tooltip(mark.text))
        problem = self.reference.problem
        self._news["draft"] = [
            *([Statement(Tone.BAD, f"{tr('Reference')}: {problem}")] if problem else []),
            *draft_text.what_to_do(self.draft, self.dossier, bank),
            *draft_text.who_edited(self._drafts.open, self.dossier.id, self._backend.desk),
        ]
        self.show_remarks()

    def _show_terms(self) -> None:
        self.head.show_marks(*head_marks(self.auction, extended=self.dossier.extended))
        terms = (f"{name}: {value}" for name, value in auction_text.terms(self.auction).items())
        about = (self.dossier.title, auction_text.how_it_works(self.auction), *terms)
        self.head.setToolTip(tooltip("\n".join(about)))
        self.terms.show_marks(*terms_marks(self.auction))
        self.past.show_dossier(self.dossier)

    def _beneath(self) -> QBoxLayout:
        level = row(self.reference)
        level.setContentsMargins(INSET, 0, 2, 2)
        bar = row(self.banner, self.menu, spacing=2)
        parts = (self.head, level, self.ladder, self.totals, bar, self.remarks, self.foot)
        layout = column(*parts, self.terms, spacing=0, margin=3)
        layout.setStretchFactor(self.remarks, 1)  # what the chart leaves
        layout.setStretchFactor(self.foot, 1)
        self.setMinimumWidth(LEAST_WIDTH)
        self.setMaximumWidth(MOST_WIDTH)
        return layout

    def _beside(self) -> QBoxLayout:
        """The ticket's layout, which has no head here and has the remarks beside the grid."""
        level = row(self.reference)
        level.setContentsMargins(INSET, 0, 2, 2)
        self.area = scrolling(holding(column(self.ladder, STRETCH)))
        self._left = holding(column(level, self.area, self.totals, spacing=0))
        self._left.setFixedWidth(_WIDE_GRID)
        right = column(row(self.banner, self.menu, spacing=2), self.remarks, self.foot, spacing=0)
        right.setStretchFactor(self.remarks, 1)
        return row(self._left, right, margin=4)
