"""One line of the round: its terms, its ladder, and whether that ladder is at the Bank."""

from collections.abc import Sequence
from decimal import Decimal

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.bids import Bid, Cells, Finding, as_entries, total
from desk.domain.core.language import tr
from desk.domain.core.money import Cents
from desk.domain.core.times import show_moment
from desk.domain.core.tone import Statement, Tone
from desk.intake.cells import read_cells, write_cells
from desk.ui.bidding.bid_row import tone_of
from desk.ui.bidding.drafts import DraftKeeper
from desk.ui.bidding.reference_field import ReferenceField
from desk.ui.kit.backend import Backend
from desk.ui.kit.widgets import column, row, tooltip
from desk.ui.market.past_auctions import PastAuctions
from desk.ui.orders.line_foot import OrdersFoot
from desk.ui.rounds.ladder import Ladder
from desk.ui.rounds.line_marks import TERMS_HEIGHT, head_marks, status_bar, terms_marks, total_marks
from desk.ui.rounds.line_status import AtTheBank, Status
from desk.ui.rounds.plate import INSET, Plate, Remarks
from desk.workflows.bidding.bank_position_text import at_the_bank
from desk.workflows.bidding.notation import Notation
from desk.workflows.bidding.send_checks import network_barriers
from desk.workflows.settling.result_text import supplementary_notes

LEAST_WIDTH, MOST_WIDTH = 252, 480
_ROOMY_ZOOM = 1.25


def same_bids(one: Sequence[Cells], other: Sequence[Cells]) -> bool:
    """However their figures are written."""
    return tuple(one) == tuple(other) or read_cells(one) == read_cells(other)


class LineCard(QFrame):
    changed = Signal()  # its draft, or whether it is open

    def __init__(self, backend: Backend, drafts: DraftKeeper, dossier: Dossier) -> None:
        super().__init__()
        assert dossier.auction
        self._backend, self._drafts = backend, drafts
        self.dossier, self.auction = dossier, dossier.auction
        self.status, self._bank = Status(), self._position()
        self.findings: Sequence[Finding] = ()
        self._news: dict[str, Sequence[Statement]] = {}  # by where it comes from
        self._from_the_book: Sequence[Statement] = ()
        self._millions = backend.desk.settings.desk.amounts_in_millions
        self._level = self._reference_level()
        self.head, self.totals, self.banner = Plate(56), Plate(36), Plate(26)
        self.reference = ReferenceField(backend)
        self.ladder = Ladder(self.auction, self._notation(), millions=self._millions)
        self.remarks = Remarks(82, grows=True)
        self.terms = Plate(TERMS_HEIGHT)
        self.terms.hide()
        self.past = PastAuctions(backend)
        self.past.setFocusPolicy(Qt.FocusPolicy.ClickFocus)  # Tab goes from ladder to ladder
        self.reference.level.setFixedWidth(66)
        self.orders = OrdersFoot(backend)
        self.foot = column(self.orders, self.past, spacing=2)  # summaries of the line go here
        self.foot.setContentsMargins(INSET, 0, INSET, 0)
        level = row(self.reference)
        level.setContentsMargins(INSET, 0, INSET, 2)
        parts = (self.head, level, self.ladder, self.totals, self.banner, self.remarks, self.foot)
        layout = column(*parts, self.terms, spacing=0, margin=3)
        layout.setStretchFactor(self.foot, 100)
        layout.setStretchFactor(self.remarks, 1)  # what the chart leaves
        self.setLayout(layout)
        self.setObjectName("panel")
        self.setMinimumWidth(LEAST_WIDTH)
        self.setMaximumWidth(MOST_WIDTH)
        self._show_terms()
        self.load()

    @property
    def is_open(self) -> bool:
        return self._bank.is_open

    @property
    def amount(self) -> Cents:
        return max(0, total(self._counted))

    @property
    def cash(self) -> Cents | None:
        """If every bid is filled at its own quote. None if one cannot be valued."""
        each = [valuer_for(self.auction).cash(bid.quote, bid.amount) for bid in self._counted]
        return None if None in each else sum(filter(None, each))

    @property
    def _counted(self) -> list[Bid]:
        return [
            bid for bid in (self.ladder.bids if self._counts_typed else self._bank.standing) if bid
        ]

    @property
    def _counts_typed(self) -> bool:
        """With nothing typed, or after the cut-off, the totals are of what stands."""
        return self._bank.is_open and bool(self.ladder.bids)

    def set_roomy(self, roomy: bool) -> None:
        """A large screen gets larger figures, and the terms."""
        if roomy == self.terms.isHidden():
            self.terms.setVisible(roomy)
            for plate in self.findChildren(Plate):
                plate.set_zoom(_ROOMY_ZOOM if roomy and plate is not self.terms else 1)

    def show_dossier(self, dossier: Dossier) -> None:
        assert dossier.auction
        old, self.dossier, self.auction = self.auction, dossier, dossier.auction
        self.reference.show_dossier(dossier)
        if (level := self._reference_level()) != self._level or old != self.auction:
            self._level = level
            self._show_terms()
            self.ladder.auction, self.ladder.notation = self.auction, self._notation()
            # Relative quotes follow the reference, but keep their price if it goes or is too late.
            follows = level is not None and dossier.is_open(self._backend.now())
            self.write(self.ladder.typed() if follows else self.as_typed(self.ladder.draft))
        self._follow_colleagues()
        before = self._bank
        self._show_position()
        self._follow_newer_bids(before)

    def load(self) -> None:
        """The draft as it is kept, which the ticket or a colleague may have changed."""
        if not same_bids(kept := self._drafts.rows(self.dossier.id), self.ladder.draft):
            self.ladder.write([*map(self.ladder.notation.tidied, self.as_typed(kept))])

    def as_typed(self, draft: Sequence[Cells]) -> list[Cells]:
        return [self.ladder.notation.shown(cells) for cells in draft]

    def standing_as_typed(self) -> list[Cells]:
        return self.as_typed(write_cells(self.auction, as_entries(self.dossier.standing)))

    def colleagues_draft(self) -> Sequence[Cells] | None:
        theirs = None if self._drafts.is_saving else self._drafts.colleagues(self.dossier.id)
        return theirs.rows if theirs and not same_bids(theirs.rows, self.ladder.draft) else None

    def write(self, typed: Sequence[Cells]) -> None:
        before = self.ladder.draft
        self.ladder.write(typed)
        if not same_bids(before, self.ladder.draft):
            self.keep()

    def keep(self) -> None:
        self._drafts.keep(self.dossier.id, self.ladder.draft)
        self.note("sending", ())
        self.note("colleague", ())
        self._show_status()
        self.changed.emit()

    def note(self, source: str, said: Sequence[Statement]) -> None:
        if said or self._news.get(source):
            self._news[source] = said
            self._show_remarks()

    def show_findings(self, findings: Sequence[Finding]) -> None:
        findings = findings if findings and self.ladder.bids else ()
        if findings != self.findings:
            self.findings = findings
            self.ladder.show_findings(findings)
            self._show_remarks()

    def fix(self, number: int) -> None:
        """In the row being edited, or else in the first that has one on offer."""
        offers = [(f.row, f.column, f.fixes[number]) for f in self.findings if f.fixes[number:]]
        here = (self.ladder.place() or (0,))[0] + 1
        for at, one, value in sorted(offers, key=lambda offer: offer[0] != here):
            if at and one:
                typed = list(self.ladder.typed())
                fixed = self.as_typed([Cells(**{one.value: value})])[0]
                typed[at - 1] = typed[at - 1]._replace(**{one.value: getattr(fixed, one)})
                self.write(typed)
                return

    def show_time(self) -> None:
        """Time alone changes a line only at its cut-off, or while an answer is awaited."""
        is_awaited = not self._bank.known and self.dossier.position.unanswered
        if is_awaited or self._bank.is_open != self.dossier.is_open(self._backend.now()):
            was_open = self._bank.is_open
            self._show_position()
            if was_open != self._bank.is_open:
                self.changed.emit()

    def _show_position(self) -> None:
        backend, dossier, self._bank = self._backend, self.dossier, self._position()
        said = at_the_bank(dossier, backend.now(), backend.patience, backend.health.uncollected)
        barred = () if dossier.result else network_barriers(dossier, backend.desk.settings)
        self._from_the_book = [
            *(one for one in said if one.tone is Tone.BAD),
            *(Statement(Tone.CAUTION, finding.text) for finding in barred),
            *(Statement(Tone.CAUTION, text) for text in dossier.notices),
            *(
                Statement(Tone.PLAIN if tone is Tone.GOOD else tone, text)
                for tone, text in supplementary_notes(dossier, backend.overview.dossiers.values())
            ),
        ]
        self._show_status()
        self._show_remarks()

    def show_totals(self) -> None:
        title = tr("Total") if self._counts_typed or not self.amount else tr("At Bank")
        self.totals.show_marks(*total_marks(self.auction, title, self.amount, self.cash))
        self.show_orders()

    def show_orders(self) -> None:
        self.orders.show_bids(self.auction, self._counted)

    def _position(self) -> AtTheBank:
        backend = self._backend
        away = backend.overview.remembered
        return AtTheBank(self.dossier, backend.now(), backend.patience, remembered=away)

    def _show_status(self) -> None:
        status, bank = self._bank.status(self.ladder.bids), self._bank
        self.ladder.show_standing(bank.standing, vouched=status.tone is Tone.GOOD, known=bank.known)
        if status != self.status:
            self.status = status
            mark, ground = status_bar(status)
            self.banner.show_marks(mark, ground=ground)
            self.banner.setToolTip(tooltip(mark.text))
            text = tr("Newer bids have been sent since these. Ctrl+B takes those that stand.")
            self.note("outdated", [Statement(Tone.BAD, text)] if status.outdated else ())

    def _show_remarks(self) -> None:
        said = [Statement(tone_of(finding), _with_fixes(finding)) for finding in self.findings]
        said += (*self._from_the_book, *(one for news in self._news.values() for one in news))
        self.remarks.say(sorted(said, key=lambda statement: -statement.tone))

    def _follow_colleagues(self) -> None:
        """A colleague's draft is taken unless the focus is here. Then it is only offered."""
        said = []
        theirs = self.colleagues_draft()
        if theirs is not None and not self.isAncestorOf(
            self.window().focusWidget() or self.window()
        ):
            self._drafts.adopt(self.dossier.id)
            self.load()
            theirs = None
        if draft := self._drafts.colleagues(self.dossier.id):
            user, seat, at = draft.editor
            time = show_moment(at, self._backend.now())
            text = tr("Last edited by {user} on {seat}, {time}", user=user, seat=seat, time=time)
            said = [Statement(Tone.PLAIN, text)]
            if theirs is not None:
                said = [Statement(Tone.CAUTION, f"{text}. {tr('Ctrl+D takes their draft.')}")]
        self._news["colleague"] = said

    def _follow_newer_bids(self, before: AtTheBank) -> None:
        """A grid that held just what had been sent goes on doing so. No one's edit is lost."""
        newer = self._bank.sent_since(before)
        if not newer or not before.has_gone(self.ladder.bids):
            return
        draft, theirs = write_cells(self.auction, as_entries(newer)), self.colleagues_draft()
        if not self._bank.has_gone(self.ladder.bids) and (not theirs or same_bids(theirs, draft)):
            self.write(self.as_typed(draft))
            text = tr("These bids were sent from elsewhere, and replace those that were here.")
            self.note("sending", [Statement(Tone.CAUTION, text)])

    def _reference_level(self) -> Decimal | None:
        reference = self._backend.overview.guard.references.get(self.dossier.id)
        return reference.level if reference else None

    def _notation(self) -> Notation:
        return Notation(self.auction, self._level, self._millions)

    def _show_terms(self) -> None:
        self.head.show_marks(*head_marks(self.auction, extended=self.dossier.extended))
        terms = (f"{name}: {value}" for name, value in auction_text.terms(self.auction).items())
        about = (self.dossier.title, auction_text.how_it_works(self.auction), *terms)
        self.head.setToolTip(tooltip("\n".join(about)))
        self.terms.show_marks(*terms_marks(self.auction))
        self.past.show_dossier(self.dossier)


def _with_fixes(finding: Finding) -> str:
    offers = (
        f"Alt+{key}:\N{NO-BREAK SPACE}{value}" for key, value in enumerate(finding.fixes[:2], 1)
    )
    return "  ".join((finding.text, *offers))
