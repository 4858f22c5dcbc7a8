"""The shared journal's password, for a seat that lacks it or has it wrong."""

from contextlib import closing

from desk.domain.core.errors import Refused
from desk.domain.core.language import tr
from desk.journal.server import login
from desk.workflows.core.desk import JOURNAL_PASSWORD, Desk, journal_for


def enter_password(desk: Desk, password: str) -> None:
    """Keeps the password once it has worked. It needs no role, as none can be checked yet."""
    if not password:
        raise Refused(tr("Enter the database password."))
    trial = journal_for(desk.own_settings, desk.folder, password)
    with closing(trial), login.trying(password):
        trial.stored_format()
    desk.vault.put(JOURNAL_PASSWORD, password)
    with desk.journal.read(patient=True) as reader:
        reader.head()
