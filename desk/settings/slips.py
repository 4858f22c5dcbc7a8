"""Values that cannot be right. Set-up names them, but a file that holds one still loads."""

import re
from collections.abc import Mapping
from typing import Any

from desk.domain.core.language import tr

_NUMBER = re.compile(r"\d(?:[\s./()–-]*\d){5}")
_TELEPHONES = ("dealer.phone", "dealer.fax", "recovery.securities_phones", "recovery.optes_phones")


def holds_a_number(text: str) -> bool:
    """Words may stand beside it, as an office's name or an extension does."""
    return bool(_NUMBER.search(text))


def slips(values: Mapping[str, Any]) -> dict[str, str]:
    """Both the values and what is wrong with them go by dotted key."""
    found = {
        key: tr("it must hold a telephone number, of six digits or more")
        for key in _TELEPHONES
        if values.get(key) and not holds_a_number(values[key])
    }
    first, second = (
        sorted((values.get(f"custodians.{part}") or "").casefold().split())
        for part in ("first", "second")
    )
    if first and first == second:
        found["custodians.second"] = tr("it must not be the first custodian")
    return found
