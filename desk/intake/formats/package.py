"""The parts of a zipped workbook, unpacked only as far as they are read."""

import io
import posixpath
from collections.abc import Iterator
from functools import cached_property
from typing import IO, TYPE_CHECKING
from zipfile import ZipFile

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.formats.markup import attribute, parse
from desk.intake.tables import MAX_UNPACKED_BYTES

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer


class Package:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._parts = {one.filename.replace("\\", "/").lower(): one for one in archive.infolist()}
        self.is_encrypted = any(part.flag_bits & 1 for part in self._parts.values())

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def refuse_if_swollen(self) -> None:
        """Refuses shared strings or styles that are too large, as they must be read whole."""
        for name, part in self._parts.items():
            is_needed = posixpath.basename(name).startswith(("sharedstrings", "styles"))
            if is_needed and part.file_size > MAX_UNPACKED_BYTES:
                raise _swollen(MAX_UNPACKED_BYTES)

    def read(self, name: str, limit: int = MAX_UNPACKED_BYTES) -> bytes:
        """The part's bytes, which are empty if the part is absent."""
        if (part := self._parts.get(name.lower())) is None:
            return b""
        if part.file_size > limit:
            raise _swollen(limit)
        with self._archive.open(part) as stream:
            return stream.read(limit)

    def stream(self, name: str) -> IO[bytes]:
        return io.BufferedReader(_Metered(self._archive.open(self._parts[name.lower()])))

    @cached_property
    def workbook(self) -> str:
        found = (path for _, kind, path in self._links("") if kind == "officeDocument")
        return next(found, "xl/workbook.xml")

    @cached_property
    def worksheets(self) -> dict[str, str]:
        """The worksheets' paths, by the workbook's key for each.

        Charts and macro sheets are left out.
        """
        return {key: path for key, kind, path in self._links(self.workbook) if kind == "worksheet"}

    def linked(self, wanted: str) -> bytes:
        paths = (path for _, kind, path in self._links(self.workbook) if kind == wanted)
        return self.read(next(paths, ""))

    def _links(self, source: str) -> Iterator[tuple[str, str, str]]:
        folder, name = posixpath.split(source)
        for link in parse(self.read(posixpath.join(folder, "_rels", f"{name}.rels"))):
            path = posixpath.normpath(posixpath.join("/", folder, attribute(link, "Target")))
            yield attribute(link, "Id"), posixpath.basename(attribute(link, "Type")), path[1:]


class _Metered(io.RawIOBase):
    def __init__(self, source: IO[bytes]) -> None:
        self._source = source

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        chunk = self._source.read(len(view))
        if self._source.tell() > MAX_UNPACKED_BYTES:
            raise _swollen(MAX_UNPACKED_BYTES)
        view[: len(chunk)] = chunk
        return len(chunk)


def _swollen(limit: int) -> Unreadable:
    return Unreadable(tr("The workbook unpacks to more than {size} MB.", size=limit // 2**20))
