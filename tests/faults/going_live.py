"""The end of the tests: a seat changes to live, whose journal has no users."""

import shutil
from contextlib import closing

from desk.domain.core.tone import Tone
from desk.settings.home import Home
from desk.workflows.admin import configure
from desk.workflows.core.desk import open_desk
from desk.workflows.watching.monitor import alarms_now
from tests.faults.network import Network


def go_live(world):
    """By an edit of its settings file, which no dialog can meet with an offer."""
    seat = world.chance.choice(world.office.seats)
    home = Home(seat.home.path / "after the tests")
    shutil.copy(
        world.office.dump("last"),
        home.folder_for(seat.settings.network.environment) / "journal.sqlite",
    )
    live = configure.with_changes(seat.settings, {"network.environment": "live", "journal.url": ""})
    with closing(open_desk(home, seat.clock, live)) as desk:
        desk.gateway = Network(world.bank, world.chance)
        rung = [one.text for one in alarms_now(desk) if one.tone is Tone.BAD]
    assert any("has no users" in text for text in rung), "live has no users, and nothing rings"
    world.tally["changes to live", "in all"] += 1
