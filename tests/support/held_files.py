"""Files as Windows treats them: really so there, and with the same errors injected elsewhere."""

import errno
import io
import os
import sys
import threading
from contextlib import ExitStack, contextmanager
from pathlib import Path
from unittest import mock

WINDOWS = sys.platform == "win32"
_MOVES = ((os, "rename"), (os, "replace"), (os, "unlink"))
_OPENS = ((io, "open"), (os, "open"))


@contextmanager
def _denied(calls, applies):
    def guarded(real):
        def call(*arguments, **options):
            if any(isinstance(one, str | Path) and applies(Path(one)) for one in arguments[:2]):
                raise PermissionError(errno.EACCES, "Permission denied")
            return real(*arguments, **options)

        return call

    with ExitStack() as patches:
        for module, name in calls:
            patches.enter_context(mock.patch.object(module, name, guarded(getattr(module, name))))
        yield


@contextmanager
def held(path, *, readable=True, seconds=None):
    """Open in another program, until the block ends or the seconds have passed.

    A reader keeps it from being moved, replaced or deleted; a writer, from being read as well.
    """
    with ExitStack() as stack:
        if WINDOWS:
            import _winapi

            sharing = 1 if readable else 0  # FILE_SHARE_READ, or nothing
            handle = _winapi.CreateFile(
                str(path), _winapi.GENERIC_READ, sharing, 0, _winapi.OPEN_EXISTING, 0, 0
            )
            handles = [handle]

            def release():
                while handles:
                    _winapi.CloseHandle(handles.pop())
        else:
            free = threading.Event()
            calls, release = _MOVES + (() if readable else _OPENS), free.set
            stack.enter_context(_denied(calls, lambda one: one == path and not free.is_set()))
        stack.callback(release)
        if seconds is not None:
            timer = threading.Timer(seconds, release)
            timer.start()
            stack.callback(timer.join)
        yield


@contextmanager
def scanner(module, seconds=None):
    """Opens each file that the module stages, as soon as it is written."""
    stage = module.stage
    with ExitStack() as files:

        def staged(*arguments, **options):
            path = stage(*arguments, **options)
            files.enter_context(held(path, seconds=seconds))
            return path

        with mock.patch.object(module, "stage", staged):
            yield


@contextmanager
def read_only(folder):
    """It takes no new file, though `os.access` says that it would.

    Injected on Windows too, since Wine keeps no access lists.
    """
    with _denied(_OPENS, lambda path: path.parent == folder):
        yield
