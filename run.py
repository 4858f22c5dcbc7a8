#!/usr/bin/env python3
"""Install whatever is missing, then start Asta Desk.

python3 run.py               open the window
python3 run.py test          run every test (further arguments go to pytest)
python3 run.py bench         measure speed and memory
python3 run.py package       build the MSI and the portable zip for Windows
python3 run.py test-windows  install the MSI under Wine, and test it there
python3 run.py pictures      take the manual's pictures from the real window
python3 run.py setup         only install, test tools included
python3 run.py ...           anything else goes to the astadesk command
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
QT_PACKAGES = """libegl1 libgl1 libdbus-1-3 libfontconfig1 libglib2.0-0 libxkbcommon-x11-0
    libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-randr0 libxcb-render-util0
    libxcb-shape0 libxcb-xkb1 fonts-dejavu-core"""
TEST_PACKAGES = """xvfb xauth openssl poppler-utils postgresql pgbouncer softhsm2 wixl msitools
    osslsigncode libreoffice-calc"""
BUILD_PACKAGES = "wixl msitools gcc-mingw-w64-x86-64-win32 osslsigncode wine wine64 xvfb xauth"
# A developer's task: what the project's Python is given, and the system packages that it needs.
TASKS = {
    "setup": ([], TEST_PACKAGES),
    "test": (["-m", "pytest", "-n", "2"], TEST_PACKAGES),
    "bench": (["-m", "tests.bench"], TEST_PACKAGES),
    "pictures": (["-m", "tests.manual.pictures"], TEST_PACKAGES),
    "package": ([str(ROOT / ".packaging/package.py")], BUILD_PACKAGES),
    "test-windows": ([str(ROOT / ".packaging/wine.py")], BUILD_PACKAGES),
}


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def install_system_packages(wanted: list[str]) -> None:
    if not shutil.which("apt-get"):
        return
    query = ["dpkg-query", "-W", "-f", "${db:Status-Status} ${Package} ${Provides}\n"]
    lines = subprocess.run(query, capture_output=True, text=True).stdout.splitlines()
    present = {n.strip(",") for line in lines if line.startswith("installed") for n in line.split()}
    missing = [name for name in wanted if name not in present]
    if missing:
        say("Installing system packages with apt-get: " + " ".join(missing))
        sudo = [] if os.geteuid() == 0 else ["sudo"]
        apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        subprocess.run([*apt, "update"], stdout=sys.stderr)
        install = [*apt, "install", "-y", "--no-install-recommends"]
        subprocess.run([*install, *missing], stdout=sys.stderr, check=True)


def install_project(testing: bool) -> None:
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    marker = VENV / ("installed-test" if testing else "installed")
    if marker.exists() and marker.read_text() == digest:
        return
    say(f"Installing Asta Desk and its libraries into {VENV}")
    make_venv = [sys.executable, "-m", "venv", str(VENV)]
    if subprocess.run(make_venv, capture_output=True).returncode:
        install_system_packages(["python3-venv"])
        subprocess.run(make_venv, check=True)
    pip = [str(PYTHON), "-m", "pip", "install", "-q", "--disable-pip-version-check"]
    project = ".[test]" if testing else "."
    subprocess.run([*pip, "-e", project], cwd=ROOT, stdout=sys.stderr, check=True)
    for done in {marker, VENV / "installed"}:
        done.write_text(digest)


def compile_project() -> None:
    """pip leaves an editable project without bytecode, and Python may be told to write none."""
    folders = ["desk", "forms", "resources"]
    subprocess.run([str(PYTHON), "-m", "compileall", "-qq", *folders], cwd=ROOT)


def has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(os.environ.get(name) for name in names)


def main(arguments: list[str]) -> int:
    name = arguments[0] if arguments else ""
    testing = name in TASKS
    task, packages = TASKS.get(name, ([], ""))
    try:
        install_system_packages(f"{QT_PACKAGES} {packages}".split())
    except (subprocess.CalledProcessError, OSError) as error:
        say(f"The system packages could not be installed ({error}). Going on without them.")
    install_project(testing)
    if testing or sys.dont_write_bytecode:
        compile_project()
    if name == "setup":
        return 0
    if task:
        folder = None if name == "package" else ROOT  # its --python is the caller's path
        return subprocess.call([str(PYTHON), *task, *arguments[1:]], cwd=folder)
    if not arguments and not has_display():
        say("There is no display, so the window cannot open. Playing the demo instead.")
        arguments = ["demo", tempfile.mkdtemp(prefix="astadesk-demo-")]
    return subprocess.call([str(PYTHON), "-m", "desk", *arguments])


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 - this file runs on whatever Python it is given
        sys.exit("Asta Desk needs Python 3.11 or later.")
    try:
        sys.exit(main(sys.argv[1:]))
    except (subprocess.CalledProcessError, OSError) as error:
        sys.exit(f"Set-up failed: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
