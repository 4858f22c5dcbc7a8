"""The records that the journal holds: events, their actions and subjects, and drafts."""

from collections.abc import Mapping
from datetime import datetime
from enum import StrEnum
from typing import Any, NamedTuple

from desk.domain.core.bids import Cells


class Action(StrEnum):
    """The kinds of event. The values are stored, so they never change."""

    SENT = "sent"
    NOT_SENT = "not_sent"
    RECEIVED = "received"
    RETURNED = "returned"
    REFUSED = "refused"
    KEY_CHANGED = "key_changed"
    SETTINGS_CHANGED = "settings_changed"
    DESK_CHANGED = "desk_changed"
    LIMITS_CHANGED = "limits_changed"
    REFERENCE_SET = "reference_set"
    TERMS_ENTERED = "terms_entered"
    CUTOFF_EXTENDED = "cutoff_extended"
    CUTOFF_CORRECTED = "cutoff_corrected"
    CANCELLATION_ENTERED = "cancellation_entered"
    HOLDING_CONFIRMED = "holding_confirmed"
    BUYBACK_PRICE_ENTERED = "buyback_price_entered"
    CONSENT = "consent"
    FORM_PREPARED = "form_prepared"
    FORM_SENT = "form_sent"
    FORM_FATE = "form_fate"
    DOCUMENT_ISSUED = "document_issued"
    DOCUMENT_SENT = "document_sent"
    ORDERS_ENTERED = "orders_entered"
    ORDER_CANCELLED = "order_cancelled"
    PACKING_PLANNED = "packing_planned"
    ALLOCATED = "allocated"
    ANSWERED_BY_FAX = "answered_by_fax"
    PERSON_CHANGED = "person_changed"
    PASSPHRASE_RESET = "passphrase_reset"
    CARRIED_OVER = "carried_over"
    SIGNED_IN = "signed_in"
    SIGN_IN_FAILED = "sign_in_failed"
    APPROVAL_ASKED = "approval_asked"
    APPROVED = "approved"
    APPROVAL_DECLINED = "approval_declined"
    APPROVAL_VOIDED = "approval_voided"
    OVERRIDDEN = "overridden"
    OVERRIDE_REVIEWED = "override_reviewed"
    BACKED_UP = "backed_up"
    RESTORED = "restored"
    AWAITED = "awaited"
    CALL_RETRACTED = "call_retracted"
    HANDED_IN = "handed_in"
    REORDERED = "reordered"
    MOVED = "moved"
    RESULTS_IMPORTED = "results_imported"
    LAYOUT_ANSWERED = "layout_answered"
    LAYOUT_FORGOTTEN = "layout_forgotten"


JOURNAL = "journal"  # the subject of events about the journal itself
DESK, PEOPLE, LIMITS = "desk", "people", "limits"  # and of shared settings, users and limits
LAYOUTS = "layouts"  # and of the answers about tables
EVENT_NUMBERS = ("covers", "saw")  # the keys in a detail that hold another event's number
WAITING_SEQ = 2**40  # events that wait at a seat are numbered from here, after every other
ORDERS = "orders/"


def orders_subject(auction_id: str) -> str:
    """The subject under which a line's orders are recorded, apart from the auction's own."""
    return ORDERS + auction_id


class Author(NamedTuple):
    user: str
    seat: str  # the computer
    at: datetime


class StoredMessage(NamedTuple):
    fingerprint: str  # equal for two copies of one message
    cro: str
    raw: bytes  # as it travelled
    clear: str  # decrypted, in the standard layout; empty for a refused file


class Event(NamedTuple):
    seq: int
    at: datetime
    user: str
    seat: str
    action: str
    subject: str  # the auction or other thing that it concerns
    detail: Mapping[str, Any]
    clear: str  # the message that came with it, if any


class StoredEvent(NamedTuple):
    """An event's row as it is stored, with the rows that came with it."""

    seq: int
    at: str
    author: str
    seat: str
    action: str
    subject: str
    detail: str
    hash: str
    words: str | None
    content: bytes | None = None  # its document
    fingerprint: str | None = None  # and the rest are its message's
    cro: str | None = None
    raw: bytes | None = None
    clear: str | None = None


class Draft(NamedTuple):
    rows: tuple[Cells, ...]
    editor: Author


class Passphrase(NamedTuple):
    name: str
    hash: str
    failures: int  # since the last success
    tried_at: datetime


class Head(NamedTuple):
    """The number and hash of the journal's last event."""

    seq: int
    hash: str
    revision: int  # rises with every write, drafts included
