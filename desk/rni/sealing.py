"""The strings that a security module encrypts and authenticates, in the Agreements' order."""

from collections.abc import Iterator

from desk.rni.layout import Field, Kind
from desk.rni.wire import Instances, Wire

AUTHENTICATED_LENGTH = 160


def _full_width(wire: Wire, field: Field) -> Iterator[list[str]]:
    """Each instance with the padding that a lenient reading may have let go."""
    for written in wire.fields[field.idc]:
        yield [
            text.ljust(part.width, " " if text or part.kind is Kind.TEXT else "0")
            for part, text in zip(field.parts, written, strict=True)
        ]


def string_to_encrypt(wire: Wire) -> str:
    """Every encrypted subfield run together; empty for a message that has none."""
    fields = (field for field in wire.layout.fields if field.encrypted)
    return "".join("".join(parts) for field in fields for parts in _full_width(wire, field))


def with_encrypted_string(wire: Wire, string: str) -> Wire:
    """The reverse: deal a string of the same length back into those subfields."""
    characters = iter(string)
    changes: dict[str, Instances] = {
        field.idc: tuple(
            tuple("".join(next(characters) for _ in range(part.width)) for part in field.parts)
            for _ in wire.fields[field.idc]
        )
        for field in wire.layout.fields
        if field.encrypted
    }
    return wire.with_fields(changes)


def string_to_authenticate(wire: Wire) -> str:
    """Taken after encryption; empty for a message that has no check digits."""
    string = "".join(
        "/".join(parts)
        for field in wire.layout.fields
        if field.authenticated
        for parts in list(_full_width(wire, field))[: field.authenticated]
    )
    return string.ljust(AUTHENTICATED_LENGTH, "0") if string else ""
