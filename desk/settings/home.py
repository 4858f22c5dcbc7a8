"""The data folder, and the settings file in it."""

import tomllib
from collections.abc import Iterator, Mapping, MutableMapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from desk.disk import write_whole
from desk.domain.core.decoding import decode_text
from desk.domain.core.environment import Environment
from desk.domain.core.errors import Unreadable
from desk.settings import log, machine

if TYPE_CHECKING:
    from desk.settings.model import Settings


@dataclass(frozen=True)
class Home:
    path: Path
    machine_file: Path | None = field(default=None, compare=False)  # the demo's desk has none

    @classmethod
    def at(cls, path: Path | None) -> "Home":
        """The folder given, or else the one for all logins, or else this login's own."""
        file = machine.file()
        return cls((path or machine.data_folder(file) or _own()).expanduser().absolute(), file)

    @classmethod
    def even_if_misnamed(cls, path: Path | None) -> "Home":
        """For telling of a fault, which may be in the very file that names the folder."""
        try:
            return cls.at(path)
        except (Unreadable, OSError):
            return cls.at(_own())

    @property
    def is_for_all_logins(self) -> bool:
        return self.machine_file is not None and machine.data_folder(self.machine_file) == self.path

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
        log.start(self.log_file)

    def fixed(self) -> dict[str, Any]:
        """The settings that are laid down for the whole PC."""
        values = machine.values_in(self.machine_file) if self.machine_file else {}
        return {key: value for key, value in values.items() if key != machine.HOME}

    def language(self) -> str:
        """Read ahead of the other settings, whose faults are then told in this language."""
        for file in filter(None, (self.machine_file, self.settings_file)):
            try:
                chosen = machine.values_in(file)["desk"]["language"]
            except (OSError, Unreadable, KeyError, TypeError):
                continue
            return str(chosen) if chosen in ("en", "it") else "system"
        return "system"

    def load_settings(self) -> "Settings":
        from desk.settings.model import parse_settings  # pydantic is slow to import

        fixed, own = self.fixed(), machine.values_in(self.settings_file)
        try:
            return parse_settings(machine.laid_over(own, fixed))
        except Unreadable as error:
            raise Unreadable(f"{self._at_fault(own, fixed)}: {error}") from None

    def _at_fault(self, own: Mapping[str, Any], fixed: Mapping[str, Any]) -> str:
        """Both files, where a value that is missing could go in either."""
        from desk.settings.field_errors import problems_by_key
        from desk.settings.model import Settings

        files = set()
        for key in problems_by_key(Settings, machine.laid_over(own, fixed)):
            key = key.removesuffix(".[key]")
            if not machine.sets(fixed, key):
                files.add(self.settings_file)
            if machine.sets(fixed, key) or (fixed and not machine.sets(own, key)):
                files.add(self.machine_file or self.settings_file)
        return ", ".join(sorted(map(str, files)))

    def save_settings(self, settings: "Settings") -> None:
        """Keeps the comments and layout of a file written by hand."""
        import tomlkit

        document = tomlkit.parse(machine.text_of(self.settings_file))
        values = settings.model_dump(mode="json", exclude_unset=True, exclude_none=True)
        _merge(document, machine.left_to_the_user(values, self.fixed(), document.unwrap()))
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


def _own() -> Path:
    from platformdirs import user_data_path

    return user_data_path("astadesk", appauthor=False)


def _merge(table: MutableMapping[str, Any], values: Mapping[str, Any]) -> None:
    for key in [key for key in table if key not in values]:
        del table[key]
    for key, value in values.items():
        if isinstance(value, dict) and key in table:
            _merge(table[key], value)
        elif table.get(key) != value:
            table[key] = value
