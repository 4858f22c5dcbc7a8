"""Build the MSI and the portable zip for Windows, from Linux."""

import argparse
import shutil
import subprocess
import sys
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import installer
import launchers
import libraries
import notices
import runtime
from hatchling.builders.wheel import WheelBuilder
from packaging.utils import canonicalize_name
from product import DIST, NAME, ROOT, SITE, STEM, CannotBuild, files_in
from wine_prefix import Failed


def assemble(work: Path, icon: Path, python_zip: Path | None) -> Path:
    """The program's folder, as it is installed."""
    folder = work / NAME
    folder.mkdir()
    python = runtime.unpack(folder, python_zip)
    wheels = libraries.fetch()
    by_name = {wheel.name: wheel for wheel in wheels}
    graph = libraries.dependencies(lambda need: by_name.get(canonicalize_name(need.name)))
    for wheel in wheels:
        wheel.unpack(folder / SITE)
    [own] = WheelBuilder(str(ROOT)).build(directory=str(work), versions=["standard"])
    libraries.Wheel(Path(own)).unpack(folder / SITE, lambda name: True)
    runtime.precompile(folder)
    launchers.build(folder, icon)
    notices.write_licences(folder, wheels, python)
    notices.write_qt_notices(folder, by_name["pyside6-essentials"].version)
    notices.write_bill(folder / notices.BILL, wheels, python, graph)
    return folder


def write_zip(folder: Path, target: Path) -> None:
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in files_in(folder):
            archive.write(path, path.relative_to(folder.parent))


def build(python_zip: Path | None = None) -> Path:
    """Write the package to `dist`, and return its MSI. A failed build leaves `dist` as it was."""
    with tempfile.TemporaryDirectory(prefix="astadesk-package-") as scratch:
        work = Path(scratch)
        msi, portable, bill = (work / f"{STEM}.{end}" for end in ("msi", "zip", "cdx.json"))
        icon = launchers.draw_icon(work)
        folder = assemble(work, icon, python_zip)
        with ThreadPoolExecutor() as pool:
            zipping = pool.submit(write_zip, folder, portable)
            installer.build(folder, icon, msi)
            zipping.result()
        shutil.copy(folder / notices.BILL, bill)
        notices.write_checksums(work / "SHA256SUMS", [msi, portable, bill])
        DIST.mkdir(exist_ok=True)
        for earlier in DIST.glob("astadesk-*-win64.*"):  # SHA256SUMS would not cover it
            earlier.unlink()
        for made in (msi, portable, bill, work / "SHA256SUMS", folder / "README.txt"):
            shutil.copy(made, DIST)
        for made in (msi, portable):
            print(f"{_megabytes([made])}  {DIST / made.name}")
        installed = files_in(folder)
        print(f"{_megabytes(installed)}  installed, in {len(installed)} files. It is unsigned.")
    return DIST / msi.name


def _megabytes(files: list[Path]) -> str:
    return f"{sum(file.stat().st_size for file in files) / 1e6:6.1f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(prog="run.py package", description=__doc__)
    parser.add_argument("--python", type=Path, metavar="ZIP", help="python.org's embeddable zip")
    parser.add_argument("--pin", action="store_true", help="first pin the newest libraries")
    options = parser.parse_args()
    try:
        if options.pin:
            libraries.pin()
        build(options.python)
    except (CannotBuild, Failed, subprocess.SubprocessError, OSError) as error:
        sys.exit(f"The package was not built: {error}")


if __name__ == "__main__":
    main()
