"""`carry-over` and `reset-administrator`. Each signs in people other than `--user`."""

import os
from argparse import Namespace
from getpass import getpass

from desk.cli.administration import ask_new_passphrase
from desk.cli.common import PASSPHRASE, at_a_terminal, confirm, desk_for, report, tell
from desk.domain.core.environment import Environment
from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.workflows.admin import carry_over as carrying
from desk.workflows.admin import people
from desk.workflows.core.shared_settings import stored_limits

SECOND_PASSPHRASE = "ASTADESK_SECOND_PASSPHRASE"


def carry_over(options: Namespace) -> None:
    name = options.administrator or ""
    with desk_for(options) as desk:
        found = carrying.find(desk, options.source and Environment(options.source))
        tell(carrying.plan_text(found))
        if not options.yes:
            confirm(tr("Carry the users and limits over?"))
        carried = carrying.carry_over(desk, found, name, name and _passphrase(name, PASSPHRASE))
    source = found.source.environment
    data = {"from": source.value, "users": carried.users, "limits": stored_limits(carried.limits)}
    report(options, data, tr("Carried over from {there}.", there=source.label))


def reset_administrator(options: Namespace) -> None:
    with desk_for(options) as desk:
        people.require_resettable(desk, options.name, options.colleagues)  # before any prompt
        given = zip(options.colleagues, (PASSPHRASE, SECOND_PASSPHRASE), strict=True)
        first, second = ((name, _passphrase(name, variable)) for name, variable in given)
        people.reset_administrator(desk, options.name, ask_new_passphrase(), first, second)
    said = tr("{name} has a new passphrase. Every seat is told.", name=options.name)
    report(options, {"name": options.name, "with": options.colleagues}, said)


def _passphrase(name: str, variable: str) -> str:
    if variable in os.environ:
        return os.environ[variable]
    if not at_a_terminal():
        raise Refused(tr("Give the passphrase at a terminal, or in {name}.", name=variable))
    return getpass(f"{tr('Passphrase')} ({name}): ")
