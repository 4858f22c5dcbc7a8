"""Encryption and authentication, done by a module that wraps the bank's BICRYPT and MODSIA."""

import hmac
import re
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import entry_points
from typing import Protocol

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.gateway.keys import Key, KeyKind
from desk.rni.sealing import string_to_authenticate, string_to_encrypt, with_encrypted_string
from desk.rni.wire import Wire

ENTRY_POINT_GROUP = "astadesk.security"


class SecurityModule(Protocol):
    def encrypt(self, text: str, key: Key) -> str:
        """Printable ASCII of the same length."""

    def decrypt(self, text: str, key: Key) -> str:
        """The reverse of `encrypt`."""

    def authenticate(self, text: str, key: Key) -> str:
        """The five check digits of a string of 160 characters."""


class SecurityModuleFailed(Refused):
    pass


class NotAuthentic(Refused):
    pass


@dataclass(frozen=True)
class Sealer:
    """With no module, the adapter does this work and messages pass unchanged."""

    module: SecurityModule | None
    key: Callable[[KeyKind], Key]

    def seal(self, wire: Wire) -> Wire:
        if self.module is None:
            return wire
        wire = self._transform(self.module.encrypt, wire)
        digits = self._check_digits(self.module, wire)
        return wire.with_fields({"010": ((digits,),)}) if digits else wire

    def unseal(self, wire: Wire) -> Wire:
        if self.module is None:
            return wire
        if not hmac.compare_digest(
            self._check_digits(self.module, wire).encode(), wire.value("010").encode()
        ):
            raise NotAuthentic(tr("It fails authentication: the check digits are wrong."))
        return self._transform(self.module.decrypt, wire)

    def _transform(self, operation: Callable[[str, Key], str], wire: Wire) -> Wire:
        text = string_to_encrypt(wire)
        if not text:
            return wire
        result = _call(operation, text, self.key(KeyKind.ENCRYPTION), f"[ -~]{{{len(text)}}}")
        return with_encrypted_string(wire, result)

    def _check_digits(self, module: SecurityModule, wire: Wire) -> str:
        text = string_to_authenticate(wire)
        return text and _call(module.authenticate, text, self.key(KeyKind.AUTHENTICATION), r"\d{5}")


def _call(operation: Callable[[str, Key], str], text: str, key: Key, expected: str) -> str:
    try:
        result = operation(text, key)
    except Exception as error:
        # Only the error's kind is passed on: its text could quote a key.
        raise SecurityModuleFailed(
            tr("The security module failed ({kind}).", kind=type(error).__name__)
        ) from None
    if not isinstance(result, str) or not re.fullmatch(expected, result, re.ASCII):
        raise SecurityModuleFailed(tr("The security module's answer does not fit the message."))
    return result


def installed_modules() -> list[str]:
    return sorted(entry_points(group=ENTRY_POINT_GROUP).names)


def load_module(name: str) -> SecurityModule:
    try:
        module: SecurityModule = entry_points(group=ENTRY_POINT_GROUP)[name].load()()
    except Exception as error:
        raise SecurityModuleFailed(
            tr("The security module {name} cannot be loaded: {cause}", name=name, cause=repr(error))
        ) from error
    return module
