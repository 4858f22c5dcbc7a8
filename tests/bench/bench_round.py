"""The round's screen, with five full lines and ten years of history: keystroke to verdict."""

import gc
import sys
from datetime import timedelta

from PySide6.QtWidgets import QApplication, QLineEdit

from desk.domain.core.times import after
from desk.ui.kit.theme import apply_theme
from desk.ui.shell.app import SWITCH_SECONDS
from desk.ui.shell.window import MainWindow
from desk.workflows.bidding import bid, kept_drafts
from desk.workflows.market.importing import import_results
from tests.bench.bench_market import published_rows
from tests.bench.bench_window import keystrokes, pause, wait
from tests.bench.history import desk_with_history
from tests.bench.measure import median, p99, report
from tests.market.workbooks import workbook
from tests.support.display import start_qt
from tests.support.round_screen import LINES, announcement
from tests.support.samples import rows


def in_turns(app, editors, turns=10, count=100):
    """So that the machine's load falls on all alike."""
    samples = {editor: [] for editor in editors}
    for editor in editors * turns:
        editor.activateWindow()
        editor.setFocus()
        wait(app, editor.hasFocus)
        editor.end(False)
        pause(app, 0.5)  # saving one editor's draft must not be charged to the next
        samples[editor] += keystrokes(app, editor, count)
    return samples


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
    pause(app, 1)
    gc.freeze()  # likewise
    lines = window.round.lines
    lines.cards[LINES[1]].ladder.go_to()
    lines.move_ladder(1)
    bare = QLineEdit("99.40")
    bare.show()
    # In a line that stands, each key also turns the bar and every standing bid's colour.
    edited, standing = (lines.cards[line].ladder.cells[4] for line in LINES[1:3])
    samples = in_turns(app, (bare, edited, standing))
    for kind, cell in (("an edited line", edited), ("a line that stands", standing)):
        for name, measure in (("median", median), ("p99", p99)):
            title = f"keystroke to verdict in {kind}, {name}"
            report(title, measure(samples[cell]), "bare line edit", measure(samples[bare]))
    bare.close()
    window.shut_down()
    window.hide()
