"""Opening the window, and the box that says why it would not open."""

import gc
import os
import sys
from argparse import Namespace

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.settings.home import Home

if sys.platform == "win32":
    import ctypes

_WARNING_IN_FRONT = 0x30 | 0x10000  # MB_ICONWARNING | MB_SETFOREGROUND


def open_window(options: Namespace) -> int:
    if not _has_display():
        if not options.screenshot:
            raise Refused(tr("There is no display for the window. Try: astadesk demo DIR"))
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    home = Home.at(options.home)
    home.start_log()  # first, for a library that will not load
    # We use no pydantic plugin, and looking for one reads every installed package's metadata.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    gc.disable()  # `run` enables it once the window is up: start-up makes no garbage to collect
    from desk.ui.shell.app import run  # heavy: Qt

    return run(home, options.screenshot, shows_refusal=getattr(options, "has_console", True))


def show_box(text: str) -> None:
    """Shows a message box until it is closed. Windows' own box works even if Qt has failed."""
    if not _has_display() or os.environ.get("QT_QPA_PLATFORM") == "offscreen":
        return
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, text, "Asta Desk", _WARNING_IN_FRONT)
    else:
        from desk.ui.shell.app import show_alone  # heavy: Qt

        show_alone(text)


def _has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, names))
