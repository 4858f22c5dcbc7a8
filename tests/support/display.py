"""A screen of our own, so that the real window never appears on the user's."""

import os
import shutil
import subprocess
import sys

from PySide6.QtWidgets import QApplication

# The shell stops Xvfb when its input closes, which is when this process ends, even if it is killed.
# An exit handler would miss a kill, and would take the screen away while Qt still uses it.
_KEEPER = """
Xvfb -displayfd 1 -screen 0 1366x768x24 -nolisten tcp -noreset &
exec >&-
read -r _
kill $!
wait
"""
_keepers = []  # Python warns of a running process that is dropped


def start_xvfb():
    """Gives the display's name, and the process that keeps it."""
    ended, _held_until_exit = os.pipe()
    keeper = subprocess.Popen(
        ["sh", "-c", _KEEPER],
        stdin=ended,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,  # a signal to the whole run must not end the keeper first
    )
    _keepers.append(keeper)
    os.close(ended)
    with keeper.stdout:
        number = keeper.stdout.readline().decode().strip()
    if not number:
        raise RuntimeError("Xvfb did not start.")
    return f":{number}", keeper


def start_qt():
    if sys.platform == "linux" and shutil.which("Xvfb"):
        os.environ.update(DISPLAY=start_xvfb()[0], QT_QPA_PLATFORM="xcb")
    else:
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    return QApplication(["astadesk"])
