"""A Windows of our own: a fresh Wine prefix and a screen, which leave no process behind."""

import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

# Wheels built with Rust import this function, which Wine 8 lacks.
_PROCESS_PRNG = """
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) {
    return SystemFunction036(data, size);
}
"""
_INHERITED = ("PATH", "HOME", "USER", "TMPDIR")


class Failed(Exception):
    pass


class Prefix:
    def __init__(self, folder: Path, display: str) -> None:
        self.drive = folder / "drive_c"
        self._environment = {name: os.environ[name] for name in _INHERITED if name in os.environ}
        self._environment |= {
            "WINEPREFIX": str(folder),
            "WINEDEBUG": "-all",
            # No offer to download Mono or Gecko, and no entry in the Linux user's menus. No
            # debugger either, whose dialog would keep a crashed program waiting.
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
            "DISPLAY": display,
            "LC_ALL": "C.UTF-8",
            "TZ": "Europe/Rome",
        }

    def prepare(self) -> None:
        # Otherwise the server, and Windows' services with it, would start again for each command.
        subprocess.run(["wineserver", "-p"], env=self._environment, check=True, timeout=30)
        self.run("winecfg", "-v", "win10")
        library = self.drive / "windows/system32/bcryptprimitives.dll"
        if not library.exists():
            compile_it = ["x86_64-w64-mingw32-gcc", "-shared", "-xc", "-", "-o", str(library)]
            subprocess.run(compile_it, input=_PROCESS_PRNG, text=True, check=True, timeout=120)

    def spelt(self, path: Path) -> str:
        """As Windows names a path of its drive C."""
        return "C:\\" + "\\".join(path.relative_to(self.drive).parts)

    def run(self, *words: str | Path, seconds: int = 180, folder: Path | None = None) -> str:
        """Gives what it printed. Through a pipe, as Wine's Python will not start on a file."""
        command = [self.spelt(word) if isinstance(word, Path) else word for word in words]
        # Windows' services inherit that pipe and never close it, so `cat` is not waited for.
        with tempfile.TemporaryFile() as log:
            copier = subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=log)
            try:
                status = subprocess.call(
                    ["wine", *command],
                    cwd=folder or self.drive.parent,
                    env=self._environment,
                    stdin=subprocess.DEVNULL,
                    stdout=copier.stdin,
                    stderr=copier.stdin,
                    timeout=seconds,
                )
                fault = f"ended with status {status}" if status else None
            except subprocess.TimeoutExpired:
                fault = f"did not end within {seconds} s"
            _finish(copier)
            log.seek(0)
            output = log.read().decode("cp1252", errors="replace").replace("\r\n", "\n")
        if fault:
            raise Failed(f"{output}\n{' '.join(command)} {fault}.")
        return output

    def stop(self) -> None:
        for option in ("-k", "-w"):
            subprocess.run(["wineserver", option], env=self._environment, timeout=60)


def _finish(copier: "subprocess.Popen[bytes]") -> None:
    try:
        copier.communicate(timeout=2)
    except subprocess.TimeoutExpired:
        copier.kill()
        copier.wait()


@contextmanager
def _screen() -> Iterator[str]:
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            assert server.stdout
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


@contextmanager
def fresh_prefix() -> Iterator[Prefix]:
    with tempfile.TemporaryDirectory(prefix="astadesk-wine-") as folder, _screen() as display:
        prefix = Prefix(Path(folder), display)
        try:
            prefix.prepare()
            yield prefix
        finally:
            prefix.stop()
