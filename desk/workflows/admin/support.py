"""A file to send to whoever gives support. It holds no secret, bid or client.

An error's text can quote anything: a row of bids, a client in a query's parameters, a password
typed in the wrong place. So nothing is searched for and removed. Only what is known to be harmless
is copied.
"""

import io
import json
import platform
import re
import zipfile
from collections.abc import Iterable, Iterator
from importlib.metadata import distributions
from pathlib import Path
from typing import Any

from desk import __version__
from desk.disk import write_whole
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.settings import log, machine
from desk.settings.home import Home

_SHOWN = re.compile(
    r"home|dealer\.(abi|specialist)|(network|desk|rules)\..+|mail\.(host|port|security|login)"
    r"|recovery\.(securities_channel|pkcs11_library)"
)
_RECORD = re.compile(
    r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d,\d{3} (DEBUG|INFO|WARNING|ERROR|CRITICAL) [\w.]+(:\d+)?(?= )"
)
_FRAME = re.compile(r'  File "(.+\.py|<[\w. ]+>)", line (\d+), in ([\w<>]+)')
_ERROR_TYPE = re.compile(r"[A-Za-z_][\w.<>]*(?=:|$)")
_WARNING = re.compile(r" (\S.*\.py):(\d+): (\w+Warning): ")
_TRACEBACK = "Traceback (most recent call last):"


def write_bundle(home: Home, path: Path) -> None:
    """It opens neither the journal nor the keyring, and works when the settings are bad."""
    if path.suffix.lower() != ".zip":  # nor can a slip then replace a journal or the settings
        raise Refused(tr("The support bundle's name must end in .zip."))
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as bundle:
        bundle.writestr("versions.txt", "\n".join(_versions()) + "\n")
        bundle.writestr("settings.json", json.dumps(_settings(home), indent=2, default=str))
        bundle.writestr("astadesk.log", "".join(f"{line}\n" for line in _log(home)))
    write_whole(path, data.getvalue())


def _versions() -> list[str]:
    libraries = {f"{one.name} {one.version}" for one in distributions() if one.name != "astadesk"}
    ours = [f"Asta Desk {__version__}", f"Python {platform.python_version()}", platform.platform()]
    return [*ours, "", *sorted(libraries, key=str.lower)]


def _settings(home: Home) -> dict[str, Any]:
    found: dict[str, Any] = {"valid": True}
    try:
        home.load_settings()
    except (Unreadable, OSError):
        found["valid"] = False
    for name, path in (("machine", home.machine_file), ("user", home.settings_file)):
        try:
            values = machine.by_dotted_key(machine.values_in(path)) if path else {}
            found[name] = {key: _told(key, value) for key, value in values.items()}
        except (Unreadable, OSError) as error:
            place = re.search(r"\(at line \d+, column \d+\)$", str(error))
            found[name] = f"unreadable {place[0] if place else type(error).__name__}"
    return found


def _told(key: str, value: object) -> object:
    from desk.settings.model import setting_keys

    if isinstance(value, list):
        return f"({len(value)} set)"
    is_known = key == machine.HOME or key in setting_keys()
    is_harmless = is_known and _SHOWN.fullmatch(key) and "@" not in str(value)
    return value if is_harmless or value == "" else "(set)"


def _log(home: Home) -> Iterator[str]:
    for path in log.files(home.log_file):
        try:
            yield from _outline(path.read_text(encoding="utf-8", errors="replace").split("\n"))
        except OSError as error:
            yield f"{path.name}: {type(error).__name__}"


def _outline(lines: Iterable[str]) -> Iterator[str]:
    """When, how grave, where in the code and which kind of error. No message is kept."""
    in_traceback = False
    for line in lines:
        if record := _RECORD.match(line):
            in_traceback = False
            warning = _WARNING.match(line, record.end()) if "py.warnings" in record[0] else None
            told = f" {_module(warning[1])}:{warning[2]} {warning[3]}" if warning else ""
            yield record[0] + told
        elif line == _TRACEBACK:
            in_traceback = True
            yield line
        elif in_traceback and (frame := _FRAME.fullmatch(line)):
            yield f"  {_module(frame[1])}:{frame[2]} in {frame[3]}"
        elif in_traceback and not line.startswith(" "):
            in_traceback = False
            if kind := _ERROR_TYPE.match(line):
                yield kind[0]


def _module(path: str) -> str:
    """Without the folders above it, which may name a login."""
    return "/".join(re.split(r"[\\/]", path)[-2:])
