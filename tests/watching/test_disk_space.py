from types import SimpleNamespace

import pytest

from desk.domain.core.tone import Tone
from desk.workflows.bidding.overview import take_overview
from desk.workflows.watching.disk_space import disk_space
from desk.workflows.watching.monitor import alarms_now
from desk.workflows.watching.morning import morning_check


@pytest.fixture
def disk(monkeypatch):
    usage = SimpleNamespace(free=10**12)
    monkeypatch.setattr("shutil.disk_usage", lambda path: usage)
    return usage


@pytest.mark.parametrize(
    ("megabytes", "tone"),
    [(1000, Tone.PLAIN), (999, Tone.CAUTION), (200, Tone.CAUTION), (199, Tone.BAD), (0, Tone.BAD)],
)
def test_the_alarms_and_the_morning_check_agree(bank, disk, astadesk, megabytes, tone):
    disk.free = megabytes * 10**6
    items = {one.name: one for one in morning_check(bank.desk, take_overview(bank.desk))}
    assert items["Disk"].tone is tone
    ringing = [(one.tone, one.text) for one in alarms_now(bank.desk)]
    assert ringing == ([] if tone is Tone.PLAIN else items["Disk"].statements)
    assert astadesk("alarms").status == (tone is Tone.BAD)


def test_it_rings_again_on_turning_red_and_stops_once_there_is_room(bank, disk, sit_at):
    disk.free = 900 * 10**6
    trader = sit_at(bank.desk)
    trader.wait_for_alarm("only 900 MB")
    trader.click(trader.window.alarms.seen)
    disk.free = 100 * 10**6
    assert trader.wait_for_alarm("only 100 MB").tone is Tone.BAD
    disk.free = 10**12
    trader.until(lambda: not trader.window.alarms.ringing)


def test_a_folder_that_is_gone_is_amber(tmp_path):
    assert disk_space(tmp_path / "gone").tone is Tone.CAUTION
