"""What a bank's reviewers ask for: licences, a bill of materials and checksums."""

import json
import re
import shutil
import uuid
import zipfile
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from libraries import Wheel
from product import HERE, NAME, PROJECT, VERSION, CannotBuild, sha256
from runtime import SERIES, STANDARD_LIBRARY, Runtime

BILL = "bom.cdx.json"
_LICENCE_FILE = re.compile(r"(^|/|-)(licen[cs]e|copying|notice)[^/]*(/.*)?(?<!\.py)(?<!/)$", re.I)
_COMMON_LICENCES = Path("/usr/share/common-licenses")
QT_NOTICE = "licences/Qt/NOTICE.txt"
_README = """\
{name} {version} for 64-bit Windows

astadesk-window.exe opens the window, and F1 there the manual. astadesk.exe is the command.

{name} uses Qt and PySide6, which are copyright The Qt Company Ltd. and other contributors,
under the GNU Lesser General Public License, version 3. licences\\Qt\\NOTICE.txt says how to
replace them, and has a written offer of their source.

This package is unsigned. It is tested under Wine, and not on Windows itself.

Its Python is {python.version}, from {python.origin}.
That file's SHA-256 is {python.sha256}.
The build verified the Authenticode signature of each of Python's .exe, .dll and .pyd files,
without asking whether a certificate was revoked. The standard library, {standard_library}, has no
signature. Its SHA-256 is {python.standard_library_sha256}.

{bill} is the bill of materials. The folder "licences" has the licence of Python and of
each library below.

{libraries}
"""


def licence_of(wheel: Wheel) -> str:
    fields = wheel.metadata
    stated = fields.get("License-Expression") or fields.get("License", "").strip()
    if stated and stated != "UNKNOWN" and "\n" not in stated:
        return stated
    kinds = [line for line in fields.get_all("Classifier", []) if line.startswith("License ::")]
    return ", ".join(kind.rpartition(":: ")[2] for kind in kinds) or "See its licence file"


def write_licences(folder: Path, wheels: list[Wheel], python: Runtime) -> None:
    licences = folder / "licences"
    for wheel in wheels:
        with zipfile.ZipFile(wheel.path) as archive:
            names = list(filter(_LICENCE_FILE.search, archive.namelist()))
            if not names:
                raise CannotBuild(f"{wheel.path.name} holds no licence to ship.")
            for name in names:
                target = licences / wheel.name / name.partition("/")[2].removeprefix("licenses/")
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(archive.read(name))
        if "LGPL-3.0" in licence_of(wheel):
            _add_lgpl(licences / wheel.name)
    (licences / "python").mkdir()
    (folder / "LICENSE.txt").rename(licences / "python/LICENSE.txt")
    rows = "\n".join(f"{wheel.name} {wheel.version}: {licence_of(wheel)}" for wheel in wheels)
    text = _README.format(
        name=NAME,
        version=VERSION,
        python=python,
        standard_library=STANDARD_LIBRARY,
        bill=BILL,
        libraries=rows,
    )
    (folder / "README.txt").write_text(text, "utf-8", newline="\r\n")


def _add_lgpl(folder: Path) -> None:
    """A wheel may lack the text, and the LGPL builds on the GPL."""
    for text in ("LGPL-3", "GPL-3"):
        shutil.copyfile(_COMMON_LICENCES / text, folder / f"{text}.txt")


def write_qt_notices(folder: Path, pyside: str) -> None:
    """What the LGPL asks to go with Qt, given PySide6's version."""
    qt = ".".join(pyside.split(".")[:3])
    third_party = (HERE / "qt/THIRD-PARTY.txt").read_text("utf-8")
    if f"qtbase-everywhere-src-{qt.rpartition('.')[0]}." not in third_party:
        raise CannotBuild(f"qt/THIRD-PARTY.txt is not for Qt {qt}. Run qt_attributions.py.")
    notice = (HERE / "qt/NOTICE.txt").read_text("utf-8")
    notice = notice.format(name=NAME, version=VERSION, qt=qt, pyside=pyside, python=SERIES)
    target = folder / QT_NOTICE
    target.parent.mkdir(parents=True)
    target.write_text(notice, "utf-8", newline="\r\n")
    target.with_name("THIRD-PARTY.txt").write_text(third_party, "utf-8", newline="\r\n")
    _add_lgpl(target.parent)


def _component(kind: str, name: str, version: str, licence: str, digest: str) -> dict[str, Any]:
    return {
        "type": kind,
        "bom-ref": name,
        "name": name,
        "version": version,
        "purl": f"pkg:{'pypi' if kind == 'library' else 'generic'}/{name}@{version}",
        "licenses": [{"license": {"name": licence}}],
        "hashes": [{"alg": "SHA-256", "content": digest}],
    }


def write_bill(
    path: Path, wheels: list[Wheel], python: Runtime, graph: dict[str, set[str]]
) -> None:
    product = PROJECT["name"]
    graph = graph | {product: graph[product] | {"python"}, "python": set()}
    runtime = _component("platform", "python", python.version, "PSF-2.0", python.sha256)
    runtime["description"] = f"From {python.origin}"
    runtime["cpe"] = f"cpe:2.3:a:python:python:{python.version}:*:*:*:*:*:*:*"
    used = [_component("library", w.name, w.version, licence_of(w), sha256(w.path)) for w in wheels]
    subject = {"type": "application", "bom-ref": product, "name": product, "version": VERSION}
    bill = {
        "bomFormat": "CycloneDX",
        "specVersion": "1.5",
        "serialNumber": uuid.uuid4().urn,
        "version": 1,
        "metadata": {"timestamp": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}", "component": subject},
        "components": [runtime, *used],
        "dependencies": [{"ref": name, "dependsOn": sorted(graph[name])} for name in sorted(graph)],
    }
    path.write_text(json.dumps(bill, indent=2) + "\n", "utf-8")


def write_checksums(path: Path, files: list[Path]) -> None:
    path.write_text("".join(f"{sha256(file)}  {file.name}\n" for file in files))
