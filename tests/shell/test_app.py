import subprocess
import sys
import time
from contextlib import closing

import pytest
from PySide6.QtGui import QImage

from desk.domain.core.environment import Environment
from desk.domain.core.errors import Refused
from desk.retired import last_board
from desk.retired.opening import Opening
from desk.settings.home import Home
from desk.ui.kit.backend import Backend
from desk.ui.shell.session import Session
from desk.ui.shell.window import MainWindow
from desk.workflows.core.desk import open_desk
from desk.workflows.market.past import past_of
from tests.bench.history import add_full_round, desk_with_history
from tests.bench.keystrokes import wait
from tests.support.round_screen import LINES, announcement


def test_screenshot_saves_the_window(tmp_path, qapp):
    picture = tmp_path / "window.png"
    command = [sys.executable, "-m", "desk", "--home", tmp_path, "--screenshot", picture]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    assert QImage(str(picture)).width() > 1000


def test_a_second_window_is_refused_and_new_settings_reopen_the_first(tmp_path, qapp, qtbot):
    session = Session(qapp, Home(tmp_path))
    try:
        with pytest.raises(Refused, match="already open"):
            Session(qapp, Home(tmp_path))
        (tmp_path / "settings.toml").write_text(
            'dealer.abi = "09999"\nnetwork.environment = "live"'
        )
        session.window.reopen_wanted.emit("auctions")
        qtbot.waitUntil(lambda: session.window.header.environment.text() == "LIVE")
    finally:
        session.end()
        session.window.hide()


def test_the_picture_is_of_a_round_that_can_be_typed_in(tmp_path):
    script = """
import sys
from PySide6.QtWidgets import QApplication
from desk.cli.main import main
from desk.ui.kit import backend
from desk.ui.shell.window import MainWindow
backend.LAUNCH_MS = 60_000  # on a busy machine too, the picture comes before what can wait
backend.FIRST_ANSWER_MS = 60_000  # and the journal is not given up for the seat's copy
backend.FIRST_LOOK_SECONDS = backend.STALLED_SECONDS = 60
grab = MainWindow.grab
def describe(window):
    cards = window.round.lines.cards.values()
    print([len(card.ladder.typed()) for card in cards if card.isVisible()])
    print(type(window.focusWidget()).__name__, window.round.isAncestorOf(window.focusWidget()))
    print(window.focusWidget().selectedText())
    print(sum(one.isVisible() for one in QApplication.topLevelWidgets()))
    print([name for name in sys.argv[3:] if name in sys.modules])
    picture = grab(window)
    window.pages.show_page("auctions")
    grab(window)
    window.auctions.ticket.bids.card.show_totals()
    print(window.auctions.ticket.bids.card.totals.marks[-1].text)
    return picture
MainWindow.grab = describe
main(["--home", sys.argv[1], "--screenshot", sys.argv[2]])
"""
    bank = desk_with_history(tmp_path, years=0)
    with closing(bank.desk):
        add_full_round(bank)
    unneeded = ["alembic", "reportlab", "smtplib", "forms.models", "xlrd", "lxml", "pyhanko"]
    unneeded += ["sqlalchemy", "num2words", "desk.ui.shell.ticket", "desk.workflows.market.past"]
    command = [sys.executable, "-c", script, tmp_path, tmp_path / "window.png", *unneeded]
    shown = subprocess.check_output(command, text=True, timeout=120)
    expected = ["[5, 5, 5, 5, 5]", "Cell True", "99.40", "1", "[]", "sixty million euros"]
    assert shown.splitlines() == expected


def test_the_first_screen_has_what_was_in_the_inbox_and_the_rest_follows(
    bank, qapp, clock, monkeypatch
):
    monkeypatch.setattr("desk.ui.kit.backend.FIRST_INTAKE_SECONDS", 30)  # on a busy machine too
    bank.deliver("6X0-bot")
    clock.advance(24 * 3600)
    bank.drop(announcement(0, f"EMP  /005/{clock():%Y%m%d}/2300/20261231"))
    window, first = MainWindow(bank.desk), []
    window.backend.changed.connect(lambda: first.append(set(window.backend.overview.dossiers)))
    try:
        window.show()
        wait(qapp, lambda: len(window.backend.overview.dossiers) == 2)
        assert next(filter(None, first)) == {LINES[0]}
        assert window.pages.current == "round"
        wait(qapp, lambda: bank.desk.copy.is_made)
    finally:
        window.shut_down()
        window.hide()


def test_a_new_rehearsal_opens_without_sqlalchemy(tmp_path):
    script = (
        "import sys; from desk.cli.main import main\n"
        "assert main(sys.argv[1:]) == 0 and 'sqlalchemy' not in sys.modules"
    )
    arguments = ["--home", tmp_path, "--screenshot", tmp_path / "window.png"]
    subprocess.run([sys.executable, "-c", script, *arguments], check=True, timeout=120)
    assert (tmp_path / "rehearsal" / "journal.sqlite").exists()


def test_closing_drops_a_reading_of_past_auctions_but_finishes_other_jobs(tmp_path, qapp):
    done = []
    with closing(open_desk(Home(tmp_path))) as desk:
        backend = Backend(desk)

        def wait_for_closing(desk):
            while not desk.is_closing:
                time.sleep(0.001)

        def read_the_past(desk):
            done.append(past_of(desk, "IT0005729907", desk.clock().date()))

        for job in (wait_for_closing, read_the_past, lambda _: done.append("saved")):
            backend.run(backend, job)
        backend.stop()
        assert done == ["saved"]
        read_the_past(desk)
        assert done[1].auctions == []


def test_a_program_can_still_show_a_remembered_board(tmp_path, qapp, qtbot):
    home, listed = Home(tmp_path), last_board.Listed("id", "BTP", "auction", time.time() + 600)
    open_desk(home).close()
    last_board.remember(home, last_board.LastBoard(Environment.REHEARSAL, "light", [listed]))
    qtbot.addWidget(opening := Opening(qapp, home, last_board.recall(home)))
    assert [line.title for line in opening.auctions.lines[1:]] == ["BTP"]
    (tmp_path / "settings.toml").write_text("")
    assert last_board.recall(home) is None


def test_a_launch_replaces_no_builtin_and_leaves_the_collector_running(tmp_path):
    """PySide puts in an `__import__` of its own, which is written in C as Python's is."""
    script = """
import builtins, gc, sys
names, changed = ("compile", "exec", "eval", "__import__"), set()
def compare(event, arguments):
    if event == "import":
        changed.update(name for name in names if type(vars(builtins)[name]) is not type(len))
sys.addaudithook(compare)
from desk.cli.main import main
assert main(sys.argv[1:]) == 0
print(changed, gc.isenabled())
"""
    arguments = ["--home", tmp_path, "--screenshot", tmp_path / "window.png"]
    command = [sys.executable, "-c", script, *arguments]
    assert subprocess.check_output(command, text=True, timeout=120) == "set() True\n"
