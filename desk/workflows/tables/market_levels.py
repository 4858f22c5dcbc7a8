"""A table's market price or yield, which is a line's reference until a trader types one."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from desk.domain.bidding.slips import looks_like_the_other_kind
from desk.domain.core.auction import QUOTE_CEILING, Auction
from desk.domain.core.language import tr
from desk.domain.core.money import plain, rounded
from desk.domain.core.times import ROME

_DECIMALS = 4  # a formula's mid price may have fifteen


class Origin(NamedTuple):
    """Where a market level was read, and when it dates from."""

    file: str  # its name, which is empty for a paste
    at: datetime  # when it was saved or pasted


class MarketLevel(NamedTuple):
    level: Decimal
    origin: Origin

    @property
    def source(self) -> str:
        return self.origin.file or tr("pasted table")

    def age(self, now: datetime) -> str:
        minutes = max(0, int((now - self.origin.at).total_seconds() // 60))
        if minutes < 120:
            return tr("{count} min old", count=minutes)
        if minutes < 48 * 60:
            return tr("{count} hours old", count=minutes // 60)
        return tr("{count} days old", count=minutes // (24 * 60))

    def note(self, auction: Auction, typed: Decimal | None, now: datetime) -> str:
        """Describes the market level, and says whether it or the `typed` reference counts."""
        level, age = auction.show_quote(self.level), self.age(now)
        said = tr(
            "Market level {level} ({source}, {age}).", level=level, source=self.source, age=age
        )
        if typed is None:
            return f"{said} {tr('It is now the reference.')}"
        stays = tr("The typed reference, {level}, stays.", level=auction.show_quote(typed))
        return f"{said} {stays}"

    def stored(self) -> dict[str, str]:
        file, at = self.origin
        return {"level": plain(self.level), "file": file, "at": at.isoformat()}

    @classmethod
    def restored(cls, stored: Mapping[str, str]) -> "MarketLevel":
        origin = Origin(stored["file"], datetime.fromisoformat(stored["at"]))
        return cls(Decimal(stored["level"]), origin)


def file_origin(path: Path, now: datetime) -> Origin:
    """The file's name and the time of its last save, since its prices are no newer than that."""
    with suppress(OSError, OverflowError, ValueError):
        now = min(now, datetime.fromtimestamp(path.stat().st_mtime, ROME))
    return Origin(path.name, now)


def market_level(auction: Auction, level: Decimal | None, origin: Origin) -> MarketLevel | None:
    """A table's figure as a market level, or None if it could not be typed as the reference."""
    if level is None or not auction.takes_quote or abs(level) >= QUOTE_CEILING:
        return None
    if looks_like_the_other_kind(auction, level):
        return None
    short = rounded(level, _DECIMALS)
    return MarketLevel(level if short == level else short, origin)
