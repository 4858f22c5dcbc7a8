"""Above the lines: which round, how long is left, and what it all comes to."""

from collections.abc import Collection, Sequence
from datetime import datetime

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from desk.domain.core.language import tr
from desk.domain.core.times import show_countdown
from desk.domain.core.tone import Tone
from desk.ui.kit import theme
from desk.ui.kit.widgets import STRETCH, row, signed
from desk.ui.rounds.line_card import LineCard
from desk.ui.rounds.line_status import cash_in_millions, in_millions
from desk.ui.rounds.plate import WHOLE, Mark, Plate, Span
from desk.workflows.bidding.round_lines import Round

_HEIGHT = 42
_LAST_MINUTES_SECONDS, _LAST_MINUTE_SECONDS = 300, 60


class RoundBand(QWidget):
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
        self.countdown, self.totals = Plate(_HEIGHT), Plate(_HEIGHT)
        self.countdown.setFixedWidth(130)
        self.totals.setMaximumWidth(620)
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
        """What we sell in a buyback brings cash in, and is set against what we pay."""
        each = [(card.cash, card.auction.dealer_pays) for card in cards]
        net = sum((cash or 0) * (1 if pays else -1) for cash, pays in each)
        is_known = all(cash is not None for cash, _ in each)
        marks = [
            *_figure(tr("We bid"), in_millions(sum(card.amount for card in cards)), (0, 0.27)),
            *_figure(
                tr("Cash in, if filled") if net < 0 else tr("Cash, if filled"),
                cash_in_millions(abs(net)) if is_known else "?",
                (0.27, 0.58),
            ),
        ]
        if unsent := sum(card.status.unsent for card in cards):
            text = tr("{count} NOT SENT", count=unsent)
            if not any(card.status.unsent and card.is_open for card in cards):
                text = tr("{count} NEVER SENT", count=unsent)
            text = signed(Tone.CAUTION, text)
            marks += _figure(tr("Lines"), text, (0.58, 1), "caution")
        self.totals.show_marks(*marks, ground="window")


def _figure(name: str, figure: str, span: Span, ink: str = "text") -> tuple[Mark, Mark]:
    return Mark(name, 13, span, right=False), Mark(figure, 36, span, ink, 21, True, right=False)
