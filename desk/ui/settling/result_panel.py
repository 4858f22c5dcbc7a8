"""A result, bid by bid, with a chart and our own recomputation."""

from collections.abc import Sequence
from decimal import Decimal

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QFrame, QWidget

from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Fill, Result, market_figures
from desk.domain.core import auction_text
from desk.domain.core.auction import Auction
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.tone import Statement, Tone
from desk.domain.settling.exchange_checks import purchase_legs
from desk.domain.settling.reconcile import reconcile
from desk.ui.kit import theme
from desk.ui.kit.backend import Backend
from desk.ui.kit.table import Column, Table
from desk.ui.kit.widgets import STRETCH, Figures, Statements, button, column, row, scrolling
from desk.ui.settling.buyback_dialog import BuybackDialog
from desk.workflows.settling import result_text

_BAR, _MARGIN, _CAPTION = 12, 34, 18


class BidChart(QWidget):
    """One bar for each bid, at its quote, solid as far as it was filled."""

    def __init__(self) -> None:
        super().__init__()
        self._auction: Auction | None = None
        self._fills: Sequence[Fill] = ()
        self._level: Decimal | None = None
        self.setFixedWidth(300)
        self.setAccessibleName(tr("Our bids against the clearing level"))

    def show_fills(
        self, auction: Auction | None, fills: Sequence[Fill], level: Decimal | None
    ) -> None:
        self._auction, self._fills, self._level = auction, fills, level
        self.setVisible(bool(auction and auction.takes_quote and fills))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (self._auction and self._fills):
            return
        colours, floor = theme.colours(), self.height() - _CAPTION
        quotes = [fill.bid.quote for fill in self._fills]
        span = quotes + ([] if self._level is None else [self._level])
        scale = (floor - _CAPTION - 4) / max(fill.bid.amount for fill in self._fills)

        def across(quote: Decimal) -> float:
            share = (quote - min(span)) / (max(span) - min(span)) if len(set(span)) > 1 else 0.5
            return _MARGIN + float(share) * (self.width() - 2 * _MARGIN)

        def caption(quote: Decimal, top: int) -> None:
            assert self._auction
            box = QRectF(across(quote) - _MARGIN, top, 2 * _MARGIN, _CAPTION)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, self._auction.show_quote(quote))

        with QPainter(self) as painter:
            painter.setFont(theme.font(12))
            painter.setPen(QColor(colours.muted))
            painter.drawLine(0, floor, self.width(), floor)
            caption(min(span), floor)
            caption(max(span), floor)
            painter.setPen(QColor(colours.accent))
            for bid, allotted, _ in self._fills:
                left = across(bid.quote) - _BAR / 2
                painter.drawRect(QRectF(left, floor, _BAR, -bid.amount * scale))
                painter.fillRect(
                    QRectF(left, floor, _BAR, -min(allotted, bid.amount) * scale),
                    QColor(colours.accent),
                )
            if self._level is not None:
                painter.setPen(QPen(QColor(colours.text), 1, Qt.PenStyle.DashLine))
                painter.drawLine(
                    int(across(self._level)), _CAPTION, int(across(self._level)), floor
                )
                caption(self._level, 0)


class ResultPanel(QFrame):
    def __init__(self, backend: Backend | None = None) -> None:
        """Builds the panel, which is read-only if there is no `backend`."""
        super().__init__()
        self._backend = backend
        self._dossier = Dossier(id="")
        self.figures = Figures(size=17)
        self.market = Figures()
        self.buyback = button(tr("Buyback price…"), self._enter_buyback_price, small=True)
        self.fills: Table[Fill] = Table(
            tr("Result"),
            empty=tr("We cannot tell which bids of ours, if any, were in the auction."),
        )
        self.chart = BidChart()
        self.checks = Statements(13)
        self.setObjectName("panel")
        layout = column(
            self.figures,
            row(self.market, STRETCH, self.buyback),
            row(self.fills, self.chart),
            scrolling(self.checks),
            spacing=6,
            margin=10,
        )
        layout.setStretch(2, 3)
        layout.setStretch(3, 2)
        self.setLayout(layout)

    def show_dossier(self, dossier: Dossier) -> None:
        auction, result, found = dossier.auction, dossier.result, reconcile(dossier)
        assert result
        self._dossier = dossier
        files = self._backend.overview.contracts if self._backend else ()
        self.figures.show_figures(result_text.our_figures(dossier, files))
        self.market.show_figures(market_figures(auction, result))
        self.buyback.setVisible(bool(self._backend and purchase_legs(dossier)))
        self.fills.show_items(found.fills, _columns(auction, result) if auction else [])
        level = result_text.clearing_level(auction, result) if auction else None
        self.chart.show_fills(auction, found.fills, level)
        said = result_text.check_statements(found.checks)
        if result.level is None:
            said.append(Statement(Tone.PLAIN, tr("A 6G3 gives no clearing level or cover ratio.")))
        self.checks.say(said)

    def _enter_buyback_price(self) -> None:
        assert self._backend
        BuybackDialog(self, self._backend, self._dossier).open()


def _outcome(fill: Fill) -> Statement:
    whole = fill.allotted >= fill.bid.amount
    return Statement(
        Tone.GOOD if whole else Tone.CAUTION if fill.allotted else Tone.PLAIN, fill.outcome
    )


def _columns(auction: Auction, result: Result) -> list[Column[Fill]]:
    def dealt_at(fill: Fill) -> str:
        return (
            auction.show_quote(fill.dealt_at) if fill.allotted and fill.dealt_at is not None else ""
        )

    columns: list[Column[Fill]] = [
        Column(
            auction_text.quote_name(auction.quote_kind),
            lambda f: auction.show_quote(f.bid.quote),
            True,
        ),
        Column(tr("Amount (€)"), lambda fill: show_amount(fill.bid.amount), figures=True),
        Column(tr("Outcome"), _outcome),
        Column(tr("Allotted"), lambda fill: show_amount(fill.allotted), figures=True),
        Column(tr("Dealt at"), dealt_at, figures=True),
        Column(
            tr("From clearing"),
            lambda fill: result_text.distance(auction, fill, result),
            True,
            True,
        ),
    ]
    return columns if auction.takes_quote else columns[1:-1]
