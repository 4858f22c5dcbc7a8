"""Two folders shared with the bank's network adapter. They are polled, as they may be shares."""

import errno
import itertools
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from desk.disk import (
    HELD_SECONDS,
    discard,
    is_denial,
    once_free,
    prove_writable,
    read_up_to,
    stage,
    sync_folder,
)
from desk.domain.core.language import tr
from desk.gateway.contract import DeliveryUnsure, LinkDown, Parcel
from desk.gateway.notice_board import FolderBoard
from desk.rni.wire import MAX_BYTES

QUIET_SECONDS = 0.04  # a file is read once it has stayed the same for this long
GRACE_SECONDS = 10  # and an unfinished one is given this long to be finished
STUCK_SECONDS = 5  # one that cannot be read or moved for this long is reported
SEND_SECONDS = 2  # how long a message waits for a scanner to let go of it
PROOF_SECONDS = 10  # how long the outbox is trusted after it took a file
MOST_PER_LOOK = 500
# The disk's own answers to a rename, as opposed to a share's silence.
_REFUSALS = (errno.ENOSPC, errno.EDQUOT, errno.EROFS, errno.EXDEV, errno.ENOTSUP, errno.ENOSYS)


class _Sighting(NamedTuple):
    modified_ns: int
    size: int
    first_seen: float
    touched: float  # the later of its dates, since a copy keeps the original's modified time


class _Snag(NamedTuple):
    since: float
    text: str


class Spool:
    def __init__(self, inbox: Path, outbox: Path) -> None:
        self._inbox, self._outbox = inbox, outbox
        self._inbox_lock = threading.RLock()  # a script may look while the window does
        self._seen: dict[str, _Sighting] = {}
        self._snags: dict[str, _Snag] = {}
        self._unmoved: dict[Parcel, Path] = {}  # dealt with, and where each has yet to go
        self._tolerance: float = STUCK_SECONDS
        self._trusted_until = 0.0
        self._is_in_a_batch = False
        self.board = FolderBoard(inbox / ".sightings")

    @property
    def inbox(self) -> Path:
        return self._inbox

    def check_outbound(self) -> None:
        _require_folder(self._outbox)
        if time.monotonic() >= self._trusted_until:
            try:
                prove_writable(self._outbox)
            except OSError as error:
                raise _link_down(self._outbox, error) from error
            self._trusted_until = time.monotonic() + PROOF_SECONDS

    def send(self, cro: str, data: bytes) -> None:
        target = self._outbox / f"{cro}.rni"
        try:
            if target.exists():
                raise LinkDown(tr("Link down: {path} already exists.", path=target))
            staged = stage(target, data)
        except OSError as error:
            self._trusted_until = 0.0
            raise _link_down(self._outbox, error) from error
        try:
            # Trying again cannot send it twice: there is one staged file, and a rename uses it up.
            once_free(lambda: staged.rename(target), SEND_SECONDS)
        except OSError as error:
            self._trusted_until = 0.0
            has_stayed = _has_stayed(staged, target, error)
            discard(staged)
            if has_stayed:
                raise _link_down(self._outbox, error) from error
            # On a share, a rename can succeed and still report a failure.
            raise DeliveryUnsure(
                tr(
                    "The link failed while sending ({cause}). The message may have left.",
                    cause=error.strerror,
                )
            ) from error
        if not self._is_in_a_batch:
            sync_folder(self._outbox)

    @contextmanager
    def batch(self) -> Iterator[None]:
        """Each file is still synced before it is named. One sync then keeps all the names."""
        self._is_in_a_batch = True
        try:
            yield
        finally:
            self._is_in_a_batch = False
            sync_folder(self._outbox)

    def is_uncollected(self, cro: str) -> bool:
        try:
            return (self._outbox / f"{cro}.rni").exists()
        except OSError as error:
            if is_denial(error):
                return False  # Windows says so of a file that the adapter is deleting
            raise _link_down(self._outbox, error) from error

    def look(self, *, patient: bool = False) -> list[Parcel]:
        with self._inbox_lock:
            self._tolerance = HELD_SECONDS if patient else STUCK_SECONDS
            self._scan()
            if not (patient and (self._seen or self._snags)):
                return self._offer(by_date=False)
            deadline = time.monotonic() + 2 * HELD_SECONDS
            while True:
                time.sleep(2 * QUIET_SECONDS)
                self._scan()
                parcels = self._offer(by_date=True)
                if len(self._stuck()) == len(self._snags) or time.monotonic() >= deadline:
                    return parcels

    def accept(self, parcel: Parcel) -> None:
        with self._inbox_lock:
            self._move(parcel, self._inbox / "done")

    def accepted(self) -> Iterator[Parcel]:
        _require_folder(self._inbox)
        try:
            paths = filter(_is_message, (self._inbox / "done").glob("*"))
            for path in sorted(paths, key=lambda one: one.stat().st_mtime_ns, reverse=True):
                yield Parcel(path.name, read_up_to(path, MAX_BYTES))
        except OSError as error:
            raise _link_down(self._inbox / "done", error) from error

    def refuse(self, parcel: Parcel) -> None:
        with self._inbox_lock:
            self._move(parcel, self._inbox / "refused")

    def trouble(self) -> str | None:
        """The files that stay unreadable or unmovable, as of the last look."""
        with self._inbox_lock:
            stuck = self._stuck()
        if len(stuck) > 1:
            more = tr("Other files that are stuck in the inbox: {count}.", count=len(stuck) - 1)
            return f"{stuck[0]} {more}"
        return stuck[0] if stuck else None

    def _stuck(self) -> list[str]:
        """Unread messages first, as they matter more."""
        latest, read = time.monotonic() - self._tolerance, {one.name for one in self._unmoved}
        snags = sorted(self._snags.items(), key=lambda pair: (pair[0] in read, pair[0]))
        return [snag.text for _, snag in snags if snag.since <= latest]

    def _scan(self) -> None:
        _require_folder(self._inbox)
        try:
            paths = [path for path in self._inbox.iterdir() if _is_message(path)]
        except OSError as error:
            raise _link_down(self._inbox, error) from error
        found, names = {}, {path.name for path in paths}
        for path in paths:
            try:
                if sighting := _sight(path):
                    before = self._seen.get(path.name)
                    found[path.name] = before if before and before[:2] == sighting[:2] else sighting
            except OSError as error:
                self._note_unread(path.name, error)
        self._seen = found
        self._snags = {name: snag for name, snag in self._snags.items() if name in names}
        self._unmoved = {one: to for one, to in self._unmoved.items() if one.name in names}

    def _offer(self, *, by_date: bool) -> list[Parcel]:
        """A command that looks only once cannot watch a file age, and so goes `by_date`."""
        now = time.monotonic()
        quiet = [
            name for name, seen in self._seen.items() if now - seen.first_seen >= QUIET_SECONDS
        ]
        quiet.sort(key=lambda name: (self._seen[name].modified_ns, name))
        parcels = filter(None, (self._read(name, now, by_date) for name in quiet))
        return list(itertools.islice(parcels, MOST_PER_LOOK))

    def _read(self, name: str, now: float, by_date: bool) -> Parcel | None:
        seen = self._seen[name]
        try:
            data = read_up_to(self._inbox / name, MAX_BYTES, wait=0)
        except FileNotFoundError:
            return None  # another seat took it
        except OSError as error:
            self._note_unread(name, error)
            return None
        if folder := self._unmoved.get(Parcel(name, data)):
            self._move(Parcel(name, data), folder)
            return None
        self._snags.pop(name, None)
        age = max(now - seen.first_seen, time.time() - seen.touched if by_date else 0)
        return Parcel(name, data, may_grow=age < GRACE_SECONDS)

    def _move(self, parcel: Parcel, folder: Path) -> None:
        """One that cannot be moved is tried again at each look, and is not offered again."""
        source, key = self._inbox / parcel.name, Parcel(parcel.name, parcel.data)
        try:
            now, before = _sight(source), self._seen.get(parcel.name)
            # If it has grown since it was read, the next look sees the rest.
            if now and before and now[:2] == before[:2]:
                folder.mkdir(exist_ok=True)
                source.rename(_free_name(source, folder))
        except FileNotFoundError:
            pass  # another seat moved it
        except OSError as error:
            self._unmoved[key] = folder
            text = tr(
                "{file} is in the journal, but cannot be moved to {folder} ({cause}).",
                file=_shown(parcel.name),
                folder=folder,
                cause=error.strerror,
            )
            self._note(parcel.name, text)
            return
        self._unmoved.pop(key, None)
        self._snags.pop(parcel.name, None)

    def _note_unread(self, name: str, error: OSError) -> None:
        text = tr(
            "{file} is waiting in the inbox and cannot be read ({cause}). Close the program that"
            " has it open, or check its permissions.",
            file=_shown(name),
            cause=error.strerror,
        )
        self._note(name, text)

    def _note(self, name: str, text: str) -> None:
        before = self._snags.get(name)
        self._snags[name] = _Snag(before.since if before else time.monotonic(), text)


def _has_stayed(staged: Path, target: Path, error: OSError) -> bool:
    """Whether the rename was refused, and both names bear that out."""
    if not (is_denial(error) or error.errno in _REFUSALS):
        return False
    try:
        if is_denial(error):
            staged.stat()  # whatever holds it would not let it be removed either
        else:
            once_free(staged.unlink)  # unlike a look, this is never answered from a share's cache
        return not target.exists()
    except OSError:
        return False


def _is_message(path: Path) -> bool:
    return path.suffix.lower() == ".rni" and not path.name.startswith(".")


def _shown(name: str) -> str:
    return name.encode(errors="replace").decode()


def _free_name(source: Path, folder: Path) -> Path:
    numbered = (f"{source.stem}.{n}{source.suffix}" for n in itertools.count(2))
    names = itertools.chain([source.name], numbered)
    return next(folder / name for name in names if not (folder / name).exists())


def _sight(path: Path) -> _Sighting | None:
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    touched = max(status.st_mtime, status.st_ctime)
    sighting = _Sighting(status.st_mtime_ns, status.st_size, time.monotonic(), touched)
    return sighting if path.is_file() else None


def _require_folder(folder: Path) -> None:
    try:
        present = folder.is_dir()
    except OSError as error:
        raise _link_down(folder, error) from error
    if not present:
        raise LinkDown(tr("Link down: the folder {path} is missing.", path=folder))
    if not os.access(folder, os.W_OK):
        raise LinkDown(tr("Link down: the folder {path} cannot be written.", path=folder))


def _link_down(folder: Path, error: OSError) -> LinkDown:
    return LinkDown(tr("Link down: {path}: {cause}.", path=folder, cause=error.strerror))
