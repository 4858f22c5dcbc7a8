"""RE01: our own message sent back, with the Bank's errors in IDC 098."""

import re
from collections.abc import Sequence
from dataclasses import replace

from desk.domain.book.bank_position import Fault
from desk.domain.core.language import tr
from desk.rni.error_codes import explain
from desk.rni.errors import MalformedMessage
from desk.rni.wire import ERRORS_IDC, RETURNED, Wire

_BANNER = "*** MESSAGGIO ERRATO ***"
_MOST_LISTED = 5
_ERROR = re.compile(r"([0-9A-Z]{1,3}) *- *([0-9A-Z]{3})")


def faults_of(wire: Wire) -> tuple[Fault, ...]:
    if not wire.returned:
        return ()
    pieces = [p.strip() for line in wire.fields[ERRORS_IDC] for p in line if "*" not in p]
    matches = [_ERROR.fullmatch(piece) for piece in pieces if piece]
    if not matches or not all(matches):
        reason = tr("A returned message must list its errors as IDC - code.")
        raise MalformedMessage(reason, ERRORS_IDC, maybe_unfinished=True)
    return tuple(explain(match[1].zfill(3), match[2]) for match in matches if match)


def send_back(wire: Wire, errors: Sequence[tuple[str, str]]) -> Wire:
    """The return of `wire` for these (IDC, code) pairs."""
    if len(errors) > _MOST_LISTED:
        errors = [*errors[: _MOST_LISTED - 1], ("999", "999")]
    listed = tuple(f"{idc} - {code}" for idc, code in errors)
    turned = replace(wire, origin=wire.destination, destination=wire.origin, category=RETURNED)
    return turned.with_fields({ERRORS_IDC: ((_BANNER,), listed)})
