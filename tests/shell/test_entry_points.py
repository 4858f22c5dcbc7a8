import logging
import os
import subprocess
import sys
from pathlib import Path

import pytest

from desk import __version__
from desk.cli.main import window_main
from desk.settings import log, machine

ROOT = Path(__file__).parents[2]


@pytest.fixture
def from_an_icon(monkeypatch, tmp_path):
    """Gives the status, and what the boxes said."""

    def start(*arguments):
        boxes = []
        with monkeypatch.context() as patch:
            for stream in ("stdin", "stdout", "stderr"):
                patch.setattr(sys, stream, None)
            patch.setenv("QT_QPA_PLATFORM", "offscreen")
            patch.setattr("desk.cli.window.show_box", boxes.append)
            patch.setattr("desk.settings.home._own", lambda: tmp_path)
            return window_main(arguments), boxes

    return start


def test_the_version(astadesk, from_an_icon):
    assert astadesk("--version").out == f"Asta Desk {__version__}\n"
    assert from_an_icon("--version") == (0, [f"Asta Desk {__version__}"])


def test_a_wrong_shortcut_is_shown(from_an_icon):
    status, (box,) = from_an_icon("--hoome")
    assert status == 2 and "--hoome" in box


def test_a_fault_in_the_file_that_names_the_folder_is_shown_and_logged(
    from_an_icon, tmp_path, monkeypatch
):
    (file := tmp_path / "pc.toml").write_text("home = ")
    monkeypatch.setenv(machine.VARIABLE, str(file))
    status, (box,) = from_an_icon()
    assert status == 2 and box.startswith(str(file))
    assert box in (tmp_path / "astadesk.log").read_text()


def test_a_library_that_will_not_load_is_shown_and_logged(from_an_icon, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "PySide6.QtCore", None)
    monkeypatch.delitem(sys.modules, "desk.ui.shell.app", raising=False)
    monkeypatch.setattr("gc.disable", lambda: None)
    status, (box,) = from_an_icon()
    assert status == 2 and "PySide6" in box
    assert "Traceback" in (tmp_path / "astadesk.log").read_text()


NOISY = """
import logging, sys, warnings
from desk.cli import main
from desk.settings.home import Home

def load(home, plain=Home.load_settings):
    from PySide6.QtCore import qWarning
    warnings.warn("by warning", FutureWarning)
    logging.getLogger("library").warning("by logging")
    qWarning("by Qt")
    return plain(home)

Home.load_settings = load
sys.exit(getattr(main, sys.argv[1])(sys.argv[2:]))
"""


@pytest.mark.parametrize("entry", ["main", "window_main"])
def test_a_librarys_warning_goes_to_the_log_only(entry, tmp_path):
    call = [entry, "--home", tmp_path, "--screenshot", tmp_path / "w.png"]
    env = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(
        [sys.executable, "-c", NOISY, *call], cwd=ROOT, env=env, capture_output=True
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
    logged = (tmp_path / "astadesk.log").read_text()
    assert all(f"by {way}" in logged for way in ("warning", "logging", "Qt"))


def test_a_full_log_that_another_process_holds_loses_nothing(tmp_path, capsys):
    """Windows refuses to rename it, and other systems do not."""
    (path := tmp_path / "astadesk.log").write_text("x" * 2**20)
    path.with_name("astadesk.log.1").write_text("older")
    log.start(path)
    with path.open():
        logging.getLogger("desk").error("newer")
    text = "".join(one.read_text() for one in log.files(path))
    assert text.startswith("olderx") and text.endswith("newer\n") and not capsys.readouterr().err
