"""What the commands share: the open desk, prompts and output."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from getpass import getpass
from pathlib import Path

from desk.domain.core.bids import Bid, Entry
from desk.domain.core.errors import Refused, Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import euros, plain
from desk.gateway.keys import KeyKind, check_value
from desk.intake.roles.doubts import Answers
from desk.journal.errors import JournalUnavailable, PasswordNeeded
from desk.settings.home import Home
from desk.settings.model import SharedJournal
from desk.workflows.admin import keys, people
from desk.workflows.admin.database_password import enter_password
from desk.workflows.core.desk import JOURNAL_FILE, Desk, open_desk
from desk.workflows.core.permissions import SignInNeeded
from desk.workflows.tables.columns_flag import read_columns_flag

PASSPHRASE = "ASTADESK_PASSPHRASE"


@contextmanager
def desk_for(
    options: Namespace, *, own_journal: bool = False, signing_in_may_fail: bool = False
) -> Iterator[Desk]:
    """Opens the desk for a command. With `own_journal`, it uses this seat's SQLite file."""
    home = Home.at(options.home)
    home.start_log()
    settings = home.load_settings()
    if own_journal:
        settings = settings.model_copy(update={"journal": SharedJournal()})
    with closing(open_desk(home, settings=settings)) as desk:
        if desk.journal.is_shared:
            _ask_for_missing_password(desk)
        if desk.journal.is_shared or (desk.folder / JOURNAL_FILE).exists():
            desk.catch_up()
        try:
            if options.user:
                people.sign_in(desk, options.user, _passphrase(options.user))
        except JournalUnavailable:
            if not signing_in_may_fail:
                raise
        try:
            yield desk
        except SignInNeeded as error:
            raise SignInNeeded(f"{error} {tr('Add --user NAME.')}") from None


def _ask_for_missing_password(desk: Desk) -> None:
    if not at_a_terminal():
        return
    with desk.view() as view:
        away = view.away
    if isinstance(away, PasswordNeeded):
        tell(str(away))
        if password := getpass(tr("Database password") + ": "):
            enter_password(desk, password)


def _passphrase(name: str) -> str:
    if PASSPHRASE in os.environ:
        return os.environ[PASSPHRASE]
    if not at_a_terminal():
        raise Refused(tr("Give the passphrase at a terminal, or in {name}.", name=PASSPHRASE))
    return getpass(f"{tr('Passphrase')} ({name}): ")


def given_columns(options: Namespace, table: Path | None) -> Answers:
    """The answers in `--columns`, which hold for this run only."""
    if (text := getattr(options, "columns", None)) is None:
        return Answers()
    if table is None:
        raise Unreadable(tr("--columns goes with a table to read."))
    return read_columns_flag(text)


def report(options: Namespace, data: object, text: str) -> None:
    print(json.dumps(data, indent=2) if options.json else text)


def tell(text: str) -> None:
    """Prints to standard error, for the person at the terminal."""
    print(text, file=sys.stderr, flush=True)


def at_a_terminal() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def ask(question: str) -> str:
    print(question, end=" ", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip()


def confirm(question: str) -> None:
    if not at_a_terminal():
        raise Refused(tr("Nothing was done. Add --yes to confirm."))
    if ask(f"{question} [y/N]").lower() not in ("y", "yes", "s", "si", "sì"):
        raise Refused(tr("Nothing was done."))


def ask_for_missing_keys(desk: Desk) -> None:
    """Asks at the terminal for the keys, which last for only one run if there is no keyring."""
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
