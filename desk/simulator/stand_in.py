"""The rehearsal's security module. It is not BICRYPT or MODSIA, and it protects nothing.

It only makes a wrong key or an altered message fail where it would fail at the Bank.
"""

import hashlib
import string

from desk.gateway.keys import Key, KeyKind

NAME = "stand-in"

_ALPHABET = string.digits + string.ascii_uppercase + "+-"


def rehearsal_key(kind: KeyKind) -> Key:
    return Key("rehearsal", kind.value)


class StandIn:
    def encrypt(self, text: str, key: Key) -> str:
        return _shift(text, key, 1)

    def decrypt(self, text: str, key: Key) -> str:
        return _shift(text, key, -1)

    def authenticate(self, text: str, key: Key) -> str:
        digest = hashlib.sha256(f"{key.first}/{key.second}/{text}".encode()).digest()
        return f"{int.from_bytes(digest) % 99_999 + 1:05}"


def _shift(text: str, key: Key, direction: int) -> str:
    offsets = hashlib.shake_128(f"{key.first}/{key.second}".encode()).digest(len(text))
    return "".join(
        _ALPHABET[(_ALPHABET.index(c) + direction * offset) % len(_ALPHABET)]
        if c in _ALPHABET
        else c
        for c, offset in zip(text, offsets, strict=True)
    )
