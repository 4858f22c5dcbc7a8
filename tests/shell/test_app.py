import subprocess
import sys
from contextlib import closing

import pytest
from PySide6.QtGui import QImage

from desk.domain.core.errors import Refused
from desk.settings.home import Home
from desk.ui.shell.session import Session
from desk.workflows.core import receive
from desk.workflows.core.desk import open_desk
from desk.workflows.watching import last_board
from desk.workflows.watching.monitor import Monitor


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


def test_the_first_screen_lists_the_open_auctions_before_the_heavy_imports(tmp_path, qapp):
    script = """
import os, sys
from desk.cli.main import main
from desk.ui.opening import Opening
def appear(self):
    print(len(self.auctions.lines) - 1, {"sqlalchemy", "pydantic"} & set(sys.modules), flush=True)
    os._exit(0)
Opening.appear = appear
main(["--home", sys.argv[1]])
"""
    with closing(open_desk(Home(tmp_path))) as desk:
        announced = len(receive.sync_all(desk).taken)
        Monitor(desk).watch_journal()
    shown = subprocess.check_output(
        [sys.executable, "-c", script, tmp_path], text=True, timeout=120
    )
    assert shown == f"{announced} set()\n"
    (tmp_path / "settings.toml").write_text("")
    assert last_board.recall(Home(tmp_path)) is None
