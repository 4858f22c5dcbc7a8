"""What a review of the round shows: the lines that go, those that stay, and each warning once."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.auction import Operation
from desk.domain.core.bids import Finding, total
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_amount, show_cash
from desk.domain.core.tone import Statement, Tone
from desk.workflows.bidding.bid import CLOCK_RULES, Review
from desk.workflows.bidding.four_eyes import Proposed, held_beside
from desk.workflows.bidding.gate import changes_in

_SLIPS = ("amount_slip", "band", "big_figure", "wrong_kind")  # in one row, each is its own mistake


class LeftAlone(NamedTuple):
    """A line that the review leaves out, and why."""

    dossier: Dossier
    reason: str
    needs_a_look: bool = False


class SharedWarning(NamedTuple):
    """A warning that the trader accepts once, for all the lines that it applies to."""

    rule: str
    text: str

    @property
    def key(self) -> str:
        """The warning's identity, which stays the same while its figures move."""
        return self.text if self.rule in _SLIPS else self.rule


@dataclass(frozen=True)
class RoundReview:
    lines: tuple[Review, ...]  # those that go
    left: tuple[LeftAlone, ...] = ()
    # The errors of those that are left because they cannot go, by auction.
    faults: Mapping[str, Sequence[Finding]] = field(default_factory=dict, hash=False)
    beside: tuple[Dossier, ...] = ()  # the other lines of their round
    is_withdrawal: bool = False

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
    def left_out(self) -> list[Statement]:
        """Each line that stays, with the reason. The gravest comes first."""
        said = []
        for dossier, reason, needs_a_look in self.left:
            tone, name = Tone.CAUTION if needs_a_look else Tone.PLAIN, dossier.title
            text = tr("{line} is left as it is.", line=name)
            if dossier.id in self.faults:
                tone, text = Tone.BAD, tr("{line} is LEFT OUT.", line=name)
            said.append(Statement(tone, f"{text} {reason}"))
        return sorted(said, key=lambda one: -one.tone)

    @property
    def round_text(self) -> str:
        """Says what the whole round would come to.

        It is empty if nothing can stand in other lines.
        """
        held = held_beside(self.proposed, self.beside)
        whole = show_amount(held + sum(total(line.bids) for line in self.lines))
        if any(one.position.doubt for one in self.beside):
            return tr("The round's total is not known: another line's outcome is unknown.")
        if not held:
            return ""
        if all(one.known for one in self.beside):
            return tr("With its other lines, the round comes to € {total}.", total=whole)
        return tr("With its other lines, the round may come to € {total}.", total=whole)

    def changes_since(self, seen: "RoundReview") -> list[str]:
        """What has changed since the trader decided on `seen`, apart from new warnings."""
        before = {line.auction.id: line for line in seen.lines}
        said: list[tuple[Dossier, str]] = []
        for line in self.lines:
            if was := before.pop(line.auction.id, None):
                said += ((line.dossier, text) for text in line.changes_since(was))
            else:
                said.append((line.dossier, tr("This line will now be sent too.")))
        staying = {one.dossier.id: one.dossier for one in self.left}
        for name, was in before.items():
            now = staying.get(name, was.dossier)
            if now.known and not was.dossier.known and Counter(now.standing) == Counter(was.bids):
                continue  # the answer that a second sending was to bring has come
            news = changes_in(was.dossier, now)
            said += (
                (was.dossier, text) for text in (*news, tr("This line will no longer be sent."))
            )
        return [f"{dossier.title}: {text}" for dossier, text in said]

    def warnings_since(self, seen: "RoundReview") -> set[str]:
        """The keys of the warnings that are new since `seen`."""
        before = {line.auction.id: line for line in seen.lines}
        rules = {
            one.rule
            for line in self.lines
            for was in [before.get(line.auction.id)]
            for one in (line.warnings_since(was) if was else line.warnings)
        }
        return {one.key for one in self.warnings if one.rule in rules}

    def following(self, seen: "RoundReview") -> "RoundReview":
        """The review with the clock's new warnings as notes, which need no key press."""
        late = set(CLOCK_RULES) - {one.rule for one in seen.warnings} if seen.lines else set()
        lines = (
            replace(
                line,
                warnings=tuple(one for one in line.warnings if one.rule not in late),
                notes=(*line.notes, *(one.text for one in line.warnings if one.rule in late)),
            )
            for line in self.lines
        )
        return replace(self, lines=tuple(lines))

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
    """One warning for each kind of finding, which still shows every line's own figures."""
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
    if lines == 1:
        return list(titles)
    return [
        f"{tr('Every line') if len(names) == lines else '; '.join(names.values())}: {text}"
        for text, names in titles.items()
    ]


def _cash_paid(line: Review) -> Cents | None:
    if line.auction.repayment or line.auction.operation is Operation.EXCHANGE:
        return None  # neither is a purchase for cash
    cash = [line.cash(bid) for bid in line.bids]
    sign = -1 if line.auction.operation is Operation.BUYBACK else 1
    return None if None in cash else sign * sum(filter(None, cash))
