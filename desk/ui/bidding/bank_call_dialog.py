"""Recording what the Bank says, by telephone, that it holds."""

from collections.abc import Sequence
from contextlib import suppress

from PySide6.QtWidgets import QButtonGroup, QRadioButton, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Bid, Cells
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.ui.kit.backend import Backend, Lane
from desk.ui.kit.dialogs import Dialog
from desk.ui.kit.fields import Field, FieldForm
from desk.ui.kit.widgets import button, column, label, row
from desk.workflows.bidding import bank_calls
from desk.workflows.bidding.bank_position_text import summary


class HoldingDialog(Dialog):
    """Asks what the Bank holds. No answer is chosen at first, so a hurried Enter ends no doubt."""

    def __init__(
        self, parent: QWidget, backend: Backend, dossier: Dossier, typed: Sequence[Cells]
    ) -> None:
        super().__init__(parent, backend, tr("What the Bank says that it holds"), width=680)
        assert dossier.auction
        self._dossier, self._answers = dossier, _answers(dossier, typed)
        self.choices, lines = QButtonGroup(self), column(spacing=6)
        for number, bids in enumerate(self._answers):
            text = summary(dossier.auction, bids) if bids else tr("No bids of ours stand.")
            self.choices.addButton(choice := QRadioButton(), number)
            choice.setAccessibleName(text)
            lines.addLayout(line := row(choice, label(text, wrap=True)))
            line.setStretch(1, 1)
        self.form = FieldForm([Field("official", tr("Who at the Bank"))])
        self.record = button(tr("Record"), lambda: self.guarded(self._record), primary=True)
        about = tr("If the Bank reads out other bids, type them in the grid and come back here.")
        self.lay_out(
            label(dossier.title, size=16, bold=True),
            lines,
            label(about, muted=True, wrap=True),
            self.form,
            actions=[self.record],
        )
        self.form.editors["official"].setFocus()

    def _record(self) -> None:
        if self.choices.checkedId() < 0:
            raise Unreadable(tr("Choose what the Bank said."))
        seen, bids = self._dossier, self._answers[self.choices.checkedId()]
        official = self.form.values()["official"]
        self.attempt(
            lambda desk: bank_calls.confirm_holding(desk, seen, bids, official), lane=Lane.FORMS
        )


def _answers(dossier: Dossier, typed: Sequence[Cells]) -> list[tuple[Bid, ...]]:
    found = [*(one.bids for one in dossier.position.possible_messages), *dossier.possible]
    with suppress(Refused):
        found.append(bank_calls.dictated(dossier, typed))
    return [*dict.fromkeys(filter(None, found)), ()]
