"""The forms that were made and not sent, and OPTES bids that were read out and have none."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm
from desk.ui.kit.widgets import button, clear, column, label, panel, row, say
from desk.ui.recovering.live_recovery import LiveRecovery
from desk.workflows.bidding.bank_position_text import made_form_text, read_out_text
from desk.workflows.recovering import form_gate, recovery
from desk.workflows.recovering.made_forms import MadeForm
from desk.workflows.rounds.round_recovery import Line


class _Row(NamedTuple):
    key: str  # of its Discard button
    line_id: str
    reference: str
    tone: Tone
    text: str


class MadePanel(QWidget):
    """Lists the forms that were made and not sent. It is hidden while there are none."""

    def __init__(self, guide: Dialog, live: LiveRecovery, go_on: Callable[[], object]) -> None:
        super().__init__()
        self._guide, self._live = guide, live
        self._shown: list[tuple[str, str]] = []
        self.discard: dict[str, QPushButton] = {}
        self.resume = button("", go_on)
        self._grid = QGridLayout()
        self._grid.setColumnStretch(0, 1)
        about = tr("A form counts against the limits until it is sent, discarded or replaced.")
        foot = row(label(about, muted=True, wrap=True), self.resume)
        foot.setStretch(0, 1)
        self.setLayout(column(panel(column(self._grid, foot, margin=10))))
        live.changed.connect(self._show)
        self._show()

    @property
    def usable(self) -> list[str]:
        """The lines whose forms may still leave."""
        return [line.id for line, form in self._waiting() if not form.stopped]

    def _waiting(self) -> list[tuple[Line, MadeForm]]:
        found = self._live.found
        made = ((line, found.made[line.id]) for line in found.lines if line.id in found.made)
        return [(line, form) for line, form in made if not form.record.has_left]

    def _show(self) -> None:
        waiting, count = self._waiting(), len(self.usable)
        rows = [one for line, form in waiting for one in self._rows(line, form)]
        shown = [(one.reference, one.text) for one in rows]
        if shown != self._shown:
            self._shown, self.discard = shown, {}
            clear(self._grid)
            for number, one in enumerate(rows):
                said = label(wrap=True)
                say(said, one.tone, one.text)
                self.discard[one.key] = self._discard_button(one.line_id, one.reference)
                self._grid.addWidget(said, number, 0)
                self._grid.addWidget(self.discard[one.key], number, 1)
        several = tr("Go on with these forms ({count})", count=count)
        self.resume.setText(several if count > 1 else tr("Go on with this form"))
        self.resume.setVisible(bool(count))
        if self.parentWidget() or not waiting:
            self.setVisible(bool(waiting))

    def _rows(self, line: Line, form: MadeForm) -> Iterator[_Row]:
        """A row for each of the line's forms.

        The one that the guide would go on with comes last.
        """
        dossier, now = line.review.dossier, self._guide.backend.now()
        crossed = tr(
            "This form overlapped with the one below. To go on with this one, discard the one"
            " below."
        )
        for other in dossier.position.made_forms:
            if other.reference != form.record.reference:
                made = made_form_text(line.review.auction, other, now)
                text = f"{dossier.title}: {made}\n{crossed}"
                yield _Row(other.reference, line.id, other.reference, Tone.CAUTION, text)
        made = made_form_text(line.review.auction, form.record, now)
        state = tr("Signed, and not sent yet") if form.signed else tr("No signed copy yet")
        text = f"{dossier.title}: {made}\n{form.stopped or state}"
        tone = Tone.BAD if form.stopped else Tone.CAUTION
        yield _Row(line.id, line.id, form.record.reference, tone, text)

    def _discard_button(self, line_id: str, reference: str) -> QPushButton:
        def discard() -> None:
            self._guide.attempt(
                lambda desk: form_gate.discard(desk, line_id, reference), lambda _: None, Lane.FORMS
            )

        return button(tr("Discard"), discard, small=True)


class ReadOutPanel(QWidget):
    """Shows OPTES bids that were read out and have no form. It is hidden while there are none."""

    def __init__(self, guide: Dialog, live: LiveRecovery) -> None:
        super().__init__()
        self._guide, self._live = guide, live
        self._said = label(wrap=True)
        self.retract = button(tr("Retracted with the Bank…"), self._retract, small=True)
        line = row(self._said, self.retract)
        line.setStretch(0, 1)
        self.setLayout(column(panel(column(line, margin=10))))
        live.changed.connect(self._show)
        self._show()

    @property
    def _dossier(self) -> Dossier:
        """The tender's dossier. A tender is in no round, so it is the guide's only line."""
        return self._live.found.lines[0].review.dossier

    def _show(self) -> None:
        text = read_out_text(self._dossier, self._guide.backend.now())
        say(self._said, Tone.CAUTION, text)
        if self.parentWidget() or not text:
            self.setVisible(bool(text))

    def _retract(self) -> None:
        dialog = RetractionDialog(self, self._guide.backend, self._dossier)
        dialog.accepted.connect(self._guide.reject)
        dialog.open()


class RetractionDialog(Dialog):
    def __init__(self, parent: QWidget, backend: Backend, seen: Dossier) -> None:
        super().__init__(parent, backend, tr("Bids retracted with the Bank"), width=560)
        self._seen = seen
        self.form = FieldForm([Field("official", tr("Who took the retraction"))])
        self.record = button(tr("Record"), self._record, primary=True)
        about = tr("The call is the bid (OPTES art. 14.1). Tell the Bank before you record this.")
        said = label(f"{read_out_text(seen, backend.now())}\n{about}", wrap=True)
        self.lay_out(said, self.form, actions=[self.record])

    def _record(self) -> None:
        official, seen = self.form.values()["official"], self._seen
        self.attempt(lambda desk: recovery.record_retraction(desk, seen, official), lane=Lane.FORMS)
