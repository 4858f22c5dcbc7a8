"""The checks that must be met before a step goes on: the lines' ticks, warnings and four eyes."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QScrollArea, QWidget

from desk.domain.core import auction_text
from desk.domain.core.bids import Finding, total
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.tone import Statement, Tone
from desk.ui.bidding.approval import RoundApprovalLine
from desk.ui.bidding.warning_boxes import Warnings
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm, Kind
from desk.ui.kit.widgets import RIGHT, clear, column, label, say
from desk.ui.recovering.live_recovery import LiveRecovery
from desk.workflows.bidding.approvals import Override
from desk.workflows.bidding.four_eyes import Proposed, round_total
from desk.workflows.recovering.form_gate import SecondPerson
from desk.workflows.recovering.recovery import FormReview
from desk.workflows.rounds import round_recovery
from desk.workflows.rounds.round_recovery import Line, RoundRecovery

_Keys = frozenset[tuple[str, str]]  # each line's warning that one box accepts


class LineList(QWidget):
    """Each line's tick and state. After the call it lists only the lines that have dropped out."""

    def __init__(self, live: LiveRecovery, *, every_line: bool) -> None:
        super().__init__()
        self._live, self._every_line = live, every_line
        self.boxes: dict[str, QCheckBox] = {}
        self._cells: dict[str, tuple[QLabel, QLabel]] = {}
        self.summary = label(wrap=True, bold=True)
        self._grid = QGridLayout()
        self._grid.setColumnStretch(2, 1)
        self._grid.setHorizontalSpacing(18)
        self.setLayout(column(self._grid, self.summary))
        live.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        live = self._live
        lines = [x for x in live.found.lines if self._every_line or x.id in live.dropped]
        if [line.id for line in lines] != list(self.boxes):
            self._lay_out(lines)
        gone = {one.id for one in live.papers if one.has_left}
        for line in lines:
            box, (amount, state) = self.boxes[line.id], self._cells[line.id]
            with QSignalBlocker(box):
                box.setChecked(line.id in live.ticked)
            box.setEnabled(not (line.problem or line.id in gone))
            bids = line.review.bids
            amount.setText(f"€ {show_amount(total(bids))}" if bids and not line.problem else "")
            say(state, *_state(live.found, line))
        is_over = bool(gone) and not live.chosen
        if live.fault:
            say(self.summary, Tone.BAD, live.fault)
        elif live.chosen or is_over:
            say(self.summary, Tone.PLAIN, sum_up(live.reviews) if self._every_line else "")
        else:
            say(self.summary, Tone.CAUTION, tr("No line is ticked for a form."))
        self.summary.setVisible(bool(self.summary.text()))

    def _lay_out(self, lines: Sequence[Line]) -> None:
        clear(self._grid)
        self.boxes, self._cells = {}, {}
        for number, line in enumerate(lines):
            box = self.boxes[line.id] = QCheckBox(line.review.dossier.title.replace("&", "&&"))
            box.toggled.connect(lambda is_on, one=line.id: self._live.tick(one, is_on))
            amount, state = self._cells[line.id] = label(), label(wrap=True)
            amount.setAlignment(RIGHT)
            for place, widget in enumerate((box, amount, state)):
                self._grid.addWidget(widget, number, place)


class Checks(QWidget):
    """A step's warnings and approval.

    A warning stays accepted in every step while it is unchanged.
    """

    changed = Signal()
    all_accepted = Signal()

    def __init__(
        self,
        guide: Dialog,
        live: LiveRecovery,
        proposed: Callable[[], Sequence[Proposed]],
        *,
        own: Callable[[], Sequence[Finding]] = tuple,
        only_news: bool = False,
        only_new: bool = False,
    ) -> None:
        """`proposed` gives what may need a second person, and `own` the step's own warnings."""
        super().__init__()
        self._guide, self._live, self._proposed, self._own = guide, live, proposed, own
        self._only_news = only_news
        live.forget_accepted_news()
        self._old = frozenset(live.accepted if only_new else ())
        self._cautions: dict[str, _Keys] = {}
        self.warnings = Warnings(())
        self.warnings.changed.connect(self._note_accepted)
        self.approval = RoundApprovalLine(guide, proposed)
        flagged = tr("The journal is unavailable, so this is flagged for review.")
        self.override = FieldForm(
            [
                Field("second_person", tr("Second person")),
                Field("passphrase", tr("Their passphrase"), Kind.SECRET),
                Field("reason", tr("Reason"), hint=flagged),
            ]
        )
        self.whole = label(bold=True, wrap=True)
        self.bids = label(wrap=True)
        self.setLayout(column(self.warnings, self.approval, self.bids, self.whole, self.override))
        self.approval.changed.connect(self._offer_override)
        live.changed.connect(self.refresh)
        self.refresh()

    @property
    def is_met(self) -> bool:
        has_second = self.approval.is_satisfied or not self.override.isHidden()
        return bool(self._live.reviews) and self.warnings.all_accepted and has_second

    def refresh(self) -> None:
        self._cautions = {text: keys for text, keys in self._find() if not keys <= self._old}
        self.warnings.show_warnings({text: text for text in self._cautions})
        for box, keys in self._boxes():
            with QSignalBlocker(box):
                box.setChecked(keys <= self._live.accepted)
        self.approval.refresh()

    def second_person(self) -> SecondPerson:
        """The override as it was typed. The passphrase is cleared from its field."""
        typed = self.override.values()
        self.override.set_values({"passphrase": ""})
        return SecondPerson(Override(typed["second_person"], typed["reason"]), typed["passphrase"])

    def focus_warning(self) -> bool:
        """Puts the focus on the first warning that waits, and says whether there is one."""
        box = next(iter(self.warnings.waiting), None)
        if box:
            box.setFocus(Qt.FocusReason.TabFocusReason)
            for area in self.window().findChildren(QScrollArea):
                if area.isAncestorOf(box):
                    area.ensureWidgetVisible(box)
        return bool(box)

    def explain_wait(self) -> None:
        if not self._live.reviews:
            self._guide.complain(self._live.fault or tr("No line is ticked for a form."))
        elif self.focus_warning():
            self._guide.complain(tr("To go on, accept each warning first, with Space."))
        elif not self.is_met:
            self._guide.complain(tr("To go on, a second person must approve first."))

    def _find(self) -> list[tuple[str, _Keys]]:
        live = self._live
        found = [(one.text, frozenset({(line, one.text)})) for line, one in live.news()]
        found += ((one.text, frozenset({("", one.text)})) for one in self._own())
        reviews = () if self._only_news else live.reviews
        each = [(x.auction.id, one) for x in reviews for one in x.warnings]
        for shared in round_recovery.shared_warnings(reviews):
            keys = ((line, x.text) for line, x in each if x.rule == shared.rule)
            text = shared.text
            if len(live.found.lines) == 1:
                text = text.replace(f"{reviews[0].dossier.title}: ", "")
            found.append((text, frozenset(key for key in keys if key[1] in shared.text)))
        return found

    def _note_accepted(self) -> None:
        accepted = self._live.accepted
        for box, keys in self._boxes():
            accepted.update(keys) if box.isChecked() else accepted.difference_update(keys)
        self._guide.complain("")
        self.changed.emit()
        if self.warnings.all_accepted:
            self.all_accepted.emit()

    def _boxes(self) -> list[tuple[QCheckBox, _Keys]]:
        return [(box, self._cautions[box.accessibleDescription()]) for box in self.warnings.boxes]

    def _offer_override(self) -> None:
        is_away = not self._guide.backend.overview.can_record
        self.override.setVisible(is_away and not self.approval.is_satisfied)
        self.whole.setVisible(not self.override.isHidden())
        self.bids.setVisible(not self.override.isHidden())
        if not self.override.isHidden():
            self.bids.setText("\n".join(map(_bids_text, self._proposed())))
            whole = round_total(self._proposed(), self._live.found.guard.dossiers.values())
            said = tr("The round comes to € {total} in all.", total=show_amount(whole))
            self.whole.setText(said)
        self.approval.setEnabled(not is_away)
        self.changed.emit()


def _bids_text(line: Proposed) -> str:
    assert line.dossier.auction
    bids = auction_text.bids_text(line.dossier.auction, line.proposal.bids)
    return f"{line.dossier.title}: {bids}"


def sum_up(reviews: Sequence[FormReview]) -> str:
    said = auction_text.total_text([bid for review in reviews for bid in review.bids])
    return said if len(reviews) == 1 else f"{tr('Forms: {count}.', count=len(reviews))} {said}"


def _state(found: RoundRecovery, line: Line) -> Statement:
    if line.problem:
        is_empty = all(cells.blank for cells in line.rows)
        return Statement(Tone.PLAIN if is_empty else Tone.BAD, line.problem)
    if objection := found.objection(line):
        return Statement(Tone.GOOD if line.stands else Tone.PLAIN, objection)
    if line.review.dossier.position.unconfirmed_form:
        return Statement(Tone.CAUTION, tr("A form has left, and the Bank has not confirmed it."))
    return Statement(Tone.PLAIN, tr("These bids are not known to stand."))
