"""Whether a second person must approve, and whether one has. A round is judged as a whole."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from desk.domain.admin.people import Proposal, Request
from desk.domain.bidding.limits import at_stake, round_of, sent_stake
from desk.domain.book.dossier import Dossier
from desk.domain.core.bids import Finding, total
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents, show_amount
from desk.workflows.core.permissions import Policy


class Proposed(NamedTuple):
    """One of the lines that would go together, as messages or as forms."""

    dossier: Dossier
    proposal: Proposal
    warnings: Sequence[Finding] = ()

    @property
    def grows(self) -> bool:
        """Whether these bids are more than was sent. A form that is only made may never leave."""
        return total(self.proposal.bids) > total(sent_stake(self.dossier))

    @property
    def counted(self) -> Cents:
        """The amount that counts for approval.

        A form that cuts a line frees nothing until it arrives.
        """
        held = total(sent_stake(self.dossier)) if self.proposal.form else 0
        return max(total(self.proposal.bids), held)


def held_beside(lines: Sequence[Proposed], others: Iterable[Dossier]) -> Cents:
    """The amount that stands, or may stand, in the other lines of their round."""
    ids = {line.dossier.id for line in lines}
    rounds = {round_of(line.dossier) for line in lines} - {None}
    beside = (one for one in others if one.id not in ids and round_of(one) in rounds)
    return sum(total(at_stake(one)) for one in beside)


def is_needed(policy: Policy, lines: Sequence[Proposed], others: Iterable[Dossier]) -> bool:
    """Whether these lines need a second person's approval.

    The rest of the round counts whenever a line grows, or sending one by one would dodge it.
    """
    if (above := policy.limits.approval_above) is None:
        return False
    if any(line.grows for line in lines):
        return round_total(lines, others) > cents(above)
    return sum(total(line.proposal.bids) for line in lines) > cents(above)


def round_total(lines: Sequence[Proposed], others: Iterable[Dossier]) -> Cents:
    return sum(line.counted for line in lines) + held_beside(lines, others)


def round_lines(lines: Sequence[Proposed], others: Iterable[Dossier]) -> list[str]:
    """The sentences that tell an approver about the round as a whole."""
    said, asked = [], sum(total(line.proposal.bids) for line in lines)
    if len(lines) > 1:
        figures = {"count": len(lines), "total": show_amount(asked)}
        said.append(tr("One decision covers these {count} lines: € {total} in all.", **figures))
    if beside := held_beside(lines, others):
        whole = show_amount(asked + beside)
        said.append(tr("With its other lines, the round comes to € {total}.", total=whole))
    return said


def request_for(lines: Sequence[Proposed]) -> Request | None:
    """The one request that covers exactly these lines, with exactly these bids."""
    first = lines[0].dossier.request if lines else None
    if not first or set(covered(lines[0].dossier)) != {line.dossier.id for line in lines}:
        return None
    for dossier, proposal, _ in lines:
        request = dossier.request
        if not (request and (request.reference, request.proposal) == (first.reference, proposal)):
            return None
    return first


def approver_of(lines: Sequence[Proposed]) -> str | None:
    request = request_for(lines)
    return request.approver if request else None


def has_round_grown(lines: Sequence[Proposed], others: Iterable[Dossier]) -> bool:
    """Whether these lines were approved in a smaller round than they would now make."""
    seen = request.approved_round if (request := request_for(lines)) else None
    return seen is not None and round_total(lines, others) > seen


def covered(dossier: Dossier) -> tuple[str, ...]:
    """The auctions that the dossier's request for approval covers."""
    return (dossier.request.lines if dossier.request else ()) or (dossier.id,)


def still_asked(seen: Dossier, dossiers: Iterable[Dossier]) -> list[Proposed]:
    """The lines in which the request of `seen` still waits for a decision."""
    return [
        Proposed(one, one.request.proposal)
        for one in dossiers
        if one.request and seen.request and one.request.reference == seen.request.reference
    ]
