"""Files: written so that nobody ever sees half of one, and read up to a limit."""

import contextlib
import os
import secrets
from pathlib import Path


def read_up_to(path: Path, limit: int) -> bytes:
    """One byte more if the file is longer, so that its reader can refuse it at no cost."""
    with path.open("rb") as file:
        return file.read(limit + 1)


def stage(path: Path, data: bytes, *, durable: bool = True) -> Path:
    """Write beside `path`, under a name that no reader looks for."""
    staged = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        with staged.open("xb") as file:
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
        path.unlink()


def sync_folder(folder: Path) -> None:
    # Windows and some network shares cannot do this, and the file is in place regardless.
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def write_whole(path: Path, data: bytes, *, durable: bool = True) -> None:
    staged = stage(path, data, durable=durable)
    try:
        staged.replace(path)
    except OSError as error:
        discard(staged)
        raise OSError(error.errno, error.strerror, str(path)) from None
    if durable:
        sync_folder(path.parent)
