"""Which auctions make a round."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Operation


class Round(NamedTuple):
    cutoff: datetime  # as announced, so that extending one line does not split the round
    lines: tuple[Dossier, ...]  # shortest security first

    def is_open(self, now: datetime) -> bool:
        return any(line.is_open(now) for line in self.lines)


def rounds_of(dossiers: Iterable[Dossier]) -> list[Round]:
    """By cut-off. Exchanges and tenders belong to none: they keep to the single ticket."""
    found: dict[datetime, list[Dossier]] = {}
    for dossier in dossiers:
        auction = dossier.auction
        if auction and auction.security and auction.operation is not Operation.EXCHANGE:
            found.setdefault(dossier.announced_cutoff or auction.cutoff, []).append(dossier)
    return [Round(at, tuple(sorted(found[at], key=_by_maturity))) for at in sorted(found)]


def next_round(rounds: Sequence[Round], now: datetime) -> Round | None:
    """The first that is open, or else the last that closed."""
    return next((one for one in rounds if one.is_open(now)), rounds[-1] if rounds else None)


def _by_maturity(line: Dossier) -> tuple[str, str]:
    security = line.auction.security if line.auction else None
    return str(security and security.maturity), line.id
