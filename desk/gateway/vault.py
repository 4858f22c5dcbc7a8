"""Secrets: in the system keyring, or in memory for this run where there is none."""

from functools import cached_property
from typing import TYPE_CHECKING

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr

if TYPE_CHECKING:
    from keyring.backend import KeyringBackend

SERVICE = "astadesk"
_THIS_RUN: dict[str, dict[str, str]] = {}  # by scope; it outlives a change of settings
_RECOMMENDED = 1  # keyring's own threshold; its plain-text file backends rank below it


class SecretMissing(Refused):
    pass


def forget_this_runs_secrets() -> None:
    _THIS_RUN.clear()


class Vault:
    def __init__(self, scope: str, *, use_keyring: bool = True) -> None:
        self._scope = scope
        self._use_keyring = use_keyring
        self._memory = _THIS_RUN.setdefault(scope, {})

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
        return self._backend is not None

    def get(self, name: str) -> str | None:
        if self._backend is None:
            return self._memory.get(name)
        try:
            return self._backend.get_password(SERVICE, f"{self._scope}/{name}")
        except Exception as error:  # each backend raises errors of its own
            raise _keyring_failed(error) from None

    def put(self, name: str, secret: str) -> None:
        if self._backend is None:
            self._memory[name] = secret
            return
        try:
            self._backend.set_password(SERVICE, f"{self._scope}/{name}", secret)
        except Exception as error:
            raise _keyring_failed(error) from None


def _keyring_failed(error: Exception) -> SecretMissing:
    # The error's own text could quote the secret.
    return SecretMissing(
        tr("The system keyring failed ({kind}). Is it unlocked?", kind=type(error).__name__)
    )
