"""A day of BTP lines that close together, and a trader at the round's screen."""

from PySide6.QtWidgets import QApplication

from desk.ui.rounds.round_review import RoundReviewDialog
from tests.support.samples import sample

_BONDS = (  # ISIN, coupon in hundredths, year of maturity, millions on offer
    ("IT0005729907", 235, 2029, 2000),
    ("IT0005729915", 325, 2032, 3500),
    ("IT0005729923", 385, 2040, 1750),
    ("IT0005729931", 430, 2054, 1250),
    ("IT0005729949", 450, 2056, 1000),
)
ISINS = [bond[0] for bond in _BONDS]
LINES = [f"{isin}/09999/T/E" for isin in ISINS]


def announcement(number, terms="EMP  /005/20261029/1100/20261102"):
    _, coupon, year, offered = _BONDS[number]
    name = f"BTP {coupon // 100},{coupon % 100:02}% 01/10/{year}"
    accrued = round(coupon / 20 * 32 / 182 * 10**6)
    return sample(
        "6X0-btp",
        {
            "6C0": LINES[number],
            "6C1": f"{name:30}/BTP  /{coupon * 100:07}/S/20261001/006//N",
            "6C2": f"20260901/{year}1001",
            "6C4": terms,
            "6C5": f"032/{accrued:09}/000000000001000/000200000/000",
            "6C6": f"{offered * 10**8:018}",
        },
    )


def sheet(count=4, cents=0):
    """Three bids to a line, of 30, 60 and 90 million, from 100.04 down."""
    bids = (
        (isin, f"{100 + line + (4 - 2 * n + cents) / 100:.2f}", str(30_000_000 * (n + 1)))
        for line, isin in enumerate(ISINS[:count])
        for n in range(3)
    )
    return [("ISIN", "Price", "Amount"), *bids]


def copy(rows):
    QApplication.clipboard().setText("".join("\t".join(row) + "\n" for row in rows))


def cards_of(trader, count=4):
    """Once the window has opened on them, with the cursor in the first."""
    trader.until(lambda: len(trader.window.round.lines.cards) == count)
    cards = list(trader.window.round.lines.cards.values())
    trader.until(lambda: cards[0].ladder.cells[0].hasFocus())
    return cards


def quotes(card):
    return [cells.quote for cells in card.ladder.typed() if not cells.blank]


def send_by_keys(trader):
    trader.press("Ctrl+Return")
    dialog = trader.dialog(RoundReviewDialog)
    trader.until(dialog.isActiveWindow)
    if not dialog.send.isEnabled():
        trader.press("Space")
    trader.press("Ctrl+S")
    trader.no_dialog()
    trader.window.activateWindow()  # a window manager would
    trader.until(trader.window.isActiveWindow)
