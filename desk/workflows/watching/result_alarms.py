"""Alarms after a cut-off, about what the Bank has not sent and what looks wrong in what it has."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from desk.domain.bidding import application_rules
from desk.domain.book.contracts import NO, ContractFile, uncontracted
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Agreement
from desk.domain.core.bids import as_entries
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount
from desk.domain.core.times import seconds_between, show_moment
from desk.domain.core.tone import Tone
from desk.domain.settling.reconcile import reconcile
from desk.settings.model import Settings
from desk.workflows.settling.result_text import contract_differences

_DAY_SECONDS = 24 * 3600


class Trouble(NamedTuple):
    """Something that is wrong, from which an `Alarm` is made."""

    kind: str
    tone: Tone
    text: str


def awaits_result(dossier: Dossier) -> bool:
    """Whether a result is due. The Bank sends one to every dealer that took part."""
    return not (dossier.result or dossier.cancelled) and (
        any(dossier.possible) or not dossier.known
    )


def result_troubles(
    dossier: Dossier, contracts: Sequence[ContractFile], settings: Settings, now: datetime
) -> Iterator[Trouble]:
    auction, result = dossier.auction, dossier.result
    overdue = 60 * settings.desk.overdue_minutes
    if not _still_matters(dossier, now):
        return
    if auction and awaits_result(dossier) and -dossier.seconds_left(now) > overdue:
        text = tr(
            "no result has come since the cut-off of {time}. Ask the Bank.",
            time=show_moment(auction.cutoff, now),
        )
        yield Trouble("no-result", Tone.BAD if all(dossier.possible) else Tone.CAUTION, text)
    if dossier.result_changes:
        yield Trouble("replaced", Tone.BAD, dossier.notices[-1])
    if result or dossier.agent_copies:
        for text in reconcile(dossier).differences[:1]:
            yield Trouble("result", Tone.BAD, text)
    if result is None:
        yield from _standing_troubles(dossier)
        return
    if not dossier.known and len(dossier.explanations) != 1 and dossier.position.bank_holds_a_form:
        text = tr("the Bank held a recovery form, and we do not know its bids. Ask the Bank.")
        yield Trouble("unknown-form", Tone.BAD, text)
    if auction and dossier.changes and auction.cutoff > result.stamp and result.total_allotted:
        text = tr(
            "the result has come, but the cut-off is now later than the result. Ask the Bank which"
            " is right."
        )
        yield Trouble("announced-again", Tone.BAD, text)
    is_tender = dossier.position.agreement is Agreement.OPTES
    if is_tender and seconds_between(result.stamp, now) > overdue:
        yield from _missing_contracts(dossier, contracts)


def _standing_troubles(dossier: Dossier) -> Iterator[Trouble]:
    """An alarm if the bids that stand break the rules under the terms as they now are."""
    if not (dossier.auction and dossier.standing):
        return
    verdict = application_rules.check(dossier.auction, as_entries(dossier.standing))
    for error in verdict.errors[:1]:
        text = tr("Under the current terms: {text}", text=error.text)
        yield Trouble(f"invalid/{dossier.basis}", Tone.BAD, text)


def contract_troubles(file: ContractFile, now: datetime) -> Iterator[Trouble]:
    """The alarms about a contract that differs from our figures. An answer of NO ends them.

    Each trouble's `kind` is its alarm's whole key.
    """
    contract = file.contract
    if not (found := contract_differences(file)) or (file.is_settled and file.answer == NO):
        return
    key = f"contract-differs/{contract.number}/{contract.stamp}"
    if not file.is_settled:
        yield Trouble(key, Tone.BAD, found[0])
    elif not file.is_accepted and now.date() <= (contract.repayment or contract.settlement):
        advice = tr("We have already answered SI. Telephone the Bank.")
        yield Trouble(f"{key}/answered/{len(found)}", Tone.BAD, f"{found[0]} {advice}")
    elif file.is_accepted and now.date() <= contract.settlement:
        note = tr("We answered SI despite this difference, with a reason.")
        yield Trouble(f"{key}/accepted", Tone.CAUTION, f"{found[0]} {note}")


def _missing_contracts(dossier: Dossier, contracts: Sequence[ContractFile]) -> Iterator[Trouble]:
    if dossier.result and (missing := uncontracted(dossier, contracts)) > 0:
        text = tr(
            "no contract has come for {missing} of the {allotted} allotted. Ask the Bank.",
            missing=show_amount(missing),
            allotted=show_amount(dossier.result.allotted),
        )
        yield Trouble("no-contract", Tone.BAD, text)


def _still_matters(dossier: Dossier, now: datetime) -> bool:
    """Whether alarms still apply: until settlement, and for a day after a cut-off or result."""
    terms = dossier.auction or dossier.result
    if terms and terms.settlement and now.date() <= terms.settlement:
        return True
    results = filter(None, (dossier.result, *dossier.agent_copies))
    moments = [one.stamp for one in results] + ([dossier.auction.cutoff] if dossier.auction else [])
    return any(seconds_between(moment, now) < _DAY_SECONDS for moment in moments)
