"""The wheels for Windows: pinned, fetched once, and checked against what the project asks for."""

import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from email import message_from_string
from email.message import Message
from functools import cached_property
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from product import CACHE, HERE, PROJECT, SITE, CannotBuild, sha256
from runtime import SERIES
from unused import QT_TEST, is_shipped

PINS = HERE / "pins.txt"
WHEELS = CACHE / "wheels"
WINDOWS = {
    "os_name": "nt",
    "sys_platform": "win32",
    "platform_system": "Windows",
    "platform_machine": "AMD64",
    "python_version": SERIES,
    "python_full_version": f"{SERIES}.2",
}
_LEFT_OUT = {"docopt"}  # has no wheel, and serves only num2words' own command
_PIN = re.compile(r"^(\S+)==(\S+) --hash=sha256:(\w+)$", re.MULTILINE)


@dataclass(frozen=True)
class Wheel:
    path: Path

    @cached_property
    def metadata(self) -> Message:
        with zipfile.ZipFile(self.path) as wheel:
            [name] = (n for n in wheel.namelist() if re.fullmatch(r"[^/]+-info/METADATA", n))
            return message_from_string(wheel.read(name).decode())

    @property
    def name(self) -> str:
        return canonicalize_name(self.metadata["Name"])

    @property
    def version(self) -> str:
        return str(self.metadata["Version"])

    def needs(self, extras: Iterable[str] = ()) -> list[Requirement]:
        return on_windows(self.metadata.get_all("Requires-Dist", []), extras)

    def unpack(self, site: Path, wanted: Callable[[str], bool] = is_shipped) -> None:
        with zipfile.ZipFile(self.path) as wheel:
            wheel.extractall(site, [name for name in wheel.namelist() if wanted(name)])


def on_windows(lines: Iterable[str], extras: Iterable[str] = ()) -> list[Requirement]:
    """pip judges markers by the machine that it runs on, so they are judged here."""
    places = [WINDOWS | {"extra": extra} for extra in ("", *extras)]
    return [
        need
        for need in map(Requirement, lines)
        if need.name not in _LEFT_OUT
        and (not need.marker or any(map(need.marker.evaluate, places)))
    ]


def pins() -> dict[str, tuple[str, str]]:
    """Each library's version and SHA-256."""
    return {name: (version, digest) for name, version, digest in _PIN.findall(PINS.read_text())}


def pip(command: str, *arguments: str | Path) -> None:
    target = ["--platform", "win_amd64", "--python-version", SERIES, "--only-binary", ":all:"]
    subprocess.run([sys.executable, "-m", "pip", command, "-qq", *target, *arguments], check=True)


def fetch() -> list[Wheel]:
    def cached() -> dict[str, Path]:
        return {sha256(path): path for path in WHEELS.glob("*.whl")}

    digests, present = [digest for _, digest in pins().values()], cached()
    if not present.keys() >= set(digests):
        pip("download", "--no-deps", "--require-hashes", "-r", PINS, "-d", WHEELS)
        present = cached()
    return [Wheel(present[digest]) for digest in digests]


def dependencies(find: Callable[[Requirement], Wheel | None]) -> dict[str, set[str]]:
    """Who needs whom on Windows, from the project down. Refuses a need that is not met."""
    graph: dict[str, set[str]] = {PROJECT["name"]: set()}
    queue = [(PROJECT["name"], need) for need in on_windows(PROJECT["dependencies"])]
    seen = set()
    for user, need in queue:
        wheel = find(need)
        if not wheel or not need.specifier.contains(wheel.version, prereleases=True):
            raise CannotBuild(f"{user} needs {need}, which {PINS.name} does not give. See --pin.")
        graph[user].add(wheel.name)
        graph.setdefault(wheel.name, set())
        if (use := (wheel.name, frozenset(need.extras))) not in seen:
            seen.add(use)
            queue += [(wheel.name, further) for further in wheel.needs(need.extras)]
    return graph


def pin() -> None:
    """Pin the newest release that the first user of each library allows."""
    chosen: dict[str, Wheel] = {}

    def newest(need: Requirement) -> Wheel:
        name = canonicalize_name(need.name)
        if name not in chosen:
            # Later releases of Qt need a DLL of Windows that Wine lacks, so they cannot be tested.
            limit = "==6.8.*" if name in ("pyside6-essentials", "shiboken6") else ""
            pip(
                "download",
                "--no-deps",
                "-d",
                Path(scratch, name),
                name + str(need.specifier & limit),
            )
            chosen[name] = Wheel(next(Path(scratch, name).iterdir()))
        return chosen[name]

    with tempfile.TemporaryDirectory() as scratch:
        dependencies(newest)
        write_pins(chosen.values())


def write_pins(wheels: Iterable[Wheel]) -> None:
    lines = sorted(f"{w.name}=={w.version} --hash=sha256:{sha256(w.path)}\n" for w in wheels)
    head = "# The wheels of the Windows package. `python3 run.py package --pin` writes this file.\n"
    PINS.write_text(head + "".join(lines))


def add_test_wheels(folder: Path, requirements: Iterable[str]) -> None:
    """Add Windows' wheels, with what they need, to any folder of libraries."""
    pip("install", "--no-compile", "--target", folder, *requirements)


def add_qt_test(program: Path) -> None:
    """Give an installed program Qt's test module, which pytest-qt needs and the package lacks."""
    qt = next(wheel for wheel in fetch() if wheel.name == "pyside6-essentials")
    qt.unpack(program / SITE, QT_TEST.__contains__)
