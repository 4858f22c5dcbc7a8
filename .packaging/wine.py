"""Install the MSI under Wine, and test the installed program as Windows runs it."""

import argparse
import signal
import subprocess
import sys
import time
from pathlib import Path

import wine_program
import wine_suite
from product import DIST, HERE, ROOT, STEM
from wine_prefix import Failed, fresh_prefix

_SOURCES = ("desk", "forms", "resources", "docs", ".packaging")
_BUILD_SECONDS = 1800


def current_package() -> Path:
    """Built again if anything that goes into it has changed."""
    msi = DIST / f"{STEM}.msi"
    sources = [path for name in _SOURCES for path in (ROOT / name, *(ROOT / name).rglob("*"))]
    sources += [ROOT / "pyproject.toml", ROOT / "README.md"]
    changed = max(path.stat().st_mtime for path in sources if "__pycache__" not in path.parts)
    if not msi.exists() or msi.stat().st_mtime < changed:
        subprocess.run([sys.executable, HERE / "package.py"], check=True, timeout=_BUILD_SECONDS)
    return msi


def test(msi: Path) -> None:
    with fresh_prefix() as prefix:
        program = wine_program.Program(prefix, msi)
        for title, step in (
            ("Silent installation", program.install),
            ("The demo", program.play_demo),
            ("The window", program.open_window),
            ("The tests", lambda: wine_suite.run(program)),
            ("Upgrade in place", program.upgrade),
            ("Removal, which leaves the data", program.remove),
        ):
            print(f"{title} ...", flush=True)
            began = time.monotonic()
            step()
            print(f"{title}: passed in {time.monotonic() - began:.0f} s", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="run.py test-windows", description=__doc__)
    parser.add_argument("--msi", type=Path, metavar="FILE", help="test this one, and build none")
    options = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that Wine is still stopped
    began = time.monotonic()
    try:
        test(options.msi or current_package())
    except (Failed, subprocess.SubprocessError, OSError) as error:
        sys.exit(f"{error}\nThe test under Wine failed.")
    print(f"Tested under Wine, and not on Windows itself, in {time.monotonic() - began:.0f} s.")


if __name__ == "__main__":
    main()
