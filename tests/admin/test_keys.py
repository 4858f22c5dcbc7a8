import pytest

from desk.domain.core.auction import Agreement
from desk.domain.core.errors import Refused, Unreadable
from desk.gateway.keys import KeyKind
from desk.gateway.vault import forget_this_runs_secrets
from desk.workflows.admin import keys
from desk.workflows.admin.keys import KeyPart
from desk.workflows.bidding.overview import take_overview
from desk.workflows.watching.alarms import Health, alarms
from tests.peers.counterpart import Counterpart, fields
from tests.support import plugin
from tests.support.samples import BTP, sample

FIRST, SECOND = KeyPart("Custodian One", "s3cret-one"), KeyPart("Custodian Two", "s3cret-two")


@pytest.fixture
def licensed(tmp_path, clock, monkeypatch):
    plugin.install(tmp_path / "site", monkeypatch)
    bank = Counterpart(tmp_path / "home", clock, 'security = "reversing"')
    bank.open()
    bank.deliver("6X0-btp")
    yield bank
    bank.desk.close()


def enter_keys(desk, first=FIRST):
    for kind in KeyKind:
        keys.enter_key(desk, kind, first, SECOND, is_new=True)


def alarm_texts(bank):
    found = alarms(take_overview(bank.desk), Health(), bank.desk.settings, bank.clock())
    return " ".join(alarm.text for alarm in found)


def test_a_licensed_module_encrypts_and_then_authenticates(licensed):
    enter_keys(licensed.desk)
    licensed.submit(BTP, "96,52 50m")
    sent = fields(licensed.sent()[0])
    assert sent["6C9"][9].replace("/", "")[::-1] == "0965200+000000005000000000000000000000"
    string = BTP + "".join(sent["6C9"][:3]) + "0" * 15 + FIRST.secret + SECOND.secret
    assert int(sent["010"][0]) == sum(string.encode())


def test_a_reply_with_wrong_check_digits_is_set_aside(licensed):
    enter_keys(licensed.desk)
    assert "authentication" in licensed.deliver("6X2").refused[0]


def test_without_keys_nothing_leaves_and_replies_wait_in_the_inbox(licensed):
    with pytest.raises(Refused, match="not entered"):
        licensed.submit(BTP, "96,52 50m")
    assert "not entered" in licensed.deliver("6X2").held_up
    assert (licensed.sent(), len(list(licensed.inbox.glob("*.rni")))) == ([], 1)


def test_keys_last_in_the_keyring_and_reach_no_file(system_keyring, licensed):
    enter_keys(licensed.desk)
    licensed.submit(BTP, "96,52 50m")
    assert len(keys.check_values(licensed.open())) == len(system_keyring.secrets) == 2
    files = [path for path in licensed.home.path.rglob("*") if path.is_file()]
    assert not any(b"s3cret" in path.read_bytes() for path in files)


def test_with_no_keyring_they_last_for_one_run(licensed):
    enter_keys(licensed.desk)
    assert len(keys.check_values(licensed.desk)) == 2
    forget_this_runs_secrets()
    assert keys.check_values(licensed.open()) == {}


def test_a_modules_own_error_cannot_leak_a_key(licensed):
    enter_keys(licensed.desk, KeyPart("Custodian One", "explode"))
    with pytest.raises(Refused, match=r"^The security module failed \(ValueError\).$"):
        licensed.submit(BTP, "96,52 50m")


def test_one_person_cannot_hold_both_parts(licensed):
    with pytest.raises(Refused, match="two different custodians"):
        enter_keys(licensed.desk, KeyPart(" custodian  two", "x"))


@pytest.mark.parametrize("name", ["stand-in", "disguised", "absent"])
def test_the_stand_in_and_unknown_modules_are_refused_outside_rehearsal(licensed, clock, name):
    with pytest.raises(Unreadable, match=r"network\.security"):
        Counterpart(licensed.home.path, clock, f'security = "{name}"').open()


def test_a_change_prompts_for_tests_until_both_pass_and_a_reminder_follows(bank):
    enter_keys(bank.desk)
    for agreement in Agreement:
        assert "Run a key test" in alarm_texts(bank)
        keys.send_key_test(bank.desk, agreement)
        bank.deliver(bank.acknowledgement())
    bank.clock.advance(181 * 86400)
    assert alarm_texts(bank) == ""
    bank.clock.advance(86400)
    assert "six months old since 29/04/2027" in alarm_texts(bank)


def test_a_failed_test_keeps_the_time_of_the_last_pass(bank):
    passed = bank.clock()
    keys.send_key_test(bank.desk, Agreement.OPTES)
    assert fields(bank.sent()[0])["6G6"] == fields(sample("6G1-key-test").decode())["6G6"]
    bank.deliver(bank.acknowledgement())
    bank.clock.advance(60)
    keys.send_key_test(bank.desk, Agreement.OPTES)
    bank.deliver(bank.returned("6G6 - 501"))
    overview = take_overview(bank.desk)
    test = overview.keys.tests[1]
    assert (test.passed_at, overview.dossiers) == (passed, {})
    assert "could not decrypt" in test.outcome(bank.clock(), 10)
