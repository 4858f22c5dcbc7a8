"""The gate: the controls that every message and form must pass, from the window or a command.

It runs for a review, and again as the message or form leaves. `reader` is then the locked journal,
or the seat's copy while the journal is away.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from desk.domain.admin.people import Role
from desk.domain.book.dossier import Dossier
from desk.domain.core import auction_text
from desk.domain.core.bids import Finding, total, warning
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.times import show_moment
from desk.journal.reader import Reader
from desk.workflows.bidding import approvals
from desk.workflows.bidding.desk_guards import Guard, guard_over
from desk.workflows.bidding.four_eyes import Proposed
from desk.workflows.bidding.order_remarks import growth_warnings, worst_amount
from desk.workflows.bidding.send_checks import barriers, network_barriers
from desk.workflows.core.desk import Desk
from desk.workflows.core.permissions import Policy, policy_of


class StaleView(Refused):
    """The auction changed between the review and the decision to send."""


class Judged(NamedTuple):
    """Lines that have passed every control but four eyes."""

    policy: Policy
    lines: list[Proposed]  # with their dossiers and worst cases as they are now
    others: list[Dossier]  # among them the rest of the round
    guard: Guard | None = None  # that `judge` used, with these lines planned, and their orders

    def require_approval(self) -> dict[str, str]:
        """Raises unless the lines have any approval that they need. Gives the details to record."""
        return approvals.require_together(self.policy, self.lines, self.others)


def judge(desk: Desk, reader: Reader, seen: Sequence[Proposed]) -> Judged:
    """Checks role, staleness, barriers, ceilings and the debit cap, for lines that go together."""
    policy = policy_of(desk, reader)
    policy.require(desk, Role.TRADER)
    current = [desk.book.dossier(reader, line.dossier.id) for line in seen]
    books, lines = desk.book.orders.read(reader, current), []
    for line, now in zip(seen, current, strict=True):
        assert line.dossier.auction
        name = f"{now.title}: " if len(seen) > 1 else ""
        if not now.looks_like(line.dossier):
            raise StaleView(name + what_changed(line.dossier, now))
        if line.proposal.form:  # it would replace a form that its maker has not seen
            known = [form.reference for form in line.dossier.position.forms]
            for unseen in colleagues_forms(desk, now, but=known):
                raise StaleView(f"{name}{stale_text()}\n{unseen.text}")
        worst = worst_amount(line.dossier.auction, books.get(now.id), line.proposal.bids)
        for grown in growth_warnings(line.proposal.worst_case, worst):
            raise StaleView(f"{name}{stale_text()}\n{grown.text}")
        lines.append(line._replace(dossier=now, proposal=replace(line.proposal, worst_case=worst)))
    planned = [(line.dossier, line.proposal.bids) for line in lines]
    by_form = any(line.proposal.form for line in lines)
    guard = guard_over(desk, reader, current, policy.limits)
    guard = replace(guard, by_form=by_form).planning(planned)

    def faults(line: Proposed) -> Iterator[Finding]:
        barred = barriers if line.proposal.form else network_barriers
        yield from barred(line.dossier, desk.settings)
        yield from guard.ceilings(line.dossier, line.proposal.bids)

    refuse_lines([(line.dossier, list(faults(line))) for line in lines])
    return Judged(policy, lines, list(guard.dossiers.values()), replace(guard, orders=books))


def colleagues_forms(desk: Desk, dossier: Dossier, but: Collection[str] = ()) -> Iterator[Finding]:
    """Warns of a colleague's unsent form, which anything that goes now would make out of date."""
    for form in dossier.position.made_forms:
        if form.maker != (desk.user, desk.seat) and form.reference not in but:
            fault = tr(
                "{name} has made a recovery form for € {total} in this line, which is not recorded"
                " as sent. If it is sent, it may override what you send. Speak to them first.",
                name=form.maker[0],
                total=show_amount(total(form.bids)),
            )
            yield warning("colleagues_form", None, fault)


def read_out_warnings(dossier: Dossier) -> Iterator[Finding]:
    """Warns of OPTES bids that were read out and have no form. The call is the bid (art. 14.1)."""
    if dossier.consent and (bids := dossier.read_out_without_form):
        fault = tr(
            "{name} has read out bids for € {total} in this line by telephone, and they have no"
            " form yet. The call is the bid (OPTES art. 14.1), and its form may override what you"
            " send.",
            name=dossier.consent.caller,
            total=show_amount(total(bids)),
        )
        yield warning("read_out", None, fault)


def refuse_lines(findings: Sequence[tuple[Dossier, Sequence[Finding]]]) -> None:
    """Refuses if any line has an error. An error that several lines share is said once."""
    titles: dict[str, list[str]] = {}
    for dossier, found in findings:
        for error in (finding for finding in found if finding.is_error):
            titles.setdefault(error.text, []).append(dossier.title)
    if titles:
        said = (f"{'; '.join(names)}: {text}" for text, names in titles.items())
        raise Refused("\n".join([*said, tr("Nothing was sent.")]))


def what_changed(seen: Dossier, current: Dossier) -> str:
    return "\n".join([stale_text(), *changes_in(seen, current)])


def changes_in(seen: Dossier, current: Dossier) -> list[str]:
    """Says what has left for the auction since `seen`, and how its terms have changed."""
    assert seen.auction
    lines = []
    for sent in current.position.applications[len(seen.position.applications) :]:
        if sent.has_left:
            lines.append(
                tr(
                    "{user} sent at {time}: {bids}",
                    user=sent.sender,
                    time=show_moment(sent.sent_at, sent.sent_at),
                    bids=auction_text.bids_text(seen.auction, sent.bids),
                )
            )
    if current.position.locked:
        lines.append(tr("A recovery form has been sent."))
    if current.auction:
        lines += auction_text.changed_terms(seen.auction, current.auction)
    if current.reopened_at and current.reopened_at != seen.reopened_at:
        lines.append(current.reopening_text)
    if current.cancelled:
        lines.append(current.cancellation_text)
    return lines


def stale_text() -> str:
    return tr("Nothing was sent: the auction has changed since you looked. Review it again.")
