"""Two folders shared with the bank's network adapter. They are polled, as they may be shares."""

import itertools
import os
import time
from pathlib import Path
from typing import NamedTuple

from desk.disk import discard, read_up_to, stage, sync_folder
from desk.domain.core.language import tr
from desk.gateway.contract import DeliveryUnsure, LinkDown, Parcel
from desk.rni.wire import MAX_BYTES

QUIET_SECONDS = 0.04  # a file is read once it has stayed the same for this long
GRACE_SECONDS = 10  # and an unfinished one is given this long to be finished
MOST_PER_LOOK = 500


class _Sighting(NamedTuple):
    modified_ns: int
    size: int
    first_seen: float


class Spool:
    def __init__(self, inbox: Path, outbox: Path) -> None:
        self._inbox, self._outbox = inbox, outbox
        self._seen: dict[str, _Sighting] = {}

    def check_outbound(self) -> None:
        _require_folder(self._outbox)

    def send(self, cro: str, data: bytes) -> None:
        target = self._outbox / f"{cro}.rni"
        try:
            if target.exists():
                raise LinkDown(tr("Link down: {path} already exists.", path=target))
            staged = stage(target, data)
        except OSError as error:
            raise _link_down(self._outbox, error) from error
        try:
            staged.rename(target)
        except OSError as error:
            # On a share, a rename can succeed and still report a failure.
            discard(staged)
            raise DeliveryUnsure(
                tr(
                    "The link failed while sending ({cause}). The message may have left.",
                    cause=error.strerror,
                )
            ) from error
        sync_folder(self._outbox)

    def is_uncollected(self, cro: str) -> bool:
        try:
            return (self._outbox / f"{cro}.rni").exists()
        except OSError as error:
            raise _link_down(self._outbox, error) from error

    def look(self, *, patient: bool = False) -> list[Parcel]:
        self._scan()
        if patient and self._seen:
            time.sleep(2 * QUIET_SECONDS)
            self._scan()
        now = time.monotonic()
        quiet = [
            name for name, seen in self._seen.items() if now - seen.first_seen >= QUIET_SECONDS
        ]
        quiet.sort(key=lambda name: (self._seen[name].modified_ns, name))
        return [parcel for name in quiet[:MOST_PER_LOOK] if (parcel := self._read(name, now))]

    def accept(self, parcel: Parcel) -> None:
        self._move(parcel, self._inbox / "done")

    def refuse(self, parcel: Parcel) -> None:
        self._move(parcel, self._inbox / "refused")

    def _scan(self) -> None:
        _require_folder(self._inbox)
        found = {}
        try:
            for path in self._inbox.iterdir():
                is_message = path.suffix.lower() == ".rni" and not path.name.startswith(".")
                if is_message and (sighting := _sight(path)):
                    before = self._seen.get(path.name)
                    found[path.name] = before if before and before[:2] == sighting[:2] else sighting
        except OSError as error:
            raise _link_down(self._inbox, error) from error
        self._seen = found

    def _read(self, name: str, now: float) -> Parcel | None:
        seen = self._seen[name]
        age = max(now - seen.first_seen, time.time() - seen.modified_ns / 1e9)
        try:
            return Parcel(
                name, read_up_to(self._inbox / name, MAX_BYTES), may_grow=age < GRACE_SECONDS
            )
        except FileNotFoundError:
            return None  # another seat took it
        except OSError:
            # Windows locks a file that is being written. One that stays locked is offered empty.
            return None if age < GRACE_SECONDS else Parcel(name, b"")

    def _move(self, parcel: Parcel, folder: Path) -> None:
        source = self._inbox / parcel.name
        try:
            now, before = _sight(source), self._seen.get(parcel.name)
            if not now or not before or now[:2] != before[:2]:
                return  # gone, or grown since it was read: the next look sees the rest
            folder.mkdir(exist_ok=True)
            numbered = (f"{source.stem}.{n}{source.suffix}" for n in itertools.count(2))
            names = itertools.chain([source.name], numbered)
            source.rename(next(folder / name for name in names if not (folder / name).exists()))
        except FileNotFoundError:
            pass
        except OSError as error:
            raise _link_down(folder, error) from error


def _sight(path: Path) -> _Sighting | None:
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    sighting = _Sighting(status.st_mtime_ns, status.st_size, time.monotonic())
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
