"""The settings that apply to the whole desk, and so are stored in its journal.

Each event holds all of them under their dotted keys, so the last one is enough. A key that is
missing, as in a journal of an older release, is still each seat's own.
"""

import json
from collections.abc import Mapping
from functools import partial
from typing import Any

from desk.domain.core.auction_text import changed_values
from desk.domain.core.language import tr
from desk.gateway.keys import require_key
from desk.gateway.security import Sealer
from desk.gateway.vault import Vault
from desk.journal import records
from desk.journal.reader import Reader
from desk.journal.records import Action, Author
from desk.journal.store import Journal
from desk.journal.writer import Writer
from desk.protocol import PROTOCOL
from desk.protocol.door import Identity
from desk.settings.home import Home
from desk.settings.model import Settings
from desk.settings.sections import Agent, DeskLimits, Signer
from desk.settings.tightening import tightened, tightest

SUBJECT, PEOPLE, LIMITS = records.DESK, records.PEOPLE, records.LIMITS
ABI, WORDING = "dealer.abi", "wording"
_PHONES = ("securities_phones", "optes_phones")
KEYS = (ABI, LIMITS, "signers", "agents", *(f"recovery.{name}" for name in _PHONES))
_MESSAGES_SEARCHED, _LIMITS_SEARCHED = 20, 200

Values = dict[str, Any]


def in_force(own: Settings, reader: Reader) -> Settings:
    """The settings in force: the desk's values over the seat's, whose limits can only tighten."""
    values = held(own, reader)
    if not values:
        return own
    update: Values = {"limits": tightened(DeskLimits(**values[LIMITS]), own.limits)}
    if ABI in values:
        update["dealer"] = own.dealer.model_copy(update={"abi": values[ABI]})
    if "signers" in values:
        key_files = {signer.name: signer.p12 for signer in own.signers if signer.p12}
        update["signers"] = tuple(
            Signer(**one, p12=key_files.get(one["name"], "")) for one in values["signers"]
        )
    if "agents" in values:
        update["agents"] = tuple(Agent(**one) for one in values["agents"])
    phones = {name: values[key] for name in _PHONES if (key := f"recovery.{name}") in values}
    return own.model_copy(update=update | {"recovery": own.recovery.model_copy(update=phones)})


def wording(reader: Reader) -> Mapping[str, Mapping[str, str]] | None:
    """Each form's replaced paragraphs. None while the journal holds no wording."""
    return _recorded(reader).get(WORDING)


def barrier(own: Settings, reader: Reader) -> str | None:
    """Why this seat may not send, make a form or take in messages."""
    if not own.shares_journal:
        return None
    ours, desks = own.dealer.abi, _recorded(reader).get(ABI)
    if desks and desks != ours:
        return tr(
            "This seat is set to ABI code {ours}, but the desk's is {desks}. Correct its settings.",
            ours=ours,
            desks=desks,
        )
    if not desks and messages_are_for(own, reader) is False:
        return tr(
            "This seat is set to ABI code {ours}, but the journal's messages are for another"
            " dealer. Correct its settings.",
            ours=ours,
        )
    return None


def held(own: Settings, reader: Reader) -> Values:
    """The shared values that bind this seat.

    An unshared journal holds only limits, once it has users.
    """
    if own.shares_journal and (values := _recorded(reader)):
        return values
    if reader.latest(1, subject=PEOPLE):
        last = reader.latest(1, subject=LIMITS)
        return {LIMITS: stored_limits(DeskLimits(**(last[0].detail["limits"] if last else {})))}
    if own.shares_journal:  # before the limits were shared, each seat recorded its own
        seats = {event.seat: event.detail["limits"] for event in reader.history(LIMITS)}
        if seats:
            return {LIMITS: stored_limits(tightest(*(DeskLimits(**one) for one in seats.values())))}
    return {}


def values_of(settings: Settings) -> Values:
    """The shared settings as the journal stores them, without this seat's key files."""
    return {
        ABI: settings.dealer.abi,
        LIMITS: stored_limits(settings.limits),
        "signers": [one.model_dump(mode="json", exclude={"p12"}) for one in settings.signers],
        "agents": [one.model_dump(mode="json") for one in settings.agents],
        **{f"recovery.{name}": getattr(settings.recovery, name) for name in _PHONES},
    }


def is_due(own: Settings, home: Home, reader: Reader, seat: str) -> bool:
    """Whether `record_due` has anything to record."""
    if own.shares_journal:
        return bool(_first_values(own, home, reader))
    return not reader.versions([PEOPLE]) and _recorded_limits(reader, seat) != stored_limits(
        own.limits
    )


def record_due(own: Settings, home: Home, writer: Writer) -> None:
    """Records a shared journal's first values, or limits edited in the seat's own file."""
    if own.shares_journal:
        if values := _first_values(own, home, writer):
            record(writer, values)
    elif not writer.versions([PEOPLE]):
        record_limits(writer, stored_limits(own.limits), writer.author.seat)


def establish(own: Settings, home: Home, journal: Journal, author: Author) -> None:
    """For programs written against a release. `Desk.catch_up` does this."""
    if own.shares_journal:
        with journal.write(author) as writer:
            record_due(own, home, writer)


def bring(writer: Writer, settings: Settings, home: Home) -> None:
    """Records this seat's values as the whole desk's, after its journal has been moved."""
    record(writer, {**values_of(settings), WORDING: home.load_wording()})


def record(writer: Writer, values: Values) -> None:
    """Records `values` over those with the same keys. The first record must include the limits."""
    before = _recorded(writer)
    if (now := before | values) != before:
        changes = "; ".join(changed_values(_in_words(before), _in_words(now)))
        writer.record(Action.DESK_CHANGED, SUBJECT, {"values": now, "changes": changes or "-"})
        record_limits(writer, now[LIMITS])


def record_limits(writer: Writer, limits: Values, seat: str | None = None) -> None:
    """Records the limits where an unshared journal, such as a restore of this one, finds them."""
    before = _recorded_limits(writer, seat)
    if limits != before:
        changes = "; ".join(changed_values(before, limits))
        writer.record(Action.LIMITS_CHANGED, LIMITS, {"limits": limits, "changes": changes})


def messages_are_for(settings: Settings, reader: Reader) -> bool | None:
    """Whether the Bank has written to this dealer here. None if it has written to nobody."""
    events = reader.latest(_MESSAGES_SEARCHED, actions=[Action.RECEIVED])
    no_keys = Sealer(None, partial(require_key, Vault("", use_keyring=False)))
    us = Identity(settings.dealer.abi, settings.network.code, no_keys)
    return any(PROTOCOL.is_for(event.clear, us) for event in events) if events else None


def _first_values(own: Settings, home: Home, reader: Reader) -> Values:
    """The values with which a shared journal starts.

    An unused journal takes this seat's values. One in use takes only what its own events show.
    """
    recorded = _recorded(reader)
    if ABI in recorded:
        return {}
    known, is_ours = held(own, reader), messages_are_for(own, reader)
    if is_ours is None and not recorded and not reader.latest(1, subject=PEOPLE):
        limits = tightest(own.limits, DeskLimits(**known[LIMITS])) if known else own.limits
        return {**values_of(own), LIMITS: stored_limits(limits), WORDING: home.load_wording()}
    first = {} if recorded else {LIMITS: known.get(LIMITS, stored_limits(DeskLimits()))}
    return first | ({ABI: own.dealer.abi} if is_ours else {})


def _recorded(reader: Reader) -> Values:
    last = reader.latest(1, subject=SUBJECT)
    return dict(last[0].detail["values"]) if last else {}


def _recorded_limits(reader: Reader, seat: str | None) -> Values:
    """The limits that this seat last recorded, or else the last that any seat did."""
    events = reader.latest(_LIMITS_SEARCHED if seat else 1, subject=LIMITS)
    last: Values = next((e.detail["limits"] for e in events if seat in (None, e.seat)), {})
    return stored_limits(DeskLimits(**last))


def stored_limits(limits: DeskLimits) -> Values:
    return limits.model_dump(mode="json", exclude_none=True)


def _in_words(values: Mapping[str, Any], prefix: str = "") -> Values:
    """Flattens the values to one entry for each limit, signer, agent and paragraph.

    The record of a change then names only what changed.
    """
    found: Values = {}
    for key, value in values.items():
        if isinstance(value, dict):
            found |= _in_words(value, f"{prefix}{key}.")
        elif isinstance(value, list):
            for one in value:
                label = f"{prefix}{key}.{one['name']}"
                filled = {name: part for name, part in sorted(one.items()) if part}
                found[label] = found.get(label, "") + json.dumps(filled, ensure_ascii=False)
        elif value != "":
            found[f"{prefix}{key}"] = value
    return found
