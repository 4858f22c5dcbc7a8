import builtins
import gc
import os
import sys
from argparse import Namespace
from importlib import import_module

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.settings.home import Home
from desk.ui.shell.kept_code import keeping_compiled_code

_FLOORS = ("settings.model", "protocol", "workflows.watching.monitor", "ui.shell.app")
_WARNING_IN_FRONT = 0x30 | 0x10000  # MB_ICONWARNING | MB_SETFOREGROUND


def open_window(options: Namespace) -> int:
    if not _has_display():
        if not options.screenshot:
            raise Refused(tr("There is no display for the window. Try: astadesk demo DIR"))
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    home = Home.at(options.home)
    home.start_log()  # first, for a library that will not load
    gc.disable()  # until the window is up: start-up makes many objects, and no garbage
    _load_window()
    from desk.ui.shell.app import run

    return run(home, options.screenshot, shows_refusal=getattr(options, "has_console", True))


def show_box(text: str) -> None:
    """It stays until it is read. Windows' own box works even when Qt is what failed."""
    if not _has_display() or os.environ.get("QT_QPA_PLATFORM") == "offscreen":
        return
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, text, "Asta Desk", _WARNING_IN_FRONT)
    else:
        from desk.ui.shell.app import show_alone

        show_alone(text)


def _has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, names))


def _load_window() -> None:
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # it would search every package
    with keeping_compiled_code():
        _load_qt()
        # Python keeps frames in 16 KB blocks, and asks the system for one whenever a call passes
        # the last. Deep in a chain of imports, building the models does so thousands of times.
        for floor in _FLOORS:
            import_module(f"desk.{floor}")


def _load_qt() -> None:
    """PySide6 hooks `import` for `from __feature__`, which we do not use, and then reads the
    source of every module that is imported. So the hook is taken off again."""
    plain_import = builtins.__import__
    import_module("PySide6.QtCore")
    builtins.__import__ = plain_import
