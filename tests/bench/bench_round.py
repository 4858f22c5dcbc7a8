"""The round's screen, with five full lines and ten years of history: keystroke to verdict."""

import gc
import sys
from datetime import timedelta

from PySide6.QtWidgets import QApplication

from desk.domain.core.times import after
from desk.ui.kit.theme import apply_theme
from desk.ui.shell.app import SWITCH_SECONDS
from desk.ui.shell.window import MainWindow
from desk.workflows.bidding import bid, kept_drafts
from desk.workflows.market.importing import import_results
from tests.bench.bench_market import published_rows
from tests.bench.history import desk_with_history
from tests.bench.keystrokes import pause, report_typing, wait
from tests.market.workbooks import workbook
from tests.support.display import start_qt
from tests.support.round_screen import LINES, announcement
from tests.support.samples import rows


def run(folder, years=10):
    app = QApplication.instance() or start_qt()
    sys.setswitchinterval(SWITCH_SECONDS)  # as the application does
    apply_theme(app)
    bank = desk_with_history(folder, years)
    import_results(bank.desk, workbook(folder / "past.xls", list(published_rows(years))))
    closing = after(bank.clock(), 1800)
    terms = f"EMP  /005/{closing:%Y%m%d/%H%M}/{closing + timedelta(days=2):%Y%m%d}"
    for number, line in enumerate(LINES):
        ladder = [f"99.{40 + n} {10 + n}m" for n in range(5)]
        bank.deliver(announcement(number, terms))
        bid.set_reference(bank.desk, line, "99.42")
        bank.place(line, *ladder)
        kept_drafts.keep(bank.desk, line, rows(*ladder))

    window = MainWindow(bank.desk)
    window.show()
    window.activateWindow()
    wait(app, lambda: len(window.round.lines.cards) == len(LINES))
    while not all(card.past.past for card in window.round.lines.cards.values()):
        pause(app, 0.1)  # a seat works out its share of past auctions only once
    gc.freeze()  # likewise
    lines = window.round.lines
    lines.cards[LINES[1]].ladder.go_to()
    lines.move_ladder(1)
    # In a line that stands, each key also turns the bar and every standing bid's colour.
    edited, standing = (lines.cards[line].ladder.cells[::2] for line in LINES[1:3])
    report_typing(app, {"an edited line": edited, "a line that stands": standing})
    window.shut_down()
    window.hide()
