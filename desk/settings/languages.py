"""Choosing the language, and loading its Qt Linguist catalogue without Qt."""

import os
import sys
from functools import cache

import resources
from desk.domain.core.language import use_language

_ITALIAN_ON_WINDOWS = 0x10


def use(setting: str) -> None:
    code = system_language() if setting == "system" else setting
    use_language(code, _catalogue_once(code) if code != "en" else {})


def catalogue(code: str) -> dict[str, str]:
    from xml.etree import ElementTree

    tree = ElementTree.parse(resources.FOLDER / "translations" / f"astadesk_{code}.ts")
    return {
        message.findtext("source", ""): translation.text
        for message in tree.iter("message")
        if (translation := message.find("translation")) is not None
        and translation.text
        and not translation.get("type")
    }


_catalogue_once = cache(catalogue)  # the window chooses its language twice


def system_language() -> str:
    names = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    chosen = next(filter(None, map(os.environ.get, names)), None) or _desktop_language()
    return "it" if chosen.lower().startswith("it") else "en"


def _desktop_language() -> str:
    if sys.platform == "win32":
        import ctypes

        primary = ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF
        return "it" if primary == _ITALIAN_ON_WINDOWS else ""
    if sys.platform == "darwin":
        import subprocess

        command = ["defaults", "read", "-g", "AppleLanguages"]
        return subprocess.run(command, capture_output=True, text=True).stdout.strip('(\n "')
    return ""
