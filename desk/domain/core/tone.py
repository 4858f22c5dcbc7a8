"""A sentence for the user, and how much it should worry them."""

from enum import IntEnum
from typing import NamedTuple


class Tone(IntEnum):
    PLAIN = 0
    GOOD = 1
    CAUTION = 2
    BAD = 3


class Statement(NamedTuple):
    tone: Tone
    text: str
