"""Which client gets what: the proposal, any departures from it, and its confirmation."""

from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QFileDialog, QFrame, QLineEdit

from desk.domain.book.dossier import Dossier
from desk.domain.core.language import language, tr
from desk.domain.core.money import show_amount, show_cash, show_quote
from desk.domain.core.tone import Statement, Tone
from desk.domain.orders.allocation import Allocation, Share, amended
from desk.ui.kit import paper
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.fields import Choice
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import Figures, Note, Statements, button, column, row
from desk.ui.orders.allocation_dialog import DepartureDialog
from desk.workflows.orders import allocating
from desk.workflows.orders.confirmations import write_confirmations
from desk.workflows.orders.sharing import Departure, Sharing
from desk.workflows.orders.trades import Exported, export_trades


class AllocationPanel(QFrame):
    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend, self._asked = backend, ("", object())
        self._is_confirming = False
        self.sharing: Sharing | None = None
        self.departures: dict[str, Departure] = {}  # made here, and not yet confirmed
        self.said, self.figures, self.note = Statements(13), Figures(), Note(13)
        self.table: Table[Share] = Table(tr("Allocation"), empty=tr("No client has an order."))
        self.reason = QLineEdit(placeholderText=tr("Reason for departing from the proposal"))
        self.reason.setAccessibleName(self.reason.placeholderText())
        self._warnings: list[str] = []  # of the prices typed here
        self.accepting = QCheckBox(tr("I accept these prices"))
        self.accepting.toggled.connect(self._enable)
        self.change = button(tr("Change a share…"), self._change, small=True)
        self.restore = button(tr("Back to the proposal"), self._restore, small=True)
        self.confirm = button(tr("Confirm the allocation"), self._confirm, primary=True)
        self.language = Choice(tr("Language"), [("it", "Italiano"), ("en", "English")])
        self.language.choose(language())
        self.papers = button(tr("Save confirmations…"), self._save_confirmations, small=True)
        self.fix = button(tr("Export to FIX…"), self._export, small=True)
        self.table.activated.connect(self._change)
        self.table.chosen.connect(self._enable)
        self.setObjectName("panel")
        deciding = row(self.change, self.restore, self.reason, self.accepting, self.confirm)
        saving = row(self.note, self.language, self.papers, self.fix)
        layout = column(self.said, self.figures, self.table, deciding, saving, spacing=6, margin=10)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self._enable()

    def show_dossier(self, dossier: Dossier) -> None:
        book = self._backend.overview.orders.get(dossier.id)
        who = (self._backend.desk.user, self._backend.desk.signed_in)
        asked = (dossier.id, (dossier.version, book and book.version, who))
        if asked == self._asked:
            return
        if dossier.id != self._asked[0]:
            self._take(None)
            self.note.say(Tone.PLAIN)
        self._asked = asked

        def done(sharing: Sharing) -> None:
            if asked == self._asked:
                self._take(sharing)

        def failed(sentence: str) -> None:
            if asked == self._asked:
                self._asked = (dossier.id, None)  # so that the next news tries again
                self._take(None)
                self.said.say([Statement(Tone.BAD, sentence)])

        self._backend.run(
            self,
            lambda desk: allocating.sharing_of(desk, dossier.id),
            done,
            failed,
            Lane.READING,
        )

    def depart(self, reference: str, departure: Departure) -> None:
        """Changes one client's share. It raises, and changes nothing, if that is not possible."""
        if self.sharing:
            wanted = self.departures | {reference: departure}
            amended(self.sharing.dossier, self.sharing.proposal, wanted)
            self.departures = wanted
            self.accepting.setChecked(False)
            self._show()

    def _take(self, sharing: Sharing | None) -> None:
        before = self.sharing
        if not (before and sharing and before.version == sharing.version):
            if before and sharing and self._is_edited() and not self._is_confirming:
                self.note.say(Tone.BAD, tr("The allocation has changed: make your changes again."))
            self.departures = sharing.departures if sharing else {}
            self.reason.clear()
        self.sharing = sharing
        self._show()

    def _allocation(self, sharing: Sharing) -> Allocation:
        if self.departures == sharing.departures:
            return sharing.allocation
        return amended(sharing.dossier, sharing.proposal, self.departures)

    def _is_edited(self) -> bool:
        return bool(self.sharing and self._allocation(self.sharing) != self.sharing.allocation)

    def _show(self) -> None:
        warnings: list[str] = []
        if sharing := self.sharing:
            allocation, said = self._allocation(sharing), sharing.statements
            if self._is_edited():
                said.insert(0, Statement(Tone.CAUTION, tr("Your changes are not confirmed yet.")))
                band = self._backend.overview.policy.limits.band_bp
                warnings = allocating.price_warnings(sharing, allocation, band)
                said[1:1] = (Statement(Tone.BAD, text) for text in warnings)
            self.said.say(said)
            self.figures.show_figures(allocating.totals(sharing, allocation))
            self.table.show_items(
                allocation.shares, _columns(sharing), lambda share: share.order.reference
            )
        else:
            self.said.say([])
            self.figures.show_figures({})
            self.table.show_items([])
        if warnings != self._warnings:
            self._warnings = warnings
            self.accepting.setChecked(False)
        self._enable()

    def _enable(self) -> None:
        sharing, is_edited = self.sharing, self._is_edited()
        departs = bool(sharing and self._allocation(sharing).shares != sharing.proposal.shares)
        is_due = bool(sharing and (is_edited or not sharing.confirmed))
        self.change.setEnabled(self.table.current is not None)
        self.restore.setEnabled(departs)
        self.reason.setEnabled(departs and is_due)
        self.accepting.setVisible(bool(self._warnings))
        self.confirm.setEnabled(is_due and (self.accepting.isChecked() or not self._warnings))
        for one in (self.papers, self.fix):
            one.setEnabled(sharing is not None and not is_edited)

    def _change(self) -> None:
        if self.sharing and (share := self.table.current):
            DepartureDialog(self, self._backend, self.sharing.auction, share, self.depart).open()

    def _restore(self) -> None:
        self.departures = {}
        self._show()

    def _confirm(self) -> None:
        if self._is_confirming or not (seen := self.sharing):
            return
        departures, reason = self.departures, self.reason.text() if self.reason.isEnabled() else ""
        accepted = self._warnings if self.accepting.isChecked() else []

        def done(sharing: Sharing) -> None:
            if sharing.dossier.id == self._asked[0]:
                self.note.say(Tone.PLAIN)
                self._take(sharing)
            self._is_confirming = False

        def failed(sentence: str) -> None:
            self._is_confirming = False
            self._complain(sentence)

        self._is_confirming = True
        self._backend.run(
            self,
            lambda d: allocating.confirm(d, seen, departures, reason, accepted=accepted),
            done,
            failed,
            Lane.FORMS,
        )

    def _save_confirmations(self) -> None:
        auction_id, code = self._asked[0], self.language.value
        if folder := QFileDialog.getExistingDirectory(self, tr("Folder for the confirmations")):
            self._backend.run(
                self,
                lambda desk: write_confirmations(desk, auction_id, Path(folder), code),
                lambda _: self.note.say(Tone.GOOD, tr("Saved {path}", path=folder)),
                self._complain,
                Lane.SLOW,
            )

    def _export(self) -> None:
        def tell(done: Exported) -> None:
            tone = Tone.CAUTION if done.notes else Tone.GOOD
            self.note.say(tone, " ".join((*done.notes, tr("Saved {path}", path=done.path))))

        if path := paper.file_to_save(self, f"astadesk-{self._backend.now():%Y%m%d}.fix"):
            target = path if path.suffix else path.with_suffix(".fix")
            self._backend.run(
                self, lambda desk: export_trades(desk, target), tell, self._complain, Lane.SLOW
            )

    def _complain(self, sentence: str) -> None:
        self.note.say(Tone.BAD, sentence)


def _columns(sharing: Sharing) -> list[Column[Share]]:
    proposed = {share.order.reference: share for share in sharing.proposal.shares}

    def limit(share: Share) -> str:
        quote = share.order.limit
        return tr("at market") if quote is None else sharing.auction.show_quote(quote)

    def outcome(share: Share) -> Statement:
        if share != proposed[share.order.reference]:
            return Statement(Tone.CAUTION, tr("adjusted"))
        if share.order.reference in sharing.late:
            return Statement(Tone.BAD, tr("after the cut-off"))
        if share.amount == share.order.amount:
            return Statement(Tone.GOOD, tr("in full"))
        return Statement(Tone.PLAIN, tr("in part") if share.amount else tr("nothing"))

    return [
        Column(tr("Order"), lambda share: share.order.reference),
        Column(tr("Client"), lambda share: share.order.client, stretch=True),
        Column(tr("Ordered"), lambda share: show_amount(share.order.amount), figures=True),
        Column(tr("Limit"), limit, figures=True),
        Column(tr("Allotted"), lambda share: show_amount(share.amount), figures=True),
        Column(tr("Price"), lambda s: show_quote(s.price) if s.price else "", figures=True),
        Column(tr("Accrued interest"), lambda share: show_cash(share.accrued), figures=True),
        Column(tr("Cash"), lambda share: show_cash(share.cash), figures=True),
        Column(tr("Outcome"), outcome),
    ]
