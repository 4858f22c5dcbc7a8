"""The data folder, and the settings file in it."""

import logging
import tomllib
from collections.abc import Iterator, Mapping, MutableMapping
from contextlib import contextmanager
from dataclasses import dataclass
from logging.handlers import RotatingFileHandler
from pathlib import Path
from typing import TYPE_CHECKING, Any

from desk.disk import write_whole
from desk.domain.core.decoding import decode_text
from desk.domain.core.environment import Environment
from desk.domain.core.errors import Unreadable

if TYPE_CHECKING:
    from desk.settings.model import Settings


@dataclass(frozen=True)
class Home:
    path: Path

    @classmethod
    def at(cls, path: Path | None) -> "Home":
        if path is None:
            from platformdirs import user_data_path

            path = user_data_path("astadesk", appauthor=False)
        return cls(path.expanduser().absolute())

    @property
    def settings_file(self) -> Path:
        return self.path / "settings.toml"

    @property
    def wording_file(self) -> Path:
        return self.path / "wording.toml"

    @property
    def window_lock(self) -> Path:
        return self.path / "window.lock"

    @property
    def log_file(self) -> Path:
        return self.path / "astadesk.log"

    def folder_for(self, environment: Environment) -> Path:
        """Each environment keeps its own data."""
        folder = self.path / environment.value
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    def start_log(self) -> None:
        self.path.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(
            self.log_file, maxBytes=2**20, backupCount=3, encoding="utf-8", delay=True
        )
        logging.basicConfig(
            handlers=[handler], format="%(asctime)s %(levelname)s %(name)s %(message)s", force=True
        )

    def language(self) -> str:
        """Read ahead of the other settings, whose faults are then told in this language."""
        try:
            chosen = tomllib.loads(self._settings_text())["desk"]["language"]
        except (OSError, ValueError, KeyError, TypeError):
            return "system"
        return str(chosen) if chosen in ("en", "it") else "system"

    def load_settings(self) -> "Settings":
        from desk.settings.model import parse_settings  # the first screen does without pydantic

        try:
            return parse_settings(tomllib.loads(self._settings_text()))
        except (tomllib.TOMLDecodeError, Unreadable) as error:
            raise Unreadable(f"{self.settings_file}: {error}") from None

    def save_settings(self, settings: "Settings") -> None:
        """Keeps the comments and layout of a file written by hand."""
        import tomlkit

        document = tomlkit.parse(self._settings_text())
        _merge(document, settings.model_dump(mode="json", exclude_unset=True, exclude_none=True))
        self.path.mkdir(parents=True, exist_ok=True)
        write_whole(self.settings_file, tomlkit.dumps(document).encode())

    @contextmanager
    def trying_settings(self, settings: "Settings") -> Iterator[None]:
        """Saves them, and puts the file back as it was if the block fails."""
        before = self.settings_file.read_bytes() if self.settings_file.exists() else None
        self.save_settings(settings)
        try:
            yield
        except BaseException:
            if before is None:
                self.settings_file.unlink()
            else:
                write_whole(self.settings_file, before)
            raise

    def load_wording(self) -> dict[str, dict[str, str]]:
        """Each form's replaced paragraphs."""
        path = self.wording_file
        try:
            found = tomllib.loads(decode_text(path.read_bytes())) if path.exists() else {}
        except tomllib.TOMLDecodeError as error:
            raise Unreadable(f"{path}: {error}") from None
        return {
            name: {key: str(text) for key, text in paragraphs.items()}
            for name, paragraphs in found.items()
            if isinstance(paragraphs, dict)
        }

    def save_wording(self, wording: Mapping[str, Mapping[str, str]]) -> None:
        import tomlkit

        write_whole(self.wording_file, tomlkit.dumps(wording).encode())

    def _settings_text(self) -> str:
        if not self.settings_file.exists():
            return ""
        return (
            decode_text(self.settings_file.read_bytes()).replace("\r\n", "\n").replace("\r", "\n")
        )


def _merge(table: MutableMapping[str, Any], values: Mapping[str, Any]) -> None:
    for key in [key for key in table if key not in values]:
        del table[key]
    for key, value in values.items():
        if isinstance(value, dict) and key in table:
            _merge(table[key], value)
        elif table.get(key) != value:
            table[key] = value
