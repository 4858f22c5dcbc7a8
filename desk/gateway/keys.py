"""The two bilateral keys, each held in two parts."""

import hashlib
import json
from dataclasses import dataclass, field
from enum import StrEnum

from desk.domain.core.language import tr
from desk.gateway.vault import SecretMissing, Vault

MAX_PART_LENGTH = 256  # both parts must fit one Windows credential


class KeyKind(StrEnum):
    ENCRYPTION = "encryption"
    AUTHENTICATION = "authentication"

    @property
    def label(self) -> str:
        return tr("Encryption key") if self is KeyKind.ENCRYPTION else tr("Authentication key")


@dataclass(frozen=True)
class Key:
    """How the parts combine is the security module's business."""

    first: str = field(repr=False)
    second: str = field(repr=False)


def check_value(part: str) -> str:
    """Lets a custodian compare two entries without showing either. It is ours, not the Bank's."""
    return hashlib.sha256(f"astadesk check value:{part}".encode()).hexdigest()[:6].upper()


def store_key(vault: Vault, kind: KeyKind, key: Key) -> None:
    vault.put(f"key/{kind}", json.dumps([key.first, key.second]))


def find_key(vault: Vault, kind: KeyKind) -> Key | None:
    return _key(vault.find(f"key/{kind}"))


def require_key(vault: Vault, kind: KeyKind) -> Key:
    try:
        key = _key(vault.get(f"key/{kind}"))
    except SecretMissing as locked:
        advice = tr(
            "Try the keyring again on the Keys screen, or enter the keys there to use until Asta"
            " Desk closes."
        )
        raise SecretMissing(f"{locked} {advice}") from None
    if key is None:
        raise SecretMissing(tr("{key}: not entered. Enter it on the Keys screen.", key=kind.label))
    return key


def _key(stored: str | None) -> Key | None:
    return Key(*json.loads(stored)) if stored else None
