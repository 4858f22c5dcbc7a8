"""What every step of the build needs to know."""

import hashlib
import tomllib
from pathlib import Path

from hatchling.metadata.core import ProjectMetadata
from hatchling.plugin.manager import PluginManager
from platformdirs import user_cache_path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
DIST = ROOT / "dist"
CACHE = user_cache_path("astadesk-package")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
NAME = "Asta Desk"
VERSION: str = ProjectMetadata(str(ROOT), PluginManager()).version
STEM = f"astadesk-{VERSION}-win64"
SITE = Path("Lib/site-packages")


class CannotBuild(Exception):
    """The cause, in words for whoever asked for the package."""


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())
