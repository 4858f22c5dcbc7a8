"""The desk and the round that a seed stands for."""

from dataclasses import dataclass
from decimal import Decimal
from random import Random
from typing import NamedTuple

MILLION = 1_000_000
ROWS = 5


class Line(NamedTuple):
    isin: str
    name: str
    level: Decimal  # where the market is
    coupon: Decimal = Decimal(0)  # a BOT has none, and is bid in yield
    year: int = 2027

    @property
    def id(self):
        return f"{self.isin}/00001/T/E"

    @property
    def is_bot(self):
        return not self.coupon

    @property
    def tick(self):
        return Decimal("0.001" if self.is_bot else "0.01")


BTPS = (
    Line("IT0005729907", "BTP 2,35% 01/10/2029", Decimal("99.62"), Decimal("2.35"), 2029),
    Line("IT0005729915", "BTP 3,25% 01/10/2032", Decimal("101.15"), Decimal("3.25"), 2032),
    Line("IT0005729923", "BTP 3,85% 01/10/2040", Decimal("98.40"), Decimal("3.85"), 2040),
)
BOT = Line("IT0005670895", "BOT 179 GG 30/04/2027", Decimal("2.05"))


@dataclass(frozen=True)
class Plan:
    """Limits are in euros."""

    lines: tuple[Line, ...] = BTPS
    threshold: int | None = None
    line_ceiling: int | None = None
    day_ceiling: int | None = None
    in_millions: tuple[str, ...] = ()  # the users who type their amounts so
    language: str = "en"

    def __str__(self):
        said = [f"lines {', '.join(line.name for line in self.lines)}", self.language]
        for name in ("threshold", "line_ceiling", "day_ceiling"):
            if level := getattr(self, name):
                said.append(f"{name.replace('_', ' ')} {level // MILLION} million")
        return "; ".join([*said, *(f"{user} types millions" for user in self.in_millions)])


def plan_for(seed):
    chance = Random(f"plan {seed}")

    def limit(odds, *millions):
        return chance.choice(millions) * MILLION if chance.random() < odds else None

    lines = BTPS[: chance.choice((2, 2, 3))]
    return Plan(
        lines=(*lines[:2], BOT) if chance.random() < 0.4 else lines,
        threshold=limit(0.5, 90, 150, 220),
        line_ceiling=limit(0.25, 120, 160),
        day_ceiling=limit(0.4, 200, 280),
        in_millions=chance.choice(((), ("anna",), ("anna", "bruno"))),
        language=chance.choice(("en", "en", "it")),
    )
