"""Write qt/THIRD-PARTY.txt from the attribution files in Qt's unpacked source archives.

python3 .packaging/qt_attributions.py QTBASE QTSVG PYSIDE-SETUP
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

_TARGET = Path(__file__).parent / "qt/THIRD-PARTY.txt"
_MODULES = {"qtcore", "qtgui", "qtwidgets", "qtprintsupport", "qtsvg", "qtforpython"}
_RULE = "\n\n" + "=" * 78 + "\n"
_HEAD = """\
Other people's code in Qt and PySide6

These notices are taken from the Qt Project's attribution files, for the modules in this
package. Some of the code serves other systems than Windows, and is not in these DLLs.

This software is based in part on the work of the Independent JPEG Group, and on the work
of the FreeType Team.

The source archives that were read:
"""
# Debian's copy of the source lacks this folder and its attribution, but keeps the licence.
_WINTAB = {"Name": "Wintab API", "LicenseId": "LicenseRef-Lcs-Telegraphics"}


def _listed(entry: dict[str, Any], *keys: str) -> list[str]:
    values = [entry[key] for key in keys if entry.get(key)]
    return [one for value in values for one in (value if isinstance(value, list) else [value])]


def _notice(entry: dict[str, Any], folder: Path, source: Path) -> str:
    licences = [folder / name for name in _listed(entry, "LicenseFile", "LicenseFiles")]
    licences = licences or [source / "LICENSES" / f"{entry['LicenseId']}.txt"]
    files = [folder / name for name in _listed(entry, "CopyrightFile")] + licences
    facts = _listed(entry, "Name", "QtUsage", "Homepage", "Copyright", "License")
    return "\n\n".join(["\n".join(facts), *(file.read_text("utf-8").strip() for file in files)])


def _notices(source: Path) -> Iterator[str]:
    for path in sorted(source.rglob("qt_attribution.json")):
        found = json.loads(path.read_text("utf-8"), strict=False)
        for entry in found if isinstance(found, list) else [found]:
            is_in_a_library = "libs" in entry.get("QtParts", ["libs"])
            if is_in_a_library and entry["QDocModule"].lower() in _MODULES:
                yield _notice(entry, path.parent, source)
    if source.name.startswith("qtbase") and not (source / "src/3rdparty/wintab").exists():
        yield _notice(_WINTAB, source, source)


def main(sources: list[Path]) -> None:
    head = _HEAD + "\n".join(f"    {source.name}" for source in sources)
    notices = [notice for source in sources for notice in _notices(source)]
    _TARGET.write_text(_RULE.join([head, *notices]) + "\n", "utf-8")


if __name__ == "__main__":
    main([Path(name).resolve() for name in sys.argv[1:]])
