"""Secrets: in the system keyring, or in memory for this run where it is absent or locked."""

import contextlib
import threading
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr

if TYPE_CHECKING:
    from keyring.backend import KeyringBackend

T = TypeVar("T")

SERVICE = "astadesk"
_RECOMMENDED = 1  # keyring's own threshold; its plain-text file backends rank below it
_ANSWER_SECONDS = 3  # longer than this, and the keyring is showing someone a prompt
_PIECE = 1000  # a Windows credential holds 2,560 bytes of UTF-16


class SecretMissing(Refused):
    pass


@dataclass(repr=False)
class _ThisRun:
    """It outlives a change of settings. Secrets are under their names in the keyring."""

    unsaved: dict[str, str | None] = field(default_factory=dict)  # None is one to be deleted
    seen: dict[str, str | None] = field(default_factory=dict)  # for a keyring that locks later
    untried: dict[str, str] = field(default_factory=dict)
    to_write: list[str] = field(default_factory=list)  # the unsaved that go with the next call
    failure: str = ""  # the kind of error only: its text could quote a secret
    overdue: Future[Any] | None = None  # the last call that missed its deadline
    turn: threading.Lock = field(default_factory=threading.Lock)  # held during a call
    saving: threading.Lock = field(default_factory=threading.Lock)  # guards unsaved

    @property
    def is_waiting(self) -> bool:
        return self.overdue is not None and not self.overdue.done()


_RUN = _ThisRun()


def forget_this_runs_secrets() -> None:
    global _RUN
    _RUN = _ThisRun()


class Vault:
    """A keyring that fails is left alone until `ask_again`, since each call may raise a prompt.

    One that is slow to answer is left alone until it answers, and is then used again.
    """

    def __init__(self, scope: str, *, use_keyring: bool = True) -> None:
        self._prefix = f"{scope}/"
        self._use_keyring = use_keyring

    @cached_property
    def _backend(self) -> "KeyringBackend | None":
        """Choosing one talks to the keyring's service, so only `_call` may do it."""
        import keyring

        chosen = keyring.get_keyring()
        candidates = getattr(chosen, "backends", [chosen])
        return next((backend for backend in candidates if backend.priority >= _RECOMMENDED), None)

    @property
    def is_lasting(self) -> bool:
        try:
            return bool(self._ask(lambda keyring: True))
        except SecretMissing:
            return False

    @property
    def trouble(self) -> str | None:
        if self._use_keyring and _RUN.failure:
            return tr("The system keyring failed ({kind}). Is it unlocked?", kind=_RUN.failure)
        return _waiting_text() if self._use_keyring and _RUN.is_waiting else None

    def get(self, name: str) -> str | None:
        """Raises `SecretMissing` where only a locked keyring could tell."""
        entry, seen = self._prefix + name, _RUN.seen
        with _RUN.saving:
            if entry in _RUN.unsaved:
                return _RUN.unsaved[entry]

        def read(keyring: "KeyringBackend") -> str | None:
            seen[entry] = keyring.get_password(SERVICE, entry)  # even if the caller has given up
            return seen[entry]

        try:
            return self._ask(read)
        except SecretMissing:
            if entry not in seen:
                raise
            return seen[entry]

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
        with _RUN.saving:
            _RUN.unsaved[entry] = secret
            if self._use_keyring and not _RUN.failure:
                _RUN.to_write.append(entry)
        with contextlib.suppress(SecretMissing):
            self._ask(lambda keyring: None)

    def _ask(self, question: "Callable[[KeyringBackend], T]") -> T | None:
        """Gives None where there is no keyring."""
        if not self._use_keyring:
            return None
        import keyring  # noqa: F401  # slow to import, which must not count against the deadline

        run, answer = _RUN, Future[T | None]()
        if self.trouble or not run.turn.acquire(timeout=_ANSWER_SECONDS):
            raise SecretMissing(self.trouble or _waiting_text())
        # A daemon, so that a prompt which nobody answers cannot keep the program from ending.
        threading.Thread(target=self._call, args=(run, question, answer), daemon=True).start()
        try:
            return answer.result(_ANSWER_SECONDS)
        except TimeoutError:
            run.overdue = answer
        except SecretMissing:
            pass
        raise SecretMissing(self.trouble or _waiting_text())

    def _call(
        self, run: _ThisRun, question: "Callable[[KeyringBackend], T]", answer: Future[T | None]
    ) -> None:
        try:
            if run.failure:  # of the call before, while this one waited for its turn
                answer.set_exception(SecretMissing())
            elif self._backend is None:
                run.to_write.clear()
                answer.set_result(None)
            else:
                found = question(self._backend)
                _write_unsaved(run, self._backend)
                answer.set_result(found)
        except Exception as error:  # each backend raises errors of its own
            run.failure = type(error).__name__
            run.to_write.clear()
            answer.set_exception(SecretMissing())
        finally:
            run.turn.release()


def _waiting_text() -> str:
    return tr("The system keyring is waiting to be unlocked.")


def _write_unsaved(run: _ThisRun, keyring: "KeyringBackend") -> None:
    while run.to_write:
        entry = run.to_write.pop(0)
        if entry in run.unsaved:
            _write(keyring, entry, secret := run.unsaved[entry])
            with run.saving:
                run.seen[entry] = secret
                if run.unsaved[entry] == secret:
                    del run.unsaved[entry]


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
