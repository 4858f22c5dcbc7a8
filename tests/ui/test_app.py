import subprocess
import sys

import pytest
from PySide6.QtGui import QImage

from desk.domain.errors import Refused
from desk.ui.app import Session
from desk.workflows.home import Home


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
