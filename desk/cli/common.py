"""What the commands share: the open desk, prompts and output."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from getpass import getpass

from desk.domain.bids import Bid, Entry
from desk.domain.errors import Refused
from desk.domain.language import tr
from desk.domain.money import euros, plain
from desk.gateway.keys import KeyKind, check_value
from desk.workflows import keys
from desk.workflows.desk import Desk, open_desk
from desk.workflows.home import Home


@contextmanager
def desk_for(options: Namespace) -> Iterator[Desk]:
    home = Home.at(options.home)
    home.start_log()
    with closing(open_desk(home)) as desk:
        yield desk


def report(options: Namespace, data: object, text: str) -> None:
    print(json.dumps(data, indent=2) if options.json else text)


def tell(text: str) -> None:
    """For the person at the terminal, apart from the command's own output."""
    print(text, file=sys.stderr, flush=True)


def at_a_terminal() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def ask(question: str) -> str:
    print(question, end=" ", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip()


def confirm(question: str) -> None:
    if not at_a_terminal():
        raise Refused(tr("Nothing was sent. Add --yes to confirm."))
    if ask(f"{question} [y/N]").lower() not in ("y", "yes", "s", "si", "sì"):
        raise Refused(tr("Nothing was sent."))


def ask_for_missing_keys(desk: Desk) -> None:
    """With no keyring the keys last for one run, so a terminal is asked for them each time."""
    if not keys.needs_keys(desk) or not at_a_terminal():
        return
    held = keys.check_values(desk)
    for kind in (kind for kind in KeyKind if kind not in held):
        parts = []
        for number in (1, 2):
            name = ask(tr("{key}, part {number}. Custodian:", key=kind.label, number=number))
            parts.append(keys.KeyPart(name, getpass(tr("Key part") + ": ")))
            tell(tr("Check value: {value}", value=check_value(parts[-1].secret)))
        keys.enter_key(desk, kind, parts[0], parts[1], is_new=False)


def bids_json(bids: Iterable[Bid | Entry]) -> list[dict[str, str | None]]:
    return [
        {
            "quote": None if bid.quote is None else plain(bid.quote),
            "amount": None if bid.amount is None else str(euros(bid.amount)),
            **({"isin": bid.isin} if bid.isin else {}),
        }
        for bid in bids
    ]
