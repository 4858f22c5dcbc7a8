"""The project's tests, run by the installed Python on the installed code."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import distribution, version
from pathlib import Path

import libraries
from product import ROOT, SITE
from unused import QT_TEST
from wine_program import Program

# One process for each, side by side.
_HALVES = (
    "settings admin windows gateway journal intake core paperwork market",
    "watching settling rounds recovering rehearsing bidding orders",
)
_TOOLS = ("aiosmtpd", "hypothesis", "openpyxl", "pytest", "xlwt")
_SECONDS = 1800
# Wine 8 lacks this function. Only the tests reach it, through `shutil.copy2`, which can do without.
_NO_COPY_FILE_2 = "import _winapi; del _winapi.CopyFile2"


def run(program: Program) -> None:
    prefix = program.prefix
    suite, tools = prefix.drive / "suite", prefix.drive / "tools"
    for name in ("tests", "docs"):  # and no source, so that only the installed code can be found
        shutil.copytree(ROOT / name, suite / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", suite)
    _add_tools(tools)

    def pytest(number: int, half: str) -> None:
        options = [
            "-q",
            "--tb=short",
            "--durations=5",
            "--disable-warnings",
            "-p",
            "tests.windows.selection",
        ]
        options += ["-p", "no:cacheprovider", f"--basetemp=C:\\temp{number}"]
        paths = [f"tests/{name}" for name in half.split()]
        python = program.folder / "python.exe"
        said = prefix.run(python, "-m", "pytest", *options, *paths, seconds=_SECONDS, folder=suite)
        print(f"{half}\n{said}", flush=True)

    libraries.add_qt_test(program.folder)  # files that mix both kinds of test import it
    with (
        program.starting_with(prefix.spelt(suite), prefix.spelt(tools), _NO_COPY_FILE_2),
        ThreadPoolExecutor() as pool,
    ):
        try:
            list(pool.map(pytest, range(len(_HALVES)), _HALVES))
        except KeyboardInterrupt:
            prefix.stop()  # or the pool would wait for them
            raise
    for name in QT_TEST:
        (program.folder / SITE / name).unlink()


def _add_tools(folder: Path) -> None:
    """The releases that test on Linux. pytest needs colorama only on Windows."""
    libraries.add_test_wheels(folder, ["colorama", *(f"{n}=={version(n)}" for n in _TOOLS)])
    shutil.copytree(str(distribution("odfpy").locate_file("odf")), folder / "odf")  # has no wheel
