"""astadesk.exe and astadesk-window.exe, with the product's icon and version."""

import shutil
import subprocess
from pathlib import Path

from PIL import Image
from product import HERE, NAME, ROOT, VERSION
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer
from runtime import LIBRARY

WINDOW = "astadesk-window.exe"
_LAUNCHERS = (("astadesk.exe", "main", "-mconsole"), (WINDOW, "window_main", "-mwindows"))
_MINGW = "x86_64-w64-mingw32-"
_RESOURCES = f"""
1 ICON "astadesk.ico"
1 24 "launcher.manifest"
1 VERSIONINFO FILEVERSION {VERSION.replace(".", ",")} PRODUCTVERSION {VERSION.replace(".", ",")}
FILEOS 4 FILETYPE 1
BEGIN
  BLOCK "StringFileInfo" BEGIN BLOCK "040904B0" BEGIN
    VALUE "FileDescription", "{NAME}"
    VALUE "FileVersion", "{VERSION}"
    VALUE "ProductName", "{NAME}"
    VALUE "ProductVersion", "{VERSION}"
  END END
  BLOCK "VarFileInfo" BEGIN VALUE "Translation", 0x409, 1200 END
END
"""


def draw_icon(work: Path) -> Path:
    image = QImage(QSize(256, 256), QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(ROOT / "resources/icon.svg")).render(painter)
    icon = work / "astadesk.ico"
    Image.frombytes("RGBA", (256, 256), bytes(image.constBits())).save(icon, bitmap_format="bmp")
    return icon


def build(folder: Path, icon: Path) -> None:
    work = icon.parent
    shutil.copy(HERE / "launcher.manifest", work)
    (work / "launcher.rc").write_text(_RESOURCES)
    subprocess.run([f"{_MINGW}windres", "launcher.rc", "resources.o"], cwd=work, check=True)
    inputs = [HERE / "launcher.c", work / "resources.o", folder / LIBRARY]
    for name, entry, subsystem in _LAUNCHERS:
        options = ["-Os", "-s", "-municode", subsystem, f'-DENTRY=L"{entry}"']
        subprocess.run([f"{_MINGW}gcc", *options, *inputs, "-o", folder / name], check=True)
