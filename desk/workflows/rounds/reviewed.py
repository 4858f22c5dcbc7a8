"""What a review of the round shows: the lines that go, those that stay, and each warning once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.auction import Operation
from desk.domain.core.bids import Finding
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_cash
from desk.workflows.bidding.bid import Review
from desk.workflows.bidding.four_eyes import Proposed

_SLIPS = ("amount_slip", "band", "big_figure", "wrong_kind")  # in one row, each is its own mistake


class LeftAlone(NamedTuple):
    dossier: Dossier
    reason: str
    needs_a_look: bool = False


class SharedWarning(NamedTuple):
    """Accepted once, for all the lines that it holds for."""

    rule: str
    text: str


@dataclass(frozen=True)
class RoundReview:
    lines: tuple[Review, ...]  # those that go
    left: tuple[LeftAlone, ...] = ()

    @property
    def proposed(self) -> list[Proposed]:
        return [line.proposed for line in self.lines]

    @property
    def warnings(self) -> list[SharedWarning]:
        return shared_warnings([(line.dossier, line.warnings) for line in self.lines])

    @property
    def notes(self) -> list[str]:
        said = [(line.dossier, note) for line in self.lines for note in line.notes]
        return _said_once(said, len(self.lines))

    @property
    def total_text(self) -> str:
        said = auction_text.total_text([bid for line in self.lines for bid in line.bids])
        cash = [_cash_paid(line) for line in self.lines]
        if not cash or None in cash:
            return said
        paid = sum(filter(None, cash))
        amount = show_cash(abs(paid))
        if paid < 0:
            return f"{said}  ·  {tr('if all is filled, we receive € {cash}', cash=amount)}"
        return f"{said}  ·  {tr('if all is filled, we pay € {cash}', cash=amount)}"


def shared_warnings(lines: Sequence[tuple[Dossier, Sequence[Finding]]]) -> list[SharedWarning]:
    """One for each kind, which still shows every line's own figures."""
    kinds: dict[tuple[str, str], list[tuple[Dossier, str]]] = {}
    for dossier, findings in lines:
        for found in findings:
            apart = found.text if found.row and found.rule in _SLIPS else ""
            kinds.setdefault((found.rule, apart), []).append((dossier, found.text))
    return [
        SharedWarning(rule, "\n".join(_said_once(said, len(lines))))
        for (rule, _), said in kinds.items()
    ]


def _said_once(said: Sequence[tuple[Dossier, str]], lines: int) -> list[str]:
    titles: dict[str, dict[str, str]] = {}
    for dossier, text in said:
        titles.setdefault(text, {})[dossier.id] = dossier.title
    return [
        f"{tr('Every line') if len(names) == lines > 1 else '; '.join(names.values())}: {text}"
        for text, names in titles.items()
    ]


def _cash_paid(line: Review) -> Cents | None:
    cash = [valuer_for(line.auction).cash(bid.quote, bid.amount) for bid in line.bids]
    sign = -1 if line.auction.operation is Operation.BUYBACK else 1
    return None if None in cash else sign * sum(filter(None, cash))
