import builtins
import gc
import os
import sys
from argparse import Namespace
from importlib import import_module

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.settings.home import Home


def open_window(options: Namespace) -> int:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform not in ("win32", "darwin") and not any(map(os.environ.get, names)):
        if not options.screenshot:
            raise Refused(tr("There is no display for the window. Try: astadesk demo DIR"))
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    gc.disable()  # until the window is up: start-up makes many objects, and no garbage
    _load_qt()
    from desk.ui.shell.app import run

    home = Home.at(options.home)
    home.start_log()
    return run(home, options.screenshot)


def _load_qt() -> None:
    """PySide6 hooks `import` for `from __feature__`, which we do not use, and then reads the
    source of every module that is imported. So the hook is taken off again."""
    plain_import = builtins.__import__
    import_module("PySide6.QtCore")
    builtins.__import__ = plain_import
