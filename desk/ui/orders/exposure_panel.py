"""The chart, and beside it what one clearing level would leave us with."""

from collections.abc import Sequence

from PySide6.QtWidgets import QFrame, QGridLayout

from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.tone import Tone
from desk.domain.orders.exposure import Exposure
from desk.ui.kit.fields import Choice
from desk.ui.kit.widgets import RIGHT, STRETCH, column, holding, label, row, say
from desk.ui.orders.demand_chart import DemandChart


class ExposurePanel(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self._auction: Auction | None = None
        self.chart = DemandChart()
        self.against = Choice(tr("Bids to compare with the orders"))
        self.level, self.worst = label(size=16, bold=True), label(size=13, wrap=True)
        self.allotted, self.due, self.wanted = label(), label(), label()
        self.side, self.left = label(bold=True), label(bold=True)
        names = (tr("We are allotted"), tr("Due to clients"), tr("Own orders"))
        titles = (*(label(name, size=13, muted=True) for name in names), self.side)
        figures = QGridLayout()
        figures.setVerticalSpacing(3)
        for number, figure in enumerate((self.allotted, self.due, self.wanted, self.left)):
            figures.addWidget(titles[number], number, 0)
            figures.addWidget(figure, number, 1, RIGHT)
        caveat = label(
            tr("This assumes that bids at that level are filled in full."),
            size=12,
            muted=True,
            wrap=True,
        )
        parts = (self.against, self.level, figures, caveat, STRETCH, self.worst)
        beside = holding(column(*parts, spacing=6))
        beside.setFixedWidth(220)
        self.setObjectName("panel")
        self.setLayout(row(self.chart, beside, margin=8))
        self.chart.level_changed.connect(self._show_level)

    def show_steps(self, auction: Auction, steps: Sequence[Exposure]) -> None:
        self._auction = auction
        self.chart.show_steps(auction, steps)

    def _show_level(self) -> None:
        auction, at, worst = self._auction, self.chart.chosen, self.chart.worst
        assert auction
        amounts = (at.allotted, at.due, at.wanted, abs(at.long)) if at else (None,) * 4
        for one, amount in zip(
            (self.allotted, self.due, self.wanted, self.left), amounts, strict=True
        ):
            one.setText("–" if amount is None else show_amount(amount))
        long = at.long if at else 0
        self.side.setText(tr("Long") if long > 0 else tr("Short") if long else tr("Flat"))
        self.level.setVisible(auction.takes_quote)
        self.level.setText(
            tr("If it clears at {quote}", quote=auction.show_quote(at.level)) if at else ""
        )
        if worst:
            say(self.worst, Tone.CAUTION, _worst_text(auction, worst))
        else:
            say(self.worst, Tone.PLAIN, tr("No level leaves us long or short.") if at else "")


def _worst_text(auction: Auction, worst: Exposure) -> str:
    amount = show_amount(abs(worst.long))
    if auction.takes_quote:
        amount = tr("{amount} at {quote}", amount=amount, quote=auction.show_quote(worst.level))
    if worst.long > 0:
        return tr("Worst case: long {amount}", amount=amount)
    return tr("Worst case: short {amount}", amount=amount)
