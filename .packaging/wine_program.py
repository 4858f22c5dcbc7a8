"""The package's life on one PC: installed, used, upgraded and removed."""

import shutil
import subprocess
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image
from product import DIST, NAME, SITE, VERSION, files_in, sha256
from wine_prefix import Failed, Prefix

_LATER = "99.0.0"
_INSTALL_SECONDS = 300
_PROGRAMS = r"HKLM\Software\Microsoft\Windows\CurrentVersion\Uninstall"
_GUI_SUBSYSTEM = 2
# Qt aborts while it asks Wine for the desktop's colours.
_NO_DESKTOP_COLOURS = "import PySide6.QtGui as g; g.QGuiApplication.setDesktopSettingsAware(False)"


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Failed(fault)


class Program:
    def __init__(self, prefix: Prefix, msi: Path) -> None:
        self.prefix = prefix
        self.folder = prefix.drive / "Program Files" / NAME
        self._msi = Path(shutil.copy(msi, prefix.drive))
        self._data: dict[Path, str] = {}

    def install(self) -> None:
        self._msiexec("/i")
        self._require_installed(VERSION)
        for name in ("NOTICE", "LGPL-3", "GPL-3", "THIRD-PARTY"):
            notice = self.folder / f"licences/Qt/{name}.txt"
            require(notice.is_file(), f"The package lacks {notice.name}, which must go with Qt.")

    def play_demo(self) -> None:
        folder = self.prefix.drive / "Città € demo"
        story = self._astadesk("demo", folder)
        require("acknowledged" in story, f"The demo had no bid acknowledged:\n{story}")
        require("Warning" not in story, f"A library's warning reached the terminal:\n{story}")
        require(list(folder.rglob("*.pdf")), "The demo left no form.")

    def open_window(self) -> None:
        launcher, picture = self.folder / "astadesk-window.exe", self.prefix.drive / "window.png"
        require(_subsystem(launcher) == _GUI_SUBSYSTEM, "The window would open a console.")
        with self.starting_with(_NO_DESKTOP_COLOURS):
            self.prefix.run(launcher, "--screenshot", picture)
        DIST.mkdir(exist_ok=True)
        kept = shutil.copy(picture, DIST / "window-under-wine.png")
        with Image.open(picture) as image:
            shades = len(image.convert("L").getcolors() or [])
            require(image.width >= 1000 and shades > 100, f"The window is blank: see {kept}.")
        settings = self.prefix.drive / "ProgramData" / NAME / "settings.toml"
        settings.parent.mkdir(exist_ok=True)
        settings.write_text("# IT's own\n")
        [journal] = self.prefix.drive.glob("users/*/AppData/Local/astadesk/*/journal.sqlite")
        self._data = {path: sha256(path) for path in (settings, *files_in(journal.parents[1]))}

    def upgrade(self) -> None:
        """To the same files under a later version, which must replace a file that differs."""
        changed = self.folder / SITE / "desk/__init__.py"
        shipped = changed.read_bytes()
        changed.write_bytes(b"# an earlier release\n")
        _renumber(self._msi, _LATER)
        self._msiexec("/i")
        require(changed.read_bytes() == shipped, "The upgrade kept an earlier file.")
        self._require_installed(_LATER)
        self._require_data()

    def remove(self) -> None:
        self._msiexec("/x")
        left = [*files_in(self.folder), *self._shortcuts()]
        require(not left, f"The removal left {len(left)} files, such as {left[:5]}.")
        require(not self._listed(), "Windows still lists the program.")
        self._require_data()

    @contextmanager
    def starting_with(self, *lines: str) -> Iterator[None]:
        """The installed Python heeds no variable, but it reads these as it starts."""
        hook = self.folder / SITE / "under-wine.pth"
        hook.write_text("\n".join(lines))
        try:
            yield
        finally:
            hook.unlink()

    def _astadesk(self, *arguments: str | Path) -> str:
        return self.prefix.run(self.folder / "astadesk.exe", *arguments)

    def _msiexec(self, action: str) -> None:
        self.prefix.run("msiexec", action, self._msi, "/qn", seconds=_INSTALL_SECONDS)

    def _shortcuts(self) -> list[Path]:
        return list(self.prefix.drive.glob(f"**/Start Menu/Programs/{NAME}.lnk"))

    def _listed(self) -> list[str]:
        """The versions in Windows' list of programs, where this PC has no other."""
        lines = self.prefix.run("reg", "query", _PROGRAMS, "/s").splitlines()
        return [line.split()[-1] for line in lines if "DisplayVersion" in line]

    def _require_installed(self, version: str) -> None:
        listed = self._listed()
        require(listed == [version], f"Windows lists {listed}, and should list only {version}.")
        require(self._shortcuts(), "The Start menu has no entry.")
        detected = self.prefix.run("reg", "query", rf"HKLM\Software\{NAME}", "/v", "Version")
        require(VERSION in detected, f"A deployment tool would detect: {detected}")
        said = self._astadesk("--version")
        require(VERSION in said, f"--version said: {said}")

    def _require_data(self) -> None:
        for path, digest in self._data.items():
            require(path.exists() and sha256(path) == digest, f"{path} was changed or removed.")


def _subsystem(program: Path) -> int:
    data = program.read_bytes()
    header = int.from_bytes(data[0x3C:0x40], "little")
    return data[header + 0x5C]


def _renumber(msi: Path, version: str) -> None:
    """Make it what the build of that version would be, without the wait."""

    def new_code() -> str:
        return f"{{{uuid.uuid4()}}}".upper()

    def msibuild(*arguments: str) -> None:
        subprocess.run(["msibuild", msi, *arguments], cwd=msi.parent, check=True, timeout=120)

    export = ["msiinfo", "export", str(msi), "Upgrade"]
    table = subprocess.check_output(export, timeout=60).replace(VERSION.encode(), version.encode())
    (msi.parent / "Upgrade.idt").write_bytes(table)
    changes = ["-q", "DELETE FROM Upgrade", "-i", "Upgrade.idt"]
    for name, value in {"ProductVersion": version, "ProductCode": new_code()}.items():
        changes += ["-q", f"UPDATE Property SET Value = '{value}' WHERE Property = '{name}'"]
    msibuild(*changes, "-s", NAME, NAME, "x64;1033", new_code())
