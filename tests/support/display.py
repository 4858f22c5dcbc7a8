"""A screen of our own, so that the real window never appears on the user's."""

import os
import shutil
import subprocess
import sys

from PySide6.QtWidgets import QApplication


def start_qt():
    if sys.platform == "linux" and shutil.which("Xvfb"):
        # With -terminate the server ends by itself when this process, its first client, does.
        options = ["-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
        server = subprocess.Popen(
            ["Xvfb", *options, "-terminate", "5"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        number = server.stdout.readline().decode().strip()
        os.environ.update(DISPLAY=f":{number}", QT_QPA_PLATFORM="xcb")
    else:
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    return QApplication(["astadesk"])
