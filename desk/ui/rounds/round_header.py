"""The bar above the lines, with the round's name, its countdown and its totals."""

from collections.abc import Collection, Sequence
from datetime import datetime

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from desk.domain.core.bids import total
from desk.domain.core.language import tr
from desk.domain.core.times import show_countdown
from desk.domain.core.tone import Tone
from desk.ui.kit import theme
from desk.ui.kit.widgets import STRETCH, row, signed
from desk.ui.rounds.line_card import LineCard
from desk.ui.rounds.line_figures import cash_in_millions, in_millions
from desk.ui.rounds.painted_text import INKS, WHOLE, Mark, PaintedText, Span
from desk.workflows.bidding.line_status import summed_up
from desk.workflows.bidding.round_lines import Round
from desk.workflows.rounds.round_results import result_rows

_HEIGHT = 42
_SPANS = ((0, 0.24), (0.24, 0.53), (0.53, 1))
_LAST_MINUTES_SECONDS, _LAST_MINUTE_SECONDS = 300, 60


class RoundHeader(QWidget):
    chosen = Signal(int)

    def __init__(self, *actions: QWidget) -> None:
        super().__init__()
        self.switch = QComboBox()
        self.switch.setObjectName("rounds")
        self.switch.setFont(theme.font(16, bold=True))
        self.switch.setAccessibleName(tr("Round"))
        self.switch.setToolTip("Ctrl+PgUp, Ctrl+PgDown")
        self.switch.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.switch.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.switch.activated.connect(self.chosen)
        self.countdown, self.totals = PaintedText(_HEIGHT), PaintedText(_HEIGHT)
        self.countdown.setFixedWidth(130)
        self.totals.setMaximumWidth(720)
        self._titles: list[str] = []
        layout = row(self.switch, self.countdown, self.totals, STRETCH, *actions)
        layout.setStretch(2, 1)
        self.setLayout(layout)

    def show_rounds(
        self, rounds: Sequence[Round], shown: Round, unsent: Collection[str], now: datetime
    ) -> None:
        def title(one: Round) -> str:
            when = (
                f"{one.cutoff:%H:%M}"
                if one.cutoff.date() == now.date()
                else f"{one.cutoff:%d/%m %H:%M}"
            )
            text = tr("{time} round ({count})", time=when, count=len(one.lines))
            is_owed = (
                one is not shown and one.is_open(now) and any(x.id in unsent for x in one.lines)
            )
            return f"{text} {theme.SIGNS[Tone.CAUTION]}" if is_owed else text

        if (titles := [title(one) for one in rounds]) != self._titles:
            self._titles = titles
            self.switch.clear()
            self.switch.addItems(titles)
        self.switch.setCurrentIndex([one.cutoff for one in rounds].index(shown.cutoff))

    def show_time(self, shown: Round, now: datetime) -> None:
        left = min((one.seconds_left(now) for one in shown.lines if one.is_open(now)), default=0)
        ink = "text" if left > _LAST_MINUTES_SECONDS else "caution"
        ink = "muted" if not left else "bad" if left <= _LAST_MINUTE_SECONDS else ink
        figure = show_countdown(left) if left else tr("closed")
        self.countdown.show_marks(
            *_figure(tr("To the cut-off"), figure, WHOLE, ink), ground="window"
        )

    def show_totals(self, cards: Collection[LineCard]) -> None:
        is_over = bool(cards) and not any(card.is_open for card in cards)
        figures = _outcome(cards) if is_over else _at_stake(cards)
        inks = ["text"] * len(_SPANS)
        if states := summed_up((card.bank, card.status, card.stay) for card in cards):
            gravest, *others = states
            title = " · ".join([tr("Lines"), *(other.text.lower() for other in others)])
            figures[2:], inks[2] = [(title, signed(*gravest))], INKS[gravest.tone]
        each = zip(figures, _SPANS, inks, strict=False)
        marks = (mark for figure, span, ink in each for mark in _figure(*figure, span, ink))
        self.totals.show_marks(*marks, ground="window")


def _at_stake(cards: Collection[LineCard]) -> list[tuple[str, str]]:
    """The totals before the cut-off. The cash from a buyback is set against what we pay."""
    lines = [(card, card.if_sent) for card in cards]
    each = [(card.cash_of(bids or ()), card.auction.dealer_pays) for card, bids in lines]
    net = sum((cash or 0) * (1 if pays else -1) for cash, pays in each)
    is_known = all(bids is not None for _, bids in lines)
    amount = in_millions(sum(total(bids or ()) for _, bids in lines)) if is_known else "?"
    is_known = is_known and all(cash is not None for cash, _ in each)
    return [
        (tr("We bid"), amount),
        (
            tr("Cash in, if filled") if net < 0 else tr("Cash, if filled"),
            cash_in_millions(abs(net)) if is_known else "?",
        ),
    ]


def _outcome(cards: Collection[LineCard]) -> list[tuple[str, str]]:
    """The totals after the cut-off, as in the last row of the results' table."""
    summed = result_rows([card.dossier for card in cards])[-1]
    bid = tr("We bid"), "?" if summed.bid is None else in_millions(summed.bid)
    if summed.allotted is None:
        return [bid, (tr("Allotted"), tr("awaited"))]
    come = sum(card.dossier.result is not None for card in cards)
    if come < len(cards):
        so_far = tr("Allotted, in {come} of {lines} lines", come=come, lines=len(cards))
        return [bid, (so_far, in_millions(summed.allotted))]
    cash = "?" if summed.cash is None else cash_in_millions(abs(summed.cash))
    we_pay = summed.cash < 0 if summed.cash else any(card.auction.dealer_pays for card in cards)
    paid = tr("We pay") if we_pay else tr("We receive"), cash
    return [bid, (tr("Allotted"), in_millions(summed.allotted)), paid]


def what_next(cards: Collection[LineCard]) -> str:
    """The advice to show beneath the round, while there is nothing else to say."""
    if not cards or any(card.is_open for card in cards):
        return tr("Type the bids, paste a sheet or drop a file. Ctrl+Shift+O links a workbook.")
    come = sum(card.dossier.result is not None for card in cards)
    if come == len(cards):
        return tr("Every line has its result. F6 switches between the results and the ladders.")
    if come:
        values = {"come": come, "lines": len(cards)}
        return tr("Bidding has closed. Lines with a result: {come} of {lines}.", **values)
    return tr(
        "Bidding has closed, and there is no result yet. If the Bank has extended the cut-off,"
        " enter that on the line's ticket (Ctrl+T)."
    )


def _figure(name: str, figure: str, span: Span, ink: str = "text") -> tuple[Mark, Mark]:
    return Mark(name, 13, span, right=False), Mark(figure, 36, span, ink, 21, True, right=False)
