"""A journal that the desk's database user may not see is not a journal that was lost."""

import pytest

from desk.journal.errors import JournalDamaged
from desk.workflows.watching.monitor import alarms_now
from tests.peers.postgres import PASSWORD
from tests.support.samples import BTP
from tests.support.team import share

HIDINGS = {
    "schema": ("REVOKE USAGE ON SCHEMA {0} FROM {1}", "GRANT USAGE ON SCHEMA {0} TO {1}"),
    "table": ("REVOKE ALL ON {0}.head FROM {1}", "GRANT ALL ON {0}.head TO {1}"),
    "rows": (
        "ALTER TABLE {0}.head ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY",
        "ALTER TABLE {0}.head DISABLE ROW LEVEL SECURITY",
    ),
}


@pytest.mark.parametrize("restarts", [False, True])
@pytest.mark.parametrize("hidden", HIDINGS)
def test_a_missing_privilege_is_named_and_granting_it_ends_the_trouble(
    bank, postgres, hidden, restarts
):
    user = f"seat_{hidden}_{int(restarts)}"
    postgres.execute(f"CREATE ROLE {user} LOGIN PASSWORD '{PASSWORD}'")
    url = postgres.new_database(f"OWNER {user}")
    share(bank, url.replace("desk@", f"{user}@"))
    bank.deliver("6X0-btp")
    hide, show = (one.format(bank.desk.journal.database.schema, user) for one in HIDINGS[hidden])

    postgres.execute(hide, url=url)
    if restarts:
        bank.reopen({})
    assert not isinstance(bank.desk.catch_up(probe=True), JournalDamaged)
    said = " ".join(alarm.text for alarm in alarms_now(bank.desk))
    assert "must own the journal's schema and tables" in said
    assert "repair" not in said

    postgres.execute(show, url=url)
    assert bank.desk.catch_up(probe=True) is None
    bank.place(BTP, "96.52 50m")
    assert bank.dossier(BTP).known
