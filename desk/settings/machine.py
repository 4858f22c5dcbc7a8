"""What IT lays down for the whole PC. No user's file overrides it, or takes a copy of it."""

import os
import sys
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from desk.domain.core.decoding import decode_text
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr

VARIABLE = "ASTADESK_MACHINE_SETTINGS"
HOME = "home"


def file() -> Path:
    if named := os.environ.get(VARIABLE):
        return Path(named)
    if sys.platform == "win32":
        return Path(os.environ.get("PROGRAMDATA", r"C:\ProgramData"), "Asta Desk", "settings.toml")
    return Path("/etc/astadesk/settings.toml")


def text_of(path: Path) -> str:
    """Empty if there is no such file. One that is there but out of reach is an error."""
    try:
        data = path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        return ""
    return decode_text(data).replace("\r\n", "\n").replace("\r", "\n")


def values_in(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text_of(path))
    except (tomllib.TOMLDecodeError, Unreadable) as error:
        raise Unreadable(f"{path}: {error}") from None


def data_folder(path: Path) -> Path | None:
    """The one that this file names for all logins."""
    named = values_in(path).get(HOME)
    if named is None:
        return None
    # In double quotation marks, TOML reads the \t of 'D:\titoli' as a tab.
    if not (isinstance(named, str) and named.isprintable() and Path(named).is_absolute()):
        problem = tr("it must be a full path, in single quotation marks")
        raise Unreadable(f"{path}: " + tr("Bad setting. {problems}", problems=f"home: {problem}."))
    return Path(named)


def laid_over(own: Mapping[str, Any], fixed: Mapping[str, Any]) -> dict[str, Any]:
    """Key by key. A list, such as the signers, is one value."""
    merged = dict(own)
    for key, value in fixed.items():
        below = own.get(key, {})
        if not isinstance(value, dict):
            merged[key] = value
        else:
            merged[key] = laid_over(below if isinstance(below, dict) else {}, value)
    return merged


def left_to_the_user(
    new: Mapping[str, Any], fixed: Mapping[str, Any], before: Mapping[str, Any]
) -> dict[str, Any]:
    """What to write in the user's file: under a fixed key, only what it had before."""
    kept = dict(new)
    for key, value in fixed.items():
        old = before.get(key)
        if isinstance(value, dict):
            old = left_to_the_user(new.get(key, {}), value, old if isinstance(old, dict) else {})
        if old in (None, {}):
            kept.pop(key, None)
        else:
            kept[key] = old
    return kept


def by_dotted_key(values: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in values.items():
        is_table = isinstance(value, dict)
        found |= by_dotted_key(value, f"{prefix}{key}.") if is_table else {prefix + key: value}
    return found


def sets(values: Mapping[str, Any], key: str) -> bool:
    """Whether they give this dotted key, the list that it lies in, or anything under it."""
    first, _, rest = key.partition(".")
    below = values.get(first)
    return sets(below, rest) if rest and isinstance(below, dict) else below is not None
