"""Several seats on one journal and one pair of spool folders."""

from desk.domain.admin.people import Role
from desk.settings.home import Home
from desk.workflows.admin import people
from desk.workflows.admin.configure import with_changes
from desk.workflows.core.desk import JOURNAL_PASSWORD, open_desk
from desk.workflows.rehearsing.demo_stage import SteppedClock
from tests.peers.postgres import PASSWORD

PASSPHRASE = "correct horse battery"
ROLES = {
    "admin": {Role.ADMINISTRATOR},
    "trader": {Role.TRADER, Role.APPROVER},
    "approver": {Role.APPROVER},
    "clerk": {Role.BACK_OFFICE},
}


def share(bank, url):
    bank.desk.vault.put(JOURNAL_PASSWORD, PASSWORD)
    return bank.reopen({"journal.url": url})


def another_seat(bank, name, skew=0):
    folders = {"network.inbox": str(bank.inbox), "network.outbox": str(bank.outbox)}
    home, clock = Home(bank.home.path / name), SteppedClock(bank.clock())
    home.save_settings(with_changes(bank.desk.settings, folders))
    clock.advance(skew)
    desk = open_desk(home, clock)
    desk.user = desk.seat = name
    return desk


def create_users(desk):
    for name, roles in ROLES.items():
        people.save_person(desk, name, roles, PASSPHRASE)
    people.sign_in(desk, "trader", PASSPHRASE)
