"""The vocabulary in which message layouts are written."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple


class Kind(Enum):
    TEXT = auto()  # any printable character, slashes included
    CODE = auto()  # letters and digits
    LETTERS = auto()
    DIGITS = auto()  # an identifier whose leading zeros matter
    NUMBER = auto()
    DECIMAL = auto()
    SIGN = auto()  # of the decimal before it
    DATE = auto()
    TIME = auto()

    __hash__ = object.__hash__  # Enum's own runs in Python, and every subfield read needs it


class Part(NamedTuple):
    """A subfield. `name` is the attribute of the model that holds it."""

    name: str
    kind: Kind
    width: int
    optional: bool = False
    places: int = 0
    format: str = ""  # of a date or time, as for strftime
    padded: bool = True


@dataclass(frozen=True)
class Field:
    """An IDC. Its parts are attributes of the message, or of a model of their own in `group`."""

    idc: str
    parts: tuple[Part, ...]
    group: str = ""
    required: bool = True
    instances: tuple[int, int] = (1, 1)  # fewest and most, when present
    encrypted: bool = False
    authenticated: int = 0  # how many instances enter the check digits

    def __hash__(self) -> int:
        return hash(self.idc)

    @property
    def repeats(self) -> bool:
        return self.instances[1] > 1


@dataclass(frozen=True)
class Layout:
    type: str
    fields: tuple[Field, ...]

    @cached_property
    def by_idc(self) -> dict[str, Field]:
        return {field.idc: field for field in self.fields}


def text(name: str, width: int) -> Part:
    return Part(name, Kind.TEXT, width)


def code(name: str, width: int) -> Part:
    return Part(name, Kind.CODE, width)


def letters(name: str, width: int) -> Part:
    return Part(name, Kind.LETTERS, width)


def digits(name: str, width: int) -> Part:
    return Part(name, Kind.DIGITS, width)


def number(name: str, width: int) -> Part:
    return Part(name, Kind.NUMBER, width)


def decimal(name: str, whole: int, places: int) -> Part:
    return Part(name, Kind.DECIMAL, whole + places, places=places)


def signed(name: str) -> tuple[Part, Part]:
    return decimal(name, 3, 4), Part(name, Kind.SIGN, 1)


def day(name: str, format: str) -> Part:
    return Part(name, Kind.DATE, 8 if "%Y" in format else 6, format=format)


def hour(name: str, format: str = "%H%M%S") -> Part:
    return Part(name, Kind.TIME, len(format), format=format)


def optional(part: Part) -> Part:
    return part._replace(optional=True)


def field(idc: str, *parts: Part, required: bool = True, authenticated: int = 0) -> Field:
    return Field(idc, parts, required=required, authenticated=authenticated)


def _party(idc: str, name: str) -> Field:
    branch, office = digits(f"{name}_branch", 5), code(f"{name}_office", 2)
    return field(idc, digits(name, 5), optional(branch), optional(office))


HEADER = (
    field("001", code("type", 3)),
    _party("040", "sender"),
    _party("050", "recipient"),
    field("020", digits("cro", 11)),
)
CHECK_DIGITS = field("010", digits("check_digits", 5))
TIME = field("601", hour("time"))
