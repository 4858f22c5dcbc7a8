"""Secrets: in the system keyring, or in memory for this run where it is absent or locked."""

import contextlib
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr

if TYPE_CHECKING:
    from keyring.backend import KeyringBackend

T = TypeVar("T")

SERVICE = "astadesk"
_RECOMMENDED = 1  # keyring's own threshold; its plain-text file backends rank below it
_TURN_SECONDS = 1.5  # longer than this, and the keyring is showing someone a prompt
_PIECE = 1000  # a Windows credential holds 2,560 bytes of UTF-16


class SecretMissing(Refused):
    pass


@dataclass(repr=False)
class _ThisRun:
    """It outlives a change of settings. Secrets are under their names in the keyring."""

    unsaved: dict[str, str | None] = field(default_factory=dict)  # None is one to be deleted
    seen: dict[str, str | None] = field(default_factory=dict)  # for a keyring that locks later
    untried: dict[str, str] = field(default_factory=dict)
    failure: str = ""  # the kind of error only: its text could quote a secret
    turn: threading.Lock = field(default_factory=threading.Lock)


_RUN = _ThisRun()


def forget_this_runs_secrets() -> None:
    for secrets in (_RUN.unsaved, _RUN.seen, _RUN.untried):
        secrets.clear()
    _RUN.failure = ""


class Vault:
    """A keyring that fails is left alone until `ask_again`, since each call may raise a prompt."""

    def __init__(self, scope: str, *, use_keyring: bool = True) -> None:
        self._prefix = f"{scope}/"
        self._use_keyring = use_keyring

    @cached_property
    def _backend(self) -> "KeyringBackend | None":
        if not self._use_keyring:
            return None
        import keyring  # slow to import, and rehearsal does without it

        chosen = keyring.get_keyring()
        candidates = getattr(chosen, "backends", [chosen])
        return next((backend for backend in candidates if backend.priority >= _RECOMMENDED), None)

    @property
    def is_lasting(self) -> bool:
        return self._backend is not None and not _RUN.failure

    @property
    def trouble(self) -> str | None:
        if self._backend is None or not _RUN.failure:
            return None
        return tr("The system keyring failed ({kind}). Is it unlocked?", kind=_RUN.failure)

    def get(self, name: str) -> str | None:
        """Raises `SecretMissing` where only a locked keyring could tell."""
        entry = self._prefix + name
        if entry in _RUN.unsaved or self._backend is None:
            return _RUN.unsaved.get(entry)
        try:
            _RUN.seen[entry] = self._ask(lambda keyring: keyring.get_password(SERVICE, entry))
        except SecretMissing:
            if entry not in _RUN.seen:
                raise
        return _RUN.seen[entry]

    def find(self, name: str) -> str | None:
        """For a caller that asks the user for whatever is out of reach."""
        try:
            return self.get(name)
        except SecretMissing:
            return None

    def put(self, name: str, secret: str) -> None:
        """It serves for this run even if the keyring will not take it."""
        self._save(self._prefix + name, secret)

    def forget(self, name: str) -> None:
        self._save(self._prefix + name, None)

    def ask_again(self) -> None:
        """At a user's request only. What was typed meanwhile then goes into the keyring."""
        _RUN.failure = ""
        for entry, secret in _RUN.unsaved.copy().items():
            if entry.startswith(self._prefix):
                self._save(entry, secret)

    def hold(self, name: str, secret: str) -> None:
        """In memory and apart, so that a typing slip never replaces a secret that works."""
        _RUN.untried[self._prefix + name] = secret

    def held(self, name: str) -> str | None:
        return _RUN.untried.get(self._prefix + name)

    def release(self, name: str) -> None:
        _RUN.untried.pop(self._prefix + name, None)

    def put_long(self, name: str, secret: str) -> None:
        """In pieces. The index moves to them last, so an interrupted write loses nothing."""
        old = self._pieces(name)
        side = "b" if f"{name}/a0" in old else "a"
        pieces = [secret[at : at + _PIECE] for at in range(0, len(secret), _PIECE)]
        for number, piece in enumerate(pieces):
            self.put(f"{name}/{side}{number}", piece)
        self.put(name, f"{side}{len(pieces)}")
        for piece_name in old:
            self.forget(piece_name)

    def find_long(self, name: str) -> str | None:
        pieces = [self.find(piece_name) or "" for piece_name in self._pieces(name)]
        return "".join(pieces) if pieces and all(pieces) else None

    def forget_long(self, name: str) -> None:
        for entry_name in (name, *self._pieces(name)):
            self.forget(entry_name)

    def _pieces(self, name: str) -> list[str]:
        index = self.find(name) or ""
        count = int(index[1:]) if index[1:].isdecimal() else 0
        return [f"{name}/{index[0]}{number}" for number in range(count)]

    def _save(self, entry: str, secret: str | None) -> None:
        _RUN.unsaved[entry] = secret
        if self._backend is not None:
            with contextlib.suppress(SecretMissing):
                self._ask(lambda keyring: _write(keyring, entry, secret))
                _RUN.seen[entry] = secret
                _RUN.unsaved.pop(entry, None)

    def _ask(self, question: "Callable[[KeyringBackend], T]") -> T:
        assert self._backend is not None
        if not _RUN.turn.acquire(timeout=_TURN_SECONDS):
            raise SecretMissing(tr("The system keyring is waiting to be unlocked."))
        try:
            if not _RUN.failure:
                return question(self._backend)
        except Exception as error:  # each backend raises errors of its own
            _RUN.failure = type(error).__name__
        finally:
            _RUN.turn.release()
        raise SecretMissing(self.trouble)


def _write(keyring: "KeyringBackend", entry: str, secret: str | None) -> None:
    from keyring.errors import PasswordDeleteError

    if secret is not None:
        keyring.set_password(SERVICE, entry, secret)
        return
    try:
        keyring.delete_password(SERVICE, entry)
    except PasswordDeleteError:  # it is gone already, or this backend cannot delete
        if keyring.get_password(SERVICE, entry):
            keyring.set_password(SERVICE, entry, "")
