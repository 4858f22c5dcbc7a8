import pytest

from desk.domain.admin.people import Role
from desk.domain.core.errors import Refused
from desk.domain.core.tone import Tone
from desk.ui.admin.people_dialogs import PeopleDialog, ResetDialog, SignInDialog
from desk.workflows.admin import people
from desk.workflows.bidding.overview import take_overview
from desk.workflows.core.permissions import require
from desk.workflows.watching.monitor import alarms_now
from desk.workflows.watching.morning import morning_check
from tests.support.team import PASSPHRASE, create_users

NEW = "another long passphrase"
TRADER, CLERK = ("trader", PASSPHRASE), ("clerk", PASSPHRASE)


@pytest.fixture
def desk(bank):
    create_users(bank.desk)
    people.sign_out(bank.desk)
    return bank.desk


def ringing(desk):
    return [(one.tone, one.text) for one in alarms_now(desk) if "was reset" in one.text]


def advice(desk):
    (item,) = (one for one in morning_check(desk, take_overview(desk)) if one.name == "People")
    return item.statements[0]


def test_two_colleagues_reset_it_and_every_seat_is_told_for_a_week(team, seat):
    create_users(team.desk)
    people.reset_administrator(team.desk, "Admin", NEW, TRADER, CLERK)
    other = seat("second")
    with pytest.raises(Refused, match="wrong"):
        people.sign_in(other, "admin", PASSPHRASE)
    people.sign_in(other, "admin", NEW)
    assert require(other, Role.ADMINISTRATOR).person("admin").roles == {Role.ADMINISTRATOR}
    ((tone, text),) = ringing(other)
    assert tone is Tone.BAD and "administrator admin was reset by trader and clerk" in text
    other.clock.advance(25 * 3600)
    assert [tone for tone, _ in ringing(other)] == [Tone.CAUTION]
    other.clock.advance(6 * 24 * 3600)
    assert ringing(other) == []


@pytest.mark.parametrize(
    ("name", "new", "second", "why"),
    [
        ("admin", NEW, (" TRADER", PASSPHRASE), "two different"),
        ("admin", NEW, ("admin", PASSPHRASE), "two different"),
        ("admin", NEW, ("nobody", PASSPHRASE), "two different"),
        ("admin", NEW, ("clerk", "a guess"), "clerk: The name or the passphrase is wrong"),
        ("admin", "short", CLERK, "at least"),
        ("approver", NEW, CLERK, "not an administrator"),
    ],
)
def test_nothing_less_will_do(desk, name, new, second, why):
    with pytest.raises(Refused, match=why):
        people.reset_administrator(desk, name, new, TRADER, second)
    people.sign_in(desk, name, PASSPHRASE)
    assert ringing(desk) == []


def test_guesses_count_as_failed_sign_ins(desk, clock):
    for _ in range(3):
        with pytest.raises(Refused, match="wrong"):
            people.reset_administrator(desk, "admin", NEW, TRADER, ("clerk", "a guess"))
    with pytest.raises(Refused, match="Too many wrong passphrases"):
        people.reset_administrator(desk, "admin", NEW, TRADER, CLERK)
    clock.advance(3)
    people.reset_administrator(desk, "admin", NEW, TRADER, CLERK)


def test_users_who_have_left_do_not_count_and_the_advice_says_so(desk):
    assert advice(desk) == (Tone.CAUTION, "There is only one administrator. Name a second.")
    people.sign_in(desk, "admin", PASSPHRASE)
    for name in ("clerk", "approver"):
        people.save_person(desk, name, set())
    with pytest.raises(Refused, match="the desk has 1"):
        people.reset_administrator(desk, "admin", NEW, TRADER, CLERK)
    assert "could not be reset" in advice(desk).text
    assert alarms_now(desk) == []
    people.save_person(desk, "clerk", {Role.ADMINISTRATOR})
    assert advice(desk).tone is Tone.GOOD


def test_by_command(desk, astadesk, monkeypatch):
    call = ("reset-administrator", "admin", "--with", "trader", "clerk")
    monkeypatch.setenv("ASTADESK_PASSPHRASE", PASSPHRASE)
    monkeypatch.setenv("ASTADESK_NEW_PASSPHRASE", NEW)
    assert "ASTADESK_SECOND_PASSPHRASE" in astadesk(*call).err
    monkeypatch.setenv("ASTADESK_SECOND_PASSPHRASE", PASSPHRASE)
    assert astadesk(*call).status == 0
    assert astadesk("alarms").status == 1
    assert astadesk("audit").status == 0
    people.sign_in(desk, "admin", NEW)


def test_in_the_window(desk, sit_at):
    trader = sit_at(desk)
    signing_in = trader.dialog(SignInDialog)
    trader.click(signing_in.forgotten)
    dialog = trader.dialog(ResetDialog)
    trader.fill(dialog.form, {"name": "admin", "new": NEW, "again": NEW})
    trader.fill(dialog.form, {"first": "trader", "first_passphrase": PASSPHRASE})
    trader.fill(dialog.form, {"second": "clerk", "second_passphrase": PASSPHRASE})
    trader.click(dialog.reset)
    trader.wait_for_alarm("was reset")
    trader.fill(signing_in.form, {"name": "admin", "passphrase": NEW})
    trader.click(signing_in.enter)
    trader.no_dialog()
    trader.window.edit_people()
    assert "only one administrator" in trader.dialog(PeopleDialog).advice.text()
