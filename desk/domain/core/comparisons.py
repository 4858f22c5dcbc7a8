"""The outcome of recomputing one of the Bank's figures."""

from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from desk.domain.core.language import tr
from desk.domain.core.money import Cents, show_amount, show_cash


class Agreed(Enum):
    YES = auto()
    NO = auto()
    NOT_CHECKED = auto()


class Check(NamedTuple):
    agreed: Agreed
    text: str


def agrees(what: str, figure: str) -> Check:
    return Check(Agreed.YES, tr("{what} agrees: {figure}.", what=what, figure=figure))


def differs(what: str, theirs: str, ours: str, remark: str = "") -> Check:
    text = tr(
        "{what}: the Bank says {theirs}, and we make it {ours}.",
        what=what,
        theirs=theirs,
        ours=ours,
    )
    return Check(Agreed.NO, f"{text} {remark}".strip())


def not_checked(what: str, reason: str) -> Check:
    return Check(Agreed.NOT_CHECKED, tr("{what}: not checked. {reason}", what=what, reason=reason))


def compare(what: str, theirs: str, ours: str) -> Check:
    return agrees(what, ours) if theirs == ours else differs(what, theirs, ours)


def within(what: str, theirs: Cents, least: Cents, most: Cents) -> Check:
    """For an amount that our bids bound, but do not fix."""
    figure, ours = show_amount(theirs), show_amount(most)
    if least != most:
        ours = tr("{least} to {most}", least=show_amount(least), most=ours)
    if not least <= theirs <= most:
        return differs(what, figure, ours, tr("Our bids cannot explain it."))
    if least == most:
        return agrees(what, figure)
    text = tr(
        "{what}: {figure} is within the {range} that our bids allow.",
        what=what,
        figure=figure,
        range=ours,
    )
    return Check(Agreed.YES, text)


def compare_cash(what: str, theirs: Cents, ours: Cents, fee: Cents = 0) -> Check:
    gap = abs(theirs - ours)
    if gap == 0:
        return agrees(what, show_cash(ours))
    if gap == 1:
        remark = tr("The difference is one cent, as rounding can cause.")
    elif gap == fee:
        remark = tr("The difference is exactly the fee, which decrees since 2020 pay separately.")
    else:
        remark = tr("The difference is {gap}.", gap=show_cash(gap))
    return differs(what, show_cash(theirs), show_cash(ours), remark)


def at_least(what: str, theirs: Cents, least: Cents, why: str) -> Iterator[Check]:
    """A bound says nothing unless it is broken."""
    if theirs < least:
        ours = tr("at least {amount}", amount=show_amount(least))
        yield differs(what, show_amount(theirs), ours, why)


def compare_derived(what: str, theirs: Cents, ours: Cents, doubt: str, fee: Cents = 0) -> Check:
    """For cash that follows from other figures. It cannot agree while `doubt` hangs over those."""
    if doubt and theirs == ours:
        follows = tr("{cash} follows from the message's own figures.", cash=show_cash(ours))
        return not_checked(what, f"{follows} {doubt}")
    return compare_cash(what, theirs, ours, fee)


def differences(checks: Iterable[Check]) -> list[str]:
    return [check.text for check in checks if check.agreed is Agreed.NO]
