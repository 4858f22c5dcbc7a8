"""Files: written so that nobody ever sees half of one, and read up to a limit."""

import contextlib
import errno
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO, TypeVar

HELD_SECONDS = 1.0  # how long we wait for another program to let go of a file
_DISCARD_SECONDS = 0.2
_PAUSE_SECONDS = 0.01
# On Windows the data folder's own rights decide, and 0o700 would shut out the desk's other logins.
PRIVATE_FOLDER = 0o777 if sys.platform == "win32" else 0o700
_T = TypeVar("_T")


def is_denial(error: OSError) -> bool:
    """The system refused, so nothing was done.

    Windows refuses to open, rename or replace a file that a scanner or another seat has open, and
    does not always tell that apart from a lack of rights.
    """
    return error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY)


def once_free(action: Callable[[], _T], seconds: float = HELD_SECONDS) -> _T:
    """Try again for as long as it is denied, within the time given."""
    deadline = time.monotonic() + seconds
    while True:
        try:
            return action()
        except OSError as error:
            if not is_denial(error) or time.monotonic() >= deadline:
                raise
        time.sleep(_PAUSE_SECONDS)


if sys.platform == "win32":
    import ctypes
    import msvcrt
    from ctypes.wintypes import DWORD, HANDLE, LPCWSTR, LPVOID

    _GENERIC_READ = 0x80000000
    _SHARE_READ_WRITE_DELETE = 7
    _OPEN_EXISTING = 3
    _NO_HANDLE = HANDLE(-1).value
    _create_file = ctypes.WinDLL("kernel32", use_last_error=True).CreateFileW
    _create_file.argtypes = (LPCWSTR, DWORD, DWORD, LPVOID, DWORD, DWORD, HANDLE)
    _create_file.restype = HANDLE

    def _shared_descriptor(name: str, flags: int) -> int:
        handle = _create_file(
            name, _GENERIC_READ, _SHARE_READ_WRITE_DELETE, None, _OPEN_EXISTING, 0, None
        )
        if handle == _NO_HANDLE:
            number = ctypes.WinError(ctypes.get_last_error()).errno or errno.EIO
            raise OSError(number, os.strerror(number), name)  # as a plain `open` words it
        return msvcrt.open_osfhandle(handle, flags)


def open_shared(path: Path) -> BinaryIO:
    """For reading, while another program writes, renames or deletes the file.

    On Windows a plain `open` lacks FILE_SHARE_DELETE. It is refused while Excel or OneDrive holds
    the right to delete the workbook, and it stops Excel from moving the workbook aside to save.
    """
    if sys.platform == "win32":
        return open(path, "rb", opener=_shared_descriptor)
    return path.open("rb")


def read_up_to(path: Path, limit: int, *, wait: float = HELD_SECONDS) -> bytes:
    """One byte more if the file is longer, so that its reader can refuse it at no cost."""

    def read() -> bytes:
        with open_shared(path) as file:
            return file.read(limit + 1)

    return once_free(read, wait)


def prove_writable(folder: Path) -> None:
    """By making an empty file for an instant: on Windows, `os.access` is true of any folder."""
    probe = _unseen_in(folder)
    # Windows removes a temporary file itself, even if a scanner has opened it meanwhile.
    flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_TEMPORARY", 0)
    os.close(os.open(probe, flags, 0o600))
    discard(probe)


def _unseen_in(folder: Path) -> Path:
    return folder / f".{os.urandom(6).hex()}.part"


def stage(path: Path, data: bytes, *, durable: bool = True, private: bool = False) -> Path:
    """Write beside `path`, under a name that no reader looks for."""
    staged = _unseen_in(path.parent)
    try:
        if private:
            staged.touch(0o600, exist_ok=False)
        with staged.open("wb" if private else "xb") as file:
            file.write(data)
            if durable:
                file.flush()
                os.fsync(file.fileno())
    except OSError as error:
        discard(staged)
        raise OSError(error.errno, error.strerror, str(path)) from None
    return staged


def discard(path: Path) -> None:
    with contextlib.suppress(OSError):
        once_free(path.unlink, _DISCARD_SECONDS)


def set_aside(path: Path) -> None:
    """A damaged file. One that is held open stays where it is, for the next reader to try."""
    with contextlib.suppress(OSError):
        path.replace(path.with_suffix(".damaged"))


def sync_folder(folder: Path) -> None:
    # Windows and some network shares cannot do this, and the file is in place regardless.
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def write_whole(path: Path, data: bytes, *, durable: bool = True, private: bool = False) -> None:
    staged = stage(path, data, durable=durable, private=private)
    try:
        once_free(lambda: staged.replace(path))
    except OSError as error:
        discard(staged)
        raise OSError(error.errno, error.strerror, str(path)) from None
    if durable:
        sync_folder(path.parent)
